// What methods are ranked on: their iterations, or their time.
import { isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";

/** A positive cost of a run, with the words for it. */
export interface Cost {
  /** NaN if the run has none. */
  of(run: RunRow): number;
  /** The step between two values that the cost can take. */
  readonly grain: number;
  readonly noun: "iterations" | "time";
  readonly words: Readonly<Record<"defined" | "least" | "less" | "asMuch" | "same", string>>;
}

/** Iterations with the set-up steps, and at least 1, so that they can divide. */
export const ITERATIONS: Cost = {
  of: ({ iterations, setup_iterations = 0 }) => Math.max(1, Number(iterations) + setup_iterations),
  grain: 1,
  noun: "iterations",
  words: {
    defined: "iterations, with set-up steps,",
    least: "the fewest iterations",
    less: "fewer iterations",
    asMuch: "as many iterations",
    same: "the same number of iterations",
  },
};

/** Seconds, and at least a microsecond, since a program may report next to nothing. */
export const TIME: Cost = {
  of: ({ seconds }) => Math.max(1e-6, Number(seconds)),
  grain: 0,
  noun: "time",
  words: { defined: "times", least: "the least time", less: "less time", asMuch: "as long", same: "the same time" },
};

/**
 * The runs of the methods that have this cost wherever they solved. To keep only another's failures would slander it.
 * On time, a run that failed in the timing pass has that status.
 */
export function measurable(all: readonly RunRow[], cost: Cost): RunRow[] {
  const runs = all.map((run) => (cost === TIME && run.timingFailure ? { ...run, status: run.timingFailure } : run));
  const lacking = new Set(runs.filter((run) => isSolved(run) && Number.isNaN(cost.of(run))).map((run) => run.method));
  return runs.filter(({ method }) => !lacking.has(method));
}
