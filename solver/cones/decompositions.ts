// Factorisations of block-diagonal matrices, cone by cone.

import { mapOf, zeros } from "../linalg/arrays.js";
import { allocate, scoped } from "../linalg/heap.js";
import { BlockMatrix } from "./block-matrix.js";
import { notConverged } from "./cone.js";

/** The lower triangular L with A = LLᵀ, or undefined unless A is positive definite. */
export function cholesky(A: BlockMatrix): BlockMatrix | undefined {
  const L = A.copy();
  // The last factors are the cheapest to fail.
  for (let at = A.cone.parts.length - 1; at >= 0; at--) if (!A.cone.parts[at].cholesky(L.data)) return undefined;
  return L;
}

/** (LLᵀ)⁻¹ */
export function choleskyInverse(L: BlockMatrix): BlockMatrix {
  return scoped(() => {
    const [inverse, work] = [new BlockMatrix(L.cone), new BlockMatrix(L.cone)];
    for (const part of L.cone.parts) part.choleskyInverse(L.data, inverse.data, work.data);
    return inverse;
  });
}

function decompose(A: BlockMatrix, vectors?: BlockMatrix): Float64Array {
  const { rank, parts } = A.cone;
  return scoped(() => {
    const [destroyed, values, work] = [A.copy(), allocate(rank), allocate(3 * rank)];
    if (!parts.every((part) => part.eigen(destroyed.data, values, vectors?.data, work))) notConverged();
    return mapOf(values, (value) => value);
  });
}

/** The eigenvalues of a symmetric matrix, ascending within each dense block. */
export function eigenvalues(A: BlockMatrix): Float64Array {
  return decompose(A);
}

/** A = vectors · diag(values) · vectorsᵀ */
export function eigen(A: BlockMatrix): { values: Float64Array; vectors: BlockMatrix } {
  const vectors = new BlockMatrix(A.cone);
  return { values: decompose(A, vectors), vectors };
}

/**
 * The SVD of a nonsingular B, as B · right = image, whose columns are orthogonal with norms `values`. The
 * eigenvectors of BᵀB give it where B is well conditioned; Jacobi polishes the rest.
 */
export function svd(B: BlockMatrix): { image: BlockMatrix; values: Float64Array; right: BlockMatrix } {
  return scoped(() => {
    const { values: squares, vectors: right } = eigen(B.transposedTimes(B));
    const [image, values] = [B.times(right), new Float64Array(B.cone.rank)];
    for (const part of B.cone.parts) {
      part.polishColumns(squares, image.data, right.data);
      part.columnNorms(image.data, values);
    }
    return { image, values, right };
  });
}

/** The Nesterov–Todd frame: G⁻¹XG⁻ᵀ = GᵀSG = diag(v). H is G⁻ᵀ. */
export interface Frame {
  readonly G: BlockMatrix;
  readonly H: BlockMatrix;
  readonly v: Float64Array;
}

/** The frame of X = LLᵀ and S = RRᵀ. */
export function frameOf({ L, S, R }: Readonly<Record<"L" | "S" | "R", BlockMatrix>>): Frame {
  const { cone } = L;
  const [G, H, v] = [new BlockMatrix(cone), new BlockMatrix(cone), zeros(cone.rank)];
  scoped(() => {
    const matrices = [allocate(cone.length), allocate(cone.length), allocate(cone.length)] as const;
    const work = { matrices, spectrum: allocate(cone.rank), forEigen: allocate(3 * cone.rank) };
    const arrays = { L: L.data, S: S.data, R: R.data, G: G.data, H: H.data, v, work };
    for (const part of cone.parts) {
      const second = part.frame(arrays);
      if (!second) continue;
      G.followBy(second[0]);
      H.followBy(second[1]);
    }
  });
  return { G, H, v };
}
