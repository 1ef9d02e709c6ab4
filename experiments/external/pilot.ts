// Every program gets the goal as its tolerances. But each measures its errors in its own way, and mostly relative to
// the data, as `epsilon` and `absolute` are not. So one that claims success and misses the goal runs again, with
// tolerances tightened by what it missed.
// Only one of these solves counts, in iterations and in time.
import type { Goal } from "../../solver/check/verdict.js";
import type { Conclusion } from "./conclusion.js";
import type { Tolerances } from "./program.js";

/** How many solves a program may need beside the one that counts. */
export const MOST_PILOTS = 4;
/** A tightened tolerance is this much below the one that would just do. */
const MARGIN = 1.5;
/** Some programs accept a ray to the tolerance for residuals, and so take a large optimum for infeasibility. */
const AFTER_FALSE_RAY = 100;

const isClaimed = ({ claim }: Conclusion): boolean => claim === "solved" || claim === "infeasible";

function tightened(asked: Tolerances, latest: Conclusion, goal: Goal): Tolerances {
  const { claim, dimacs = [], gap = 0, miss = 1, infeasibility = 0 } = latest;
  if (claim === "infeasible") return { ...asked, feasibility: asked.feasibility / AFTER_FALSE_RAY };
  const errors = dimacs.map(Math.abs);
  // A tolerance above the error that was reached would give the same point again.
  const below = (tolerance: number, reached: number, factor: number): number =>
    factor > 1 ? Math.min(tolerance, reached || tolerance) / (MARGIN * factor) : tolerance;
  if (goal.kind === "tolerance") {
    const worst = Math.max(...errors);
    return { gap: below(asked.gap, worst, miss), feasibility: below(asked.feasibility, worst, miss) };
  }
  const [gapMiss, residual] = [Math.abs(gap) / goal.value, Math.max(...errors.slice(0, 4))];
  const residualMiss = miss > gapMiss ? miss : infeasibility / (goal.feasibility ?? goal.value);
  return { gap: below(asked.gap, errors[5], gapMiss), feasibility: below(asked.feasibility, residual, residualMiss) };
}

/** The tolerances for the solve that counts, and how it ends. A run is never worse for tighter ones. */
export function pilot<T extends Conclusion>(solve: (tolerances: Tolerances) => T, goal: Goal): [Tolerances, T] {
  let asked = { gap: goal.value, feasibility: goal.feasibility ?? goal.value };
  let latest = solve(asked);
  let best: [Tolerances, T] = [asked, latest];
  for (let count = 0; count < MOST_PILOTS && isClaimed(latest) && (latest.miss ?? 0) > 1; count++) {
    asked = tightened(asked, latest, goal);
    latest = solve(asked);
    // The clock must not choose between two results.
    if (latest.status === "time-limit" || (latest.miss ?? Infinity) < (best[1].miss ?? 0)) best = [asked, latest];
  }
  return best;
}
