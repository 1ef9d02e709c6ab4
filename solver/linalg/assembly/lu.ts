// PA = LU with partial pivoting. Pivots are row numbers from 1, as LAPACK stores them.
import { at, cell, integer } from "./address";
import { multiply } from "./double/product";
import { get, real, rounded, set } from "./double/real";
import { addScaled, scale } from "./double/vector";
import { swap } from "./entries";

const PANEL = 32;

function swapRows(n: i32, a: usize, first: i32, second: i32): void {
  for (let j = 0; j < n; j++) swap(1, cell(a, n, first, j), cell(a, n, second, j));
}

/** Eliminates with columns first..last-1 of L in the rows of x before `end`. */
function forward(n: i32, a: usize, first: i32, last: i32, end: i32, x: usize): void {
  for (let k = first; k < last; k++) addScaled(end - k - 1, -get(x, k), cell(a, n, k + 1, k), at(x, k + 1));
}

/** Overwrites A with its factors; false if it is singular. */
export function lu(n: i32, a: usize, pivots: usize): bool {
  for (let first = 0; first < n; first += PANEL) {
    const last = min(n, first + PANEL);
    for (let j = first; j < last; j++) {
      const column = at(a, j * n);
      forward(n, a, first, j, n, column);
      let best = j;
      for (let i = j + 1; i < n; i++) if (abs(rounded(get(column, i))) > abs(rounded(get(column, best)))) best = i;
      store<i32>(pivots + ((<usize>j) << 2), best + 1);
      if (best !== j) swapRows(n, a, j, best);
      const pivot = get(column, j);
      if (!(abs(rounded(pivot)) > 0)) return false;
      scale(n - j - 1, real(1) / pivot, at(column, j + 1), at(column, j + 1));
    }
    for (let j = last; j < n; j++) forward(n, a, first, last, last, at(a, j * n));
    const rest = n - last;
    const left = cell(a, n, last, first);
    multiply(0, rest, rest, last - first, -1, left, n, cell(a, n, first, last), n, 1, cell(a, n, last, last), n);
  }
  return true;
}

/** x = A⁻¹x, from the factors. */
export function solveLu(n: i32, a: usize, pivots: usize, x: usize): void {
  for (let i = 0; i < n; i++) swap(1, at(x, i), at(x, integer(pivots, i) - 1));
  forward(n, a, 0, n, n, x);
  for (let j = n - 1; j >= 0; j--) {
    const value = get(x, j) / get(a, j + j * n);
    set(x, j, value);
    addScaled(j, -value, at(a, j * n), x);
  }
}
