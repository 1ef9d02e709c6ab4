// The tables of every report. One without rows is left out.

import { groupBy } from "../../experiments/study/group-by.js";
import { axisLabel, familyLabels, methodLabels } from "../data/labels.js";
import { wordFor } from "../data/names.js";
import { distinct, groupsOf, isFailed, isSolved, numbersIn, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { geometricMean, ITERATION_SHIFT, median, minimum, SECONDS_SHIFT, sum } from "../statistics/summaries.js";
import { clockNote } from "./cost-notes.js";
import { GOALS, pivotTable, setupNote } from "./pivot.js";
import { figure, figureOf, NOTHING, type Table, withDigits } from "./table.js";
import { solvedOutOfTried } from "./verdict.js";

/** A table with more sizes than this, and than methods, is turned on its side to fit the page. */
const MOST_COLUMNS = 12;

function tried(runs: readonly RunRow[]): RunRow[] {
  return runs.filter(({ status }) => status !== "unsupported");
}

/** The shifted geometric mean of the iterations of the solved runs. */
export function typicalIterations(runs: readonly RunRow[]): number {
  return geometricMean(numbersIn(runs.filter(isSolved), "iterations"), ITERATION_SHIFT);
}

/** The shifted geometric mean of the times of the solved runs. */
export function typicalSeconds(runs: readonly RunRow[]): number {
  return geometricMean(numbersIn(runs.filter(isSolved), "seconds"), SECONDS_SHIFT);
}

/** Each method's solved runs, iterations, accuracy and time. */
export function summaryTable(runs: readonly RunRow[]): Table {
  const isParallel = runs.some(({ timingMode }) => timingMode === "parallel");
  return {
    name: "summary",
    title: "Cost and accuracy",
    caption:
      `Iterations and seconds are geometric means over the solved runs, shifted by ${ITERATION_SHIFT} iterations and ${SECONDS_SHIFT} s. ` +
      "The error is the median, over all runs, of the largest of the six DIMACS errors." +
      setupNote(runs) +
      clockNote(runs),
    header: ["method", "solved", "iterations", "DIMACS error", isParallel ? "seconds (parallel)" : "seconds"],
    ...withDigits(
      groupsOf(tried(runs), ({ method }) => [method]).map((own) => [
        own[0].method,
        solvedOutOfTried(own),
        figureOf(typicalIterations(own)),
        figureOf(median(numbersIn(own, "max_dimacs"))),
        figureOf(typicalSeconds(own)),
      ]),
    ),
  };
}

/** The share that each solver solved under each goal, for solvers that have several. */
export function successTables(runs: readonly RunRow[]): Table[] {
  return GOALS.filter((goal) => runs.some(({ words }) => wordFor(goal, words.method))).map((goal) =>
    pivotTable(
      tried(runs).filter((run) => run[goal as "tolerance"] !== undefined),
      {
        name: `success-by-${goal}`,
        where: {},
        rows: ["solver"],
        columns: [goal],
        value: "iterations",
        statistic: "solved",
      },
      `Success by ${axisLabel(goal)}`,
    ),
  );
}

/** One for each family: by size, or for files by problem. */
export function iterationTables(runs: readonly RunRow[]): Table[] {
  return [...groupBy(tried(runs), ({ family }) => family)].map(([family, own]) => {
    const axis = own[0].generator ? "n" : "problem";
    const isWide =
      distinct(own, (run) => run[axis]).length > Math.max(MOST_COLUMNS, distinct(own, ({ method }) => method).length);
    const [rows, columns] = isWide ? [[axis], ["solver"]] : [["solver"], [axis]];
    return pivotTable(
      own,
      { name: `iterations-${family}`, where: {}, rows, columns, value: "iterations", statistic: "mean" },
      `Iterations on ${familyLabels(own).of(own[0])}`,
    );
  });
}

/** Each claim that was checked, with its least slack over all runs. */
export function claimTable({ claims }: Results): Table {
  return {
    name: "claims",
    title: "The claims that were checked",
    caption:
      "The slack of an inequality is its greater side minus its lesser, divided by the larger of their absolute values. It is 0 for an equation, and rounding can leave it slightly negative. " +
      "A claim marked universal is true of any iterate, so its slack says nothing about the method.",
    header: ["claim", "runs", "checks", "least slack", "violations"],
    ...withDigits(
      groupsOf(claims, ({ claim }) => [claim]).map((own) => {
        const column = (name: string): number[] => own.map((row) => Number(row[name]));
        return [
          String(own[0].claim),
          figure(own.length),
          figure(sum(column("checks"))),
          own[0].universal ? "universal" : figureOf(minimum(column("least_slack"))),
          figure(sum(column("violations"))),
        ];
      }),
    ),
  };
}

/** Each claim that a run violated, and where. */
export function violationTable({ claims, runs }: Results): Table {
  const byId = groupBy(runs, ({ run_id }) => run_id);
  return {
    name: "violations",
    title: "Violations",
    caption:
      "Claims that failed by more than rounding can explain, with the iterations of the first failure and of the least slack. " +
      "The recheck says what came of repeating the run with more digits.",
    keys: 3,
    header: ["method", "problem", "claim", "steps", "least slack", "iteration", "first", "recheck"],
    ...withDigits(
      claims
        .filter(({ violations }) => violations)
        .flatMap(({ run_id, claim, violations, least_slack, iteration, first_violation }) =>
          (byId.get(String(run_id)) ?? []).map(({ method, problem, recheck }) => [
            method,
            problem,
            String(claim),
            String(violations),
            figureOf(Number(least_slack)),
            String(iteration),
            String(first_violation ?? NOTHING),
            recheck ?? NOTHING,
          ]),
        ),
    ),
  };
}

/** The failed and the unsupported runs, counted by method and reason. */
export function failureTable(runs: readonly RunRow[]): Table {
  return {
    name: "failures",
    title: "Runs that failed or are unsupported",
    caption: "These runs are left out of every mean and fit of cost.",
    keys: 2,
    header: ["method", "status", "runs", "reason", "first on"],
    rows: groupsOf(
      [...runs.filter(isFailed), ...runs.filter(({ status }) => status === "unsupported")],
      ({ method, status, message }) => [method, status, message],
    ).map((own) => [own[0].method, own[0].status, String(own.length), own[0].message ?? "", own[0].problem]),
  };
}

/** The reasons why no bound applied, with the runs and methods that each concerns. */
export function hypothesisTable(runs: readonly RunRow[]): Table {
  return {
    name: "no-bound",
    title: "Why some runs have no bound",
    caption: "A bound applies only when every hypothesis of its theorem holds.",
    header: ["reason", "runs", "methods"],
    rows: groupsOf(
      runs.filter(({ no_bound }) => no_bound),
      ({ no_bound }) => [no_bound],
    ).map((own) => {
      const methods = distinct(own, methodLabels(runs).of);
      return [
        String(own[0].no_bound),
        String(own.length),
        methods.length > 3 ? `${methods[0]} and ${methods.length - 1} more` : methods.join("; "),
      ];
    }),
  };
}
