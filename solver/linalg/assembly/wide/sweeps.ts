// The cubic parts of the eigenvalue routines.
import { at, cell } from "../address";
import { cellOf, get, Real, set, spare } from "./real";
import { addProduct, begin, beginWith, finish } from "./sum";
import { addScaled, clear, dot } from "./vector";

/** p = A v from the lower triangle. */
export function symmetricTimes(n: i32, a: usize, stride: i32, v: usize, p: usize): void {
  clear(n, p);
  for (let j = 0; j < n; j++) {
    set(p, j, get(p, j) + dot(n - j, cell(a, stride, j, j), at(v, j)));
    addScaled(n - j - 1, get(v, j), cell(a, stride, j + 1, j), at(p, j + 1));
  }
}

/** A −= vwᵀ + wvᵀ on the lower triangle. */
export function subtractRankTwo(n: i32, a: usize, stride: i32, v: usize, w: usize): void {
  for (let j = 0; j < n; j++) {
    addScaled(n - j, -get(w, j), at(v, j), cell(a, stride, j, j));
    addScaled(n - j, -get(v, j), at(w, j), cell(a, stride, j, j));
  }
}

/** Turns two columns. */
export function rotate(n: i32, left: usize, right: usize, cos: Real, sin: Real): void {
  const minusSin = cellOf(-sin);
  for (let i = 0; i < n; i += 2) {
    const isPair = i + 1 < n;
    begin();
    addProduct(at(left, i), isPair, cellOf(cos), false);
    addProduct(at(right, i), isPair, minusSin, false);
    finish(spare(), true);
    begin();
    addProduct(at(left, i), isPair, cellOf(sin), false);
    addProduct(at(right, i), isPair, cellOf(cos), false);
    finish(at(right, i), isPair);
    beginWith(spare(), true);
    finish(at(left, i), isPair);
  }
}

/** Applies rotations high−1, …, low to neighbouring columns. */
export function rotateSequence(n: i32, q: usize, low: i32, high: i32, rotations: usize): void {
  for (let i = high - 1; i >= low; i--)
    rotate(n, at(q, i * n), at(q, (i + 1) * n), get(rotations, 2 * i), get(rotations, 2 * i + 1));
}
