// Monteiro and Tsuchiya (Notes (58)): Newton on X^½ S X^½ = μI. With Y the change in X^½,
//
//   Y X^½ + X^½ Y = ΔX,    2 Sym[Y S X^½] + X^½ ΔS X^½ = μI − X^½ S X^½.
//
// Y = X^¼ T X^¼ turns the second into a Lyapunov equation for T in B = X^¼ S X^¼.

import { BlockMatrix } from "../cones/block-matrix.js";
import { svd } from "../cones/decompositions.js";
import { factorInBasis } from "../cones/products.js";
import type { Step } from "../iterates/iterate.js";
import { notDefinite } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { UNSYMMETRIC } from "../schur/schur-solver.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { WITHOUT_RHO } from "./rho.js";
import { outOfFrame, stepsOf } from "./target.js";

/** The direction of Monteiro and Tsuchiya. */
export const mt = defineDirection({
  name: "mt",
  summary: "Monteiro–Tsuchiya: Newton on X^½ S X^½ = μI",
  ...WITHOUT_RHO,
  needsDense: UNSYMMETRIC,
  linearise(where) {
    const { at } = where;
    // All is in the eigenbasis Q of X, where X^½ = diag(root). Singular values of the Cholesky factors keep the
    // small eigenvalues of X and B accurate.
    const { values: root, right: Q } = svd(at.L.transposed());
    const fourth = root.map(Math.sqrt);
    const pairs = (values: Float64Array, f: (a: number, b: number) => number): BlockMatrix =>
      BlockMatrix.fromPairs(at.cone, values, f);
    const factor = factorInBasis(at, Q) ?? notDefinite("S");
    const { values: rootOfB, right: U } = svd(factor.timesDiagonal(fourth));
    const lyapunovWeights = pairs(rootOfB, (a, b) => 1 / (a * a + b * b));
    const byFourth = pairs(fourth, (a, b) => a * b);
    const toPrimal = pairs(fourth, (a, b) => a * b * (a * a + b * b));
    /** ΔX for the right-hand side X^¼ K X^¼. */
    const respond = (K: BlockMatrix): BlockMatrix =>
      Q.around(U.around(K.inBasis(U).hadamard(lyapunovWeights)).hadamard(toPrimal));
    const E = (Z: BlockMatrix): BlockMatrix => respond(Z.inBasis(Q).hadamard(byFourth));

    /** The α² term of (X + αΔX)^½ (S + αΔS) (X + αΔX)^½, where the root is X^½ + αY + α²Y₂ + …. */
    function curvature({ dX, dS }: Step): BlockMatrix {
      const overSum = pairs(root, (a, b) => 1 / (a + b));
      const Y = dX.inBasis(Q).hadamard(overSum);
      const Y2 = Y.times(Y).hadamard(overSum).scaled(-1);
      const S = factor.transposedTimes(factor);
      const mixed = Y.times(dS.inBasis(Q)).add(Y2.times(S)).timesDiagonal(root).symmetrise();
      return Y.around(S).add(mixed, 2);
    }

    return eliminate(where, {
      operator: { form: "general", apply: E },
      aim(target) {
        const { mu, centring, affine, t } = target;
        const R = scoped(() => {
          const K = BlockMatrix.identity(at.cone, centring * mu);
          for (const { step, times } of stepsOf(target, "mt")) K.add(curvature(step), -times);
          // The term −X^½ S X^½ is met by Y = −X^½/2, that is by ΔX = −X.
          const usual = respond(K.hadamard(pairs(fourth, (a, b) => 1 / (a * b)))).add(at.X, -affine);
          // t stands for X^½ H t Hᵀ X^½, which is μI − X^½ S X^½ at t = μ/v − v.
          return t ? usual.add(E(outOfFrame(t, at.frame, at.frame.H))) : usual;
        });
        return { primalStep: (dS) => E(dS).add(R, 1, -1) };
      },
    });
  },
});
