// A direction whose third equation reads ΔX = R − E(ΔS) reduces to the Schur system
//
//   M Δy = r_p − A(R − E(R_d)),   M_ij = ⟨A_i, E(A_j)⟩,   ΔS = R_d − A*(Δy).

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Step } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { dot, norm, plus, quotient, scaled, type Vector } from "../linalg/vector.js";
import { dense } from "../schur/dense.js";
import type { SchurFactors, SchurOperator } from "../schur/schur-solver.js";
import type { Linearisation, NewtonSystem, RightSide } from "./direction.js";
import { refined } from "./refinement.js";
import { NO_TERMS, type Terms } from "./target.js";

/** The third equation for one target. */
interface Response {
  /** R − E(ΔS) */
  primalStep(dS: BlockMatrix): BlockMatrix;
  /** A(primalStep(ΔS)), where that can be had for less. */
  measured?(dS: BlockMatrix): Vector;
}

interface ThirdEquation {
  readonly operator: SchurOperator;
  aim(target: Terms): Response;
}

/** An iterative solve may miss A(ΔX) = r_p by this share of the relative gap, and move the objective by this share of the gap. */
const [SHARE_OF_ERROR, SHARE_OF_GAP] = [1e-3, 1e-2];

/** Whether an error in A(ΔX) = r_p is too small to hold up the gap. */
function isHarmless({ at, numerics }: Linearisation, error: Vector): boolean {
  const enough = Math.max(numerics.negligible, SHARE_OF_ERROR * Math.min(1, numerics.relativeGap(at)));
  return norm(quotient(error, numerics.rowSizes)) <= enough && Math.abs(dot(at.y, error)) <= SHARE_OF_GAP * at.gap;
}

/** The Newton system of a direction with this third equation. */
export function eliminate(where: Linearisation, equation: ThirdEquation): NewtonSystem {
  const { at, constraints, numerics } = where;
  let schur = (numerics.schur ?? dense).factor(constraints, equation.operator, numerics);
  const stepFor = (response: Response, dual: BlockMatrix, dy: Vector, dX?: BlockMatrix): Step => {
    const dS = constraints.addAdjoint(dual.copy(), dy, -1);
    return { dX: dX ?? scoped(() => response.primalStep(dS)), dy, dS };
  };
  function exactStep({ solve, lift }: SchurFactors, { primal, dual, target }: RightSide): Step {
    if (lift) {
      const response = equation.aim(target);
      const F = response.primalStep(dual);
      const { dy, dX } = lift(plus(primal, constraints.apply(F), -1));
      return refined(where, stepFor(response, dual, dy, dX.add(F)), primal, lift);
    }
    const step = scoped(() => {
      const response = equation.aim(target);
      const measured = scoped(() => response.measured?.(dual) ?? constraints.apply(response.primalStep(dual)));
      return stepFor(response, dual, solve(plus(primal, measured, -1)));
    });
    return refined(where, step, primal, (error) => {
      const dy = solve(error);
      return { dy, dX: scoped(() => equation.aim(NO_TERMS).primalStep(constraints.adjoint(scaled(dy, -1)))) };
    });
  }
  function anyStep(rightSide: RightSide): Step {
    if ("solve" in schur) return exactStep(schur, rightSide);
    const { primal, dual, target } = rightSide;
    const response = equation.aim(target);
    const F = scoped(() => response.primalStep(dual));
    const found = schur.approximate({ F, primal, mu: at.mu, accepts: (error) => isHarmless(where, error) });
    if ("dy" in found) return stepFor(response, dual, found.dy, found.dX);
    schur = found;
    return exactStep(schur, rightSide);
  }
  return { solve: (rightSide) => scoped(() => anyStep(rightSide)) };
}
