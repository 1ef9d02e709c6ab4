import { datumAt, setDatum, sum } from "../digits/data-arithmetic.js";
import { byWords, type Real, rounded } from "../digits/words.js";
import { doubled } from "./doubled.js";
import { type Blocks, type Entries, positionIn } from "./problem.js";

/** Settles one position that was added twice, given the two values and the order numbers of the additions. */
type Merge = (kept: Real, added: Real, keptIndex: number, addedIndex: number) => Real;

/** Where each key begins among the entries, once they are sorted by it. */
function startsOf(keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let e = 0; e < keys.length; e++) starts[keys[e] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  return starts;
}

/** A counting sort of the entries' numbers, which keeps their `order` among equal keys. */
function sortedBy(keys: Int32Array, starts: Int32Array, order?: Int32Array): Int32Array {
  const [next, sorted] = [starts.slice(), new Int32Array(keys.length)];
  for (let at = 0; at < keys.length; at++) {
    const e = order ? order[at] : at;
    sorted[next[keys[e]]++] = e;
  }
  return sorted;
}

/** Collects matrix entries in any order, from either triangle, in the arithmetic of data. */
export class EntryList {
  private matrix: Int32Array;
  private block: Int32Array;
  private row: Int32Array;
  private column: Int32Array;
  private value: Float64Array;
  private count = 0;
  private lastBlock = 0;

  /** It grows as needed, but a good guess of the number of entries saves that time. */
  constructor(expected = 0) {
    const room = expected + 64;
    [this.matrix, this.block, this.row, this.column] = [0, 1, 2, 3].map(() => new Int32Array(room));
    this.value = new Float64Array(room);
  }

  /** Matrix 0 is C; the other indices count from 0. */
  add(matrix: number, block: number, row: number, column: number, value: Real): void {
    if (this.count === this.value.length) this.grow();
    const at = this.count++;
    this.matrix[at] = matrix;
    this.block[at] = block;
    this.row[at] = Math.max(row, column);
    this.column[at] = Math.min(row, column);
    setDatum(this.value, at, value);
    if (block > this.lastBlock) this.lastBlock = block;
  }

  /** Adds the nonzeros of a whole matrix. */
  addBlocks(matrix: number, sizes: readonly number[], blocks: Blocks): void {
    for (const [block, size] of sizes.entries()) {
      for (let j = 0; j < Math.abs(size); j++) {
        for (let i = j; i < (size < 0 ? j + 1 : size); i++) {
          const value = datumAt(blocks[block], positionIn(size, i, j));
          if (rounded(value) !== 0) this.add(matrix, block, i, j, value);
        }
      }
    }
  }

  /** Sorts the entries of C and m constraints, merges repeats (by default, adds them) and drops zeros. */
  finish(m: number, merge: Merge = sum): Entries {
    const [matrix, block, row, column] = [this.matrix, this.block, this.row, this.column].map((own) =>
      own.subarray(0, this.count),
    );
    const value = byWords(this.value, (word) => word.subarray(0, this.count));
    const given = { starts: startsOf(matrix, m + 1), block, row, column, value };
    if (this.isFinished()) return given;
    const byBlock = this.lastBlock > 0 ? sortedBy(block, startsOf(block, this.lastBlock + 1)) : undefined;
    const order = sortedBy(matrix, given.starts, byBlock);
    for (let k = 0; k <= m; k++) this.sort(order, given.starts[k], given.starts[k + 1]);
    return this.merged(order, given.starts, merge);
  }

  private compare(a: number, b: number): number {
    return this.block[a] - this.block[b] || this.column[a] - this.column[b] || this.row[a] - this.row[b];
  }

  private isFinished(): boolean {
    const { matrix, value, count } = this;
    for (let e = 0; e < count; e++)
      if (value[e] === 0 || (e > 0 && (matrix[e - 1] - matrix[e] || this.compare(e - 1, e)) >= 0)) return false;
    return true;
  }

  private sort(order: Int32Array, from: number, to: number): void {
    let at = from + 1;
    while (at < to && this.compare(order[at - 1], order[at]) <= 0) at++;
    if (at < to) order.subarray(from, to).sort((a, b) => this.compare(a, b) || a - b);
  }

  private merged(order: Int32Array, ends: Int32Array, merge: Merge): Entries {
    const [block, row, column] = [0, 1, 2].map(() => new Int32Array(order.length));
    const [starts, value] = [new Int32Array(ends.length), new Float64Array(order.length)];
    let size = 0;
    for (let k = 1, at = 0; k < ends.length; starts[k++] = size) {
      while (at < ends[k]) {
        const e = order[at++];
        let total = datumAt(this.value, e);
        for (; at < ends[k] && this.compare(e, order[at]) === 0; at++)
          total = merge(total, datumAt(this.value, order[at]), e, order[at]);
        if (rounded(total) === 0) continue;
        block[size] = this.block[e];
        row[size] = this.row[e];
        column[size] = this.column[e];
        setDatum(value, size++, total);
      }
    }
    return {
      starts,
      block: block.subarray(0, size),
      row: row.subarray(0, size),
      column: column.subarray(0, size),
      value: byWords(value, (word) => word.subarray(0, size)),
    };
  }

  private grow(): void {
    [this.matrix, this.block, this.row, this.column] = [this.matrix, this.block, this.row, this.column].map(doubled);
    this.value = byWords(this.value, doubled);
  }
}
