// D + w zzᵀ = L D̃ Lᵀ for a diagonal D, where L has ones on its diagonal and z_i β_j below it.
import { get, set } from "./double/real";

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

/** `solveRankOne` for four vectors, whose recurrences the processor runs side by side. */
export function solveRankOneForFour(n: i32, z: usize, beta: usize, p: usize, q: usize, r: usize, s: usize): void {
  let left = f64x2.splat(0);
  let right = left;
  for (let j = 0; j < n; j++) {
    const zj = f64x2.splat(get(z, j));
    const betaJ = f64x2.splat(get(beta, j));
    left = f64x2.add(left, f64x2.mul(betaJ, subtractFrom(p, q, j, f64x2.mul(zj, left))));
    right = f64x2.add(right, f64x2.mul(betaJ, subtractFrom(r, s, j, f64x2.mul(zj, right))));
  }
}

/** Subtracts a pair from entry j of p and of q, and returns what is left. */
function subtractFrom(p: usize, q: usize, j: i32, pair: v128): v128 {
  const values = f64x2.sub(f64x2(get(p, j), get(q, j)), pair);
  set(p, j, f64x2.extract_lane(values, 0));
  set(q, j, f64x2.extract_lane(values, 1));
  return values;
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
