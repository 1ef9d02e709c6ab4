// Vectors, entry by entry.
import { at, integer } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { get, real, root, rounded, set } from "./double/real";

/** out = x / y */
export function divide(n: i32, x: usize, y: usize, out: usize): void {
  for (let i = 0; i < n; i++) set(out, i, get(x, i) / get(y, i));
}

/** out = √x; false unless every entry is positive. */
export function roots(n: i32, x: usize, out: usize): bool {
  let arePositive = true;
  for (let i = 0; i < n; i++) {
    if (!(rounded(get(x, i)) > 0)) arePositive = false;
    set(out, i, root(get(x, i)));
  }
  return arePositive;
}

/** out = 1/x² */
export function inverseSquares(n: i32, x: usize, out: usize): void {
  for (let i = 0; i < n; i++) set(out, i, real(1) / (get(x, i) * get(x, i)));
}

/** out[k] = x[indices[k]] */
export function gather(n: i32, indices: usize, x: usize, out: usize): void {
  for (let k = 0; k < n; k++) set(out, k, get(x, integer(indices, k)));
}

/** Exchanges x and y. */
export function swap(n: i32, x: usize, y: usize): void {
  for (let i = 0; i < n; i++) {
    const kept = get(x, i);
    set(x, i, get(y, i));
    set(y, i, kept);
  }
}

/** The maximum norm. */
export function largestMagnitude(n: i32, x: usize): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) largest = max(largest, abs(rounded(get(x, i))));
  return largest;
}

/** y += A x for an m by n matrix, skipping the zeros of x. */
export function addColumns(m: i32, n: i32, a: usize, x: usize, y: usize): void {
  for (let j = 0; j < n; j++) {
    const factor = get(x, j);
    if (rounded(factor) !== 0) queueTerm(m, factor, at(a, j * m), y);
  }
  flushTerms(m, y);
}
