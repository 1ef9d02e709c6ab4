import { Breakdown } from "../errors/errors.js";
import { childScope } from "../linalg/heap.js";
import type { LinearSolver } from "../linalg/square-systems.js";
import { doublesOf } from "../linalg/vector.js";
import { asRounding } from "../linalg/wasm.js";
import { COSTLY_ORDER, LARGEST_KEPT_SHIFT } from "../tuning/schur.js";
import type { SchurFactors, SchurOptions } from "./schur-solver.js";

/** Relative amounts added to the diagonal, in turn, since rounding may have made M indefinite. */
const SHIFTS = [0, 1e-15, 1e-14, 1e-13, 1e-11, 1e-8];
const latestShifts = new WeakMap<SchurOptions, number>();

/** The first factors that `attempt` finds. It is told what to add to each diagonal entry; `fault` ends the message. */
export function leastShifted(
  m: number,
  options: SchurOptions,
  fault: string,
  attempt: (raise: (entry: number) => number) => LinearSolver | undefined,
): SchurFactors {
  const least = m > COSTLY_ORDER ? Math.min(latestShifts.get(options) ?? 0, LARGEST_KEPT_SHIFT) : 0;
  for (const shift of options.regularise ? SHIFTS : [0]) {
    if (options.regularise && shift < least) continue;
    const scope = childScope();
    const solve = scope.enter(() => attempt((entry) => shift && asRounding(shift) * (Math.abs(entry) || 1)));
    if (m > COSTLY_ORDER) latestShifts.set(options, shift);
    if (solve && shift > 0) options.onRegularised();
    if (solve) return { solve: (r) => solve(doublesOf(r)) };
    scope.release();
  }
  throw new Breakdown("numerical-error", `the Schur matrix is ${fault}`);
}
