// A dense square matrix times a sparse one, or its inverse. Twelve rows at a time are copied into a strip, so that a column
// of the result is summed in registers. A sparse matrix is three runs, as in columns.ts.
import { at, integer } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { get, set } from "./double/real";
import { clear, plusProduct } from "./double/vector";

/** The height of a strip. */
const STRIP = 12;
/** With so few entries a column, adding whole columns costs less than copying strips. */
const FEW = 16;

/** Copies `count` columns of `rows` numbers. */
function copyRows(rows: i32, count: i32, from: usize, fromStride: i32, to: usize, toStride: i32): void {
  for (let j = 0; j < count; j++, from = at(from, fromStride), to = at(to, toStride)) {
    let i = 0;
    for (; i + 2 <= rows; i += 2) v128.store(at(to, i), v128.load(at(from, i)));
    if (i < rows) set(to, i, get(from, i));
  }
}

/** out = scale · (Σ values[e] · (column rows[e] of the strip) − out), for e from `from` to `to` − 1. */
function combine(from: i32, to: i32, rows: usize, values: usize, strip: usize, scale: f64, out: usize): void {
  let sum0 = f64x2.neg(v128.load(out));
  let sum1 = f64x2.neg(v128.load(out, 16));
  let sum2 = f64x2.neg(v128.load(out, 32));
  let sum3 = f64x2.neg(v128.load(out, 48));
  let sum4 = f64x2.neg(v128.load(out, 64));
  let sum5 = f64x2.neg(v128.load(out, 80));
  for (let e = from; e < to; e++) {
    const column = at(strip, STRIP * integer(rows, e));
    const value = v128.load64_splat(at(values, e));
    sum0 = plusProduct(sum0, value, v128.load(column));
    sum1 = plusProduct(sum1, value, v128.load(column, 16));
    sum2 = plusProduct(sum2, value, v128.load(column, 32));
    sum3 = plusProduct(sum3, value, v128.load(column, 48));
    sum4 = plusProduct(sum4, value, v128.load(column, 64));
    sum5 = plusProduct(sum5, value, v128.load(column, 80));
  }
  const factor = f64x2.splat(scale);
  v128.store(out, f64x2.mul(factor, sum0));
  v128.store(out, f64x2.mul(factor, sum1), 16);
  v128.store(out, f64x2.mul(factor, sum2), 32);
  v128.store(out, f64x2.mul(factor, sum3), 48);
  v128.store(out, f64x2.mul(factor, sum4), 64);
  v128.store(out, f64x2.mul(factor, sum5), 80);
}

/** C = AB for a sparse B. `work` holds two strips, and starts as zeros. */
export function timesColumns(n: i32, a: usize, starts: usize, rows: usize, values: usize, c: usize, work: usize): void {
  if (integer(starts, n) <= FEW * n) {
    clear(n * n, c);
    for (let j = 0; j < n; j++) {
      for (let e = integer(starts, j); e < integer(starts, j + 1); e++)
        queueTerm(n, get(values, e), at(a, n * integer(rows, e)), at(c, n * j));
      flushTerms(n, at(c, n * j));
    }
    return;
  }
  const result = at(work, STRIP * n);
  for (let i = 0; i < n; i += STRIP) {
    copyRows(min(STRIP, n - i), n, at(a, i), n, work, STRIP);
    clear(STRIP * n, result);
    for (let j = 0; j < n; j++)
      combine(integer(starts, j), integer(starts, j + 1), rows, values, work, 1, at(result, STRIP * j));
    copyRows(min(STRIP, n - i), n, result, STRIP, at(c, i), n);
  }
}

/** C = A (LLᵀ)⁻¹, given L by columns and by rows. `work` holds a strip, and starts as zeros. */
export function divideByColumns(
  n: i32,
  a: usize,
  c: usize,
  starts: usize,
  rows: usize,
  values: usize,
  rowStarts: usize,
  columns: usize,
  rowValues: usize,
  work: usize,
): void {
  for (let i = 0; i < n; i += STRIP) {
    copyRows(min(STRIP, n - i), n, at(a, i), n, work, STRIP);
    // The diagonal entry ends its row, and begins its column.
    for (let j = 0; j < n; j++) {
      const last = integer(rowStarts, j + 1) - 1;
      combine(integer(rowStarts, j), last, columns, rowValues, work, -1 / get(rowValues, last), at(work, STRIP * j));
    }
    for (let j = n - 1; j >= 0; j--) {
      const first = integer(starts, j);
      combine(first + 1, integer(starts, j + 1), rows, values, work, -1 / get(values, first), at(work, STRIP * j));
    }
    copyRows(min(STRIP, n - i), n, work, STRIP, at(c, i), n);
  }
}
