// Exact arithmetic to hold wide numbers against: a number is a BigInt count of 2^−1200, which every double is.
import { realAt, wordsIn } from "../../solver/digits/words.js";

const BITS = 1200n;
export const ONE = 1n << BITS;

function ofDouble(x) {
  let [whole, shift] = [x, BITS];
  for (; !Number.isInteger(whole); shift--) whole *= 2;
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
