// A symmetric block as LRᵀ with few sparse columns, so that P A Qᵀ = (PL)(QR)ᵀ costs n² a column instead of n³.

import { realAt } from "../../digits/words.js";
import { isWideRun } from "../../linalg/wasm.js";
import type { Entries } from "../../problem/problem.js";
import { SparseLists } from "./sparse-lists.js";

/** Entries `from` to `to` − 1, which lie in one block. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** If A = a aᵀ / a_p to the last bit or two, where a is its first nonzero column, the nonzeros of a; else 0. */
export function rankOneLength({ row, column, value }: Entries, { from, to }: Span): number {
  let size = 0;
  while (from + size < to && column[from + size] === column[from]) size++;
  if (row[from] !== column[from] || to - from !== (size * (size + 1)) / 2) return 0;
  for (let j = 0, e = from; j < size; j++) {
    for (let i = j; i < size; i++, e++) {
      if (row[e] !== row[from + i] || column[e] !== row[from + j]) return 0;
      const expected = (value[from + i] * value[from + j]) / value[from];
      if (Math.abs(value[e] - expected) > 4 * Number.EPSILON * Math.abs(expected)) return 0;
    }
  }
  return size;
}

/** Sparse vectors, each of which belongs to one line of a block. They are listed in the order in which they began. */
class Lines {
  count = 0;
  readonly lengths: Int32Array;
  private size = 0;
  private readonly lines: Int32Array;
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly following: Int32Array;
  private readonly indices: Int32Array;
  /** Each number is a share of one of the `values`. */
  private readonly sources: Int32Array;
  private readonly shares: Float32Array;

  constructor(
    n: number,
    capacity: number,
    private readonly values: Float64Array,
  ) {
    [this.lengths, this.lines, this.firsts, this.lasts] = [n, n, n, n].map((length) => new Int32Array(length));
    [this.following, this.indices, this.sources] = [0, 1, 2].map(() => new Int32Array(capacity));
    this.shares = new Float32Array(capacity);
  }

  append(line: number, index: number, source: number, share = 1): void {
    const at = this.size++;
    this.indices[at] = index;
    this.sources[at] = source;
    this.shares[at] = share;
    if (this.lengths[line]++ > 0) this.following[this.lasts[line]] = at;
    else {
      this.firsts[line] = at;
      this.lines[this.count++] = line;
    }
    this.lasts[line] = at;
  }

  writeVectors(lists: SparseLists): void {
    for (let k = 0; k < this.count; k++) {
      const line = this.lines[k];
      for (let left = this.lengths[line], at = this.firsts[line]; left > 0; left--, at = this.following[at])
        lists.push(this.indices[at], 0, realAt(this.values, this.sources[at]), this.shares[at]);
      lists.endList();
    }
  }

  /** Writes e_p for each line p. */
  writeUnits(lists: SparseLists): void {
    for (let k = 0; k < this.count; k++) {
      lists.push(this.lines[k], 0, 1);
      lists.endList();
    }
  }

  clear(): void {
    while (this.count > 0) this.lengths[this.lines[--this.count]] = 0;
    this.size = 0;
  }
}

function writeRankOne({ row, value }: Entries, from: number, length: number, lists: SparseLists): void {
  for (let e = from; e < from + length; e++) lists.push(row[e], 0, value[e]);
  lists.endList();
  for (let e = from; e < from + length; e++) lists.push(row[e], 0, value[e] / value[from]);
  lists.endList();
}

/**
 * The shorter of two forms. By columns, A = Σ a_p e_pᵀ over its nonzero columns. By crosses,
 * A = Σ (w_p e_pᵀ + e_p w_pᵀ), each entry given to the busier of its two lines: short for an arrow-shaped matrix.
 */
function writeSparse(
  { row, column }: Entries,
  { from, to }: Span,
  columns: Lines,
  crosses: Lines,
  lists: SparseLists,
): void {
  for (let e = from; e < to; e++) {
    columns.append(column[e], row[e], e);
    if (row[e] !== column[e]) columns.append(row[e], column[e], e);
  }
  for (let e = from; e < to; e++) {
    if (row[e] === column[e]) crosses.append(row[e], row[e], e, 0.5);
    else if (columns.lengths[row[e]] > columns.lengths[column[e]]) crosses.append(row[e], column[e], e);
    else crosses.append(column[e], row[e], e);
  }
  const shorter = columns.count <= 2 * crosses.count ? columns : crosses;
  shorter.writeVectors(lists);
  shorter.writeUnits(lists);
  if (shorter === crosses) {
    crosses.writeUnits(lists);
    crosses.writeVectors(lists);
  }
  columns.clear();
  crosses.clear();
}

/**
 * The columns of L and then of R, for each matrix of order n. Those of matrix k start at list `firsts[k]`. The first
 * `denseCount` matrices get none unless they have rank one, and the others must come longest first.
 */
export function factorsOf(
  entries: Entries,
  spans: readonly Span[],
  n: number,
  denseCount: number,
): { lists: SparseLists; firsts: Int32Array } {
  const lengths = spans.map(({ from, to }, k) => (k < denseCount ? 0 : to - from));
  const total = (most: (length: number) => number): number => lengths.reduce((sum, length) => sum + most(length), 0);
  const lists = new SparseLists(
    2 * denseCount + total((length) => 2 * Math.min(n, 2 * length)),
    2 * denseCount * n + total((length) => 2 * length + Math.min(n, 2 * length)),
  );
  const [columns, crosses] = [2, 1].map((times) => new Lines(n, times * (lengths[denseCount] ?? 0), entries.value));
  const firsts = new Int32Array(spans.length + 1);
  spans.forEach((span, k) => {
    // A matrix of rank one to the last bit of a double may have more in a wide run.
    const length = isWideRun() ? 0 : rankOneLength(entries, span);
    if (length > 0) writeRankOne(entries, span.from, length, lists);
    else if (k >= denseCount) writeSparse(entries, span, columns, crosses, lists);
    firsts[k + 1] = lists.count;
  });
  return { lists, firsts };
}
