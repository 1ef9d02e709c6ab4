// Holds the `where` of each table and chart against the planned runs, so that no study runs for hours in vain.

import { GOAL_KINDS, STATUSES } from "../../solver/check/verdict.js";
import { findName, suggestion } from "../../solver/parameters/names.js";
import { THEOREMS } from "../../solver/theory/registry.js";
import { NUMERIC_RUN_COLUMNS, RUN_COLUMNS, type RunCells } from "../folder/columns.js";
import { rowOf, startCells } from "../folder/rows.js";
import { axisValue, meantBy, selected } from "../folder/selection.js";
import { methodOf } from "../planning/pinning.js";
import { planOf } from "../planning/plan.js";
import { type Catalogue, originOf } from "../plugins/catalogue.js";
import type { PivotRequest, Study } from "../study/study.js";
import type { Entry } from "./entry.js";

/** The columns in which the instances of one problem differ. */
const OF_INSTANCE = ["run_id", "problem", "seed", "instance"];
/** The columns that the plan fills. Any other is known only after a run. */
const PLANNED = [
  ...OF_INSTANCE,
  ...["generator", "family", "problem_settings", "solver", ...GOAL_KINDS],
  ...["direction", "strategy", "start", "step", "rho", "theta", "tau", "settings"],
];
/** The other columns that hold one of a few names. */
const NAMES = new Map<string, readonly string[]>([
  ["status", STATUSES],
  ["theorem", THEOREMS.map(({ name }) => name)],
]);

/** The rows of runs.csv as far as the plan fills them. One instance stands for all, unless `axes` tell them apart. */
function plannedRows(study: Study, catalogue: Catalogue, axes: readonly string[]): RunCells[] {
  const runs = planOf(study, catalogue, { centralpath: "", code: "", programs: {} });
  const needed = axes.some((axis) => OF_INSTANCE.includes(axis))
    ? runs
    : [...new Map(runs.map((run) => [`${run.source} ${run.solver}`, run])).values()];
  return needed.flatMap((run) => {
    const source = study.sources[run.source];
    // Only its run will tell the order of such a problem.
    const row = {
      ...rowOf(study, run, {}),
      ...("isOrderAssumed" in source && source.isOrderAssumed && { n: undefined }),
    };
    // A plug-in's problem may turn out to have no feasible point, which changes the start.
    const isFromPlugin = originOf(
      catalogue.generators.find(({ name }) => name === row.generator),
      catalogue,
    );
    return isFromPlugin ? [row, { ...row, ...startCells(methodOf(study.solvers[run.solver], false, catalogue)) }] : row;
  });
}

function isPlanned(axis: string, rows: readonly RunCells[]): boolean {
  if (axis === "n") return rows.every(({ n }) => n !== undefined);
  // A column such as m is planned too, where every problem has it as a parameter.
  return (
    PLANNED.includes(axis) || !findName(axis, RUN_COLUMNS) || rows.every((row) => axisValue(row, axis) !== undefined)
  );
}

/** Why no run can have a value on this axis, if that is so. */
function judgeOf(axis: string, rows: readonly RunCells[]): (wanted: string) => string | undefined {
  const values = isPlanned(axis, rows)
    ? [...new Set(rows.map((row) => String(axisValue(row, axis))))]
    : NAMES.get(axis);
  const known = values?.filter((value) => value !== "undefined") ?? [];
  return (wanted) => {
    if (!values) {
      const isWrong = findName(axis, NUMERIC_RUN_COLUMNS) && Number.isNaN(Number(wanted));
      return isWrong ? `${axis} takes a number in where, not "${wanted}"` : undefined;
    }
    if (meantBy(wanted, values).length > 0) return undefined;
    const hint = known.length > 0 ? suggestion(wanted, known) : `no problem or solver of this study has ${axis}`;
    return `where matches no run with ${axis} "${wanted}"; ${hint}`;
  };
}

/** The values that a `where` asks for on each axis. */
export function readWhere(where: Entry | undefined, axes: string[]): PivotRequest["where"] {
  const conditions = [...(where?.mapping(axes, "column") ?? [])];
  return Object.fromEntries(conditions.map(([axis, values]) => [axis, values.list().map((value) => value.text())]));
}

/** Refuses a chart along an axis that none of its runs has. */
export function checkAxes(section: Entry | undefined, study: Study, catalogue: Catalogue): void {
  if (!section || !study.charts) return;
  const rows = plannedRows(
    study,
    catalogue,
    study.charts.flatMap(({ where }) => Object.keys(where)),
  );
  for (const [index, chart] of study.charts.entries()) {
    const own = selected(
      rows,
      Object.fromEntries(Object.entries(chart.where).filter(([axis]) => isPlanned(axis, rows))),
    );
    for (const key of ["x", "y", "color", "facet"] as const) {
      const axis = chart[key];
      if (axis && axis !== "seconds" && isPlanned(axis, rows) && own.every((row) => axisValue(row, axis) === undefined))
        throw section.list()[index].find(key)?.refusal(`no run of this chart has ${axis}`);
    }
  }
}

/** Refuses a `where` that can match no run. A value that matches none, beside one that does, gets a warning. */
export function checkConditions(
  section: Entry | undefined,
  requests: readonly Pick<PivotRequest, "where">[],
  study: Study,
  catalogue: Catalogue,
  warn: (message: string) => void,
): void {
  const axes = requests.flatMap(({ where }) => Object.keys(where));
  if (!section || axes.length === 0) return;
  const rows = plannedRows(study, catalogue, axes);
  for (const [index, table] of section.list().entries()) {
    const [written, conditions] = [table.find("where"), Object.entries(requests[index].where)];
    if (!written) continue;
    for (const [axis] of conditions) {
      const [values, whyNot] = [written.find(axis)?.list() ?? [], judgeOf(axis, rows)];
      const refusals = values.flatMap((value) => {
        const cause = whyNot(value.text());
        return cause ? value.refusal(cause) : [];
      });
      if (refusals.length === values.length) throw refusals[0];
      for (const { message } of refusals) warn(message);
    }
    const planned = conditions.filter(([axis]) => isPlanned(axis, rows));
    if (selected(rows, Object.fromEntries(planned)).length === 0) {
      const all = planned.map(([axis, values]) => `${axis} ${values.join(" or ")}`).join(" and ");
      throw written.refusal(`where matches no run: none has ${all} together`);
    }
  }
}
