// What a pivot table says of the runs in one cell. A failed run never enters a statistic of cost.

import type { PivotRequest, Statistic } from "../../experiments/study/study.js";
import { axisLabel } from "../data/labels.js";
import { groupsOf, isFailed, isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { geometricMean, maximum, mean, median, minimum } from "../statistics/summaries.js";
import { attained, compareDecimals, doubtIn } from "./objective.js";
import { type Figure, figure, figureOf, NOTHING } from "./table.js";

const SUMMARIES = { mean, median, geomean: geometricMean, min: minimum, max: maximum };
/** These describe how far a run came, so they mean something for a failed run too. */
const ACCURACIES = ["max_dimacs", "gap", "final_gap"];

const STATISTIC_WORDS = { mean: "mean", median: "median", geomean: "geometric mean", min: "minimum", max: "maximum" };
const VALUES = new Map([
  ["iterations", { heading: "Iter", words: "number of iterations" }],
  ["cg_steps", { heading: "CG", words: "number of CG steps" }],
  ["outer_iterations", { heading: "Outer", words: "number of outer iterations" }],
  ["bound", { heading: "Bound", words: "number of iterations that the theorem allows" }],
  ["seconds", { heading: "CPU", words: "time in seconds" }],
  ["max_dimacs", { heading: "Error", words: "largest DIMACS error" }],
]);

/** One sub-column. */
export interface Measure {
  readonly value: string;
  readonly statistic: Statistic;
}

/** Each value under the statistic in the same place. */
export function measuresOf(request: PivotRequest): Measure[] {
  const [values, statistics] = [[request.value].flat(), [request.statistic].flat()];
  return Array.from({ length: Math.max(values.length, statistics.length) }, (_, k) => ({
    value: values[k] ?? values[0],
    statistic: statistics[k] ?? statistics[0],
  }));
}

/** Whether a statistic counts runs, whatever its value. */
export function isCount(statistic: Statistic): statistic is "solved" | "failed" {
  return statistic === "solved" || statistic === "failed";
}

function showsFailures({ value, statistic }: Measure): boolean {
  return isCount(statistic) || value === "status";
}

function leavesOutFailures(measure: Measure): boolean {
  return !showsFailures(measure) && !ACCURACIES.includes(measure.value);
}

/** The sub-column whose brackets count the failures that it leaves out, or −1 if none need to. */
export function bracketed(measures: readonly Measure[]): number {
  return measures.some(showsFailures) ? -1 : measures.findIndex(leavesOutFailures);
}

/** What tells a measure from the others of its table: as a config names it, and as a heading. */
export function namesOf({ value, statistic }: Measure, all: readonly Measure[]): { key: string; heading: string } {
  if (isCount(statistic)) return { key: statistic, heading: statistic.replace(/^./, (first) => first.toUpperCase()) };
  const heading =
    VALUES.get(value)?.heading ?? axisLabel(value).replace(/^[a-z](?=[a-z])/, (first) => first.toUpperCase());
  const isRepeated = all.filter((other) => other.value === value && !isCount(other.statistic)).length > 1;
  return isRepeated ? { key: `${value} ${statistic}`, heading: `${heading} ${statistic}` } : { key: value, heading };
}

function statusOf(runs: readonly RunRow[]): string {
  const kinds = groupsOf(runs, ({ status }) => [status]).sort((a, b) => b.length - a.length);
  return kinds.map((own) => (kinds.length > 1 ? `${own.length} ${own[0].status}` : own[0].status)).join(", ");
}

/** One run's objective keeps its wide digits. A mean of several is a double. */
function objectiveOf(runs: readonly RunRow[], statistic: Statistic, summary: number): Figure {
  const textOf = (run: RunRow): string => String(run.precise_objective ?? run.objective);
  if (runs.length > 1 && statistic !== "min" && statistic !== "max") {
    const doubt = maximum([1e-15 * Math.abs(summary), ...runs.map(doubtIn)]);
    return figureOf(summary, attained(String(summary), doubt));
  }
  const sorted = runs.toSorted((a, b) => compareDecimals(textOf(a), textOf(b)));
  const run = sorted[statistic === "max" ? sorted.length - 1 : 0];
  return { shown: attained(textOf(run), doubtIn(run)), exact: textOf(run) };
}

/** A measure of some runs that were tried. */
export function measured(runs: readonly RunRow[], { value, statistic }: Measure): Figure {
  const text = (shown: string): Figure => ({ shown, exact: shown });
  if (runs.length === 0) return text(NOTHING);
  const [solved, failed] = [runs.filter(isSolved), runs.filter(isFailed)];
  if (isCount(statistic))
    return text(`${(statistic === "solved" ? solved : failed).length}/${solved.length + failed.length}`);
  if (value === "status") return text(statusOf(runs));
  const numberIn = (run: RunRow): number => run[value as "iterations"] ?? Number.NaN;
  const known = (ACCURACIES.includes(value) ? runs : solved).filter((run) => !Number.isNaN(numberIn(run)));
  const summary = known.length === 1 ? numberIn(known[0]) : SUMMARIES[statistic](known.map(numberIn));
  if (!Number.isFinite(summary)) return text(NOTHING);
  if (value === "objective") return objectiveOf(known, statistic, summary);
  if (value === "known_optimum") return text(String(summary));
  const isAverageCount = value.endsWith("iterations") && statistic !== "min" && statistic !== "max" && runs.length > 1;
  return figureOf(summary, isAverageCount ? summary.toFixed(1) : figure(summary));
}

/** What the entries are, for a caption. Where each cell has one run, there is no statistic to name. */
export function describe(measures: readonly Measure[], someFailed: boolean, isSingle: boolean): string {
  const phrases = measures.map((measure) => {
    const { value, statistic } = measure;
    if (isCount(statistic))
      return `the runs that ${statistic === "solved" ? "were solved" : "failed"}, out of those tried`;
    if (value === "status") return "the checker's verdict";
    const words = VALUES.get(value)?.words;
    const digits = value === "objective" ? ", to the digits that the gap and the errors support" : "";
    if (isSingle) return `the ${words ?? axisLabel(value)}${digits}`;
    const over = leavesOutFailures(measure) ? " over the solved runs" : " over all runs, solved or not";
    const what = words && value !== "max_dimacs" ? words : `of the ${axisLabel(value)}`;
    return `the ${STATISTIC_WORDS[statistic]} ${what}${someFailed ? over : ""}${digits}`;
  });
  const sentence =
    measures.length > 1
      ? phrases.map((phrase, k) => `${namesOf(measures[k], measures).heading}: ${phrase}.`).join(" ")
      : `T${phrases[0].slice(1)}.`;
  return sentence + (someFailed && bracketed(measures) >= 0 ? " The number of failed runs is in brackets." : "");
}
