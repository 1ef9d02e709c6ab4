// The products of sparse.ts in other layouts, which pay only in double precision.
import { at } from "./address";
import { get, set } from "./double/real";
import { plusProduct, sumOfLanes } from "./double/vector";
import { entryAt } from "./sparse";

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
