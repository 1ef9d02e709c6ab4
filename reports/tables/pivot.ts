// Pivot tables. A failed run never enters a statistic; its cell says how many there were.

import { axisValue, selected } from "../../experiments/folder/selection.js";
import { groupBy } from "../../experiments/study/group-by.js";
import type { PivotRequest, Statistic } from "../../experiments/study/study.js";
import { valueLabel } from "../../formats/latex/notation.js";
import { GOAL_KINDS } from "../../solver/check/verdict.js";
import { axisLabel, captionOf, familyLabels, methodLabels, settingLabel } from "../data/labels.js";
import { renamed, type Word } from "../data/names.js";
import { distinct, groupsOf, isFailed, isSolved, numbersIn, type RunRow } from "../data/results.js";
import { geometricMean, maximum, mean, median, minimum } from "../statistics/summaries.js";
import { figure, NOTHING, type Table, titleOf } from "./table.js";

const SUMMARIES = { mean, median, geomean: geometricMean, min: minimum, max: maximum };
/** These describe how far a run came, so they mean something for a failed run too. */
const ACCURACIES = ["max_dimacs", "gap", "final_gap"];

/** The columns that may hold a run's goal. */
export const GOALS: readonly string[] = GOAL_KINDS;

const STATISTIC_WORDS = { mean: "mean", median: "median", geomean: "geometric mean", min: "minimum", max: "maximum" };
const VALUE_WORDS = new Map([
  ["iterations", "number of iterations"],
  ["cg_steps", "number of CG steps"],
  ["outer_iterations", "number of outer iterations"],
  ["seconds", "time in seconds"],
]);

/** One of the numbers in a cell. */
interface Measure {
  readonly value: string;
  readonly statistic: Statistic;
}

function measuresOf(request: PivotRequest): Measure[] {
  const [values, statistics] = [[request.value].flat(), [request.statistic].flat()];
  return Array.from({ length: Math.max(values.length, statistics.length) }, (_, k) => ({
    value: values[k] ?? values[0],
    statistic: statistics[k] ?? statistics[0],
  }));
}

function isCount(statistic: Statistic): statistic is "solved" | "failed" {
  return statistic === "solved" || statistic === "failed";
}

function leavesOutFailures({ value, statistic }: Measure): boolean {
  return !isCount(statistic) && !ACCURACIES.includes(value);
}

function measured(runs: readonly RunRow[], { value, statistic }: Measure): string {
  const [solved, failed] = [runs.filter(isSolved), runs.filter(isFailed)];
  if (isCount(statistic))
    return `${(statistic === "solved" ? solved : failed).length}/${solved.length + failed.length}`;
  const values = (ACCURACIES.includes(value) ? runs : solved).flatMap((run) => run[value as "iterations"] ?? []);
  const exact = SUMMARIES[statistic](values);
  const isAverageCount =
    value.endsWith("iterations") && statistic !== "min" && statistic !== "max" && values.length > 0;
  return isAverageCount ? exact.toFixed(1) : figure(exact);
}

/** A count has a slash of its own. */
function separatorOf(measures: readonly Measure[]): string {
  return measures.some(({ statistic }) => isCount(statistic)) ? "; " : " / ";
}

/** Brackets count the failures that a cell leaves out, unless it counts them already. */
function hasBrackets(measures: readonly Measure[]): boolean {
  return measures.some(leavesOutFailures) && !measures.some(({ statistic }) => isCount(statistic));
}

function cellOf(runs: readonly RunRow[], measures: readonly Measure[]): string {
  if (runs.every(({ status }) => status === "unsupported")) return NOTHING;
  const numbers = measures.map((measure) => measured(runs, measure));
  const text = numbers.every((number) => number === NOTHING) ? NOTHING : numbers.join(separatorOf(measures));
  const failed = runs.filter(isFailed).length;
  return failed > 0 && hasBrackets(measures) ? `${text} (${failed})` : text;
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

function describe(measures: readonly Measure[], runs: readonly RunRow[]): string {
  const someFailed = runs.some(isFailed);
  const phrases = measures.map((measure) => {
    const { value, statistic } = measure;
    if (isCount(statistic))
      return `the runs that ${statistic === "solved" ? "were solved" : "failed"}, out of those tried`;
    const over = leavesOutFailures(measure) ? " over the solved runs" : " over all runs, solved or not";
    return `the ${STATISTIC_WORDS[statistic]} ${VALUE_WORDS.get(value) ?? `of the ${axisLabel(value)}`}${someFailed ? over : ""}`;
  });
  const has = (name: string): boolean => measures.some(({ value, statistic }) => value === name && !isCount(statistic));
  return [
    phrases.length > 1 ? `Each entry holds ${phrases.join(separatorOf(measures))}.` : `T${phrases[0].slice(1)}.`,
    someFailed && hasBrackets(measures) ? " The number of failed runs is in brackets." : "",
    has("seconds") && runs.some(({ timingMode }) => timingMode === "parallel")
      ? " The times are from parallel runs."
      : "",
    has("iterations") ? setupNote(runs) : "",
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
  const headings = [...columns.values()].map(
    ([run]) =>
      request.columns.map((axis) => label(run, axis, true)).join(", ") ||
      [request.value].flat().map(axisLabel).join(" / "),
  );
  const uneven = coverageNote(groupsOf(runs, (run) => valuesOn([...request.rows, ...request.columns], run)));
  const explanation = runs.length > 0 ? describe(measures, runs) + uneven : "No run matches its conditions.";
  return {
    name: request.name,
    title,
    caption: captionOf(request.caption, explanation, settingOf(runs, request)),
    keys: request.rows.length,
    header: [...request.rows.map((axis) => (axis === "solver" ? "method" : axisLabel(axis))), ...headings],
    rows: rows.map(({ run, cells }) => [...request.rows.map((axis) => label(run, axis)), ...cells]),
    data: {
      header: [...request.rows, ...columns.keys()],
      rows: rows.map(({ run, cells }) => [...valuesOn(request.rows, run), ...cells]),
    },
  };
}
