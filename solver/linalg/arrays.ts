// Plain arrays of doubles, such as spectra.

/** The engine keeps an array of up to 8 numbers in its own heap. A longer one costs a microsecond, unless it shares a slab. */
const [IN_ENGINE, MOST_SHARED, SLAB_BYTES] = [8, 256, 1 << 15];
let [slab, used] = [new ArrayBuffer(0), SLAB_BYTES];

let isShared = false;

/** Runs `work`, in which short arrays may share slabs. A plug-in gets none that do, since it may use an array's `buffer`. */
export function withSlabs<T>(mayShare: boolean, work: () => T): T {
  const outer = isShared;
  isShared = mayShare;
  try {
    return work();
  } finally {
    isShared = outer;
  }
}

/** New zeros for a step's own use. They may share their `buffer`, so what leaves a solve is a `slice`. */
export function zeros(length: number): Float64Array {
  if (length <= IN_ENGINE || !isShared || length > MOST_SHARED) return new Float64Array(length);
  if (used + 8 * length > SLAB_BYTES) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  used += 8 * length;
  return new Float64Array(slab, used - 8 * length, length);
}

/** Σ term(x_i, i), from first to last. */
export function sumOf(x: Float64Array, term: (value: number, i: number) => number): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += term(x[i], i);
  return total;
}

/** f(x_i, i) for each i. It is several times quicker than `map` on a short array. */
export function mapOf(x: Float64Array, f: (value: number, i: number) => number): Float64Array {
  const out = zeros(x.length);
  for (let i = 0; i < x.length; i++) out[i] = f(x[i], i);
  return out;
}

/** The least entry; ∞ if there is none. */
export function least(x: Float64Array, from = 0, to = x.length): number {
  let result = Infinity;
  for (let i = from; i < to; i++) result = Math.min(result, x[i]);
  return result;
}

/** The greatest entry; −∞ if there is none. */
export function greatest(x: Float64Array, from = 0, to = x.length): number {
  let result = -Infinity;
  for (let i = from; i < to; i++) result = Math.max(result, x[i]);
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
