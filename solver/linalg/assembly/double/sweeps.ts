// The cubic parts of the eigenvalue routines.
import { at, cell } from "../address";
import { get, set } from "./real";
import { clear, plusProduct, sumOfLanes } from "./vector";

/** p = A v from the lower triangle, reading each column once. */
export function symmetricTimes(n: i32, a: usize, stride: i32, v: usize, p: usize): void {
  clear(n, p);
  for (let j = 0; j < n; j++) {
    const column = at(a, j * stride);
    const factor = f64x2.splat(get(v, j));
    let pair = f64x2.splat(0);
    let i = j + 1;
    for (; i + 2 <= n; i += 2) {
      const entries = v128.load(at(column, i));
      pair = plusProduct(pair, entries, v128.load(at(v, i)));
      v128.store(at(p, i), plusProduct(v128.load(at(p, i)), entries, factor));
    }
    let sum = sumOfLanes(pair) + get(column, j) * get(v, j);
    if (i < n) {
      sum += get(column, i) * get(v, i);
      set(p, i, get(p, i) + get(column, i) * get(v, j));
    }
    set(p, j, get(p, j) + sum);
  }
}

/** A −= vwᵀ + wvᵀ on the lower triangle. */
export function subtractRankTwo(n: i32, a: usize, stride: i32, v: usize, w: usize): void {
  for (let j = 0; j < n; j++) {
    const column = at(a, j * stride);
    const vj = f64x2.splat(get(v, j));
    const wj = f64x2.splat(get(w, j));
    let i = j;
    for (; i + 2 <= n; i += 2) {
      const change = plusProduct(f64x2.mul(wj, v128.load(at(v, i))), vj, v128.load(at(w, i)));
      v128.store(at(column, i), f64x2.sub(v128.load(at(column, i)), change));
    }
    if (i < n) set(column, i, get(column, i) - (get(w, j) * get(v, i) + get(v, j) * get(w, i)));
  }
}

/** Rotates two rows of (left, right): stores the new right, which is final, and returns the new left. */
function turn(left: usize, right: usize, carried: v128, cos: v128, sin: v128): v128 {
  const entries = v128.load(left);
  v128.store(right, plusProduct(f64x2.mul(sin, entries), cos, carried));
  return f64x2.sub(f64x2.mul(cos, entries), f64x2.mul(sin, carried));
}

/** Turns two columns. */
export function rotate(n: i32, left: usize, right: usize, cos: f64, sin: f64): void {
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
