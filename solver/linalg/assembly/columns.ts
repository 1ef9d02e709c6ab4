// Sparse matrices by columns: column j has the entries starts[j]..starts[j+1]−1 of `rows`, which ascend, and `values`.
import { at, integer } from "./address";
import { get, real, set } from "./double/real";
import { clear } from "./double/vector";

/** y += Σ x_j · (column j), for j from `first` to `last` − 1. */
export function addSparseColumns(
  first: i32,
  last: i32,
  starts: usize,
  rows: usize,
  values: usize,
  x: usize,
  y: usize,
): void {
  for (let j = first, e = integer(starts, first); j < last; j++) {
    for (const end = integer(starts, j + 1); e < end; e++) {
      const i = integer(rows, e);
      set(y, i, get(y, i) + get(x, j) * get(values, e));
    }
  }
}

/** out_j = (column j) · y */
export function sparseColumnDots(count: i32, starts: usize, rows: usize, values: usize, y: usize, out: usize): void {
  for (let j = 0, e = 0; j < count; j++) {
    let sum = real(0);
    for (const end = integer(starts, j + 1); e < end; e++) sum += get(values, e) * get(y, integer(rows, e));
    set(out, j, sum);
  }
}

/** Takes the entries `from` to `to` − 1 out of a full column, and leaves zeros there. */
export function takeEntries(from: i32, to: i32, rows: usize, values: usize, full: usize): void {
  for (let e = from; e < to; e++) {
    set(values, e, get(full, integer(rows, e)));
    set(full, integer(rows, e), 0);
  }
}

/** Writes out the entries `from` to `to` − 1 as a full column of m numbers. */
export function spreadEntries(from: i32, to: i32, rows: usize, values: usize, m: i32, full: usize): void {
  clear(m, full);
  for (let e = from; e < to; e++) set(full, integer(rows, e), get(values, e));
}

/** Adds weight · aaᵀ to the lower triangle of M, where a has the entries `from` to `to` − 1. */
export function addOuter(from: i32, to: i32, rows: usize, values: usize, weight: f64, m: i32, matrix: usize): void {
  for (let j = from; j < to; j++) {
    const column = at(matrix, integer(rows, j) * m);
    const factor = weight * get(values, j);
    for (let e = j; e < to; e++) {
      const i = integer(rows, e);
      set(column, i, get(column, i) + factor * get(values, e));
    }
  }
}

/** diagonal_i += Σ weights[j] · a_ij² */
export function addSquares(
  count: i32,
  starts: usize,
  rows: usize,
  values: usize,
  weights: usize,
  diagonal: usize,
): void {
  for (let j = 0, e = 0; j < count; j++) {
    for (const end = integer(starts, j + 1); e < end; e++) {
      const i = integer(rows, e);
      set(diagonal, i, get(diagonal, i) + get(weights, j) * get(values, e) * get(values, e));
    }
  }
}
