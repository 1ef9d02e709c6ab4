// The arithmetic in which readers, generators and presolve work out a problem's data. It is that of doubles, to the bit,
// except inside `precisely`, where it has four words. So one piece of code makes the data for every width.

import { parseDecimal } from "./decimal.js";
import { ExactSums } from "./exact-sums.js";
import { MOST_WORDS, type Real, realAt, rounded, setReal, wordsIn } from "./words.js";

/** Numbers of four words that differ by this share differ by their rounding, as 0.1 + 0.2 and 0.3 do. */
export const PRECISE_ROUNDING = 1e-63;

let isOn = false;

/** Does the work with four words, or else with one. */
export function precisely<T>(work: () => T, isWanted = true): T {
  const before = isOn;
  isOn = isWanted;
  try {
    return work();
  } finally {
    isOn = before;
  }
}

/** Whether the arithmetic has four words now. */
export function isPrecise(): boolean {
  return isOn;
}

/** It has a word to spare, for what a long sum or a long division loses. */
const tally = new ExactSums(1, MOST_WORDS + 1);

function addProduct(a: Real, b: Real): void {
  const [left, right] = [wordsIn(a), wordsIn(b)];
  for (let p = 0; p < left.length; p++)
    for (let q = 0; q < right.length && p + q <= MOST_WORDS; q++) tally.add(0, left[p], right[q], p + q);
}

/** The tally, as a double if that holds it. Beyond the range of the words it is what doubles give. */
function total(inDouble: number): Real {
  const words = tally.take();
  words.length = MOST_WORDS;
  return Number.isFinite(words[0]) ? (words[1] === 0 ? words[0] : words) : inDouble;
}

/** Entry i. In double it does not look for lower words, which would slow a pass over the data. */
export function datumAt(array: Float64Array, i: number): Real {
  return isOn ? realAt(array, i) : array[i];
}

/** Sets entry i. */
export function setDatum(array: Float64Array, i: number, x: Real): void {
  if (isOn) setReal(array, i, x);
  else array[i] = rounded(x);
}

/** The number that a decimal spells. */
export function decimal(text: string): Real {
  return isOn ? parseDecimal(text) : Number(text);
}

/** −a */
export function negative(a: Real): Real {
  return typeof a === "number" ? -a : a.map((word) => -word);
}

/** |a| */
export function magnitude(a: Real): Real {
  return typeof a === "number" ? Math.abs(a) : a[0] < 0 ? negative(a) : a;
}

function preciseSum(a: Real, b: Real): Real {
  addProduct(a, 1);
  addProduct(b, 1);
  const result = total(rounded(a) + rounded(b));
  return Math.abs(rounded(result)) < PRECISE_ROUNDING * Math.abs(rounded(a)) ? 0 : result;
}

/** a + b */
export function sum(a: Real, b: Real): Real {
  return isOn ? preciseSum(a, b) : rounded(a) + rounded(b);
}

/** a − b */
export function difference(a: Real, b: Real): Real {
  return isOn ? preciseSum(a, negative(b)) : rounded(a) - rounded(b);
}

/** Whether a = b. */
export function areEqual(a: Real, b: Real): boolean {
  return a === b || difference(a, b) === 0;
}

/** a b */
export function product(a: Real, b: Real): Real {
  if (!isOn) return rounded(a) * rounded(b);
  addProduct(a, b);
  return total(rounded(a) * rounded(b));
}

/** a / b, by long division. */
export function ratio(a: Real, b: Real): Real {
  if (!isOn || !Number.isFinite(rounded(a) / rounded(b) + rounded(b))) return rounded(a) / rounded(b);
  const words: number[] = [];
  for (let rest = a; words.length <= MOST_WORDS; rest = total(0)) {
    words.push(rounded(rest) / rounded(b));
    addProduct(rest, 1);
    addProduct(-words[words.length - 1], b);
  }
  addProduct(words, 1);
  return total(words[0]);
}

/** √a. Each of Heron's steps doubles the digits. */
export function root(a: Real): Real {
  let x: Real = Math.sqrt(rounded(a));
  if (!(isOn && x > 0 && x < Infinity)) return x;
  for (let words = 1; words <= MOST_WORDS; words *= 2) x = product(0.5, sum(x, ratio(a, x)));
  return x;
}

/** xᵀy */
export function inner(x: Float64Array, y: Float64Array): Real {
  let inDouble = 0;
  for (let i = 0; i < x.length; i++) inDouble += x[i] * y[i];
  if (!isOn) return inDouble;
  for (let i = 0; i < x.length; i++) addProduct(realAt(x, i), realAt(y, i));
  return total(inDouble);
}

/** x += a y, in place. */
export function addMultiple(x: Float64Array, a: Real, y: Float64Array): Float64Array {
  if (isOn) for (let i = 0; i < x.length; i++) setReal(x, i, sum(realAt(x, i), product(a, realAt(y, i))));
  else for (let i = 0, factor = rounded(a); i < x.length; i++) x[i] += factor * y[i];
  return x;
}

/** The array of the images of the entries. */
export function mapped(x: Float64Array, image: (entry: Real, i: number) => Real): Float64Array {
  if (!isOn) return x.map((entry, i) => rounded(image(entry, i)));
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) setReal(result, i, image(realAt(x, i), i));
  return result;
}
