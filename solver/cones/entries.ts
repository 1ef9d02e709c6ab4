// Matrices as plain collections of independent entries.
import { sumOf } from "../linalg/vector.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

/** Σ_{i ≥ j} Z_ij for a symmetric Z, on one copy of each block. */
export function sumOverTriangle(Z: BlockMatrix): number {
  return (sumOf(Z.data, (entry) => entry) + sumOf(Z.diagonalEntries(), (entry) => entry)) / 2;
}

/** The symmetric part of a matrix of signs, by Marsaglia's xorshift. The mean of ⟨A, this⟩² over the seeds is ‖A‖². */
export function randomSigns(cone: ProductCone, seed: number): BlockMatrix {
  const signs = new BlockMatrix(cone);
  const { data } = signs;
  for (let at = 0, state = (0x9e3779b9 * (seed + 1)) | 0; at < data.length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    data[at] = state < 0 ? -1 : 1;
  }
  return signs.symmetrise();
}
