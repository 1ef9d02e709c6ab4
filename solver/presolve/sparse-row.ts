// A row of Gaussian elimination: its nonzeros, by ascending position.

import { firstAbove } from "../linalg/arrays.js";
import { largestMagnitude } from "../linalg/vector.js";

/** A difference this small beside its terms is only their rounding. */
const CANCELLED = 1e-14;

/** a − b, or 0 if they cancel. */
export function difference(a: number, b: number): number {
  return Math.abs(a - b) > CANCELLED * Math.abs(a) ? a - b : 0;
}

/** It never changes. */
export class SparseRow {
  /** The largest magnitude. */
  readonly largest: number;

  constructor(
    readonly positions: Int32Array,
    readonly values: Float64Array,
  ) {
    this.largest = largestMagnitude(values);
  }

  get size(): number {
    return this.positions.length;
  }

  at(position: number): number {
    const at = firstAbove(this.positions, position - 1);
    return this.positions[at] === position ? this.values[at] : 0;
  }

  /** this − multiple · other, without the entries at two positions. */
  minus(other: SparseRow, multiple: number, first: number, second: number): SparseRow {
    const { positions: own, values: kept } = this;
    const { positions: theirs, values: taken } = other;
    const positions = new Int32Array(own.length + theirs.length);
    const values = new Float64Array(positions.length);
    let size = 0;
    for (let i = 0, j = 0; i < own.length || j < theirs.length; ) {
      const isOwn = i < own.length && (j === theirs.length || own[i] <= theirs[j]);
      const position = isOwn ? own[i] : theirs[j];
      let value = isOwn ? kept[i++] : 0;
      if (j < theirs.length && theirs[j] === position) value = difference(value, multiple * taken[j++]);
      positions[size] = position;
      values[size] = value;
      size += Number(value !== 0 && position !== first && position !== second);
    }
    return new SparseRow(positions.subarray(0, size), values.subarray(0, size));
  }
}
