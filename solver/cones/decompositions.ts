// Factorisations of block-diagonal matrices, block by block.
import { Breakdown } from "../errors/errors.js";
import { kernels } from "../linalg/backend.js";
import { allocate, scoped } from "../linalg/heap.js";
import { greatest, least } from "../linalg/vector.js";
import { wasm } from "../linalg/wasm.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

/** Squaring a matrix whose condition passes this would cost its small singular values half their digits. */
const SQUARING_LIMIT = 1e4;

function mapDiagonalPart(matrix: BlockMatrix, f: (entry: number) => number, into = matrix): void {
  const { offset, size } = matrix.cone.diagonal;
  for (let i = offset; i < offset + size; i++) into.data[i] = f(matrix.data[i]);
}

/** The lower triangular L with A = LLᵀ, or undefined unless A is positive definite. */
export function cholesky(A: BlockMatrix): BlockMatrix | undefined {
  const { offset, size } = A.cone.diagonal;
  if (!(least(A.data.subarray(offset, offset + size)) > 0)) return undefined;
  const L = A.copy();
  for (const part of A.cone.dense) {
    if (!kernels.cholesky(part.size, L.at(part))) return undefined;
    wasm.clearUpper(part.size, L.at(part));
  }
  for (let i = offset; i < offset + size; i++) L.data[i] = Math.sqrt(L.data[i]);
  return L;
}

/** (LLᵀ)⁻¹ */
export function choleskyInverse(L: BlockMatrix): BlockMatrix {
  return scoped(() => {
    const inverse = new BlockMatrix(L.cone);
    const work = new BlockMatrix(L.cone);
    for (const part of L.cone.dense) kernels.choleskyInverse(part.size, L.at(part), inverse.at(part), work.at(part));
    mapDiagonalPart(L, (root) => 1 / (root * root), inverse);
    return inverse;
  });
}

function decompose(A: BlockMatrix, vectors?: BlockMatrix): Float64Array {
  const { cone } = A;
  const result = new Float64Array(cone.order);
  scoped(() => {
    const destroyed = A.copy();
    const values = allocate(cone.order);
    const work = allocate(3 * cone.order).byteOffset;
    for (const part of cone.dense) {
      const into = values.byteOffset + 8 * part.first;
      if (!kernels.eigen(part.size, destroyed.at(part), into, vectors?.at(part) ?? 0, work)) {
        throw new Breakdown("numerical-error", "an eigenvalue iteration did not converge");
      }
    }
    wasm.copy(cone.diagonal.size, A.at(cone.diagonal), values.byteOffset + 8 * cone.diagonal.first);
    result.set(values);
  });
  return result;
}

/** The eigenvalues of a symmetric matrix, ascending within each dense block. */
export function eigenvalues(A: BlockMatrix): Float64Array {
  return decompose(A);
}

/** A = vectors · diag(values) · vectorsᵀ */
export function eigen(A: BlockMatrix): { values: Float64Array; vectors: BlockMatrix } {
  const vectors = new BlockMatrix(A.cone);
  vectors.data.fill(1, A.cone.diagonal.offset);
  return { values: decompose(A, vectors), vectors };
}

function columnNorms(cone: ProductCone, A: BlockMatrix): Float64Array {
  const norms = new Float64Array(cone.order);
  for (const part of cone.dense) {
    for (let j = 0, column = A.at(part); j < part.size; j++, column += 8 * part.size) {
      norms[part.first + j] = Math.sqrt(wasm.dot(part.size, column, column));
    }
  }
  const { size, offset, first } = cone.diagonal;
  for (let i = 0; i < size; i++) norms[first + i] = Math.abs(A.data[offset + i]);
  return norms;
}

/**
 * The SVD of a nonsingular B, as B · right = image, whose columns are orthogonal with norms `values`. The
 * eigenvectors of BᵀB give it where B is well conditioned, as RᵀL is near the central path; Jacobi polishes the rest.
 */
export function svd(B: BlockMatrix): { image: BlockMatrix; values: Float64Array; right: BlockMatrix } {
  return scoped(() => {
    const { values: squares, vectors: right } = eigen(B.transposedTimes(B));
    const image = B.times(right);
    for (const part of B.cone.dense) {
      const own = squares.subarray(part.first, part.first + part.size);
      if (least(own) * SQUARING_LIMIT * SQUARING_LIMIT < greatest(own)) {
        wasm.orthogonaliseColumns(part.size, image.at(part), right.at(part));
      }
    }
    return { image, values: columnNorms(B.cone, image), right };
  });
}
