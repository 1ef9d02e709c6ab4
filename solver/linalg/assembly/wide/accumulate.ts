// y += Σ a_k x_k. Here the arithmetic costs far more than the traffic on y, so no term waits.
import { Real } from "./real";
import { addScaled } from "./vector";

/** y += a x */
export function queueTerm(n: i32, a: Real, x: usize, y: usize): void {
  addScaled(n, a, x, y);
}

/** Adds the terms that still wait, which are none. */
export function flushTerms(_n: i32, _y: usize): void {}
