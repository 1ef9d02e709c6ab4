// Lists of sparse matrices: list i owns entries starts[i]..starts[i+1]−1, each 16 bytes {row, column, value}.
// A symmetric matrix lists one triangle with its diagonal halved, and is that list plus its transpose.
// A stride of 0 makes the other operand a diagonal, stored as a vector.

import { at, get, integer, set } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { clear, dot, plusProduct, sumOfLanes } from "./double/vector";

function entryAt(entries: usize, starts: usize, list: i32): usize {
  return entries + ((<usize>integer(starts, list)) << 4);
}

/** out[i] = ⟨A_i, B⟩ for i from `first` to `last` − 1. */
export function sparseDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  b: usize,
  stride: i32,
  out: usize,
): void {
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    let sum: f64 = 0;
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const row = load<i32>(entry);
      const column = load<i32>(entry, 4);
      sum += load<f64>(entry, 8) * (get(b, row + column * stride) + get(b, column + row * stride));
    }
    set(out, i, sum);
  }
}

/** out[i] = ⟨A_i, UWᵀ⟩ for n by `rank` matrices U and W, without forming the product. */
export function sampledDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  n: i32,
  rank: i32,
  u: usize,
  w: usize,
  out: usize,
): void {
  clear(last - first, at(out, first));
  // Two columns a pass; an odd one out is paired with itself and halved.
  for (let k = 0; k < rank; k += 2, u = at(u, 2 * n), w = at(w, 2 * n)) {
    const next = k + 1 < rank ? n : 0;
    const share = next ? 1.0 : 0.5;
    let entry = entryAt(entries, starts, first);
    const u2 = at(u, next);
    const w2 = at(w, next);
    for (let i = first; i < last; i++) {
      let sum: f64 = 0;
      for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
        const row = load<i32>(entry);
        const column = load<i32>(entry, 4);
        const left = get(u, row) * get(w, column) + get(u, column) * get(w, row);
        sum += load<f64>(entry, 8) * (left + get(u2, row) * get(w2, column) + get(u2, column) * get(w2, row));
      }
      set(out, i, get(out, i) + share * sum);
    }
  }
}

/** `sampledDots`, after laying out each row as pairs (u, w) and again as pairs (w, u). `work` holds 4n · rank numbers. */
export function packedDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  n: i32,
  rank: i32,
  u: usize,
  w: usize,
  work: usize,
  out: usize,
): void {
  const width = 2 * rank;
  const swapped = at(work, n * width);
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < rank; k++) {
      const pair = v128.load64_lane(at(w, i + k * n), v128.load64_zero(at(u, i + k * n)), 1);
      v128.store(at(work, i * width + 2 * k), pair);
      v128.store(at(swapped, i * width + 2 * k), v128.shuffle<f64>(pair, pair, 1, 0));
    }
  }
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    let sum = f64x2.splat(0);
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const left = at(work, load<i32>(entry) * width);
      const right = at(swapped, load<i32>(entry, 4) * width);
      let terms = f64x2.mul(v128.load(left), v128.load(right));
      for (let k = 2; k < width; k += 2) terms = plusProduct(terms, v128.load(at(left, k)), v128.load(at(right, k)));
      sum = plusProduct(sum, v128.load64_splat(entry, 8), terms);
    }
    set(out, i, sumOfLanes(sum));
  }
}

/** Stores the lower triangle of B + Bᵀ as one of four matrices whose entries alternate. */
export function interleave(n: i32, b: usize, lane: i32, four: usize): void {
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) set(four, 4 * (i + j * n) + lane, get(b, i + j * n) + get(b, j + i * n));
  }
}

/** `sparseDots` for four interleaved matrices in one pass. `out` has a column of `last` numbers for each. */
export function fourSparseDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  four: usize,
  n: i32,
  out: usize,
): void {
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    let low = f64x2.splat(0);
    let high = low;
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const place = at(four, 4 * (load<i32>(entry) + load<i32>(entry, 4) * n));
      const value = v128.load64_splat(entry, 8);
      low = plusProduct(low, value, v128.load(place));
      high = plusProduct(high, value, v128.load(place, 16));
    }
    set(out, i, f64x2.extract_lane(low, 0));
    set(out, i + last, f64x2.extract_lane(low, 1));
    set(out, i + 2 * last, f64x2.extract_lane(high, 0));
    set(out, i + 3 * last, f64x2.extract_lane(high, 1));
  }
}

/** B += Σ weights[i] A_i */
export function addSparse(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  weights: usize,
  b: usize,
  stride: i32,
): void {
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    const weight = get(weights, i);
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const below = load<i32>(entry) + load<i32>(entry, 4) * stride;
      const above = load<i32>(entry, 4) + load<i32>(entry) * stride;
      const amount = weight * load<f64>(entry, 8);
      set(b, below, get(b, below) + amount);
      set(b, above, get(b, above) + amount);
    }
  }
}

/** out = P F, where the lists from `first` to `last` − 1 are the columns of F. */
export function timesSparse(first: i32, last: i32, starts: usize, entries: usize, n: i32, p: usize, out: usize): void {
  clear(n * (last - first), out);
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++, out = at(out, n)) {
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      queueTerm(n, load<f64>(entry, 8), at(p, load<i32>(entry) * n), out);
    }
    flushTerms(n, out);
  }
}

/** out[i] = (column i of the m by n matrix A) · x */
export function columnDots(m: i32, n: i32, a: usize, x: usize, out: usize): void {
  for (let i = 0; i < n; i++) set(out, i, dot(m, at(a, i * m), x));
}

/** column[ids[k]] += values[k] for k from `first` to `last` − 1. */
export function addScattered(first: i32, last: i32, ids: usize, values: usize, column: usize): void {
  for (let k = first; k < last; k++) set(column, integer(ids, k), get(column, integer(ids, k)) + get(values, k));
}
