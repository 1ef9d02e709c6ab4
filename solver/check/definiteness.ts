// Whether a block is in the cone, in plain JavaScript: the checker shares no arithmetic with the iteration.

import { plus } from "../digits/exact-sums.js";
import { isWide, realAt, rounded } from "../digits/words.js";
import type { Problem } from "../problem/problem.js";
import { negativePart } from "./least-eigenvalue.js";
import { dot } from "./sums.js";
import { wideNegativePart } from "./wide-definiteness.js";

/** From this order on, a second factorisation costs much less than an eigenvalue. */
const LARGE_ORDER = 100;

/** Subtracts from rows i and i + 1 of L, at columns j and j + 1, what the columns `from` to j − 1 account for. */
function subtractKnown(L: Float64Array, stride: number, i: number, j: number, from: number): void {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  const row = i * stride;
  for (let p = row + from, q = j * stride + from; p < row + j; p++, q++) {
    const upper = L[p];
    const lower = L[p + stride];
    const left = L[q];
    const right = L[q + stride];
    a += upper * left;
    b += upper * right;
    c += lower * left;
    d += lower * right;
  }
  L[row + j] -= a;
  L[row + j + 1] -= b;
  L[row + stride + j] -= c;
  L[row + stride + j + 1] -= d;
}

/** Cholesky, two rows by two columns at a time, skipping the zeros that lead the rows. An odd order is padded. */
function isPositiveDefinite(values: Float64Array, n: number, shift = 0): boolean {
  const stride = n + (n % 2);
  const L = new Float64Array(stride * stride).fill(1, -1);
  for (let i = 0; i < n; i++) L.set(values.subarray(i * n, i * n + i + 1), i * stride);
  for (let i = 0; i < n; i++) L[i * (stride + 1)] += shift;
  const firsts = new Int32Array(stride);
  for (let i = 0; i < stride; i += 2) {
    while (firsts[i] < i && L[i * stride + firsts[i]] === 0 && L[(i + 1) * stride + firsts[i]] === 0) firsts[i]++;
    for (let j = firsts[i] - (firsts[i] % 2); j <= i; j += 2) {
      subtractKnown(L, stride, i, j, Math.max(firsts[i], firsts[j]));
      const pivot = j * (stride + 1);
      const next = pivot + stride + 1;
      if (j === i) {
        L[pivot] = Math.sqrt(L[pivot]);
        L[next - 1] /= L[pivot];
        L[next] = Math.sqrt(L[next] - L[next - 1] * L[next - 1]);
        if (!(L[pivot] > 0 && L[next] > 0)) return false;
      }
      for (let at = i * stride + j; j < i && at < (i + 2) * stride; at += stride) {
        L[at] /= L[pivot];
        L[at + 1] = (L[at + 1] - L[at] * L[next - 1]) / L[next];
      }
    }
  }
  return true;
}

/** For a large block, the rounding of its eigenvalues, if a shift by that makes it definite; else 0. */
function withinRounding(values: Float64Array, n: number): number {
  let trace = 0;
  for (let i = 0; n >= LARGE_ORDER && i < n; i++) trace += values[i * (n + 1)];
  const shift = Number.EPSILON * trace;
  return shift > 0 && isPositiveDefinite(values, n, shift) ? shift : 0;
}

/** ‖x̄‖, so that x₀ − ‖x̄‖ is the least eigenvalue of a second-order cone's vector. */
function lengthOfTail(values: Float64Array): number {
  const tail = values.subarray(1);
  const largest = tail.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) || 1;
  return largest * Math.sqrt(tail.reduce((total, entry) => total + (entry / largest) * (entry / largest), 0));
}

/** ‖x̄‖ − x₀. Where a wide vector is near the boundary, that is (‖x‖² − 2x₀²)/(‖x̄‖ + x₀), whose numerator is wide. */
function outsideLorentz(values: Float64Array, doubt: number): number {
  const length = lengthOfTail(values);
  if (!isWide(values) || !(values[0] > length / 2)) return length * (1 + 2 * doubt) - values[0];
  const head = realAt(values, 0);
  return rounded(plus(dot(values, values), head, plus(0, head, -2))) / (length + values[0]) + 8 * doubt * length;
}

/** max(0, −λ_min) over all blocks. With `doubt`, the error of an eigenvalue counts against a block that needs one. */
export function indefiniteness(
  blocks: readonly Float64Array[],
  { blocks: sizes, secondOrder }: Pick<Problem, "blocks" | "secondOrder">,
  doubt = 0,
): number {
  let worst = 0;
  for (const [index, values] of blocks.entries()) {
    const size = sizes[index];
    if (secondOrder?.[index]) worst = Math.max(worst, outsideLorentz(values, doubt));
    else if (size <= 1) for (const value of values) worst = Math.max(worst, -value);
    else if (isWide(values)) worst = Math.max(worst, wideNegativePart(values, size, doubt * size));
    else if (!isPositiveDefinite(values, size))
      worst = Math.max(
        worst,
        (doubt === 0 && withinRounding(values, size)) || negativePart(values, size, doubt * size),
      );
  }
  return worst;
}
