// How far a matrix of wide numbers is from the semidefinite cone, by factorisations in integers.

import { toOneBit } from "../digits/exact-sums.js";
import { wordsOf } from "../digits/words.js";
import { negativePart } from "./least-eigenvalue.js";

/** Beyond the working precision. A factorisation errs by n units of its last bit in an entry, and by n² in an eigenvalue. */
const GUARD_BITS = 40;
/** The search ends when its two bounds are within this ratio. */
const CLOSE = 1.001;
/** An eigenvalue in double has its leading digits right if it is above this share of the largest entry. */
const VISIBLE = 1e-8;

/** Whether A + shift · I = LDLᵀ with D > 0, given the rows of A's lower triangle in fixed point with so many bits. */
function isPositiveDefinite(rows: readonly bigint[][], shift: bigint, bits: bigint): boolean {
  const [L, D]: [bigint[][], bigint[]] = [[], []];
  for (const [i, row] of rows.entries()) {
    // W is this row of LD.
    const [W, own]: bigint[][] = [row.slice(), Array(i).fill(0n)];
    const first = Math.max(0, W.findIndex(Boolean));
    L.push(own);
    for (let j = first; j <= i; j++) {
      const other = L[j];
      let known = 0n;
      for (let k = first; k < j; k++) known += W[k] * other[k];
      W[j] -= known >> bits;
      if (j < i) own[j] = (W[j] << bits) / D[j];
    }
    D.push(W[i] + shift);
    if (D[i] <= 0n) return false;
  }
  return true;
}

/** max(0, −λ_min), from above and to three digits, plus `doubt` times the largest entry if it is not 0. */
export function wideNegativePart(values: Float64Array, n: number, doubt: number): number {
  const words = wordsOf(values);
  const largest = values.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  if (!words.every((word) => word.every(Number.isFinite))) return Number.NaN;
  if (largest === 0) return 0;
  const size = toOneBit(largest);
  if (Number.isNaN(size)) return size;
  const bits = BigInt(53 * words.length + GUARD_BITS);
  const unit = Number(1n << bits);
  const fixed = (entry: number): bigint => BigInt(Math.round((entry / size) * unit));
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => words.reduce((total, word) => total + fixed(word[i * n + j]), 0n)),
  );
  const isDefiniteWith = (shift: number): boolean => isPositiveDefinite(rows, fixed(shift), bits);
  if (isDefiniteWith(0)) return 0;
  const inDouble = negativePart(values, n, 0);
  if (inDouble > VISIBLE * size) return inDouble;
  let [low, high] = [((n * n) / unit) * size, 2 * VISIBLE * size];
  if (isDefiniteWith(low)) high = low;
  while (high > CLOSE * low) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (!(middle > low && middle < high)) break;
    if (isDefiniteWith(middle)) high = middle;
    else low = middle;
  }
  return high + doubt * largest;
}
