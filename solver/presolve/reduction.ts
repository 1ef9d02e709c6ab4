import { byWord } from "../check/precision.js";
import { byWords } from "../digits/words.js";
import type { Blocks, Problem, Solution } from "../problem/problem.js";

/** An equivalent problem, and the way back from its solutions and certificates. */
export interface Reduction {
  readonly problem: Problem;
  restore(solution: Solution): Solution;
  /** Where the constraints were rescaled: the least residual in one of them that is a DIMACS error of 1 in the original. */
  readonly rowSize?: number;
  /** What was done, for the run's record. */
  readonly notes: string[];
}

/** The way back by linear maps that round nothing, so that they can take a wide solution word by word. */
export function exactly(maps: {
  X?(X: Blocks): Blocks;
  y?(y: Float64Array): Float64Array;
  S?(S: Blocks): Blocks;
}): Reduction["restore"] {
  return ({ X, y, S }) => ({
    X: maps.X ? byWord(X, maps.X) : X,
    y: maps.y ? byWords(y, maps.y) : y,
    S: maps.S ? byWord(S, maps.S) : S,
  });
}

/** The reduction that does nothing. */
export function unchanged(problem: Problem): Reduction {
  return { problem, restore: (solution) => solution, notes: [] };
}
