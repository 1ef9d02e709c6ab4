import type { Problem, Solution } from "../problem/problem.js";

/** An equivalent problem, and the way back from its solutions and certificates. */
export interface Reduction {
  readonly problem: Problem;
  restore(solution: Solution): Solution;
  /** Where the constraints were rescaled: the least residual in one of them that is a DIMACS error of 1 in the original. */
  readonly rowSize?: number;
  /** What was done, for the run's record. */
  readonly notes: string[];
}

/** The reduction that does nothing. */
export function unchanged(problem: Problem): Reduction {
  return { problem, restore: (solution) => solution, notes: [] };
}
