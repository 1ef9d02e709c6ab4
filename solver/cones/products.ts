// Products that are plain on matrices, and need a term more on second-order cones.

import type { BlockMatrix } from "./block-matrix.js";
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
