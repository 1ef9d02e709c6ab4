// Holds a run against what is known of its problem. This is done as the rows are compiled, so new optima rerun nothing.

import { type Goal, ROW_ALLOWANCE } from "../../solver/check/verdict.js";
import type { Optimum } from "../study/study.js";
import type { RunCells } from "./columns.js";

/** How a run's verdict contradicts the known optimum, if it does. A run that proves nothing contradicts nothing. */
export function contradictionOf({ status, objective, gap }: RunCells, goal: Goal, known: Optimum): string | undefined {
  const isInfeasible = status === "primal-infeasible" || status === "dual-infeasible";
  if (typeof known === "string") {
    const isOtherKind = isInfeasible && known !== "infeasible" && known !== status;
    return status === "optimal" || isOtherKind ? `${status}, but the problem is known to be ${known}` : undefined;
  }
  const { value, rounding } = known;
  if (isInfeasible) return `${status}, but the problem has the known optimum ${value}`;
  if (status !== "optimal") return undefined;
  const size = 1 + Math.abs(Number(objective)) + Math.abs(value);
  // The checker lets the two objectives differ by the goal, and the residuals move them by ROW_ALLOWANCE times that.
  const byGoal = (1 + ROW_ALLOWANCE) * Math.max(goal.value, Number.EPSILON) * size;
  const [distance, allowed] = [Math.abs(Number(objective) - value), rounding + Math.abs(Number(gap ?? 0)) + byGoal];
  if (!(distance > allowed)) return undefined;
  return `the objective is ${distance.toExponential(1)} from the known optimum ${value}, and ${allowed.toExponential(1)} is allowed`;
}
