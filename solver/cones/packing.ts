// Symmetric and skew matrices as vectors of their lower triangles, with the same inner products.

import { allocate, copyToHeap, type HeapArray } from "../linalg/heap.js";
import { wasm } from "../linalg/wasm.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

export function triangleLength(n: number): number {
  return (n * (n + 1)) / 2;
}

export function packedLength(cone: ProductCone): number {
  return cone.dense.reduce((total, { size }) => total + triangleLength(size), cone.diagonal.size);
}

/** weights ∘ A, packed. */
export function pack(A: BlockMatrix, weights: BlockMatrix): HeapArray {
  const { dense, diagonal } = A.cone;
  const packed = allocate(packedLength(A.cone));
  let address = packed.byteOffset;
  for (const part of dense) {
    wasm.packLower(part.size, A.at(part), weights.at(part), address);
    address += 8 * triangleLength(part.size);
  }
  wasm.hadamard(diagonal.size, A.at(diagonal), weights.at(diagonal), address);
  return packed;
}

export function unpackSymmetric(cone: ProductCone, packed: Float64Array): BlockMatrix {
  const A = new BlockMatrix(cone);
  let address = copyToHeap(packed).byteOffset;
  for (const part of cone.dense) {
    wasm.unpackLower(part.size, address, A.at(part));
    address += 8 * triangleLength(part.size);
  }
  wasm.copy(cone.diagonal.size, address, A.at(cone.diagonal));
  return A;
}
