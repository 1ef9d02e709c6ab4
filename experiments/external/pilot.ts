// `epsilon` bounds the absolute gap, but CSDP and SDPA stop on the gap over the size of the objectives. That size is
// not known before a solve, so a pilot solve finds it. The pilot counts neither in iterations nor in time.
import type { Goal } from "../../solver/check/verdict.js";
import type { Result } from "../../solver/run-method.js";

/** Whether an external program needs a pilot solve for this goal. */
export function needsPilot({ kind }: Goal): boolean {
  return kind === "epsilon";
}

/** |⟨C,X⟩| + |bᵀy| of a pilot that came close and left too large a gap. Otherwise 0, which changes no tolerance. */
export function objectivesOf({ status, gap = 0, dimacs }: Result, goal: Goal): number {
  // The sixth DIMACS error is the gap over 1 + |⟨C,X⟩| + |bᵀy|.
  return status === "inaccurate" && dimacs && gap > goal.value ? gap / dimacs[5] - 1 : 0;
}
