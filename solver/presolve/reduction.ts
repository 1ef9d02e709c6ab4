import type { Problem, Solution } from "../problem/problem.js";

/** An equivalent problem, and the way back from its solutions and certificates. */
export interface Reduction {
  readonly problem: Problem;
  restore(solution: Solution): Solution;
  /** What was done, for the run's record. */
  readonly notes: string[];
}

/** The reduction that does nothing. */
export function unchanged(problem: Problem): Reduction {
  return { problem, restore: (solution) => solution, notes: [] };
}
