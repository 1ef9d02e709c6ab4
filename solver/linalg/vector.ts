// Vectors of m numbers. They are ordinary arrays, outside any scope.

/**
 * y, Δy, b or a residual, in the run's arithmetic. Its entries are reached only through this file, so that no formula
 * can round them unnoticed. A plain array is a vector too, and the arithmetic keeps it plain.
 */
export interface Vector extends Pick<Float64Array, "length" | typeof Symbol.toStringTag> {}

type Like<V> = [V] extends [Float64Array] ? Float64Array : Vector;

/** The entries as doubles: for sizes and estimates, and for solvers that work in double precision alone. */
export function doublesOf(x: Vector): Float64Array {
  return x as Float64Array;
}

/** xᵀy */
export function dot(x: Vector, y: Vector): number {
  const [u, v] = [doublesOf(x), doublesOf(y)];
  let total = 0;
  for (let i = 0; i < u.length; i++) total += u[i] * v[i];
  return total;
}

/** The Euclidean norm. */
export function norm(x: Vector): number {
  return Math.sqrt(dot(x, x));
}

/** x + a y */
export function plus<U extends Vector, V extends Vector>(x: U, y: V, a?: number): Like<U | V>;
export function plus(x: Vector, y: Vector, a = 1): Vector {
  const [u, v, out] = [doublesOf(x), doublesOf(y), new Float64Array(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] + a * v[i];
  return out;
}

/** a x */
export function scaled<V extends Vector>(x: V, a: number): Like<V>;
export function scaled(x: Vector, a: number): Vector {
  const [u, out] = [doublesOf(x), new Float64Array(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = a * u[i];
  return out;
}

/** x y, entry by entry. */
export function entrywise<V extends Vector>(x: V, y: Float64Array): Like<V>;
export function entrywise(x: Vector, y: Float64Array): Vector {
  const [u, out] = [doublesOf(x), new Float64Array(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] * y[i];
  return out;
}

/** x / y, entry by entry. */
export function quotient<V extends Vector>(x: V, y: Float64Array): Like<V>;
export function quotient(x: Vector, y: Float64Array): Vector {
  const [u, out] = [doublesOf(x), new Float64Array(x.length)];
  for (let i = 0; i < u.length; i++) out[i] = u[i] / y[i];
  return out;
}

/** The maximum norm. */
export function largestMagnitude(vector: Vector): number {
  const x = doublesOf(vector);
  let result = 0;
  for (let i = 0; i < x.length; i++) result = Math.max(result, Math.abs(x[i]));
  return result;
}
