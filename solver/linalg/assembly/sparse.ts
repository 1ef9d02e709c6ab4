// Lists of sparse matrices: list i owns entries starts[i]..starts[i+1]−1, each 16 bytes {row, column, value}.
// A symmetric matrix lists one triangle with its diagonal halved, and is that list plus its transpose.
// A stride of 0 makes the other operand a diagonal, stored as a vector.
import { at, integer } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { get, real, set } from "./double/real";
import { clear, dot } from "./double/vector";

/** Where a list begins. Its value is entry 1 there. */
export function entryAt(entries: usize, starts: usize, list: i32): usize {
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
    let sum = real(0);
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const row = load<i32>(entry);
      const column = load<i32>(entry, 4);
      sum += get(entry, 1) * (get(b, row + column * stride) + get(b, column + row * stride));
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
      let sum = real(0);
      for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
        const row = load<i32>(entry);
        const column = load<i32>(entry, 4);
        const left = get(u, row) * get(w, column) + get(u, column) * get(w, row);
        sum += get(entry, 1) * (left + get(u2, row) * get(w2, column) + get(u2, column) * get(w2, row));
      }
      set(out, i, get(out, i) + real(share) * sum);
    }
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
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const below = load<i32>(entry) + load<i32>(entry, 4) * stride;
      const above = load<i32>(entry, 4) + load<i32>(entry) * stride;
      const amount = get(weights, i) * get(entry, 1);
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
      queueTerm(n, get(entry, 1), at(p, load<i32>(entry) * n), out);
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
