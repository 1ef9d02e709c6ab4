// Pivot tables. A failed run never enters a statistic; its cell says how many there were.
import { axisValue, selected } from "../../experiments/folder/selection.js";
import { groupBy } from "../../experiments/study/group-by.js";
import type { PivotRequest } from "../../experiments/study/study.js";
import { distinct, isFailed, isSolved, numbersIn, type RunRow } from "../data/results.js";
import { geometricMean, maximum, mean, median, minimum } from "../statistics/summaries.js";
import { figure, NOTHING, type Table } from "./table.js";

const SUMMARIES = { mean, median, geomean: geometricMean, min: minimum, max: maximum };
/** These describe how far a run came, so they mean something for a failed run too. */
const ACCURACIES = ["max_dimacs", "gap", "final_gap"];

function cellOf(runs: RunRow[], { value, statistic }: PivotRequest): string {
  const [solved, failed] = [runs.filter(isSolved), runs.filter(isFailed)];
  if (solved.length + failed.length === 0) return NOTHING;
  if (statistic === "solved" || statistic === "failed")
    return `${(statistic === "solved" ? solved : failed).length}/${solved.length + failed.length}`;
  const values = (ACCURACIES.includes(value) ? runs : solved).flatMap((run) => run[value as "iterations"] ?? []);
  const exact = SUMMARIES[statistic](values);
  const isAverageCount =
    value.endsWith("iterations") && statistic !== "min" && statistic !== "max" && values.length > 0;
  const summary = isAverageCount ? exact.toFixed(1) : figure(exact);
  return failed.length > 0 && !ACCURACIES.includes(value) ? `${summary} (${failed.length})` : summary;
}

/** A count that leaves out a warm start would flatter its method. */
export function setupNote(runs: readonly RunRow[]): string {
  const prepared = runs.filter(({ setup_iterations }) => setup_iterations);
  if (prepared.length === 0) return "";
  const strategies = distinct(prepared, ({ strategy }) => strategy).join(", ");
  return ` Not counted: up to ${maximum(numbersIn(prepared, "setup_iterations"))} set-up steps a run, under ${strategies}.`;
}

function describe({ value, statistic }: PivotRequest, runs: RunRow[]): string {
  if (statistic === "solved" || statistic === "failed") return `Runs ${statistic}, out of those tried.`;
  if (ACCURACIES.includes(value)) return `The ${statistic} of ${value} over all runs, solved or not.`;
  const isNoisy = value === "seconds" && runs.some(({ timingMode }) => timingMode === "parallel");
  const failures = runs.some(isFailed) ? "; in brackets, the number of runs that failed" : "";
  const note = isNoisy ? " The times are from parallel runs." : value === "iterations" ? setupNote(runs) : "";
  return `The ${statistic} of ${value} over the solved runs${failures}.${note}`;
}

function spelled(value: string | number | undefined): string {
  if (typeof value !== "number") return value ?? NOTHING;
  const isRound = value >= 1e6 && value.toExponential().length < String(value).length;
  return isRound || (value > 0 && value < 0.1) ? value.toExponential() : String(value);
}

/** One statistic of the selected runs, grouped into the rows and columns that the request names. */
export function pivotTable(allRuns: readonly RunRow[], request: PivotRequest, title = request.name): Table {
  const runs = selected(allRuns, request.where);
  const valuesOn = (axes: readonly string[]) => (run: RunRow) =>
    axes.map((axis) => spelled(axis === "solver" ? run.method : axisValue(run, axis)));
  const headingOf = (run: RunRow): string =>
    valuesOn(request.columns)(run)
      .map((value, at) => (/^[a-z][^(]*$/i.test(value) ? value : `${request.columns[at]}=${value}`))
      .join(" ") || request.value;
  const onlyNumber = (run: RunRow): number => Number(valuesOn(request.columns)(run).join());
  const isNumeric =
    !["epsilon", "tolerance", "reduction"].includes(request.columns[0]) &&
    runs.every((run) => Number.isFinite(onlyNumber(run)));
  const headings = [
    ...new Set((isNumeric ? runs.toSorted((a, b) => onlyNumber(a) - onlyNumber(b)) : runs).map(headingOf)),
  ];
  const rows = [...groupBy(runs, (run) => JSON.stringify(valuesOn(request.rows)(run))).values()].map((own) => {
    const cells = groupBy(own, headingOf);
    return [...valuesOn(request.rows)(own[0]), ...headings.map((heading) => cellOf(cells.get(heading) ?? [], request))];
  });
  const caption = [request.caption, runs.length > 0 ? describe(request, runs) : "No run matches its conditions."]
    .filter(Boolean)
    .join(" ");
  return {
    name: request.name,
    title,
    caption,
    header: [...request.rows, ...headings],
    rows: rows.toSorted((a, b) => Number(a[0] === NOTHING) - Number(b[0] === NOTHING)),
  };
}
