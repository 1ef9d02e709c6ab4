// Exact arithmetic to hold wide numbers against: a number is a BigInt count of 2^−1200, which every double is.
import { realAt, wordsIn } from "../../solver/digits/words.js";

const BITS = 1200n;
export const ONE = 1n << BITS;

function ofDouble(x) {
  let [whole, shift] = [x, BITS];
  for (; !Number.isInteger(whole); shift -= 64n) whole *= 2 ** 64;
  return BigInt(whole) << shift;
}

/** A double, the words of a number, or a decimal text. */
export function fixed(x): bigint {
  if (typeof x !== "string") return wordsIn(x).reduce((total, word) => total + ofDouble(word), 0n);
  const [mantissa, exponent = 0] = x.split("e");
  const places = BigInt((mantissa.split(".")[1] ?? "").length - Number(exponent));
  const digits = BigInt(mantissa.replace(".", "")) * ONE;
  return places < 0n ? digits * 10n ** -places : digits / 10n ** places;
}

export const fixedAll = (array): bigint[] => Array.from(array, (_, i) => fixed(realAt(array, i)));
export const mul = (a: bigint, b: bigint) => (a * b) >> BITS;
export const div = (a: bigint, b: bigint) => (a << BITS) / b;
export const approximate = (a: bigint) => Number(a >> 700n) / 2 ** 500;

/** |a − b|/|b|, or |a| if b is 0. */
export const errorOf = (a: bigint, b: bigint) => Math.abs(approximate(b === 0n ? a : div(a - b, b)));

export function sqrt(a: bigint): bigint {
  let root = fixed(Math.sqrt(approximate(a)));
  for (let round = 0; round < 6; round++) root = (root + div(a, root)) / 2n;
  return root;
}

/** b − A(X), and the largest residual of each side over the size of its terms. */
export function residualsOf({ blocks, repeats, b, entries: { starts, block, row, column, value } }, point) {
  const [X, S] = [point.X, point.S].map((matrix) => matrix.map(fixedAll));
  const [values, y, misses] = [value, point.y, b].map(fixedAll);
  let [ofPrimal, ofDual] = [1, 1];
  for (let k = 0; k <= b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const size = blocks[block[e]];
      for (const at of size < 0 ? [row[e]] : new Set([row[e] + column[e] * size, column[e] + row[e] * size])) {
        const term = k > 0 ? mul(values[e], X[block[e]][at]) * BigInt(repeats?.[block[e]] ?? 1) : 0n;
        const part = k > 0 ? mul(values[e], y[k - 1]) : -values[e];
        if (k > 0) misses[k - 1] -= term;
        S[block[e]][at] += part;
        [ofPrimal, ofDual] = [Math.max(ofPrimal, errorOf(term, 0n)), Math.max(ofDual, errorOf(part, 0n))];
      }
    }
  }
  const largest = (list) => Math.max(0, ...list.map((own) => errorOf(own, 0n)));
  return { misses, primal: largest(misses) / ofPrimal, dual: largest(S.flat()) / ofDual };
}
