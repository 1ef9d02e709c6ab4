// One row a method or a claim: accuracy, time, slack and failures.

import { groupBy } from "../../experiments/study/group-by.js";
import { methodLabels, theoremLabel } from "../data/labels.js";
import { groupsOf, isFailed, isSolved, numbersIn, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { goalOf } from "../statistics/growth.js";
import { maximum, median, minimum, sum } from "../statistics/summaries.js";
import {
  BLUE,
  type Chart,
  chart,
  levels,
  paged,
  quantity,
  rounded,
  rowHeight,
  rowsOf,
  tooltips,
  VERMILION,
} from "./chart.js";
import { decades, LOG } from "./log-axis.js";
import { series } from "./series.js";

/** Of the rows of one chart, in points. */
const MOST_HEIGHT = 440;

/** As `paged`, with a row for each value of the field, and as many rows in a chart as fit on a printed page. */
export function pagedRows<T extends Record<string, unknown>>(
  values: readonly T[],
  field: keyof T & string,
  draw: (values: T[], frame: object) => Chart,
): Chart[] {
  const step = rowHeight(values, field);
  const limits = { [field]: Math.floor(MOST_HEIGHT / step) } as Partial<Record<keyof T, number>>;
  return paged(values, limits, (page) => draw(page, { height: { step } }));
}

function rangeCharts(
  runs: readonly RunRow[],
  column: "max_dimacs" | "seconds",
  [name, title, caption]: string[],
  axis: string,
): Chart[] {
  const labels = methodLabels(runs);
  const rows = groupsOf(
    runs.filter((run) => Number(run[column]) > 0),
    ({ method }) => [method],
  ).map((own) => {
    const values = numbersIn(own, column);
    return {
      method: labels.of(own[0]),
      least: rounded(minimum(values)),
      median: rounded(median(values)),
      most: rounded(maximum(values)),
    };
  });
  const x = (field: string) => quantity(field, axis, LOG, decades(rows.flatMap(({ least, most }) => [least, most])));
  return pagedRows(rows.length > 1 ? rows : [], "method", (values, frame) =>
    chart(name, title, caption + labels.note, values, {
      ...frame,
      encoding: {
        y: rowsOf(values, "method"),
        tooltip: tooltips("method", { least: `${axis}, least`, median: `${axis}, median`, most: `${axis}, greatest` }),
      },
      layer: [
        { mark: { type: "rule", color: BLUE }, encoding: { x: x("least"), x2: { field: "most" } } },
        { mark: { type: "point", color: BLUE }, encoding: { x: x("median") } },
      ],
    }),
  );
}

/** The median and the range of each method's largest DIMACS error; none where that would show only the stopping rule. */
export function accuracyCharts(runs: readonly RunRow[]): Chart[] {
  const caption =
    "The largest of the six DIMACS errors, by the independent checker: the median over all runs, solved or not, and the range. " +
    "Only methods with a goal that most runs missed are shown, since the others stop at theirs.";
  const outOfReach = groupsOf(runs, (run) => [goalOf(run)]).filter(
    (own) => 2 * own.filter(isFailed).length >= own.length,
  );
  return rangeCharts(
    outOfReach.flat(),
    "max_dimacs",
    ["accuracy", "Attained accuracy", caption],
    "largest DIMACS error",
  );
}

/** Only times from the serial timing pass are worth a chart. */
export function timeCharts(runs: readonly RunRow[]): Chart[] {
  const caption =
    "Each solved run's median time in the serial timing pass: the median over the problems, and the range.";
  return rangeCharts(
    runs.filter((run) => isSolved(run) && run.timingMode === "tinybench"),
    "seconds",
    ["time", "Time", caption],
    "seconds",
  );
}

/** How near each claim of the theorems came to failing. */
export function slackCharts({ claims, runs }: Results): Chart[] {
  const byId = groupBy(runs, ({ run_id }) => run_id);
  const labels = methodLabels(runs);
  const placed = claims
    .filter(({ universal, violations }) => !universal || violations)
    .flatMap((row) =>
      (byId.get(String(row.run_id)) ?? []).map((run) => ({ row, method: labels.of(run), family: run.family })),
    );
  const points = groupsOf(placed, ({ row, method, family }) => [row.claim, method, family]).map((own) => ({
    claim: theoremLabel(String(own[0].row.claim)),
    method: own[0].method,
    family: own[0].family,
    slack: rounded(Math.max(-1, minimum(own.map(({ row }) => Number(row.least_slack))))),
    verdict: sum(own.map(({ row }) => Number(row.violations))) > 0 ? "violated" : "holds",
  }));
  const caption =
    "Each mark is the least slack of one claim over all steps of one method on one family: (greater − lesser) over the larger side. " +
    "Near 0 the claim is tight, as every equation is; near 1 it is very loose. A violation is a cross; a dot left of 0 is within rounding. " +
    "Claims that hold for every spectrum are left out.";
  const verdicts = ["holds", "violated"];
  const legend = points.some(({ verdict }) => verdict === "violated") ? {} : null;
  return pagedRows(
    points.toSorted((a, b) => a.claim.localeCompare(b.claim, "en")),
    "claim",
    (values, frame) =>
      chart("slack", "Slack of each claim", caption, values, {
        ...frame,
        mark: { type: "point", opacity: 0.6 },
        encoding: {
          x: quantity("slack", "least slack", { domainMax: 1, padding: 8, nice: false }),
          y: rowsOf(values, "claim"),
          color: { field: "verdict", legend, scale: { domain: verdicts, range: [BLUE, VERMILION] } },
          shape: { field: "verdict", legend, scale: { domain: verdicts, range: ["circle", "cross"] } },
          tooltip: tooltips("claim", "method", "family", { slack: "least slack" }),
        },
      }),
  );
}

/** The failed runs of each method, by status; none unless several methods failed. */
export function failureCharts(runs: readonly RunRow[]): Chart[] {
  const labels = methodLabels(runs);
  const bars = groupsOf(runs.filter(isFailed), ({ method, status }) => [method, status]).map((own) => ({
    method: labels.of(own[0]),
    status: own[0].status,
    runs: own.length,
    reason: own[0].message,
  }));
  const caption = `Runs that ended without a solution or a certificate that the checker accepts.${labels.note}`;
  return pagedRows(levels(bars, "method").length > 1 ? bars : [], "method", (values, frame) =>
    chart("failures", "Failures", caption, values, {
      ...frame,
      mark: "point",
      encoding: {
        x: quantity("runs", "failed runs", {}, { tickMinStep: 1, format: "d" }),
        y: rowsOf(values, "method"),
        ...series(values, "status"),
        tooltip: tooltips("method", "status", { runs: "failed runs" }, "reason"),
      },
    }),
  );
}
