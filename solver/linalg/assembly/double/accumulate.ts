// y += Σ a_k x_k. Terms are queued and added four at a time, which quarters the traffic on y.
import { at, integer } from "../address";
import { get, set } from "./real";
import { addScaled, plusProduct } from "./vector";

const factors = memory.data(32, 16);
const vectors = memory.data(16, 16);
let queued = 0;

function addFour(n: i32, y: usize): void {
  const a0 = v128.load64_splat(factors);
  const a1 = v128.load64_splat(factors, 8);
  const a2 = v128.load64_splat(factors, 16);
  const a3 = v128.load64_splat(factors, 24);
  const x0 = load<usize>(vectors);
  const x1 = load<usize>(vectors, 4);
  const x2 = load<usize>(vectors, 8);
  const x3 = load<usize>(vectors, 12);
  let i = 0;
  for (; i + 2 <= n; i += 2) {
    const low = plusProduct(f64x2.mul(a0, v128.load(at(x0, i))), a1, v128.load(at(x1, i)));
    const high = plusProduct(f64x2.mul(a2, v128.load(at(x2, i))), a3, v128.load(at(x3, i)));
    v128.store(at(y, i), f64x2.add(v128.load(at(y, i)), f64x2.add(low, high)));
  }
  if (i < n) {
    const low = get(factors, 0) * get(x0, i) + get(factors, 1) * get(x1, i);
    const high = get(factors, 2) * get(x2, i) + get(factors, 3) * get(x3, i);
    set(y, i, get(y, i) + (low + high));
  }
}

/** y += a x, by the next `flushTerms` at the latest. */
export function queueTerm(n: i32, a: f64, x: usize, y: usize): void {
  set(factors, queued, a);
  store<usize>(vectors + ((<usize>queued) << 2), x);
  if (++queued < 4) return;
  addFour(n, y);
  queued = 0;
}

/** Adds the terms that still wait. */
export function flushTerms(n: i32, y: usize): void {
  for (let k = 0; k < queued; k++) addScaled(n, get(factors, k), <usize>integer(vectors, k), y);
  queued = 0;
}
