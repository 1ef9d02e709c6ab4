// Plain vectors: y, b, spectra. They are ordinary arrays, outside any scope.

/** xᵀy */
export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** The Euclidean norm. */
export function norm(x: Float64Array): number {
  return Math.sqrt(dot(x, x));
}

/** x + a y */
export function plus(x: Float64Array, y: Float64Array, a = 1): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = x[i] + a * y[i];
  return out;
}

/** a x */
export function scaled(x: Float64Array, a: number): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = a * x[i];
  return out;
}

/** x y, entry by entry. */
export function entrywise(x: Float64Array, y: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = x[i] * y[i];
  return out;
}

/** x / y, entry by entry. */
export function quotient(x: Float64Array, y: Float64Array): Float64Array {
  const out = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) out[i] = x[i] / y[i];
  return out;
}

/** Σ term(x_i, i), from first to last. */
export function sumOf(x: Float64Array, term: (value: number, i: number) => number): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += term(x[i], i);
  return total;
}

/** The least entry; ∞ if there is none. */
export function least(x: Float64Array): number {
  let result = Infinity;
  for (let i = 0; i < x.length; i++) result = Math.min(result, x[i]);
  return result;
}

/** The greatest entry; −∞ if there is none. */
export function greatest(x: Float64Array): number {
  let result = -Infinity;
  for (let i = 0; i < x.length; i++) result = Math.max(result, x[i]);
  return result;
}

/** The maximum norm. */
export function largestMagnitude(x: Float64Array): number {
  let result = 0;
  for (let i = 0; i < x.length; i++) result = Math.max(result, Math.abs(x[i]));
  return result;
}

/** The index of the first of these ascending numbers that exceeds `value`, or their count. */
export function firstAbove(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (ascending[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The n by n matrix with these entries, by columns. */
export function rearranged(n: number, entryAt: (i: number, j: number) => number): Float64Array {
  const result = new Float64Array(n * n);
  for (let j = 0; j < n; j++) for (let i = 0; i < n; i++) result[i + j * n] = entryAt(i, j);
  return result;
}
