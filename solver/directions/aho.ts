// Alizadeh, Haeberly and Overton 1994, (8):  Sym[XS + ΔX S + X ΔS] = μI.
// That is a Lyapunov equation for ΔX, diagonal in the eigenbasis of S. The Schur matrix is not symmetric.

import { BlockMatrix } from "../cones/block-matrix.js";
import { eigen } from "../cones/decompositions.js";
import { productInBasis } from "../cones/products.js";
import { scoped } from "../linalg/heap.js";
import { UNSYMMETRIC } from "../schur/schur-solver.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { WITHOUT_RHO } from "./rho.js";
import { addT, productTerm } from "./target.js";

/** The XS + SX direction of Alizadeh, Haeberly and Overton. */
export const aho = defineDirection({
  name: "aho",
  summary: "Alizadeh–Haeberly–Overton: Newton on XS + SX = 2μI",
  ...WITHOUT_RHO,
  needsDense: UNSYMMETRIC,
  linearise(where) {
    const { X, S, cone } = where.at;
    const { values: s, vectors: Q } = eigen(S);
    const weights = BlockMatrix.fromPairs(cone, s, (si, sj) => 2 / (si + sj));
    const timesX = productInBasis(X, Q);
    /** The U with Sym[US] = Sym[K], given Qᵀ Sym[K] Q. */
    const lyapunov = (K: BlockMatrix): BlockMatrix => Q.around(K.hadamard(weights));
    const E = (Z: BlockMatrix): BlockMatrix => lyapunov(timesX(Z));
    return eliminate(where, {
      operator: { form: "general", apply: E },
      aim(target) {
        const R = scoped(() => {
          const linear = Q.around(s.map((si) => (target.centring * target.mu) / si)).add(X, -target.affine);
          addT(linear, target, where.at);
          const product = productTerm(target);
          return product ? linear.add(lyapunov(product.inBasis(Q)), -1) : linear;
        });
        return { primalStep: (dS) => E(dS).add(R, 1, -1) };
      },
    });
  },
});
