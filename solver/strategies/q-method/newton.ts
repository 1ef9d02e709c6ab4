// Alizadeh, Haeberly and Overton 1994, (11) to (13), at X = Q diag(x) Qᵀ and S = Q diag(z) Qᵀ. With B_i = QᵀA_iQ,
// H = Σ y_i B_i − QᵀCQ and a skew K,
//
//   ⟨B_i, diag(Δx) + [K, diag(x)]⟩ = r_p,    Σ Δy_i B_i + [H, K] + diag(Δz) = QᵀR_dQ,    xΔz + zΔx = μ − xz.
//
// Given Δy the second reads [H, K] + diag(Δz) = M. In the eigenbasis P of H the commutator has no diagonal, so
// (P∘P)ᵀΔz = diag(PᵀMP), and the rest of PᵀMP gives K. That leaves an m by m system for Δy.

import { BlockMatrix } from "../../cones/block-matrix.js";
import { viewByCone } from "../../cones/blocks.js";
import { eigen } from "../../cones/decompositions.js";
import type { Linearisation } from "../../directions/direction.js";
import { eliminate } from "../../directions/elimination.js";
import { NO_TERMS } from "../../directions/target.js";
import { Breakdown } from "../../errors/errors.js";
import { copyToHeap, scoped } from "../../linalg/heap.js";
import { factorLu } from "../../linalg/square-systems.js";
import { plus, type Vector } from "../../linalg/vector.js";
import type { Data, Residuals } from "../../starts/formulation.js";

/** A point whose X and S share the eigenvectors Q. */
export interface Commuting {
  readonly Q: BlockMatrix;
  readonly x: Float64Array;
  readonly y: Vector;
  readonly z: Float64Array;
}

interface QStep {
  readonly K: BlockMatrix;
  readonly dx: Float64Array;
  readonly dy: Vector;
  readonly dz: Float64Array;
}

/** The step to μ; given an affine step, with the second-order terms of the exponential and of xz. */
type QNewton = (mu: number, affine?: QStep) => QStep;

function commutator(A: BlockMatrix, B: BlockMatrix): BlockMatrix {
  return A.times(B).add(B.times(A), -1);
}

function singular(): never {
  throw new Breakdown("numerical-error", "eigenvalues coincide, so the Q-method's Newton system is singular");
}

/** Solves [H, K] + diag(Δz) = M. */
function structuredSolver(H: BlockMatrix): (M: BlockMatrix) => { K: BlockMatrix; dz: Float64Array } {
  const { cone } = H;
  const { values, vectors: P } = eigen(H);
  const overGaps = BlockMatrix.fromPairs(cone, values, (a, b) => (a === b ? 0 : 1 / (a - b)));
  const [squares, spectra] = [viewByCone(P.hadamard(P).transposed()), cone.split(values)];
  const solvers = cone.sizes.map((size, k) => {
    // In a diagonal block P = I.
    if (size < 0) return undefined;
    if (spectra[k].some((value, i) => value === spectra[k][i - 1])) singular();
    return factorLu(size, copyToHeap(squares[k])) ?? singular();
  });
  const Pt = P.transposed();
  return (M) =>
    scoped(() => {
      const rotated = M.inBasis(P);
      const dz = rotated.diagonalEntries();
      for (const [k, own] of cone.split(dz).entries()) own.set(solvers[k]?.(own) ?? own);
      return { K: P.times(rotated.add(Pt.around(dz), -1).hadamard(overGaps)).times(Pt), dz };
    });
}

/** Factors the Q-method's Newton system. */
export function factorQ(
  where: Linearisation,
  { C, cone, constraints }: Data,
  { Q, x, y, z }: Commuting,
  residuals: Residuals,
): QNewton {
  const H = constraints.addAdjoint(C.scaled(-1), y, 1).inBasis(Q);
  const solveStructured = structuredSolver(H);
  const differences = BlockMatrix.fromPairs(cone, x, (xi, xj) => xj - xi);
  const none = new Float64Array(x.length);
  let aimedAt: Float64Array = none;

  /** The rest of the step, given R_d − A*(Δy) and the right-hand side of (13). */
  function complete(dS: BlockMatrix, rightSide: Float64Array): Omit<QStep, "dy"> {
    const { K, dz } = solveStructured(dS.inBasis(Q));
    return { K, dz, dx: dz.map((change, i) => (rightSide[i] - x[i] * change) / z[i]) };
  }

  function primalStep(dS: BlockMatrix, rightSide: Float64Array): BlockMatrix {
    const { K, dx } = complete(dS, rightSide);
    return Q.around(K.hadamard(differences).add(BlockMatrix.diagonal(cone, dx)));
  }

  const system = eliminate(where, {
    operator: { form: "general", apply: (Z) => primalStep(Z, none).scaled(-1) },
    aim: (target) => ({ primalStep: (dS) => primalStep(dS, target === NO_TERMS ? none : aimedAt) }),
  });

  return (mu, affine) =>
    scoped(() => {
      let { primal, dual } = residuals;
      aimedAt = x.map((xi, i) => mu - xi * z[i] - (affine ? affine.dx[i] * affine.dz[i] : 0));
      if (affine) {
        const { K, dx, dy } = affine;
        const primalCurve = commutator(K, BlockMatrix.diagonal(cone, dx).add(K.hadamard(differences), 0.5));
        const dualCurve = commutator(constraints.adjoint(dy).inBasis(Q).add(commutator(H, K), 0.5), K);
        primal = plus(primal, constraints.apply(Q.around(primalCurve)), -1);
        dual = dual.minus(Q.around(dualCurve));
      }
      const { dy, dS } = system.solve({ primal, dual, target: { mu, centring: 1, affine: 1 } });
      return { ...complete(dS, aimedAt), dy };
    });
}
