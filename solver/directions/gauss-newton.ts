// Kruk et al., as de Klerk et al. 1999 state it in (5):  min ‖XS + ΔX S + X ΔS − μI‖_F.
//
// In the eigenbasis of S = diag(s), with H = XS − μI + XΔS and N_ij = √((s_i² + s_j²)/2), the objective is
// ‖N∘ΔX + g‖² + ‖h‖², where g = Sym[H diag(s)]/N and h = Skew[diag(s) H]/N. Let Q_B R_B be the QR factors of the
// matrix B with columns A_j/N. The least N∘ΔX + g that gives A(ΔX) = r_p is Q_B (R_B⁻ᵀr_p + Q_Bᵀg), which leaves
//
//   min over Δy of  ‖R_B⁻ᵀr_p + Q_Bᵀg‖² + ‖h‖².

import { BlockMatrix } from "../cones/block-matrix.js";
import { eigen } from "../cones/decompositions.js";
import { pack, unpackSymmetric } from "../cones/packing.js";
import { arrayOf } from "../digits/words.js";
import { Breakdown } from "../errors/errors.js";
import { allocate, read, scoped, write } from "../linalg/heap.js";
import { Qr } from "../linalg/qr.js";
import { doublesOf, plus, wideDot } from "../linalg/vector.js";
import { defineDirection } from "./direction.js";
import { WITHOUT_RHO } from "./rho.js";
import { outOfFrame, productTerm, type Terms } from "./target.js";

/** The Gauss-Newton direction, by two QR factorisations. */
export const gaussNewton = defineDirection({
  name: "gauss-newton",
  summary: "least squares on the linearised XS = μI, in the Frobenius norm",
  ...WITHOUT_RHO,
  needsMatrices: "it minimises the norm of the unsymmetric product XS, which a second-order cone does not have",
  needsDense: "it solves a least-squares problem, and has no Schur matrix",
  linearise({ at, constraints, numerics }) {
    const { cone } = at;
    const [m, length] = [constraints.count, cone.packedLength];
    if (m > length) throw new Breakdown("numerical-error", "the constraints are linearly dependent");
    const { values: s, vectors: Q } = eigen(at.S);
    const X = at.X.inBasis(Q);
    const overN = BlockMatrix.fromPairs(cone, s, (si, sj) => 1 / Math.sqrt((si * si + sj * sj) / 2));
    const halfOverN = overN.scaled(0.5);

    function split(H: BlockMatrix): { g: Float64Array; h: Float64Array } {
      const flipped = H.transposed().timesDiagonal(s);
      return {
        g: pack(H.timesDiagonal(s).symmetrise(), overN),
        h: pack(flipped.transposed().add(flipped, -1), halfOverN),
      };
    }

    /** H, given ΔS in the original basis. */
    function dualPart(dS: BlockMatrix, target: Terms): BlockMatrix {
      const H = X.times(dS.inBasis(Q)).add(X.timesDiagonal(s), target.affine);
      const product = productTerm(target);
      if (product) H.add(Q.transposedTimes(product).times(Q));
      if (target.t) H.add(outOfFrame(target.t, at.frame).inBasis(Q).timesDiagonal(s), -1);
      return H.add(BlockMatrix.identity(cone), -target.centring * target.mu);
    }

    // Column j of each says what a unit of Δy_j takes from g, and from (Q_Bᵀg, h).
    const [B, effectOnG, J] = [allocate(length * m), allocate(length * m), allocate((m + length) * m)];
    const gColumn = (j: number): Float64Array => read(effectOnG, j * length, (j + 1) * length);
    numerics.timed("schur", () => {
      for (let j = 0; j < m; j++) {
        scoped(() => {
          const A = constraints.matrix(j).inBasis(Q);
          const { g, h } = split(X.times(A));
          write(B, pack(A, overN), j * length);
          write(effectOnG, g, j * length);
          write(J, h, j * (m + length) + m);
        });
      }
    });
    const [primalQr, dualQr] = numerics.timed("factor", () => {
      const first = new Qr(length, m, B);
      for (let j = 0; j < m; j++) write(J, first.project(gColumn(j)), j * (m + length));
      return [first, new Qr(m + length, m, J)];
    });

    return {
      solve: ({ primal, dual, target, tilt }) =>
        scoped(() => {
          // A tilt T on ΔX shifts g by T/N and leaves a linear term in Δy.
          const shift = tilt ? pack(tilt.X.inBasis(Q), overN) : new Float64Array(length);
          const gap = primalQr.solveTransposed(doublesOf(primal));
          const start = split(dualPart(dual, target));
          const stacked = allocate(m + length);
          write(stacked, plus(gap, primalQr.project(plus(start.g, shift))));
          write(stacked, start.h, m);
          const slope =
            tilt && plus(doublesOf(tilt.y), arrayOf(Array.from({ length: m }, (_, j) => wideDot(gColumn(j), shift))));
          const projected = dualQr.project(read(stacked));
          const dy = dualQr.solve(slope ? plus(projected, dualQr.solveTransposed(slope), -1) : projected);
          const dS = constraints.addAdjoint(dual.copy(), dy, -1);

          const unpack = (scaledByN: Float64Array): BlockMatrix =>
            Q.around(unpackSymmetric(cone, scaledByN).hadamard(overN));
          const g = plus(split(dualPart(dS, target)).g, shift);
          const dX = unpack(plus(primalQr.expand(plus(gap, primalQr.project(g))), g, -1));
          if (numerics.refine > 0) {
            const error = doublesOf(plus(primal, constraints.apply(dX), -1));
            dX.add(unpack(primalQr.expand(primalQr.solveTransposed(error))));
          }
          return { dX, dy, dS };
        }),
      misfit: ({ dX, dS }, target) => scoped(() => dualPart(dS, target).add(dX.inBasis(Q).timesDiagonal(s))),
    };
  },
});
