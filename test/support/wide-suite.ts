// Random wide numbers, and exact matrices (lists of rows, in fixed point) to hold the wide routines against.
import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { arrayOf, realAt, wordsIn } from "../../solver/digits/words.js";
import { withDigits } from "../../solver/linalg/backend.js";
import { copyToHeap, read } from "../../solver/linalg/heap.js";
import { words } from "../../solver/linalg/wasm.js";
import { fixed, mul, ONE } from "./fixed-point.js";

export const range = (length, f = (i) => i) => Array.from({ length }, (_, i) => f(i));
export const abs = (a) => (a < 0n ? -a : a);
const total = (terms) => terms.reduce((a, b) => a + b, 0n);

/** A test that runs with 32 digits and with 64, on a stream of its own. */
export function wideTest(name, check) {
  test.for([32, 64])(`with %i digits, ${name}`, (digits) =>
    withDigits(digits, () => check(new Random(`${name} ${digits}`))),
  );
}

/** The words of the run that lie nearest to an exact number. */
export function nearest(exact) {
  let rest = exact;
  return range(words, () => {
    // The count of 2^−1200 may be beyond the range of a double.
    const shift = [1200, 600].find((bits) => abs(rest) >> BigInt(bits + 120) > 0n) ?? 0;
    const word = Number(rest >> BigInt(shift)) * 2 ** (shift / 2 - 600) * 2 ** (shift / 2 - 600);
    rest -= fixed(word);
    return word;
  });
}

/** A number near 2^exponent in size, which the run's words hold exactly and fill. */
export function draw(random, exponent = 0) {
  return fixed(nearest(fixed(range(words + 1, (k) => random.normal() * 2 ** (exponent - 50 * k)))));
}

export const matrixOf = (m, n, entry) => range(m, (i) => range(n, (j) => entry(i, j)));
export const drawMatrix = (random, m, n) => matrixOf(m, n, () => draw(random));
export const transposed = (A) => matrixOf(A[0].length, A.length, (i, j) => A[j][i]);
export const diagonal = (values) => matrixOf(values.length, values.length, (i, j) => (i === j ? values[i] : 0n));
export const identity = (n) => diagonal(range(n, () => ONE));
export const lowerPart = (A) => matrixOf(A.length, A[0].length, (i, j) => (i >= j ? A[i][j] : 0n));
export const dot = (x, y) => mul(total(x.map((entry, i) => entry * y[i])), 1n);
// biome-ignore lint/complexity/useMathMinMax: Math.max takes no BigInt
export const largest = (A) => A.flat().reduce((most, entry) => (abs(entry) > most ? abs(entry) : most), 0n);

export function times(...factors) {
  return factors.reduce((A, B) => {
    const columns = transposed(B);
    return A.map((row) => columns.map((column) => dot(row, column)));
  });
}

/** Puts numbers, or a matrix by columns, where the routines reach them. */
export const store = (exact) =>
  copyToHeap(arrayOf((Array.isArray(exact[0]) ? transposed(exact).flat() : exact).map(nearest)));

/** The value of some words. Code that reads only the first relies on it, and products on each being far below the last. */
export function exactly(real) {
  const own = wordsIn(real);
  if (!own.every((word, k) => Math.abs(word) <= Math.abs(own[0]) * 2 ** (-52 * k) && Number.isFinite(word)))
    throw new Error(`the words ${own} are not finite, or overlap`);
  return fixed(own);
}

export function fetchAll(array) {
  const copy = read(array);
  return range(copy.length, (i) => exactly(realAt(copy, i)));
}

export function fetchMatrix(array, m) {
  const entries = fetchAll(array);
  return matrixOf(m, entries.length / m, (i, j) => entries[i + j * m]);
}

/** Each entry must lie within so many unit roundoffs, 2^−106 or 2^−212, of `size`: one number, or one for each entry. */
export function expectWithin(units, actual, wanted, size = largest([wanted].flat())) {
  const [left, right, sizes] = [actual, wanted, size].map((own) => [own].flat(2));
  expect(left.length).toBe(right.length);
  const errors = left.map((entry, i) => {
    const [error, own] = [abs(entry - right[i]) << BigInt(53 * words + 10), abs(sizes[i] ?? size)];
    return error === 0n ? 0 : own === 0n ? Infinity : Number(error / own) / 1024;
  });
  expect(Math.max(0, ...errors)).toBeLessThanOrEqual(units);
}

export const at = (array) => array.byteOffset;
