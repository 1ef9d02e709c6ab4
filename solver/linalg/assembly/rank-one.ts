// D + w zzᵀ = L D̃ Lᵀ for a diagonal D, where L has ones on its diagonal and z_i β_j below it.
import { get, set } from "./address";

/** Overwrites D with D̃, and writes β; false unless the sum is positive definite. */
export function factorRankOne(n: i32, d: usize, w: f64, z: usize, beta: usize): bool {
  for (let j = 0; j < n; j++) {
    const pivot = get(d, j) + w * get(z, j) * get(z, j);
    if (!(pivot > 0 && pivot < Infinity)) return false;
    set(beta, j, (w * get(z, j)) / pivot);
    w *= get(d, j) / pivot;
    set(d, j, pivot);
  }
  return true;
}

/** x = L⁻¹x */
export function solveRankOne(n: i32, z: usize, beta: usize, x: usize): void {
  let sum: f64 = 0;
  for (let j = 0; j < n; j++) {
    const value = get(x, j) - get(z, j) * sum;
    set(x, j, value);
    sum += get(beta, j) * value;
  }
}

/** x = L⁻ᵀx */
export function solveRankOneTransposed(n: i32, z: usize, beta: usize, x: usize): void {
  let sum: f64 = 0;
  for (let j = n - 1; j >= 0; j--) {
    const value = get(x, j) - get(beta, j) * sum;
    set(x, j, value);
    sum += get(z, j) * value;
  }
}
