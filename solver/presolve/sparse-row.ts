// A row of Gaussian elimination: its nonzeros, by ascending position.

import { datumAt, difference, isPrecise, product, setDatum } from "../digits/data-arithmetic.js";
import { byWords, type Real, rounded } from "../digits/words.js";
import { firstAbove } from "../linalg/arrays.js";
import { largestMagnitude } from "../linalg/vector.js";

/** A difference this small beside its terms is only their rounding: in double, and in a wide run. */
const [CANCELLED, PRECISE_CANCELLED] = [1e-14, 1e-60];

/** a − b, or 0 if they cancel. */
export function remainder(a: Real, b: Real): Real {
  const rest = difference(a, b);
  return Math.abs(rounded(rest)) > (isPrecise() ? PRECISE_CANCELLED : CANCELLED) * Math.abs(rounded(a)) ? rest : 0;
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

  at(position: number): Real {
    const at = firstAbove(this.positions, position - 1);
    return this.positions[at] === position ? datumAt(this.values, at) : 0;
  }

  /** this − multiple · other, without the entries at two positions. */
  minus(other: SparseRow, multiple: Real, first: number, second: number): SparseRow {
    const { positions: own, values: kept } = this;
    const { positions: theirs, values: taken } = other;
    const positions = new Int32Array(own.length + theirs.length);
    const values = new Float64Array(positions.length);
    let size = 0;
    for (let i = 0, j = 0; i < own.length || j < theirs.length; ) {
      const isOwn = i < own.length && (j === theirs.length || own[i] <= theirs[j]);
      const position = isOwn ? own[i] : theirs[j];
      let value = isOwn ? datumAt(kept, i++) : 0;
      if (j < theirs.length && theirs[j] === position) value = remainder(value, product(multiple, datumAt(taken, j++)));
      positions[size] = position;
      setDatum(values, size, value);
      size += Number(value !== 0 && position !== first && position !== second);
    }
    return new SparseRow(
      positions.subarray(0, size),
      byWords(values, (word) => word.subarray(0, size)),
    );
  }
}
