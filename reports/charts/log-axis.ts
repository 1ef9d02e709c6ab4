// A logarithmic axis: its scale, its grid lines and their labels.

import { numberLabel, powerOfTen } from "../../formats/latex/notation.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { rounded, shownAs } from "./chart.js";

/** A logarithmic scale that ends near the data, and not at the next power of ten. */
export const LOG = { type: "log", nice: false, padding: 8 } as const;

/** The powers of ten from the least of these numbers to the greatest, of those that are positive. */
export function spanOf(numbers: readonly number[]): number {
  const positive = numbers.filter((value) => value > 0);
  return Math.log10(maximum(positive) / minimum(positive)) || 0;
}

/** Few and round grid lines on a logarithmic axis that shows these numbers. A larger `span` makes them fewer. */
export function decades(numbers: readonly number[], span = spanOf(numbers)): { values: number[] } {
  const positive = numbers.filter((value) => value > 0);
  const [least, most] = [minimum(positive), maximum(positive)];
  const low = Math.floor(Math.log10(least));
  const stride = Math.max(1, Math.ceil(span / 8));
  const digits = span > 2.8 ? [1] : span > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const values = Array.from({ length: Math.ceil(spanOf(numbers)) + 2 }, (_, k) => low + k)
    .filter((power) => power % stride === 0)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)));
  // A narrow axis is marked at its ends. On one of no length, Vega would draw every tick at the one value.
  const inside = values.filter((value) => least <= value && value <= most);
  if (positive.length > 0 && inside.length < 2) {
    const ticks = [...new Set([least, ...inside, most])];
    return { values: ticks, ...shownAs(ticks, (value) => numberLabel(rounded(value))) };
  }
  const textOf = digits.length === 1 ? (value: number) => powerOfTen(Math.round(Math.log10(value))) : numberLabel;
  return { values, ...shownAs(values, textOf) };
}
