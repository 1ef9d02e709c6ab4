// Vector routines, two entries at a time.
import { at } from "../address";
import { cellOf, get, Real, set, total } from "./real";
import { addProduct, addProducts, begin, beginWith, finish, joinLanes, plane } from "./sum";

/** Begins the sum with xᵀy. */
export function beginWithDot(n: i32, x: usize, y: usize): void {
  begin();
  addProducts(n >> 1, x, 16, true, y, 16, true);
  joinLanes();
  if (n & 1) addProduct(at(x, n - 1), false, at(y, n - 1), false);
}

/** xᵀy */
export function dot(n: i32, x: usize, y: usize): Real {
  beginWithDot(n, x, y);
  return total();
}

/** out[k] −= (column k of A) · x for four columns. */
export function subtractFourDots(n: i32, a: usize, stride: i32, x: usize, out: usize): void {
  for (let k = 0; k < 4; k++) set(out, k, get(out, k) - dot(n, at(a, k * stride), x));
}

/** y += a x */
export function addScaled(n: i32, a: Real, x: usize, y: usize): void {
  const factor = cellOf(a);
  for (let i = 0; i < n; i += 2) {
    beginWith(at(y, i), i + 1 < n);
    inline.always(addProduct(at(x, i), i + 1 < n, factor, false));
    finish(at(y, i), i + 1 < n);
  }
}

/** out = a x + b y */
export function combine(n: i32, a: Real, x: usize, b: Real, y: usize, out: usize): void {
  for (let i = 0; i < n; i += 2) {
    begin();
    addProduct(at(x, i), i + 1 < n, cellOf(a), false);
    addProduct(at(y, i), i + 1 < n, cellOf(b), false);
    finish(at(out, i), i + 1 < n);
  }
}

/** out = a x */
export function scale(n: i32, a: Real, x: usize, out: usize): void {
  for (let i = 0; i < n; i += 2) {
    begin();
    addProduct(at(x, i), i + 1 < n, cellOf(a), false);
    finish(at(out, i), i + 1 < n);
  }
}

/** out = x ∘ y */
export function hadamard(n: i32, x: usize, y: usize, out: usize): void {
  for (let i = 0; i < n; i += 2) {
    begin();
    addProduct(at(x, i), i + 1 < n, at(y, i), i + 1 < n);
    finish(at(out, i), i + 1 < n);
  }
}

/** out = x */
export function copy(n: i32, x: usize, out: usize): void {
  for (let k: usize = 0; k < <usize>WORDS; k++) memory.copy(out + k * plane, x + k * plane, at(0, n));
}

/** x = 0 */
export function clear(n: i32, x: usize): void {
  for (let k: usize = 0; k < <usize>WORDS; k++) memory.fill(x + k * plane, 0, at(0, n));
}
