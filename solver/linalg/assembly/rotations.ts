// Plane rotations of the columns of a square matrix.
import { at, cell, get, set } from "./address";
import { dot, plusProduct } from "./double/vector";

/** Rotates two rows of (left, right): stores the new right, which is final, and returns the new left. */
function turn(left: usize, right: usize, carried: v128, cos: v128, sin: v128): v128 {
  const entries = v128.load(left);
  v128.store(right, plusProduct(f64x2.mul(sin, entries), cos, carried));
  return f64x2.sub(f64x2.mul(cos, entries), f64x2.mul(sin, carried));
}

function rotate(n: i32, left: usize, right: usize, cos: f64, sin: f64): void {
  for (let i = 0; i < n; i++) {
    const kept = get(right, i);
    set(right, i, sin * get(left, i) + cos * kept);
    set(left, i, cos * get(left, i) - sin * kept);
  }
}

/** Applies rotations high−1, …, low to neighbouring columns, eight rows at a time, the shared column in registers. */
export function rotateSequence(n: i32, q: usize, low: i32, high: i32, rotations: usize): void {
  const stride = (<usize>n) << 3;
  let row = 0;
  for (; row + 8 <= n; row += 8) {
    let right = cell(q, n, row, high);
    let a = v128.load(right);
    let b = v128.load(right, 16);
    let c = v128.load(right, 32);
    let d = v128.load(right, 48);
    for (let i = high - 1; i >= low; i--, right -= stride) {
      const cos = v128.load64_splat(at(rotations, 2 * i));
      const sin = v128.load64_splat(at(rotations, 2 * i), 8);
      const left = right - stride;
      a = turn(left, right, a, cos, sin);
      b = turn(left + 16, right + 16, b, cos, sin);
      c = turn(left + 32, right + 32, c, cos, sin);
      d = turn(left + 48, right + 48, d, cos, sin);
    }
    v128.store(right, a);
    v128.store(right, b, 16);
    v128.store(right, c, 32);
    v128.store(right, d, 48);
  }
  if (row === n) return;
  for (let i = high - 1; i >= low; i--) {
    rotate(n - row, cell(q, n, row, i), cell(q, n, row, i + 1), get(rotations, 2 * i), get(rotations, 2 * i + 1));
  }
}

/** One-sided Jacobi: rotates B until its columns are orthogonal, and Q along with it. */
export function orthogonaliseColumns(n: i32, b: usize, q: usize): void {
  const tolerance = Math.sqrt(<f64>n) * f64.EPSILON;
  let rotated = true;
  for (let sweeps = 0; rotated && sweeps < 30; sweeps++) {
    rotated = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) {
        const left = at(b, i * n);
        const right = at(b, j * n);
        const first = dot(n, left, left);
        const second = dot(n, right, right);
        const cross = dot(n, left, right);
        if (!(abs(cross) > tolerance * Math.sqrt(first) * Math.sqrt(second))) continue;
        const ratio = (second - first) / (2 * cross);
        const tan = 1 / (ratio + copysign(Math.sqrt(ratio * ratio + 1), ratio));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        rotate(n, left, right, cos, cos * tan);
        rotate(n, at(q, i * n), at(q, j * n), cos, cos * tan);
        rotated = true;
      }
    }
  }
}
