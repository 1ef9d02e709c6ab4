// `epsilon` bounds the absolute gap, but CSDP and SDPA stop on the gap over the size of the objectives. That size is
// not known before a solve, so a pilot solve finds it. A pilot counts neither in iterations nor in time.
import type { Goal } from "../../solver/check/verdict.js";
import type { Result } from "../../solver/method/result.js";

/** How many pilot solves an external program may need for this goal. */
export function mostPilots({ kind }: Goal): number {
  return kind === "epsilon" ? 2 : 0;
}

/**
 * The |⟨C,X⟩| + |bᵀy| to give the solve that counts, or 0, which changes no tolerance. A program may break down under
 * the tighter tolerance, so a second pilot tries it: a run is never worse for it.
 */
export function pilotObjectives(solve: (objectives: number) => Result, goal: Goal): number {
  if (mostPilots(goal) === 0) return 0;
  const { status, gap = 0, dimacs } = solve(0);
  if (status !== "inaccurate" || !dimacs || gap <= goal.value) return 0;
  // The sixth DIMACS error is the gap over 1 + |⟨C,X⟩| + |bᵀy|.
  const objectives = gap / dimacs[5] - 1;
  const tighter = solve(objectives);
  const isCloser = tighter.status === "inaccurate" && Math.abs(tighter.gap ?? Infinity) < gap;
  // The clock must not choose between two results.
  return isCloser || tighter.status === "optimal" || tighter.status === "time-limit" ? objectives : 0;
}
