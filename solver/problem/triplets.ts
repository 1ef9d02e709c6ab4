import { setDatum } from "../digits/data-arithmetic.js";
import { byWords, type Real, rounded } from "../digits/words.js";
import { doubled } from "./doubled.js";

/** Numbers at (row, column). Those at one position add up. */
export class Triplets {
  rows = new Int32Array(64);
  columns = new Int32Array(64);
  values: Float64Array = new Float64Array(64);
  count = 0;

  /** Adds a number, unless it is 0. */
  add(row: number, column: number, value: Real): void {
    if (rounded(value) === 0) return;
    if (this.count === this.values.length)
      [this.rows, this.columns, this.values] = [
        doubled(this.rows),
        doubled(this.columns),
        byWords(this.values, doubled),
      ];
    this.rows[this.count] = row;
    this.columns[this.count] = column;
    setDatum(this.values, this.count++, value);
  }
}
