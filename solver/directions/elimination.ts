// A direction whose third equation reads ΔX = R − E(ΔS) reduces to the Schur system
//
//   M Δy = r_p − A(R − E(R_d)),   M_ij = ⟨A_i, E(A_j)⟩,   ΔS = R_d − A*(Δy).

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Step } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { plus, scaled } from "../linalg/vector.js";
import { dense } from "../schur/dense.js";
import type { SchurOperator } from "../schur/schur-solver.js";
import { type Linearisation, type NewtonSystem, NO_TARGET, type Target } from "./direction.js";
import { refined } from "./refinement.js";

/** The third equation for one target. */
interface Response {
  /** R − E(ΔS) */
  primalStep(dS: BlockMatrix): BlockMatrix;
  /** A(primalStep(ΔS)), where that can be had for less. */
  measured?(dS: BlockMatrix): Float64Array;
}

interface ThirdEquation {
  readonly operator: SchurOperator;
  aim(target: Target): Response;
}

/** The Newton system of a direction with this third equation. */
export function eliminate(where: Linearisation, equation: ThirdEquation): NewtonSystem {
  const { constraints, numerics } = where;
  const solveSchur = (numerics.schur ?? dense).factor(constraints, equation.operator, numerics);
  const stepFor = (response: Response, dual: BlockMatrix, dy: Float64Array): Step => {
    const dS = constraints.addAdjoint(dual.copy(), dy, -1);
    return { dX: scoped(() => response.primalStep(dS)), dy, dS };
  };
  return {
    solve: ({ primal, dual, target }) =>
      scoped(() => {
        const step = scoped(() => {
          const response = equation.aim(target);
          const measured = scoped(() => response.measured?.(dual) ?? constraints.apply(response.primalStep(dual)));
          return stepFor(response, dual, solveSchur(plus(primal, measured, -1)));
        });
        return refined(where, step, primal, (error) => {
          const dy = solveSchur(error);
          return { dy, dX: scoped(() => equation.aim(NO_TARGET).primalStep(constraints.adjoint(scaled(dy, -1)))) };
        });
      }),
  };
}
