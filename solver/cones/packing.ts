// Symmetric and skew matrices as vectors of their lower triangles, with the same inner products.
import { allocate, copyToHeap, read } from "../linalg/heap.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

/** weights ∘ A, packed. */
export function pack(A: BlockMatrix, weights: BlockMatrix): Float64Array {
  const packed = allocate(A.cone.packedLength);
  const roots = A.cone.multiplicities?.map(Math.sqrt);
  const counted = roots ? weights.timesDiagonal(roots) : weights;
  let address = packed.byteOffset;
  for (const part of A.cone.parts) {
    part.pack(A.data, counted.data, address);
    address += 8 * part.packedLength;
  }
  return read(packed);
}

/** The symmetric matrix that packs to this vector. */
export function unpackSymmetric(cone: ProductCone, packed: Float64Array): BlockMatrix {
  const A = new BlockMatrix(cone);
  let address = copyToHeap(packed).byteOffset;
  for (const part of cone.parts) {
    part.unpack(address, A.data);
    address += 8 * part.packedLength;
  }
  return cone.multiplicities ? A.timesDiagonal(cone.multiplicities.map((count) => 1 / Math.sqrt(count))) : A;
}
