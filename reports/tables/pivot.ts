// Pivot tables. A failed run never enters a statistic; its cell says how many there were.

import { axisValue, selected } from "../../experiments/folder/selection.js";
import { groupBy } from "../../experiments/study/group-by.js";
import type { PivotRequest } from "../../experiments/study/study.js";
import { valueLabel } from "../../formats/latex/notation.js";
import { GOAL_KINDS } from "../../solver/check/verdict.js";
import { axisLabel, captionOf, familyLabels, methodLabels, settingLabel } from "../data/labels.js";
import { mixtureNote } from "../data/mixture.js";
import { renamed, type Word } from "../data/names.js";
import { distinct, groupsOf, isFailed, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { maximum } from "../statistics/summaries.js";
import { bracketed, describe, isCount, type Measure, measured, measuresOf, namesOf } from "./measures.js";
import { type Figure, NOTHING, type Table, titleOf } from "./table.js";

/** The columns that may hold a run's goal. */
export const GOALS: readonly string[] = GOAL_KINDS;

/** A cell's sub-columns, and the failed runs that they leave out. */
function cellOf(all: readonly RunRow[], measures: readonly Measure[]): { figures: Figure[]; failed: number } {
  const runs = all.filter(({ status }) => status !== "unsupported");
  const [at, failed] = [bracketed(measures), runs.filter(isFailed).length];
  const figures = measures.map((measure) => measured(runs, measure));
  return {
    figures: figures.map((own, k) => (k === at && failed > 0 ? { ...own, shown: `${own.shown} (${failed})` } : own)),
    failed,
  };
}

/** A count that leaves out a warm start would flatter its method. */
export function setupNote(runs: readonly RunRow[]): string {
  const prepared = runs.filter(({ setup_iterations }) => setup_iterations);
  if (prepared.length === 0) return "";
  const strategies = distinct(prepared, ({ strategy }) => strategy).join(", ");
  return ` Not counted: up to ${maximum(numbersIn(prepared, "setup_iterations"))} set-up steps a run, under ${strategies}.`;
}

/** Warns where the means of two cells are over problems that only partly agree, and so cannot be compared. */
export function coverageNote(cells: readonly (readonly RunRow[])[]): string {
  const problemsOf = (own: readonly RunRow[]): string[] =>
    distinct(
      own.filter(({ status }) => status !== "unsupported"),
      ({ problem }) => problem,
    ).sort();
  const kinds = [...new Map(cells.map(problemsOf).map((own) => [JSON.stringify(own), own])).values()].flat();
  return new Set(kinds).size < kinds.length ? " Not every method ran on the same problems, so compare with care." : "";
}

function explained(measures: readonly Measure[], cells: readonly RunRow[][]): string {
  const runs = cells.flat();
  const isSingle = cells.every((own) => own.filter(({ status }) => status !== "unsupported").length <= 1);
  const has = (name: string): boolean => measures.some(({ value, statistic }) => value === name && !isCount(statistic));
  return [
    describe(measures, runs.some(isFailed), isSingle),
    has("seconds") && runs.some(({ timingMode }) => timingMode === "parallel")
      ? " The times are from parallel runs."
      : "",
    has("iterations") ? setupNote(runs) : "",
    mixtureNote(cells),
    coverageNote(cells),
  ].join("");
}

/** What the runs have in common and no heading shows: the conditions, and the shared part of their names. */
function settingOf(runs: readonly RunRow[], { where, rows, columns }: PivotRequest): string {
  const axes = [...rows, ...columns];
  const conditions = Object.keys(where).flatMap((axis) => {
    const values = distinct(runs, (run) => axisValue(run, axis));
    return values.length === 1 && !axes.includes(axis) ? settingLabel(axis, values[0]) : [];
  });
  const shared = [
    axes.includes("solver") ? methodLabels(runs).clauses : [],
    axes.includes("family") ? familyLabels(runs).clauses : [],
  ];
  const parts = new Set([...shared.flat(), ...conditions].filter(Boolean));
  return parts.size > 0 ? `Throughout: ${[...parts].join(", ")}.` : "";
}

function spelled(value: string | number | undefined): string {
  if (typeof value !== "number") return value ?? NOTHING;
  const isRound = value >= 1e6 && value.toExponential().length < String(value).length;
  return isRound || (value > 0 && value < 0.1) ? value.toExponential() : String(value);
}

function isName(value: string): boolean {
  return /^[a-z][^(]*$/i.test(value);
}

/** Names a run on an axis as a paper would. A heading also says which parameter a number is the value of. */
function labeller(runs: readonly RunRow[]): (run: RunRow, axis: string, isHeading?: boolean) => string {
  const [methods, families] = [methodLabels(runs), familyLabels(runs)];
  return (run, axis, isHeading) => {
    if (axis === "solver" || axis === "family") return (axis === "solver" ? methods : families).of(run);
    const value = axisValue(run, axis) ?? NOTHING;
    if (axis === "problem" || (isName(String(value)) && value !== "n")) return String(value);
    if (value === NOTHING) return isHeading ? `no ${axisLabel(axis)}` : "none";
    return isHeading ? settingLabel(axis, value) : valueLabel(value);
  };
}

/** A goal that has an axis of its own leaves the method's name, so that a solver keeps one line. */
function withoutGoal(run: RunRow, axes: readonly string[]): RunRow {
  const isShown = ({ axis = "" }: Word): boolean => GOALS.includes(axis) && axes.includes(axis);
  const { method } = run.words;
  return method.some(isShown) ? renamed(run, { method: method.filter((word) => !isShown(word)) }) : run;
}

/** Statistics of the selected runs, grouped into the rows and columns that the request names. */
export function pivotTable(allRuns: readonly RunRow[], request: PivotRequest, title = titleOf(request.name)): Table {
  const runs = selected(allRuns, request.where).map((run) => withoutGoal(run, [...request.rows, ...request.columns]));
  const measures = measuresOf(request);
  const valuesOn = (axes: readonly string[], run: RunRow): string[] =>
    axes.map((axis) => spelled(axis === "solver" ? run.method : axisValue(run, axis)));
  const headingOf = (run: RunRow): string =>
    valuesOn(request.columns, run)
      .map((value, at) => (isName(value) ? value : `${request.columns[at]}=${value}`))
      .join(" ") || [request.value].flat().join(" ");
  const onlyNumber = (run: RunRow): number => Number(valuesOn(request.columns, run).join());
  const isNumeric = !GOALS.includes(request.columns[0]) && runs.every((run) => Number.isFinite(onlyNumber(run)));
  const columns = groupBy(isNumeric ? runs.toSorted((a, b) => onlyNumber(a) - onlyNumber(b)) : runs, headingOf);
  const isUnnamed = ([run]: RunRow[]): number => Number(valuesOn(request.rows, run)[0] === NOTHING);
  const rows = groupsOf(runs, (run) => valuesOn(request.rows, run).slice(0, 1))
    .flatMap((block) => groupsOf(block, (run) => valuesOn(request.rows, run)))
    .sort((a, b) => isUnnamed(a) - isUnnamed(b))
    .map((own) => {
      const cells = groupBy(own, headingOf);
      return { run: own[0], cells: [...columns.keys()].map((heading) => cellOf(cells.get(heading) ?? [], measures)) };
    });
  const label = labeller(runs);
  const headings = [...columns.values()].map(([run]) =>
    request.columns.map((axis) => label(run, axis, true)).join(", "),
  );
  const names = measures.map((measure) => namesOf(measure, measures));
  const [hasColumns, hasSubColumns] = [request.columns.length > 0, measures.length > 1];
  const keys = request.rows.map((axis) => (axis === "solver" ? "method" : axisLabel(axis)));
  const own = (heading: string): string[] =>
    hasSubColumns ? names.map((name) => name.heading) : [heading || axisLabel(measures[0].value)];
  // Released scripts read a cell's values from one column, so that stays in its place, and the sub-columns follow.
  const separator = measures.some(({ statistic }) => isCount(statistic)) ? "; " : " / ";
  const subColumns = (column: string): string[] =>
    hasSubColumns ? names.map(({ key }) => (hasColumns ? `${column} ${key}` : key)) : [];
  // A cell of the CSV file is a bare number, so what the brackets say gets columns of its own.
  const failures = bracketed(measures) >= 0 && runs.some(isFailed) ? [...columns.keys()] : [];
  const cells = groupsOf(runs, (run) => valuesOn([...request.rows, ...request.columns], run));
  const explanation = runs.length > 0 ? explained(measures, cells) : "No run matches its conditions.";
  return {
    name: request.name,
    title,
    caption: captionOf(request.caption, explanation, settingOf(runs, request)),
    mathematics: request.math ? request.caption?.trim() : undefined,
    isPivot: true,
    keys: keys.length,
    groups:
      hasColumns && hasSubColumns
        ? [...keys.map(() => ""), ...headings.flatMap((heading) => measures.map(() => heading))]
        : undefined,
    header: [...keys, ...headings.flatMap(own)],
    rows: rows.map(({ run, cells }) => [
      ...request.rows.map((axis) => label(run, axis)),
      ...cells.flatMap(({ figures }) => figures.map(({ shown }) => shown)),
    ]),
    data: {
      header: [
        ...request.rows,
        ...columns.keys(),
        ...[...columns.keys()].flatMap(subColumns),
        ...failures.map((column) => (hasColumns ? `${column} failed` : "failed")),
      ],
      rows: rows.map(({ run, cells }) => [
        ...valuesOn(request.rows, run),
        ...cells.map(({ figures }) => figures.map(({ exact }) => exact).join(separator)),
        ...cells.flatMap(({ figures }) => (hasSubColumns ? figures.map(({ exact }) => exact) : [])),
        ...failures.map((_, at) => String(cells[at].failed)),
      ]),
    },
  };
}
