// Where the Cholesky factor of a sparse matrix has its entries. Neighbouring columns with the same rows, or nearly, form
// a supernode, which is stored as one dense panel.

import { FREE_ZEROS, WIDEST_PANEL, ZERO_SHARE } from "../../tuning/linear-algebra.js";
import type { Clique } from "./minimum-degree.js";

/** The pattern of the factor. Rows and columns are numbered in the order of elimination. */
export interface Supernodes {
  /** The row that is eliminated at each turn, and each row's turn. */
  readonly order: Int32Array;
  readonly turns: Int32Array;
  /** Supernode s has the columns from `firsts[s]` on, and these rows, which begin with its own columns. */
  readonly firsts: readonly number[];
  readonly rows: readonly Int32Array[];
  /** The numbers in all panels, and the operations that factor them. */
  readonly size: number;
  readonly operations: number;
}

/** The pattern for this order, unless it has more than `largest` numbers. */
export function supernodesOf(order: Int32Array, cliques: readonly Clique[], largest: number): Supernodes | undefined {
  const m = order.length;
  const turns = new Int32Array(m);
  for (let turn = 0; turn < m; turn++) turns[order[turn]] = turn;
  // A clique fills the first of its columns. What a panel has below its own columns is one more clique.
  const filling = Array.from({ length: m }, (): Int32Array[] => []);
  for (const clique of cliques) {
    const own = clique.map((row) => turns[row]).sort();
    if (own.length > 1) filling[own[0]].push(own);
  }
  const [firsts, rows]: [number[], Int32Array[]] = [[], []];
  const [open, panelOf] = [new Int32Array(m), new Int32Array(m).fill(-1)];
  let [height, size, operations] = [0, 0, 0];

  /** Adds the rows of column j to the open panel. */
  function gather(j: number): void {
    if (panelOf[j] < rows.length) open[height++] = j;
    panelOf[j] = rows.length;
    for (const own of filling[j]) {
      for (let k = 0; k < own.length; k++) {
        if (panelOf[own[k]] < rows.length) open[height++] = own[k];
        panelOf[own[k]] = rows.length;
      }
    }
  }

  for (let first = 0, width = 1; first < m && size <= largest; first += width) {
    height = 0;
    gather(first);
    width = 1;
    for (let zeros = 0; width < WIDEST_PANEL && panelOf[first + width] === rows.length; width++) {
      const before = height;
      gather(first + width);
      zeros += (height - before) * width;
      if (zeros <= ZERO_SHARE * width * height + FREE_ZEROS) continue;
      height = before;
      break;
    }
    const own = open.slice(0, height).sort();
    if (height > width) filling[own[width]].push(own.subarray(width));
    firsts.push(first);
    rows.push(own);
    size += width * height;
    operations += width * (height * (height - width) + (width * width) / 3);
  }
  return size <= largest ? { order, turns, firsts: [...firsts, m], rows, size, operations } : undefined;
}
