// The functions of an expression, in the arithmetic of a problem's data.

import { difference, isPrecise, negative, product, ratio, sum } from "../digits/data-arithmetic.js";
import { MOST_WORDS, type Real, rounded, wordsIn } from "../digits/words.js";
import { exp, log, pow } from "../linalg/elementary.js";

/** Below the first number, this many terms of the series of eˣ − 1 give four words. */
const [SMALL, TERMS] = [0.5, 48];
/** Up to this, a whole exponent is a matter of products. */
const MOST_FACTORS = 4096;

/** eˣ − 1 for x ≥ 0, which doubling x leaves its relative accuracy. */
function growth(x: Real): Real {
  if (rounded(x) > SMALL) {
    const half = growth(product(0.5, x));
    return product(half, sum(half, 2));
  }
  let total: Real = 0;
  for (let k = TERMS; k > 0; k--) total = product(ratio(x, k), sum(1, total));
  return total;
}

/** eˣ */
export function exponential(x: Real): Real {
  const rough = exp(rounded(x));
  if (!(isPrecise() && rough > 0 && rough < Infinity)) return rough;
  return rounded(x) < 0 ? ratio(1, exponential(negative(x))) : sum(1, growth(x));
}

/** ln x, by Newton's method. */
export function logarithm(x: Real): Real {
  let y: Real = log(rounded(x));
  if (!(isPrecise() && Number.isFinite(y))) return y;
  for (let words = 1; words <= MOST_WORDS; words *= 2) y = sum(y, difference(ratio(x, exponential(y)), 1));
  return y;
}

/** aᵇ */
export function power(a: Real, b: Real): Real {
  const rough = pow(rounded(a), rounded(b));
  if (!isPrecise() || b === 0 || rough === 0 || !Number.isFinite(rough)) return rough;
  if (typeof b !== "number" || !Number.isInteger(b) || Math.abs(b) > MOST_FACTORS)
    return product(Math.sign(rough), exponential(product(b, logarithm(rounded(a) < 0 ? negative(a) : a))));
  if (b < 0) return ratio(1, power(a, -b));
  const half = power(a, Math.floor(b / 2));
  return product(product(half, half), b % 2 ? a : 1);
}

/** ⌊x⌋, where an x that only rounding parts from an integer is that integer. */
export function floor(x: Real): Real {
  if (typeof x === "number") return Math.floor(x);
  const whole = wordsIn(x).reduce<Real>((total, word) => sum(total, Math.round(word)), 0);
  return rounded(difference(x, whole)) < 0 ? difference(whole, 1) : whole;
}

/** min(a, b) */
export function least(a: Real, b: Real): Real {
  if (typeof a === "number" && typeof b === "number") return Math.min(a, b);
  const excess = rounded(difference(a, b));
  return Number.isNaN(excess) ? excess : excess > 0 ? b : a;
}
