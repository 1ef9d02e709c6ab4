// The checker's last word on a run: the solver never grades itself.
import type { Problem, Solution } from "../problem/problem.js";
import { dualInfeasibilityDefect, primalInfeasibilityDefect } from "./certificates.js";
import { type Errors, errorsOf } from "./errors.js";

/** Every way in which a run can end. */
export const STATUSES = [
  "optimal",
  "inaccurate",
  "primal-infeasible",
  "dual-infeasible",
  "iteration-limit",
  "time-limit",
  "stalled",
  "numerical-error",
  "unsupported",
  "error",
] as const;
/** How a run ended. Only the checker can say `optimal`, `inaccurate` or that a problem is infeasible. */
export type Status = (typeof STATUSES)[number];

/** `tolerance` bounds all six DIMACS errors. `epsilon` bounds the absolute gap ⟨X,S⟩, and the four infeasibilities. */
export interface Goal {
  readonly kind: "tolerance" | "epsilon";
  readonly value: number;
}

/** A solution that misses its goal with all errors below this is `inaccurate`. */
const NEARLY = 1e-4;
/** The largest defect of a certificate that counts. */
export const CERTIFIED = 1e-8;
/** A single row may be this many times worse, on its own scale, than the norms allow. */
export const ROW_ALLOWANCE = 10;

/** What a point proves, with its errors. */
export interface Verdict extends Errors {
  /** Absent if the point proves nothing. */
  readonly status?: Status;
  readonly objective?: number;
  readonly maxDimacs: number;
  /** The defect of the certificate, for an infeasible problem. */
  readonly defect?: number;
}

/** `allowedGap` is what a method's own stopping rule may leave in place of ε. */
export function judge(problem: Problem, solution: Solution, goal: Goal, allowedGap = goal.value): Verdict {
  const errors = errorsOf(problem, solution);
  const { sign, offset, swapsSides } = problem.terms;
  const maxDimacs = Math.max(...errors.dimacs.map(Math.abs));
  const objective = offset + sign * (swapsSides ? errors.dualObjective : errors.primalObjective);
  const measured = { ...errors, maxDimacs };
  const worstRow = errors.worstRow / ROW_ALLOWANCE;
  const isFeasible = Number.isFinite(maxDimacs) && Math.max(...errors.dimacs.slice(0, 4), worstRow) <= goal.value;
  if (isFeasible && (goal.kind === "tolerance" ? maxDimacs <= goal.value : Math.abs(errors.gap) <= allowedGap)) {
    return { ...measured, objective, status: "optimal" };
  }
  if (Math.max(maxDimacs, worstRow) <= NEARLY) return { ...measured, objective, status: "inaccurate" };
  for (const isPrimal of [true, false]) {
    const defect = isPrimal
      ? primalInfeasibilityDefect(problem, solution.y)
      : dualInfeasibilityDefect(problem, solution.X);
    if (defect <= CERTIFIED)
      return { ...measured, defect, status: isPrimal === swapsSides ? "dual-infeasible" : "primal-infeasible" };
  }
  return { ...measured, objective };
}
