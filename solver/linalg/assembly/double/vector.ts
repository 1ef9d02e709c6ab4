// Vector routines. Every sum has one fixed order, so its bits are the same on every processor.
import { at } from "../address";
import { get, set } from "./real";

/** The engine copies and fills by a call out of WebAssembly, which costs more than a loop over so many numbers. */
const SHORT_RUN = 32;

/** sum + a b, rounded twice: a fused multiply-add would differ between processors. */
export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** The sum of a pair. */
export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** xᵀy */
export function dot(n: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const p = at(x, i);
    const q = at(y, i);
    even = plusProduct(even, v128.load(p), v128.load(q));
    odd = plusProduct(odd, v128.load(p, 16), v128.load(q, 16));
  }
  let sum = sumOfLanes(f64x2.add(even, odd));
  for (; i < n; i++) sum += get(x, i) * get(y, i);
  return sum;
}

/** out[k] −= (column k of A) · x for four columns, where n is even. */
export function subtractFourDots(n: i32, a: usize, stride: i32, x: usize, out: usize): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const across = (<usize>stride) << 3;
  for (const end = at(x, n); x < end; x += 16, a += 16) {
    const pair = v128.load(x);
    sum0 = plusProduct(sum0, pair, v128.load(a));
    sum1 = plusProduct(sum1, pair, v128.load(a + across));
    sum2 = plusProduct(sum2, pair, v128.load(a + 2 * across));
    sum3 = plusProduct(sum3, pair, v128.load(a + 3 * across));
  }
  set(out, 0, get(out, 0) - sumOfLanes(sum0));
  set(out, 1, get(out, 1) - sumOfLanes(sum1));
  set(out, 2, get(out, 2) - sumOfLanes(sum2));
  set(out, 3, get(out, 3) - sumOfLanes(sum3));
}

/** y += a x */
export function addScaled(n: i32, a: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(a);
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const p = at(x, i);
    const q = at(y, i);
    v128.store(q, plusProduct(v128.load(q), factor, v128.load(p)));
    v128.store(q, plusProduct(v128.load(q, 16), factor, v128.load(p, 16)), 16);
  }
  for (; i < n; i++) set(y, i, get(y, i) + a * get(x, i));
}

/** out = a x + b y */
export function combine(n: i32, a: f64, x: usize, b: f64, y: usize, out: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    v128.store(at(out, i), plusProduct(f64x2.mul(first, v128.load(at(x, i))), second, v128.load(at(y, i))));
  }
  if (i < n) set(out, i, a * get(x, i) + b * get(y, i));
}

/** out = a x */
export function scale(n: i32, a: f64, x: usize, out: usize): void {
  const factor = f64x2.splat(a);
  let i = 0;
  for (; i + 2 <= n; i += 2) v128.store(at(out, i), f64x2.mul(factor, v128.load(at(x, i))));
  if (i < n) set(out, i, a * get(x, i));
}

/** out = x ∘ y */
export function hadamard(n: i32, x: usize, y: usize, out: usize): void {
  let i = 0;
  for (; i + 2 <= n; i += 2) v128.store(at(out, i), f64x2.mul(v128.load(at(x, i)), v128.load(at(y, i))));
  if (i < n) set(out, i, get(x, i) * get(y, i));
}

/** out = x */
export function copy(n: i32, x: usize, out: usize): void {
  if (n > SHORT_RUN || (out > x && out < at(x, n))) memory.copy(out, x, (<usize>n) << 3);
  else for (let i = 0; i < n; i++) store<u64>(at(out, i), load<u64>(at(x, i)));
}

/** x = 0 */
export function clear(n: i32, x: usize): void {
  if (n > SHORT_RUN) memory.fill(x, 0, (<usize>n) << 3);
  else for (let i = 0; i < n; i++) set(x, i, 0);
}
