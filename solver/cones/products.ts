// Products of three factors and more, each by a route that all of the problem's cones can take. Where the cone is
// associative, that route may multiply from left to right and share a product among many.

import { BlockMatrix, type Products } from "./block-matrix.js";
import type { Constraints } from "./constraints/constraints.js";
import { cholesky } from "./decompositions.js";

/** The squared entries of Pᵀ diag(w) Q, for two matrices of eigenvectors. */
export function squaredOverlap(P: BlockMatrix, w: Float64Array, Q: BlockMatrix): BlockMatrix {
  const [K, work] = [new BlockMatrix(P.cone), new BlockMatrix(P.cone)];
  for (const part of P.cone.parts) part.squaredOverlap(P.data, w, Q.data, K.data, work.data);
  return K;
}

/** GGᵀ, for a frame's G. */
export function gram(G: BlockMatrix): BlockMatrix {
  return G.cone.isAssociative ? G.timesTransposed(G) : G.around(new Float64Array(G.cone.rank).fill(1));
}

/** Z ↦ Qᵀ Sym[XZ] Q */
export function productInBasis(X: BlockMatrix, Q: BlockMatrix): (Z: BlockMatrix) => BlockMatrix {
  if (!X.cone.isAssociative) return (Z) => X.times(Z).inBasis(Q);
  const QtX = Q.transposedTimes(X);
  return (Z) => QtX.times(Z).times(Q).symmetrise();
}

type Factored = Readonly<Record<"L" | "S" | "R", BlockMatrix>>;

/** LᵀSL, for S = RRᵀ. */
export function inBasisOfFactor({ L, S, R }: Factored): BlockMatrix {
  if (!S.cone.isAssociative) return S.inBasis(L);
  const B = R.transposedTimes(L);
  return B.transposedTimes(B);
}

/** An F with FᵀF = QᵀSQ, for S = RRᵀ; undefined if rounding leaves none. */
export function factorInBasis({ S, R }: Omit<Factored, "L">, Q: BlockMatrix): BlockMatrix | undefined {
  return S.cone.isAssociative ? R.transposedTimes(Q) : cholesky(S.inBasis(Q))?.transposed();
}

/** Z ↦ Bᵀ (w ∘ BZBᵀ) B, where B = HᵀQ diag(√ω) for a frame's H. */
export function weighingBetween(
  H: BlockMatrix,
  w: BlockMatrix,
  Q: BlockMatrix,
  omega: Float64Array,
): (Z: BlockMatrix) => BlockMatrix {
  if (H.cone.isAssociative) {
    const B = H.transposedTimes(Q).timesDiagonal(omega.map(Math.sqrt));
    return (Z) => B.around(Z).hadamard(w).inBasis(B);
  }
  const roots = BlockMatrix.fromPairs(H.cone, omega, (a, b) => Math.sqrt(a * b));
  return (Z) =>
    H.around(Q.around(Z.hadamard(roots)).inBasis(H).hadamard(w))
      .inBasis(Q)
      .hadamard(roots);
}

/** A(Sym[PZQ]) */
export function applyToTriple(constraints: Constraints, P: BlockMatrix, Z: BlockMatrix, Q: BlockMatrix) {
  const sum = P.times(Z);
  if (P.cone.isAssociative) return constraints.applyToProduct(sum, Q);
  const products: Products = { sum, terms: [{ pair: [P, Z], multiple: 1 }] };
  return constraints.apply(BlockMatrix.triple(products, Q));
}
