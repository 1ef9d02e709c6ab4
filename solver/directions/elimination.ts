// A direction whose third equation reads ΔX = R − E(ΔS) reduces to the Schur system
//
//   M Δy = r_p − A(R − E(R_d)),   M_ij = ⟨A_i, E(A_j)⟩,   ΔS = R_d − A*(Δy).
import { Breakdown } from "../errors.js";
import type { Step } from "../iterate.js";
import type { BlockMatrix } from "../linalg/block-matrix.js";
import { childScope, type HeapArray, scoped } from "../linalg/heap.js";
import { factorCholesky, factorLu, type Solver } from "../linalg/square-systems.js";
import { dot, norm, plus, quotient, scaled } from "../linalg/vector.js";
import { type Linearisation, type NewtonSystem, NO_TARGET, type Target } from "./direction.js";

/** The third equation for one target. */
export interface Response {
  /** R − E(ΔS) */
  primalStep(dS: BlockMatrix): BlockMatrix;
  /** A(primalStep(ΔS)), where that can be had for less. */
  measured?(dS: BlockMatrix): Float64Array;
}

export interface ThirdEquation {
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
  const { constraints, numerics } = where;
  const solveSchur = factorSchur(where, equation);
  const measure = (response: Response, dS: BlockMatrix): Float64Array =>
    scoped(() => response.measured?.(dS) ?? constraints.apply(response.primalStep(dS)));
  const errorIn = (dX: BlockMatrix, primal: Float64Array): Float64Array =>
    quotient(plus(primal, constraints.apply(dX), -1), constraints.scales);

  /** Conjugate residuals on the true operator, with the factors as preconditioner. Returns the change in Δy. */
  function correctionFor(initialError: Float64Array, enough: number): Float64Array {
    const homogeneous = equation.aim(NO_TARGET);
    const earlier: { change: Float64Array; image: Float64Array }[] = [];
    let error = initialError;
    let total: Float64Array = new Float64Array(error.length);
    while (earlier.length < numerics.refine && norm(error) > enough) {
      let change = solveSchur(error.map((entry, i) => entry * constraints.scales[i]));
      const effect = scoped(() => measure(homogeneous, constraints.adjoint(scaled(change, -1))));
      let image = quotient(effect, constraints.scales);
      for (const other of earlier) {
        const overlap = dot(image, other.image) / dot(other.image, other.image);
        [change, image] = [plus(change, other.change, -overlap), plus(image, other.image, -overlap)];
      }
      const length = dot(error, image) / dot(image, image);
      if (!Number.isFinite(length)) break;
      [total, error] = [plus(total, change, length), plus(error, image, -length)];
      earlier.push({ change, image });
    }
    return total;
  }

  function refined(step: Step, primal: Float64Array): Step {
    const error = errorIn(step.dX, primal);
    const enough = Math.max(numerics.negligible, 1e-3 * norm(quotient(primal, constraints.scales)));
    if (!(norm(error) > enough)) return step;
    const change = correctionFor(error, enough / 10);
    const changeOfS = constraints.adjoint(scaled(change, -1));
    const dX = scoped(() => equation.aim(NO_TARGET).primalStep(changeOfS)).add(step.dX);
    if (!(norm(errorIn(dX, primal)) < norm(error))) return step;
    return { dX, dy: plus(step.dy, change), dS: changeOfS.add(step.dS) };
  }

  return {
    solve: ({ primal, dual, target }) =>
      scoped(() => {
        const step = scoped(() => {
          const response = equation.aim(target);
          const dy = solveSchur(plus(primal, measure(response, dual), -1));
          const dS = constraints.addAdjoint(dual.copy(), dy, -1);
          return { dX: response.primalStep(dS), dy, dS };
        });
        return numerics.refine > 0 ? refined(step, primal) : step;
      }),
  };
}
