// Lists of sparse matrices: list i owns entries starts[i]..starts[i+1]−1, each 16 bytes {row, column, value}.
// A symmetric matrix lists one triangle with its diagonal halved, and is that list plus its transpose.
// A stride of 0 makes the other operand a diagonal, stored as a vector.
import { at, integer } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { get, set } from "./double/real";
import { clear, dot } from "./double/vector";

/** Where a list begins. Its value is entry 1 there. */
export function entryAt(entries: usize, starts: usize, list: i32): usize {
  return entries + ((<usize>integer(starts, list)) << 4);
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
