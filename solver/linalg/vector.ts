// Vectors of m numbers. They are ordinary arrays, outside any scope.

import { isWide, type Real, rounded, wordsIn } from "../digits/words.js";
import { zeros } from "./arrays.js";
import { copyToHeap, read, scoped } from "./heap.js";
import { dotAt, ratio } from "./real.js";
import type { Address } from "./routines.js";
import { isWideRun, wasm } from "./wasm.js";

/**
 * y, Δy, b or a residual, in the run's arithmetic. Its entries are reached only through this file, so that no formula
 * can round them unnoticed. A plain array is a vector too, and arithmetic on plain arrays keeps them plain.
 */
export interface Vector extends Pick<Float64Array, "length" | typeof Symbol.toStringTag> {}

type Like<V> = [V] extends [Float64Array] ? Float64Array : Vector;

/** The entries as doubles: for sizes and estimates, and for solvers that work in double precision alone. */
export function doublesOf(x: Vector): Float64Array {
  return x as Float64Array;
}

function needsWords(x: Vector, y = x): boolean {
  return isWideRun() && (isWide(doublesOf(x)) || isWide(doublesOf(y)));
}

/** What a routine leaves in the place of x. */
function byRoutine(x: Vector, y: Vector, routine: (n: number, x: Address, y: Address) => void): Float64Array {
  return scoped(() => {
    const out = copyToHeap(doublesOf(x));
    routine(x.length, out.address, copyToHeap(doublesOf(y)).byteOffset);
    return read(out);
  });
}

/** x with as many words as the run has, so that arithmetic on it is wide. */
export function widened(x: Vector): Vector {
  return isWideRun() ? byRoutine(x, x, () => {}) : x;
}

/** xᵀy, in the run's arithmetic. */
export function wideDot(x: Vector, y: Vector): Real {
  if (needsWords(x, y))
    return scoped(() => dotAt(x.length, copyToHeap(doublesOf(x)).byteOffset, copyToHeap(doublesOf(y)).byteOffset));
  const [u, v] = [doublesOf(x), doublesOf(y)];
  let total = 0;
  for (let i = 0; i < u.length; i++) total += u[i] * v[i];
  return total;
}

/** xᵀy */
export function dot(x: Vector, y: Vector): number {
  return rounded(wideDot(x, y));
}

/** The Euclidean norm. */
export function norm(x: Vector): number {
  return Math.sqrt(dot(x, x));
}

/** x + a y */
export function plus<U extends Vector, V extends Vector>(x: U, y: V, a?: Real): Like<U | V>;
export function plus(x: Vector, y: Vector, a: Real = 1): Vector {
  if (needsWords(x, y))
    return byRoutine(x, y, (n, out, other) => {
      for (const word of wordsIn(a)) wasm.addScaled(n, word, other, out);
    });
  const [u, v, out, factor] = [doublesOf(x), doublesOf(y), zeros(x.length), rounded(a)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] + factor * v[i];
  return out;
}

/** a x */
export function scaled<V extends Vector>(x: V, a: Real): Like<V>;
export function scaled(x: Vector, a: Real): Vector {
  if (needsWords(x)) return plus(new Float64Array(x.length), x, a);
  const [u, out, factor] = [doublesOf(x), zeros(x.length), rounded(a)];
  for (let i = 0; i < u.length; i++) out[i] = factor * u[i];
  return out;
}

/** x y, entry by entry. */
export function entrywise<V extends Vector>(x: V, y: Float64Array): Like<V>;
export function entrywise(x: Vector, y: Float64Array): Vector {
  if (needsWords(x, y)) return byRoutine(x, y, (n, out, other) => wasm.hadamard(n, out, other, out));
  const [u, out] = [doublesOf(x), zeros(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] * y[i];
  return out;
}

/** x / y, entry by entry. */
export function quotient<V extends Vector>(x: V, y: Float64Array): Like<V>;
export function quotient(x: Vector, y: Float64Array): Vector {
  if (needsWords(x, y)) return byRoutine(x, y, (n, out, other) => wasm.divide(n, out, other, out));
  const [u, out] = [doublesOf(x), zeros(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] / y[i];
  return out;
}

/** x / a */
export function dividedBy(x: Float64Array, a: Real): Float64Array {
  return needsWords(x) ? scaled(x, ratio(1, a)) : x.map((entry) => entry / rounded(a));
}

/** The maximum norm. */
export function largestMagnitude(vector: Vector): number {
  const x = doublesOf(vector);
  let result = 0;
  for (let i = 0; i < x.length; i++) result = Math.max(result, Math.abs(x[i]));
  return result;
}
