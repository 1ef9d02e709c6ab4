// Lists of sparse matrices: list i owns entries starts[i]..starts[i+1]−1, each 16 bytes {row, column, value}.
// A symmetric matrix lists one triangle with its diagonal halved, and is that list plus its transpose.
// A stride of 0 makes the other operand a diagonal, stored as a vector.
import { flushTerms, queueTerm } from "./accumulate";
import { at, get, integer, set } from "./address";
import { clear, dot } from "./vector";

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
  for (let k = 0; k < rank; k++, u = at(u, n), w = at(w, n)) {
    let entry = entryAt(entries, starts, first);
    for (let i = first; i < last; i++) {
      let sum = get(out, i);
      for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
        const row = load<i32>(entry);
        const column = load<i32>(entry, 4);
        sum += load<f64>(entry, 8) * (get(u, row) * get(w, column) + get(u, column) * get(w, row));
      }
      set(out, i, sum);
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

/** Adds values[i] to entry (ids[i], ids[first]) of a symmetric matrix that keeps its lower triangle. */
export function addToLower(first: i32, last: i32, ids: usize, values: usize, matrix: usize, order: i32): void {
  const j = integer(ids, first);
  for (let k = first; k < last; k++) {
    const i = integer(ids, k);
    const position = max(i, j) + min(i, j) * order;
    set(matrix, position, get(matrix, position) + get(values, k));
  }
}
