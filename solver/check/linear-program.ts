// A point of a linear program, judged by the author's own rows, bounds and objective.

import { difference, plus } from "../digits/exact-sums.js";
import { type Real, realAt, rounded } from "../digits/words.js";
import type { Bounds, LinearProgram, Row, Variable } from "../problem/linear-program.js";
import { roundoffOf, widthOf } from "./precision.js";
import { SHARE_OF_TERMS } from "./rows.js";

/** A sum this small beside its terms may be their rounding in double. */
const ROUNDED = 1e-12;

/** How far a point is from solving a linear program. */
export interface LinearErrors {
  /** With the constant. */
  readonly objective: Real;
  /** The worst violation of a row or a bound, over its own size. */
  readonly violation: number;
  /** The largest violation as it stands, and the name of its row or variable. */
  readonly miss: { readonly by: number; readonly name: string };
  /** The worst failure of a multiplier to have its sign, or to vanish away from its bound. */
  readonly mismatch: number;
}

/** The bound that a multiplier of a minimisation presses on. */
function boundFor({ lower, upper }: Bounds<Real>, multiplier: number): Real {
  return multiplier > 0 ? lower : upper;
}

/** Σ y_i a_ij, and the sum of its terms' magnitudes. */
function priced({ coefficients }: Variable<Real>, y: Float64Array): [price: Real, terms: number] {
  let price: Real = 0;
  let terms = 0;
  for (const [row, value] of coefficients) {
    price = plus(price, realAt(y, row), value);
    terms += Math.abs(y[row] * rounded(value));
  }
  return [price, terms];
}

/** value − bound, where the bound may be infinite. */
function beyond(value: Real, bound: Real): number {
  return Number.isFinite(rounded(bound)) ? difference(value, bound) : rounded(value) - rounded(bound);
}

/** Measures the variables x and the multipliers y of the rows, which are those of the program as a minimisation. */
export function linearErrors(program: LinearProgram<Real>, x: Float64Array, y: Float64Array): LinearErrors {
  const { variables, rows, constant, maximise } = program;
  const [values, terms] = [rows.map((): Real => 0), new Float64Array(rows.length)];
  let objective: Real = constant;
  for (const [j, { cost, coefficients }] of variables.entries()) {
    const own = realAt(x, j);
    objective = plus(objective, own, cost);
    for (const [row, value] of coefficients) {
      values[row] = plus(values[row], own, value);
      terms[row] += Math.abs(rounded(value) * x[j]);
    }
  }
  const [sizeOfObjective, noise] = [1 + 2 * Math.abs(rounded(objective)), ROUNDED * roundoffOf(widthOf([y]) - 1)];
  let [violation, mismatch] = [0, 0];
  let miss = { by: 0, name: "" };
  function measure(bounds: Row<Real>, value: Real, ofValue: number, multiplier: number, ofMultiplier: number): void {
    const inside = Math.min(rounded(bounds.upper), Math.max(rounded(bounds.lower), rounded(value)));
    const excess = Math.max(0, -beyond(value, bounds.lower), beyond(value, bounds.upper));
    violation = Math.max(violation, excess / (1 + Math.abs(inside) + SHARE_OF_TERMS * ofValue));
    if (excess > Math.max(miss.by, noise * ofValue)) miss = { by: excess, name: bounds.name };
    if (multiplier === 0) return;
    const worth = (distance: number): number => Math.abs(multiplier * distance) / sizeOfObjective;
    // Either the value is at the multiplier's bound, or the multiplier is as good as 0.
    const asZero = Math.max(Math.abs(multiplier) / (1 + ofMultiplier), worth(rounded(value)));
    mismatch = Math.max(mismatch, Math.min(worth(beyond(value, boundFor(bounds, multiplier))), asZero));
  }
  for (const [i, row] of rows.entries()) measure(row, values[i], terms[i], y[i], 0);
  for (const [j, variable] of variables.entries()) {
    const [[price, size], cost] = [priced(variable, y), plus(0, variable.cost, maximise ? -1 : 1)];
    measure(variable, realAt(x, j), Math.abs(x[j]), difference(cost, price), Math.abs(rounded(cost)) + size);
  }
  return { objective, violation, miss, mismatch };
}

/**
 * By how much the rows, combined by y, ask for more than the variables' bounds allow, over the size of the terms. A
 * multiplier on an infinite bound is left out: that is the certificate's defect.
 */
export function farkasMargin({ variables, rows }: LinearProgram<Real>, y: Float64Array): number {
  if ([...variables, ...rows].some(({ lower, upper }) => rounded(lower) > rounded(upper))) return 1;
  const terms = [
    ...rows.map((row, i) => y[i] * rounded(boundFor(row, y[i]))),
    ...variables.map((variable) => {
      const [sum, size] = priced(variable, y);
      const price = rounded(sum);
      // A wide bound would make much of a price that is only rounding.
      return Math.abs(price) > ROUNDED * size ? -price * rounded(boundFor(variable, -price)) : 0;
    }),
  ].filter(Number.isFinite);
  return terms.reduce((total, term) => total + term, 0) / terms.reduce((total, term) => total + Math.abs(term), 0);
}
