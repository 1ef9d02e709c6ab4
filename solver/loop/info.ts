// The loop's own cheap estimates of where a run stands. They decide when to ask the checker, never the status.

import { type Goal, ROW_ALLOWANCE } from "../check/verdict.js";
import { sumOfBlockNorms } from "../cones/blocks.js";
import { rounded } from "../digits/words.js";
import type { Iterate } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { ratio, sum } from "../linalg/real.js";
import { largestMagnitude, norm, plus, quotient, wideDot } from "../linalg/vector.js";
import { constraintNorms, largestEntry, type Problem } from "../problem/problem.js";
import type { Formulation } from "../starts/formulation.js";

/** The measures of one iterate. */
export interface Info {
  readonly primalObjective: number;
  readonly dualObjective: number;
  /** ‖b − A(X)‖ and ‖C − A*(y) − S‖ */
  readonly primalResidual: number;
  readonly dualResidual: number;
  /** The largest DIMACS error. */
  readonly error: number;
  /** Each measure over what the goal allows it. */
  readonly shortfalls: number[];
  /** Whether it may meet the goal, so that the checker should see it. */
  readonly looksSolved: boolean;
  /** The absolute gap, while it keeps the run from its goal; else 0. */
  readonly openGap: number;
  /** How far the iterate is from a certificate of infeasibility. */
  readonly defect: number;
}

/** Returns the function that measures an iterate against the goal. */
export function monitor(problem: Problem, formulation: Formulation, goal: Goal): (at: Iterate) => Info {
  const { C, b } = formulation.data;
  const norms = constraintNorms(problem).map((size) => size || Infinity);
  const [sizeOfB, sizeOfC, normOfC] = [1 + largestMagnitude(b), 1 + largestEntry(problem, 0), C.norm()];
  const constant = problem.terms.sign * problem.terms.offset;
  const sizeOfX = largestMagnitude(quotient(b, norms));
  const [isRelative, isAbsolute, feasibility] = [
    goal.kind === "tolerance",
    goal.kind === "absolute",
    goal.feasibility ?? goal.value,
  ];
  return (at) =>
    scoped(() => {
      const { tau, wideTau, gap, primal, dual } = formulation.view(at);
      const [ofPrimal, ofDual] = [ratio(C.wideDot(at.X), wideTau), ratio(wideDot(b, at.y), wideTau)];
      const [primalObjective, dualObjective] = [rounded(ofPrimal), rounded(ofDual)];
      const [primalResidual, dualResidual] = [norm(primal), dual.norm()];
      const sizeOfObjectives = 1 + Math.abs(constant + primalObjective) + Math.abs(constant + dualObjective);
      const [primalError, dualError] = [primalResidual / sizeOfB, sumOfBlockNorms(dual) / sizeOfC];
      const [gapError, objectiveError] = [
        gap / sizeOfObjectives,
        Math.abs(rounded(sum(ofPrimal, ofDual, -1))) / sizeOfObjectives,
      ];
      const worstRow = largestMagnitude(quotient(primal, norms)) / (1 + sizeOfX + at.X.norm() / tau) / ROW_ALLOWANCE;
      const ownGap = isRelative ? gapError : gap;
      const shortfalls = [
        ownGap / goal.value,
        isRelative ? objectiveError / goal.value : 0,
        (isAbsolute ? primalResidual : primalError) / feasibility,
        (isAbsolute ? dualResidual : dualError) / feasibility,
        worstRow / feasibility,
      ];
      const defects = [
        dualObjective > 0 ? (C.minus(dual).norm() * sizeOfX) / dualObjective : Infinity,
        primalObjective < 0 ? (norm(quotient(plus(b, primal, -1), norms)) * normOfC) / -primalObjective : Infinity,
      ];
      return {
        primalObjective,
        dualObjective,
        primalResidual,
        dualResidual,
        error: Math.max(primalError, dualError, gapError, objectiveError),
        shortfalls,
        // Presolve changes the norms of the residuals, so only the checker knows those of the stated problem.
        looksSolved: isAbsolute ? gap <= goal.value : Math.max(...shortfalls) <= 1,
        openGap: ownGap > goal.value ? at.gap : 0,
        defect: Math.min(...defects),
      };
    });
}

/** How many times further the worst measure is than the goal allows. */
export function shortfall({ shortfalls }: Info): number {
  return Math.max(...shortfalls);
}
