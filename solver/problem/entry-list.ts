import { type Blocks, type Entries, positionIn } from "./problem.js";

/** Settles one position that was added twice, given the two values and the order numbers of the additions. */
type Merge = (kept: number, added: number, keptIndex: number, addedIndex: number) => number;

/** Matrix, block, column and row. */
const FIELDS = 4;

/** Collects matrix entries in any order, from either triangle. */
export class EntryList {
  private indices = new Int32Array(FIELDS * 64);
  private values = new Float64Array(64);
  private count = 0;

  /** Matrix 0 is C; the other indices count from 0. */
  add(matrix: number, block: number, row: number, column: number, value: number): void {
    if (this.count === this.values.length) this.grow();
    const at = FIELDS * this.count;
    this.indices[at] = matrix;
    this.indices[at + 1] = block;
    this.indices[at + 2] = Math.min(row, column);
    this.indices[at + 3] = Math.max(row, column);
    this.values[this.count++] = value;
  }

  /** Adds the nonzeros of a whole matrix. */
  addBlocks(matrix: number, sizes: readonly number[], blocks: Blocks): void {
    for (const [block, size] of sizes.entries()) {
      for (let j = 0; j < Math.abs(size); j++) {
        for (let i = j; i < (size < 0 ? j + 1 : size); i++) {
          const value = blocks[block][positionIn(size, i, j)];
          if (value !== 0) this.add(matrix, block, i, j, value);
        }
      }
    }
  }

  /** Sorts the entries of C and m constraints, merges repeats (by default, adds them) and drops zeros. */
  finish(m: number, merge: Merge = (kept, added) => kept + added): Entries {
    const { indices, values, count } = this;
    const { order, starts } = this.groupByMatrix(m);
    const compare = (a: number, b: number): number =>
      indices[FIELDS * a + 1] - indices[FIELDS * b + 1] ||
      indices[FIELDS * a + 2] - indices[FIELDS * b + 2] ||
      indices[FIELDS * a + 3] - indices[FIELDS * b + 3];
    const [block, column, row] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
    const value = new Float64Array(count);
    let size = 0;
    for (let k = 0; k <= m; k++) {
      const own = order.subarray(starts[k], starts[k + 1]);
      if (own.some((entry, i) => i > 0 && compare(own[i - 1], entry) > 0)) own.sort((a, b) => compare(a, b) || a - b);
      starts[k] = size;
      for (let i = 0; i < own.length; ) {
        const entry = own[i++];
        let total = values[entry];
        for (; i < own.length && compare(entry, own[i]) === 0; i++) total = merge(total, values[own[i]], entry, own[i]);
        if (total === 0) continue;
        block[size] = indices[FIELDS * entry + 1];
        column[size] = indices[FIELDS * entry + 2];
        row[size] = indices[FIELDS * entry + 3];
        value[size++] = total;
      }
    }
    starts[m + 1] = size;
    return {
      starts,
      block: block.subarray(0, size),
      row: row.subarray(0, size),
      column: column.subarray(0, size),
      value: value.subarray(0, size),
    };
  }

  private groupByMatrix(m: number): { order: Int32Array; starts: Int32Array } {
    const starts = new Int32Array(m + 2);
    for (let e = 0; e < this.count; e++) starts[this.indices[FIELDS * e] + 1]++;
    for (let k = 0; k <= m; k++) starts[k + 1] += starts[k];
    const next = starts.slice();
    const order = new Int32Array(this.count);
    for (let e = 0; e < this.count; e++) order[next[this.indices[FIELDS * e]]++] = e;
    return { order, starts };
  }

  private grow(): void {
    const { indices, values } = this;
    this.indices = new Int32Array(2 * indices.length);
    this.values = new Float64Array(2 * values.length);
    this.indices.set(indices);
    this.values.set(values);
  }
}
