// A sparse Cholesky factor as dense panels. A `layout` is a run of integers: the number of panels, then the addresses of
// the lists below. Panel s has the columns from firsts[s] on and the rows rows[starts[s]..], and begins at offsets[s].
import { at, cell, integer, integerAt, setInteger } from "./address";
import { factorPanel } from "./cholesky";
import { multiply } from "./double/product";
import { get, set } from "./double/real";
import { LOWER_ONLY, TRANSPOSE_B } from "./flags";

const FIRSTS = 1;
const STARTS = 2;
const ROWS = 3;
const OFFSETS = 4;
/** The panel of each column. */
const OWNERS = 5;
/** From this width on, an update is a blocked product. */
const BLOCKED = 4;

function listed(layout: usize, list: i32, i: i32): i32 {
  return integer(<usize>integer(layout, list), i);
}

function widthOf(layout: usize, s: i32): i32 {
  return listed(layout, FIRSTS, s + 1) - listed(layout, FIRSTS, s);
}

function heightOf(layout: usize, s: i32): i32 {
  return listed(layout, STARTS, s + 1) - listed(layout, STARTS, s);
}

function rowsOf(layout: usize, s: i32): usize {
  return integerAt(<usize>integer(layout, ROWS), listed(layout, STARTS, s));
}

/** Column j of the whole factor, which lies in panel s. */
function columnOf(layout: usize, l: usize, s: i32, j: i32): usize {
  return at(l, listed(layout, OFFSETS, s) + (j - listed(layout, FIRSTS, s)) * heightOf(layout, s));
}

/** places[row] = where panel s keeps that row. */
function placeRows(layout: usize, s: i32, places: usize): void {
  const rows = rowsOf(layout, s);
  for (let k = 0, height = heightOf(layout, s); k < height; k++) setInteger(places, integer(rows, k), k);
}

/** Adds factor · values[k] to a panel's column at rows[k], for k from `from` to `to` − 1. */
function addAtRows(from: i32, to: i32, rows: usize, factor: f64, values: usize, places: usize, column: usize): void {
  for (let k = from; k < to; k++) {
    const place = integer(places, integer(rows, k));
    set(column, place, get(column, place) + factor * get(values, k));
  }
}

/**
 * Adds Σ weights[j] aaᵀ over the columns a of a sparse matrix. Its row i has the entries `entries[rowStarts[i]..]`,
 * each given as two integers: its position, and its column.
 */
export function addOuterToPanels(
  layout: usize,
  l: usize,
  rowStarts: usize,
  entries: usize,
  starts: usize,
  rows: usize,
  values: usize,
  weights: usize,
  places: usize,
): void {
  for (let s = 0; s < integer(layout, 0); s++) {
    placeRows(layout, s, places);
    for (let i = listed(layout, FIRSTS, s); i < listed(layout, FIRSTS, s + 1); i++) {
      const column = columnOf(layout, l, s, i);
      for (let k = integer(rowStarts, i); k < integer(rowStarts, i + 1); k++) {
        const e = integer(entries, 2 * k);
        const j = integer(entries, 2 * k + 1);
        addAtRows(e, integer(starts, j + 1), rows, get(weights, j) * get(values, e), values, places, column);
      }
    }
  }
}

/** Subtracts from panel s what the finished panel d gives it. The rows of d from `from` to `to` − 1 are columns of s. */
function update(layout: usize, l: usize, s: i32, d: i32, from: i32, to: i32, places: usize, work: usize): void {
  const width = widthOf(layout, d);
  const height = heightOf(layout, d);
  const rows = integerAt(rowsOf(layout, d), from);
  const source = at(l, listed(layout, OFFSETS, d) + from);
  const below = height - from;
  if (width >= BLOCKED)
    multiply(TRANSPOSE_B | LOWER_ONLY, below, to - from, width, 1, source, height, source, height, 0, work, below);
  for (let j = 0; j < to - from; j++) {
    const column = columnOf(layout, l, s, integer(rows, j));
    if (width >= BLOCKED) addAtRows(j, below, rows, -1, at(work, j * below), places, column);
    else
      for (let k = 0; k < width; k++)
        addAtRows(j, below, rows, -get(source, j + k * height), at(source, k * height), places, column);
  }
}

/** Links panel d to the one that owns its row number `next`. `queues` holds a head, a link and `next` for each panel. */
function enqueue(layout: usize, queues: usize, d: i32, next: i32): void {
  if (next === heightOf(layout, d)) return;
  const s = listed(layout, OWNERS, integer(rowsOf(layout, d), next));
  setInteger(queues, 3 * d + 1, integer(queues, 3 * s));
  setInteger(queues, 3 * d + 2, next);
  setInteger(queues, 3 * s, d);
}

/** Overwrites the panels with L, from left to right (Ng and Peyton 1993); false unless the matrix is positive definite. */
export function factorPanels(layout: usize, l: usize, queues: usize, places: usize, work: usize): bool {
  const count = integer(layout, 0);
  for (let s = 0; s < count; s++) setInteger(queues, 3 * s, -1);
  for (let s = 0; s < count; s++) {
    placeRows(layout, s, places);
    for (let d = integer(queues, 3 * s); d >= 0; ) {
      const following = integer(queues, 3 * d + 1);
      const from = integer(queues, 3 * d + 2);
      let to = from + 1;
      while (to < heightOf(layout, d) && integer(rowsOf(layout, d), to) < listed(layout, FIRSTS, s + 1)) to++;
      update(layout, l, s, d, from, to, places, work);
      enqueue(layout, queues, d, to);
      d = following;
    }
    if (!factorPanel(heightOf(layout, s), widthOf(layout, s), at(l, listed(layout, OFFSETS, s)))) return false;
    enqueue(layout, queues, s, widthOf(layout, s));
  }
  return true;
}

/** x = L⁻¹x */
export function solvePanels(layout: usize, l: usize, x: usize): void {
  for (let s = 0; s < integer(layout, 0); s++) {
    const rows = rowsOf(layout, s);
    const height = heightOf(layout, s);
    for (let j = 0, width = widthOf(layout, s); j < width; j++) {
      const column = cell(l, height, listed(layout, OFFSETS, s), j);
      const value = get(x, integer(rows, j)) / get(column, j);
      set(x, integer(rows, j), value);
      for (let k = j + 1; k < height; k++) set(x, integer(rows, k), get(x, integer(rows, k)) - value * get(column, k));
    }
  }
}

/** x = L⁻ᵀx */
export function solvePanelsTransposed(layout: usize, l: usize, x: usize): void {
  for (let s = integer(layout, 0) - 1; s >= 0; s--) {
    const rows = rowsOf(layout, s);
    const height = heightOf(layout, s);
    for (let j = widthOf(layout, s) - 1; j >= 0; j--) {
      const column = cell(l, height, listed(layout, OFFSETS, s), j);
      let rest = get(x, integer(rows, j));
      for (let k = j + 1; k < height; k++) rest -= get(column, k) * get(x, integer(rows, k));
      set(x, integer(rows, j), rest / get(column, j));
    }
  }
}
