import { firstAbove } from "../arrays.js";
import { allocate, allocateIntegers, copyIntegers, type HeapArray, scoped } from "../heap.js";
import type { Address } from "../routines.js";
import { wasm } from "../wasm.js";
import { startsOf } from "./columns.js";
import type { Supernodes } from "./supernodes.js";

/** Where a sparse Cholesky factor keeps its numbers, in the layout of `assembly/supernodal.ts`. */
export class Panels {
  readonly layout: Address;
  /** Work space: one integer a row. */
  readonly places: Address;
  /** Where the diagonal entry of each turn lies. */
  readonly diagonal: Int32Array;
  private readonly owners: Int32Array;
  private readonly largest: number;

  constructor(readonly supernodes: Supernodes) {
    const { order, firsts, rows } = supernodes;
    const starts = startsOf(rows.map(({ length }) => length));
    const offsets = startsOf(rows.map(({ length }, s) => length * (firsts[s + 1] - firsts[s])));
    const allRows = allocateIntegers(starts[rows.length]);
    [this.owners, this.diagonal] = [allocateIntegers(order.length), new Int32Array(order.length)];
    rows.forEach((own, s) => {
      allRows.set(own, starts[s]);
      for (let j = firsts[s]; j < firsts[s + 1]; j++) {
        this.owners[j] = s;
        this.diagonal[j] = offsets[s] + (j - firsts[s]) * (own.length + 1);
      }
    });
    const lists = [copyIntegers(firsts), starts, allRows, offsets, this.owners];
    this.layout = copyIntegers([rows.length, ...lists.map(({ byteOffset }) => byteOffset)]).byteOffset;
    this.places = allocateIntegers(order.length).byteOffset;
    this.largest = rows.reduce((most, _, s) => Math.max(most, offsets[s + 1] - offsets[s]), 0);
  }

  /** Where entry (i, j) of the matrix lies. The pattern must have it. */
  positionOf(i: number, j: number): number {
    const { turns, firsts, rows } = this.supernodes;
    const column = Math.min(turns[i], turns[j]);
    const s = this.owners[column];
    return this.diagonal[column] - (column - firsts[s]) + firstAbove(rows[s], Math.max(turns[i], turns[j]) - 1);
  }

  /** Overwrites a matrix with its factor; false unless it is positive definite. */
  factor(L: HeapArray): boolean {
    return scoped(() => {
      const [queues, work] = [allocateIntegers(3 * this.supernodes.rows.length), allocate(this.largest)];
      return wasm.factorPanels(this.layout, L.byteOffset, queues.byteOffset, this.places, work.byteOffset) !== 0;
    });
  }
}
