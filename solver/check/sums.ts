// The checker's own arithmetic on the data.

import type { Blocks, Problem } from "../problem/problem.js";
import { addMatrix, positionIn, zeroBlocks } from "../problem/problem.js";

/** A sum, and the sum of its terms' magnitudes. */
export interface Sum {
  readonly value: number;
  readonly size: number;
}

/** ⟨matrix k, X⟩ */
export function innerProduct({ blocks, entries }: Problem, k: number, X: Blocks): Sum {
  const { starts, block, row, column } = entries;
  let value = 0;
  let size = 0;
  for (let e = starts[k]; e < starts[k + 1]; e++) {
    const term =
      (row[e] === column[e] ? 1 : 2) * entries.value[e] * X[block[e]][positionIn(blocks[block[e]], row[e], column[e])];
    value += term;
    size += Math.abs(term);
  }
  return { value, size };
}

/** aᵀb */
export function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** a += b */
export function addTo(a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += b[i];
}

/** A*(y) */
export function combination(problem: Problem, y: Float64Array): Blocks {
  const total = zeroBlocks(problem.blocks);
  for (let i = 0; i < y.length; i++) addMatrix(problem, i + 1, y[i], total);
  return total;
}
