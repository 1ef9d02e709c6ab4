// Plain arrays of doubles, such as spectra.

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
