import { allocate, allocateIntegers, allocateZeros, copyToHeap, type HeapArray, read, scoped } from "../heap.js";
import { wasm } from "../wasm.js";

/** Where a sparse matrix has its entries, in the routines' memory. Column j has those from `starts[j]` on. */
export interface Pattern {
  readonly height: number;
  readonly starts: Int32Array;
  /** They ascend within each column. */
  readonly rows: Int32Array;
}

/** Where runs of these lengths start, one after another, and where the last ends. */
export function startsOf(lengths: ArrayLike<number>): Int32Array {
  const starts = allocateIntegers(lengths.length + 1);
  starts[0] = 0;
  for (let j = 0; j < lengths.length; j++) starts[j + 1] = starts[j] + lengths[j];
  return starts;
}

/** Room for columns of these lengths. */
export function patternOf(height: number, lengths: Int32Array): Pattern {
  const starts = startsOf(lengths);
  return { height, starts, rows: allocateIntegers(starts[lengths.length]) };
}

/** A sparse matrix, in the layout of `assembly/columns.ts`. */
export class SparseColumns {
  readonly values: HeapArray;
  readonly count: number;

  /** Its values are undefined. */
  constructor(readonly pattern: Pattern) {
    this.values = allocate(pattern.rows.length);
    this.count = pattern.starts.length - 1;
  }

  /** A x */
  times(x: Float64Array): Float64Array {
    const { height, starts, rows } = this.pattern;
    return scoped(() => {
      const [own, y] = [copyToHeap(x).byteOffset, allocateZeros(height)];
      wasm.addSparseColumns(
        0,
        this.count,
        starts.byteOffset,
        rows.byteOffset,
        this.values.byteOffset,
        own,
        y.byteOffset,
      );
      return read(y);
    });
  }

  /** Aᵀy */
  transposedTimes(y: Float64Array): Float64Array {
    const { starts, rows } = this.pattern;
    return scoped(() => {
      const [own, x] = [copyToHeap(y).byteOffset, allocate(this.count)];
      wasm.sparseColumnDots(this.count, starts.byteOffset, rows.byteOffset, this.values.byteOffset, own, x.byteOffset);
      return read(x);
    });
  }

  /** The matrix of these ascending rows. */
  withRows(kept: readonly number[]): SparseColumns {
    const { height, starts, rows } = this.pattern;
    if (kept.length === height) return this;
    const places = new Int32Array(height).fill(-1);
    for (const [place, row] of kept.entries()) places[row] = place;
    const lengths = new Int32Array(this.count);
    for (let j = 0; j < this.count; j++)
      for (let e = starts[j]; e < starts[j + 1]; e++) if (places[rows[e]] >= 0) lengths[j]++;
    const result = new SparseColumns(patternOf(kept.length, lengths));
    for (let e = 0, at = 0; e < rows.length; e++) {
      if (places[rows[e]] < 0) continue;
      result.pattern.rows[at] = places[rows[e]];
      result.values[at++] = this.values[e];
    }
    return result;
  }

  /** Column g of the result is Σ x_j · (column j), from j = firsts[g] to firsts[g + 1] − 1. The pattern must hold it. */
  combined(firsts: Int32Array, x: Float64Array, pattern: Pattern): SparseColumns {
    const result = new SparseColumns(pattern);
    const [starts, rows, values] = [this.pattern.starts, this.pattern.rows, this.values].map((own) => own.byteOffset);
    const [newRows, newValues] = [pattern.rows.byteOffset, result.values.byteOffset];
    scoped(() => {
      const [own, full] = [copyToHeap(x).byteOffset, allocateZeros(pattern.height).byteOffset];
      for (let g = 0; g < result.count; g++) {
        wasm.addSparseColumns(firsts[g], firsts[g + 1], starts, rows, values, own, full);
        wasm.takeEntries(pattern.starts[g], pattern.starts[g + 1], newRows, newValues, full);
      }
    });
    return result;
  }
}

/** The sum of weights[j] · aaᵀ over the columns a of a sparse matrix. */
export interface OuterProducts {
  readonly columns: SparseColumns;
  readonly weights: Float64Array;
}
