// Matrices as plain collections of independent entries.

import type { Real } from "../digits/words.js";
import { sumOf } from "../linalg/arrays.js";
import { readReal, writeReal } from "../linalg/heap.js";
import { norm } from "../linalg/vector.js";
import { wasm } from "../linalg/wasm.js";
import { BlockMatrix } from "./block-matrix.js";
import { ProductCone } from "./product-cone.js";

function positionOf({ places }: ProductCone, block: number, i: number, j: number): number {
  const { offset, stride } = places[block < 0 ? block + places.length : block];
  return offset + i + j * stride;
}

/** Entry (i, j) of one of the problem's dense blocks, or entry i of a diagonal one. Block −1 is the last. */
export function entryOf({ cone, data }: BlockMatrix, block: number, i: number, j = i): number {
  return data[positionOf(cone, block, i, j)];
}

/** Entry i on the diagonal of such a block, with all its words. */
export function diagonalEntryOf({ cone, data }: BlockMatrix, block: number, i: number): Real {
  return readReal(data, positionOf(cone, block, i, i));
}

/** Sets entry i on the diagonal of such a block. */
export function setDiagonalEntry({ cone, data }: BlockMatrix, block: number, i: number, value: Real): void {
  writeReal(data, positionOf(cone, block, i, i), value);
}

/** A matrix of one dense block, on a cone of its own. */
export function denseMatrix(size: number, entry: (i: number, j: number) => number): BlockMatrix {
  const matrix = new BlockMatrix(new ProductCone([size]));
  for (let j = 0; j < size; j++) for (let i = 0; i < size; i++) matrix.data[i + j * size] = entry(i, j);
  return matrix;
}

/** √w_ij */
export function entrywiseRoot(w: BlockMatrix): BlockMatrix {
  const roots = new BlockMatrix(w.cone);
  wasm.roots(w.cone.length, w.at(), roots.at());
  return roots;
}

/** 1/w_ij */
export function entrywiseInverse({ cone, data }: BlockMatrix): BlockMatrix {
  return new BlockMatrix(
    cone,
    data.map((entry) => 1 / entry),
  );
}

/** Matrices as the tail of a plain vector, after its first m numbers, for an iterative solver in double precision. */
export function tailOfVectors(cone: ProductCone, m: number) {
  return {
    length: m + cone.length,
    read: (vector: Float64Array): BlockMatrix => new BlockMatrix(cone, vector.subarray(m)),
    write: ({ data }: BlockMatrix, vector: Float64Array): void => vector.set(data, m),
  };
}

/** The Frobenius norm of one copy of each block. */
export function normOfOneCopy({ data }: BlockMatrix): number {
  return norm(data);
}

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
