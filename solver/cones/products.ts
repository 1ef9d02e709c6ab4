// Products for which some cone has a formula of its own.

import { TRANSPOSE_NONE } from "../linalg/routines.js";
import { BlockMatrix } from "./block-matrix.js";
import { addToSquares, addToTriple } from "./lorentz.js";

/** Adds what this multiple of Sym[(AB)C] still lacks to `product`, which was formed from it by `times`. */
export function completeTriple(product: BlockMatrix, factors: readonly BlockMatrix[], multiple = 1): BlockMatrix {
  const cones = product.cone.secondOrder;
  if (cones)
    addToTriple(
      cones,
      factors.map(({ data }) => cones.own(data)),
      multiple,
      cones.own(product.data),
    );
  return product;
}

/** The squared entries of Pᵀ diag(w) Q, for two matrices of eigenvectors. */
export function squaredOverlap(P: BlockMatrix, w: Float64Array, Q: BlockMatrix): BlockMatrix {
  const overlap = P.transposed().timesDiagonal(w).times(Q);
  const [K, cones] = [overlap.hadamard(overlap), P.cone.secondOrder];
  if (cones)
    addToSquares(
      cones,
      [P, Q].map(({ data }) => cones.own(data)),
      w.subarray(cones.first),
      cones.own(K.data),
    );
  return K;
}

/** GGᵀ */
export function gram(G: BlockMatrix): BlockMatrix {
  return G.turn ? G.around(new Float64Array(G.cone.rank).fill(1)) : G.timesTransposed(G);
}

/** A (LLᵀ)⁻¹, from the factor wherever that is sparse. */
export function timesInverse(A: BlockMatrix, L: BlockMatrix, inverse: BlockMatrix): BlockMatrix {
  const result = new BlockMatrix(A.cone);
  for (const part of A.cone.parts) {
    if (part.timesInverse) part.timesInverse(A.data, L.data, inverse.data, result.data);
    else part.multiply(TRANSPOSE_NONE, A.data, inverse.data, result.data);
  }
  return result;
}
