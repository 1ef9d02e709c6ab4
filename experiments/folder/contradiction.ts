// Holds a run against what is known of its problem. This is done as the rows are compiled, so new optima rerun nothing.

import { type Goal, ROW_ALLOWANCE } from "../../solver/check/verdict.js";
import { parseDecimal } from "../../solver/digits/decimal.js";
import { difference } from "../../solver/digits/exact-sums.js";
import type { Optimum } from "../study/study.js";
import type { RunCells } from "./columns.js";

/** An optimum that was worked out in double, from data in double, may be this far from that of a wide run's problem. */
const OF_DOUBLES = 1e-13;

/** How a run's verdict contradicts the known optimum, if it does. A run that proves nothing contradicts nothing. */
export function contradictionOf(cells: RunCells, goal: Goal, known: Optimum): string | undefined {
  const { status, objective, precise_objective: wide, gap } = cells;
  const isInfeasible = status === "primal-infeasible" || status === "dual-infeasible";
  if (typeof known === "string") {
    const isOtherKind = isInfeasible && known !== "infeasible" && known !== status;
    return status === "optimal" || isOtherKind ? `${status}, but the problem is known to be ${known}` : undefined;
  }
  const { value, rounding, precise } = known;
  if (isInfeasible) return `${status}, but the problem has the known optimum ${value}`;
  if (status !== "optimal") return undefined;
  const size = 1 + Math.abs(Number(objective)) + Math.abs(value);
  // The checker lets the two objectives differ by the goal, and the residuals move them by ROW_ALLOWANCE times that.
  const byGoal = (1 + ROW_ALLOWANCE) * Math.max(goal.value, wide ? (precise ? 0 : OF_DOUBLES) : Number.EPSILON) * size;
  const [found, expected] = wide && precise ? [String(wide), precise].map(parseDecimal) : [Number(objective), value];
  const [distance, allowed] = [Math.abs(difference(found, expected)), rounding + Math.abs(Number(gap ?? 0)) + byGoal];
  if (!(distance > allowed)) return undefined;
  return `the objective is ${distance.toExponential(1)} from the known optimum ${value}, and ${allowed.toExponential(1)} is allowed`;
}
