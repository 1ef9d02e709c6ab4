// A number of one word. The routines outside this folder are written for any `Real`, and are compiled again with the
// folder `wide` in the place of this one.
import { at } from "../address";

/** The numbers that matrices hold. */
export type Real = f64;

/** The gap between 1 and the next number. */
export const EPSILON = f64.EPSILON;

/** A double as such a number. */
export function real(x: f64): Real {
  return x;
}

/** The nearest double, for comparisons. */
export function rounded(x: Real): f64 {
  return x;
}

/** Entry i. */
export function get(vector: usize, i: i32): Real {
  return load<f64>(at(vector, i));
}

/** Stores entry i. */
export function set(vector: usize, i: i32, value: Real): void {
  store<f64>(at(vector, i), value);
}

/** √x */
export function root(x: Real): Real {
  return Math.sqrt(x);
}

/** x ≥ 0, with the sign of y. */
export function withSignOf(x: Real, y: Real): Real {
  return copysign(x, y);
}
