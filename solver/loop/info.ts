// The loop's own cheap estimates of where a run stands. They decide when to ask the checker, never the status.
import { type Goal, ROW_ALLOWANCE } from "../check/verdict.js";
import type { Iterate } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { dot, largestMagnitude, norm, plus, quotient } from "../linalg/vector.js";
import { constraintNorms, largestEntry, type Problem } from "../problem/problem.js";
import type { Formulation } from "../starts/formulation.js";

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
  /** The absolute gap, while it keeps the run from its goal; else 0. */
  readonly openGap: number;
  /** How far the iterate is from a certificate of infeasibility. */
  readonly defect: number;
}

export function monitor(problem: Problem, formulation: Formulation, goal: Goal): (at: Iterate) => Info {
  const { C, b, cone } = formulation.data;
  const norms = constraintNorms(problem).map((size) => size || Infinity);
  const [sizeOfB, sizeOfC, normOfC] = [1 + largestMagnitude(b), 1 + largestEntry(problem, 0), C.norm()];
  const sizeOfX = largestMagnitude(quotient(b, norms));
  const parts = cone.places.map(({ offset, size, stride }) => [offset, offset + size * (stride || 1)]);
  return (at) =>
    scoped(() => {
      const { tau, gap, primal, dual } = formulation.view(at);
      const [primalObjective, dualObjective] = [C.dot(at.X) / tau, dot(b, at.y) / tau];
      const [primalResidual, dualResidual] = [norm(primal), dual.norm()];
      const sumOfNorms =
        parts.length === 1
          ? dualResidual
          : parts.reduce((total, [from, to]) => total + norm(dual.data.subarray(from, to)), 0);
      const sizeOfObjectives = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
      const infeasibilities = [primalResidual / sizeOfB, sumOfNorms / sizeOfC];
      const gaps = [gap / sizeOfObjectives, Math.abs(primalObjective - dualObjective) / sizeOfObjectives];
      const worstRow = largestMagnitude(quotient(primal, norms)) / (1 + sizeOfX + at.X.norm() / tau) / ROW_ALLOWANCE;
      const measures = [...(goal.kind === "tolerance" ? gaps : [gap]), ...infeasibilities, worstRow];
      const defects = [
        dualObjective > 0 ? (C.minus(dual).norm() * sizeOfX) / dualObjective : Infinity,
        primalObjective < 0 ? (norm(quotient(plus(b, primal, -1), norms)) * normOfC) / -primalObjective : Infinity,
      ];
      return {
        primalObjective,
        dualObjective,
        primalResidual,
        dualResidual,
        error: Math.max(...infeasibilities, ...gaps),
        shortfalls: measures.map((measure) => measure / goal.value),
        openGap: measures[0] > goal.value ? at.gap : 0,
        defect: Math.min(...defects),
      };
    });
}

/** Once the gap is closed, further steps only add rounding, so each idle one counts as this many. */
const HASTE_ONCE_CLOSED = 4;

/** Counts the steps since any measure that still matters last fell by a tenth. */
export class Progress {
  idleSteps = 0;
  /** The same steps, weighed; this is held against a strategy's patience. */
  idleness = 0;
  private readonly records: number[] = [];

  observe({ shortfalls, openGap, defect }: Info): void {
    const open = shortfalls.map((shortfall) => (shortfall > 1 ? shortfall : 0));
    this.idleSteps++;
    this.idleness += openGap > 0 ? 1 : HASTE_ONCE_CLOSED;
    for (const [index, measure] of [...open, Math.max(...shortfalls), openGap, defect].entries()) {
      if (!(measure > 0 && measure < 0.9 * (this.records[index] ?? Infinity))) continue;
      this.records[index] = measure;
      this.idleSteps = this.idleness = 0;
    }
  }
}
