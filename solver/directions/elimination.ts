// A direction whose third equation reads ΔX = R − E(ΔS) reduces to the Schur system
//
//   M Δy = r_p − A(R − E(R_d)),   M_ij = ⟨A_i, E(A_j)⟩,   ΔS = R_d − A*(Δy).

import type { BlockMatrix } from "../cones/block-matrix.js";
import { Breakdown } from "../errors/errors.js";
import type { Step } from "../iterates/iterate.js";
import { childScope, type HeapArray, scoped } from "../linalg/heap.js";
import { factorCholesky, factorLu, type Solver } from "../linalg/square-systems.js";
import { plus, scaled } from "../linalg/vector.js";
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
  readonly symmetric: boolean;
  schur(): HeapArray;
  aim(target: Target): Response;
}

/** Relative amounts added to the diagonal, in turn, once rounding has made M indefinite. */
const SHIFTS = [1e-15, 1e-14, 1e-13, 1e-11, 1e-8];

function factorSchur({ constraints, numerics }: Linearisation, equation: ThirdEquation): Solver {
  const m = constraints.count;
  for (const shift of numerics.regularise ? [0, ...SHIFTS] : [0]) {
    const attempt = childScope();
    const solver = attempt.enter(() => {
      const M = numerics.timed("schur", () => equation.schur());
      if (shift > 0) for (let i = 0; i < m; i++) M[i * (m + 1)] += shift * (Math.abs(M[i * (m + 1)]) || 1);
      return numerics.timed("factor", () => (equation.symmetric ? factorCholesky(m, M) : factorLu(m, M)));
    });
    if (solver && shift > 0) numerics.onRegularised();
    if (solver) return solver;
    attempt.release();
  }
  throw new Breakdown("numerical-error", `the Schur matrix is ${equation.symmetric ? "not definite" : "singular"}`);
}

export function eliminate(where: Linearisation, equation: ThirdEquation): NewtonSystem {
  const { constraints } = where;
  const solveSchur = factorSchur(where, equation);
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
