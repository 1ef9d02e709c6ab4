// Two diagonal entries of X with opposite columns are one free variable. Seen from the dual, they are two inequalities
// that make one equation. Either way the dual has no interior, and both entries grow until their difference is lost.

import { datumAt, isPrecise, negative, ratio } from "../digits/data-arithmetic.js";
import { formatDecimal } from "../digits/decimal.js";
import { type Real, rounded } from "../digits/words.js";
import type { Problem } from "../problem/problem.js";
import { orthantsOf } from "../problem/problem.js";

/** Columns whose ratios agree to this many digits are parallel: in double, and in a wide run. */
const [DIGITS, PRECISE_DIGITS] = [14, 60];
const [HASH_BASE, HASH_MASK, BOTH_SIGNS] = [61, 0xffffff, 3];

/** A diagonal entry of X. */
export interface Scalar {
  readonly block: number;
  readonly index: number;
}

/** The free variable X[plus] − ratio · X[minus]. */
export interface SplitPair {
  readonly plus: Scalar;
  readonly minus: Scalar;
  readonly ratio: Real;
}

interface Column extends Scalar {
  readonly first: Real;
  /** Its matrices, and its values over the first. */
  shape: string;
}

/** The pairs of diagonal entries whose columns in C and the constraints are opposite. */
export function findSplitPairs(problem: Problem): SplitPair[] {
  const [{ blocks, b }, { starts, block, row, value }] = [problem, problem.entries];
  const isScalar = orthantsOf(problem);
  if (!isScalar.includes(1)) return [];
  // A column is spelled out only if the hash of its matrices and signs is that of an opposite one.
  const hashes = blocks.map((size) => new Int32Array(size < 0 ? -size : 1));
  const visit = (see: (k: number, e: number) => void): void => {
    for (let k = 0; k <= b.length; k++)
      for (let e = starts[k]; e < starts[k + 1]; e++) if (isScalar[block[e]]) see(k, e);
  };
  const firsts = hashes.map(({ length }) => new Float64Array(length));
  visit((k, e) => {
    firsts[block[e]][row[e]] ||= value[e];
    const isLikeFirst = value[e] < 0 === firsts[block[e]][row[e]] < 0;
    hashes[block[e]][row[e]] = (HASH_BASE * hashes[block[e]][row[e]] + 2 * k + Number(isLikeFirst)) & HASH_MASK;
  });
  const signs = new Map<number, number>();
  hashes.forEach((own, at) => {
    for (let i = 0; i < own.length; i++) signs.set(own[i], (signs.get(own[i]) ?? 0) | (firsts[at][i] < 0 ? 1 : 2));
  });
  const columns = blocks.map((): Column[] => []);
  visit((k, e) => {
    if (signs.get(hashes[block[e]][row[e]]) !== BOTH_SIGNS) return;
    columns[block[e]][row[e]] ??= { block: block[e], index: row[e], first: datumAt(value, e), shape: "" };
    const column = columns[block[e]][row[e]];
    const share = ratio(datumAt(value, e), column.first);
    column.shape += `${k}:${isPrecise() ? formatDecimal(share, PRECISE_DIGITS) : rounded(share).toPrecision(DIGITS)} `;
  });
  const unpaired = new Map<string, Column[]>();
  return columns.flat().flatMap((minus) => {
    const plus = unpaired.get(`${rounded(minus.first) < 0} ${minus.shape}`)?.pop();
    const key = `${rounded(minus.first) > 0} ${minus.shape}`;
    if (!plus && !unpaired.get(key)?.push(minus)) unpaired.set(key, [minus]);
    return plus ? { plus, minus, ratio: negative(ratio(minus.first, plus.first)) } : [];
  });
}
