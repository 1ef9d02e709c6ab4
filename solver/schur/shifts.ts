import { Breakdown } from "../errors/errors.js";
import { childScope } from "../linalg/heap.js";
import type { LinearSolver } from "../linalg/square-systems.js";
import type { SchurOptions, SchurSystem } from "./schur-solver.js";

/** Relative amounts added to the diagonal, in turn, once rounding has made M indefinite. */
const SHIFTS = [1e-15, 1e-14, 1e-13, 1e-11, 1e-8];

/** The first factors that `attempt` finds. It is told what to add to each diagonal entry; `fault` ends the message. */
export function leastShifted(
  options: SchurOptions,
  fault: string,
  attempt: (raise: (entry: number) => number) => LinearSolver | undefined,
): SchurSystem {
  for (const shift of options.regularise ? [0, ...SHIFTS] : [0]) {
    const scope = childScope();
    const solve = scope.enter(() => attempt((entry) => shift && shift * (Math.abs(entry) || 1)));
    if (solve && shift > 0) options.onRegularised();
    if (solve) return { solve };
    scope.release();
  }
  throw new Breakdown("numerical-error", `the Schur matrix is ${fault}`);
}
