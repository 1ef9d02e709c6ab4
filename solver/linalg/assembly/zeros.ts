// A square matrix that is stored whole, but is mostly zeros. Its sparse copy is three runs, as in columns.ts.
import { at, integer, integerAt, setInteger } from "./address";
import { addOuter } from "./columns";
import { get, set } from "./double/real";

/** Appends the nonzeros x[from..n) to a list that has `count`, and returns its new length. */
function appendNonzeros(from: i32, n: i32, x: usize, rows: usize, values: usize, count: i32): i32 {
  const zero = f64x2.splat(0);
  for (let i = from; i < n; i++) {
    while (
      i + 4 < n &&
      !v128.any_true(v128.or(f64x2.ne(v128.load(at(x, i)), zero), f64x2.ne(v128.load(at(x, i), 16), zero)))
    )
      i += 4;
    if (get(x, i) === 0) continue;
    setInteger(rows, count, i);
    set(values, count++, get(x, i));
  }
  return count;
}

/** Lists the nonzeros, and gives up if there are more than `most`. The runs have room for a column more. */
export function listNonzeros(n: i32, a: usize, most: i32, starts: usize, rows: usize, values: usize): bool {
  setInteger(starts, 0, 0);
  for (let j = 0; j < n; j++) {
    setInteger(starts, j + 1, appendNonzeros(0, n, at(a, j * n), rows, values, integer(starts, j)));
    if (integer(starts, j + 1) > most) return false;
  }
  return true;
}

/** Lists the same entries by rows. `rowStarts` holds n + 2 zeros. */
export function transposeColumns(
  n: i32,
  starts: usize,
  rows: usize,
  values: usize,
  rowStarts: usize,
  columns: usize,
  rowValues: usize,
): void {
  const next = integerAt(rowStarts, 1);
  for (let e = 0; e < integer(starts, n); e++)
    setInteger(next, integer(rows, e) + 1, integer(next, integer(rows, e) + 1) + 1);
  for (let i = 0; i < n; i++) setInteger(next, i + 1, integer(next, i + 1) + integer(next, i));
  for (let j = 0; j < n; j++) {
    for (let e = integer(starts, j); e < integer(starts, j + 1); e++) {
      const k = integer(next, integer(rows, e));
      setInteger(next, integer(rows, e), k + 1);
      setInteger(columns, k, j);
      set(rowValues, k, get(values, e));
    }
  }
}

/**
 * Takes the first steps of a Cholesky factorisation, for as long as a column has at most this share of nonzeros. Returns
 * their number, or −1 unless the pivots are positive. `rows` and `values` are room for one column.
 */
export function factorWhileSparse(n: i32, a: usize, share: f64, rows: usize, values: usize): i32 {
  for (let j = 0; j < n; j++) {
    const column = at(a, j * n);
    const count = appendNonzeros(j + 1, n, column, rows, values, 0);
    if (count > share * (n - j)) return j;
    const root = Math.sqrt(get(column, j));
    if (!(root > 0 && root < Infinity)) return -1;
    set(column, j, root);
    for (let k = 0; k < count; k++) {
      set(values, k, get(values, k) / root);
      set(column, integer(rows, k), get(values, k));
    }
    addOuter(0, count, rows, values, -1, n, a);
  }
  return n;
}

/** x = L⁻¹x */
export function solveColumns(n: i32, starts: usize, rows: usize, values: usize, x: usize): void {
  for (let j = 0; j < n; j++) {
    const value = get(x, j) / get(values, integer(starts, j));
    set(x, j, value);
    for (let e = integer(starts, j) + 1, end = integer(starts, j + 1); e < end; e++)
      set(x, integer(rows, e), get(x, integer(rows, e)) - value * get(values, e));
  }
}

/** x = L⁻ᵀx */
export function solveColumnsTransposed(n: i32, starts: usize, rows: usize, values: usize, x: usize): void {
  for (let j = n - 1; j >= 0; j--) {
    let rest = get(x, j);
    for (let e = integer(starts, j) + 1, end = integer(starts, j + 1); e < end; e++)
      rest -= get(values, e) * get(x, integer(rows, e));
    set(x, j, rest / get(values, integer(starts, j)));
  }
}
