// Between decimal text and words, exactly: all that rounds is the last word, or the last digit.

import { MOST_WORDS, type Real, wordsIn } from "./words.js";

const DECIMAL = /^([+-]?)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?$/;
/** Later digits lie below the least double, even in the largest. */
const MOST_DIGITS = 700;
/** A quotient of this many bits, and a last one for any remainder, rounds to the double that the fraction does. */
const QUOTIENT_BITS = 64;
const BITS = new DataView(new ArrayBuffer(8));

type Fraction = readonly [numerator: bigint, denominator: bigint];

function timesPowerOfTen([above, below]: Fraction, exponent: number): Fraction {
  const power = BigInt(`1${"0".repeat(Math.abs(exponent))}`);
  return exponent < 0 ? [above, below * power] : [above * power, below];
}

function timesPowerOfTwo([above, below]: Fraction, exponent: number): Fraction {
  return exponent < 0 ? [above, below << BigInt(-exponent)] : [above << BigInt(exponent), below];
}

function plusWord([above, below]: Fraction, word: number): Fraction {
  if (word === 0) return [above, below];
  BITS.setFloat64(0, word);
  const field = (BITS.getUint16(0) >> 4) & 0x7ff;
  const mantissa = BigInt.asUintN(52, BITS.getBigUint64(0)) + (field > 0 ? 1n << 52n : 0n);
  const [top, bottom] = timesPowerOfTwo([word < 0 ? -mantissa : mantissa, 1n], Math.max(field, 1) - 1075);
  return [above * bottom + top * below, below * bottom];
}

function powerOfTwo(exponent: number): number {
  BITS.setBigUint64(0, BigInt(Math.max(0, exponent + 1023)) << 52n);
  return BITS.getFloat64(0);
}

function nearestWord([above, below]: Fraction): number {
  if (above < 0n) return -nearestWord([-above, below]);
  const exponent = 4 * (above.toString(16).length - below.toString(16).length) - QUOTIENT_BITS;
  const [top, bottom] = timesPowerOfTwo([above, below], -exponent);
  const quotient = (top / bottom) | (top % bottom > 0n ? 1n : 0n);
  return Number(quotient) * powerOfTwo(exponent >> 1) * powerOfTwo(exponent - (exponent >> 1));
}

/** The number that a decimal such as -1.5e-3 spells, or NaN. It is a double if one word holds it; the first is `Number(text)`. */
export function parseDecimal(text: string): Real {
  const [, sign, whole, fraction, exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (!whole && !fraction) return Number.NaN;
  const words = [Number(text)];
  if (words[0] === 0 || !Number.isFinite(words[0])) return words[0];
  const digits = (whole + fraction).replace(/^0+/, "");
  const kept = digits.slice(0, MOST_DIGITS);
  let rest = timesPowerOfTen(
    [sign === "-" ? -BigInt(kept) : BigInt(kept), 1n],
    Number(exponent) - fraction.length + digits.length - kept.length,
  );
  while (words.length < MOST_WORDS) {
    rest = plusWord(rest, -words[words.length - 1]);
    if (rest[0] === 0n && words.length === 1) return words[0];
    words.push(nearestWord(rest) || 0);
  }
  return words;
}

/** The sum of the words to this many significant digits, laid out as `toPrecision` does. */
export function formatDecimal(x: Real, digits: number): string {
  const words = wordsIn(x);
  if (!words.every(Number.isFinite)) return String(words.reduce((total, word) => total + word));
  const [signed, below] = words.reduce<Fraction>(plusWord, [0n, 1n]);
  if (signed === 0n) return (0).toPrecision(digits);
  const above = signed < 0n ? -signed : signed;
  const digitsAt = (exponent: number): string => {
    const [top, bottom] = timesPowerOfTen([above, below], digits - 1 - exponent);
    return String((2n * top + bottom) / (2n * bottom));
  };
  let exponent = String(above).length - String(below).length - 1;
  while (digitsAt(exponent).length > digits) exponent++;
  const [sign, shown] = [signed < 0n ? "-" : "", digitsAt(exponent)];
  const pointAfter = (count: number): string =>
    count < digits ? `${shown.slice(0, count)}.${shown.slice(count)}` : shown;
  if (exponent < -6 || exponent >= digits) return `${sign}${pointAfter(1)}e${exponent < 0 ? "" : "+"}${exponent}`;
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${shown}` : pointAfter(exponent + 1));
}

/** Text from which a number reads back: a double to the bit, and a wide one to within the rounding of its last word. */
export function decimalText(x: Real): string {
  if (typeof x === "number") return String(x);
  return formatDecimal(x, 17 * x.length).replace(/(\.\d*[1-9])0*(?=e|$)|\.0*(?=e|$)/, "$1");
}
