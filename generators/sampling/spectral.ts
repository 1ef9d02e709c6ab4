// Block matrices with chosen eigenvalues, in plain arithmetic whose order never changes.
import { dot, norm, plus, scaled } from "../../solver/linalg/vector.js";
import { type Blocks, zeroBlocks } from "../../solver/problem/problem.js";
import type { Random } from "./random.js";

/** Orthonormal vectors for each dense block; none for a diagonal one. */
export type Basis = Float64Array[][];

/** What is left of a vector beside some orthonormal ones. Gram–Schmidt needs a second pass to be orthogonal to rounding. */
export function orthogonalPart(vector: Float64Array, others: readonly Float64Array[]): Float64Array {
  return [...others, ...others].reduce((rest, other) => plus(rest, other, -dot(rest, other)), vector);
}

/** A uniformly random orthonormal basis for each block; a diagonal block gets no vectors. */
export function randomBasis(sizes: readonly number[], random: Random): Basis {
  return sizes.map((size) => {
    const vectors: Float64Array[] = [];
    while (vectors.length < size) {
      const rest = orthogonalPart(random.normals(size), vectors);
      vectors.push(scaled(rest, 1 / norm(rest)));
    }
    return vectors;
  });
}

/** Adds weight · (abᵀ + baᵀ)/2 to a dense block. */
export function addOuter(block: Float64Array, a: Float64Array, b: Float64Array, weight: number): void {
  const n = a.length;
  for (let j = 0; j < n; j++)
    for (let i = 0; i < n; i++) block[i + j * n] += (weight * (a[i] * b[j] + b[i] * a[j])) / 2;
}

/** Q diag(values) Qᵀ, or diag(values) without a basis. */
export function withSpectrum(sizes: readonly number[], values: ArrayLike<number>, basis?: Basis): Blocks {
  const blocks = zeroBlocks(sizes);
  let first = 0;
  for (const [index, size] of sizes.entries()) {
    for (let k = 0; k < Math.abs(size); k++, first++) {
      if (size > 0 && basis) addOuter(blocks[index], basis[index][k], basis[index][k], values[first]);
      else blocks[index][size < 0 ? k : k * (size + 1)] = values[first];
    }
  }
  return blocks;
}

/** The trace inner product ⟨A,B⟩. */
export function blockDot(A: Blocks, B: Blocks): number {
  return A.reduce((total, block, index) => total + dot(block, B[index]), 0);
}

/** A + factor · B */
export function blockPlus(A: Blocks, B: Blocks, factor = 1): Blocks {
  return A.map((block, index) => plus(block, B[index], factor));
}
