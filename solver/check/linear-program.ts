// A point of a linear program, judged by the author's own rows, bounds and objective.

import type { Bounds, LinearProgram, Row, Variable } from "../problem/linear-program.js";
import { SHARE_OF_TERMS } from "./rows.js";

/** A sum this small beside its terms may be their rounding. */
const ROUNDED = 1e-12;

/** How far a point is from solving a linear program. */
export interface LinearErrors {
  /** With the constant. */
  readonly objective: number;
  /** The worst violation of a row or a bound, over its own size. */
  readonly violation: number;
  /** The largest violation as it stands, and the name of its row or variable. */
  readonly miss: { readonly by: number; readonly name: string };
  /** The worst failure of a multiplier to have its sign, or to vanish away from its bound. */
  readonly mismatch: number;
}

/** The bound that a multiplier of a minimisation presses on. */
function boundFor({ lower, upper }: Bounds, multiplier: number): number {
  return multiplier > 0 ? lower : upper;
}

/** Σ y_i a_ij, and the sum of its terms' magnitudes. */
function priced({ coefficients }: Variable, y: Float64Array): [price: number, terms: number] {
  let [price, terms] = [0, 0];
  for (const [row, value] of coefficients) [price, terms] = [price + y[row] * value, terms + Math.abs(y[row] * value)];
  return [price, terms];
}

/** Measures the variables x and the multipliers y of the rows, which are those of the program as a minimisation. */
export function linearErrors(program: LinearProgram, x: Float64Array, y: Float64Array): LinearErrors {
  const { variables, rows, constant, maximise } = program;
  const [values, terms] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  let objective = constant;
  for (const [j, { cost, coefficients }] of variables.entries()) {
    objective += cost * x[j];
    for (const [row, value] of coefficients) {
      values[row] += value * x[j];
      terms[row] += Math.abs(value * x[j]);
    }
  }
  let [violation, mismatch] = [0, 0];
  let miss = { by: 0, name: "" };
  function measure(bounds: Row, value: number, ofValue: number, multiplier: number, ofMultiplier: number): void {
    const inside = Math.min(bounds.upper, Math.max(bounds.lower, value));
    const excess = Math.max(0, bounds.lower - value, value - bounds.upper);
    violation = Math.max(violation, excess / (1 + Math.abs(inside) + SHARE_OF_TERMS * ofValue));
    if (excess > Math.max(miss.by, ROUNDED * ofValue)) miss = { by: excess, name: bounds.name };
    if (multiplier === 0) return;
    const worth = (distance: number): number => Math.abs(multiplier * distance) / (1 + 2 * Math.abs(objective));
    // Either the value is at the multiplier's bound, or the multiplier is as good as 0.
    const asZero = Math.max(Math.abs(multiplier) / (1 + ofMultiplier), worth(value));
    mismatch = Math.max(mismatch, Math.min(worth(value - boundFor(bounds, multiplier)), asZero));
  }
  for (const [i, row] of rows.entries()) measure(row, values[i], terms[i], y[i], 0);
  for (const [j, variable] of variables.entries()) {
    const [[price, size], cost] = [priced(variable, y), maximise ? -variable.cost : variable.cost];
    measure(variable, x[j], Math.abs(x[j]), cost - price, Math.abs(cost) + size);
  }
  return { objective, violation, miss, mismatch };
}

/**
 * By how much the rows, combined by y, ask for more than the variables' bounds allow, over the size of the terms. A
 * multiplier on an infinite bound is left out: that is the certificate's defect.
 */
export function farkasMargin({ variables, rows }: LinearProgram, y: Float64Array): number {
  if ([...variables, ...rows].some(({ lower, upper }) => lower > upper)) return 1;
  const terms = [
    ...rows.map((row, i) => y[i] * boundFor(row, y[i])),
    ...variables.map((variable) => {
      const [price, size] = priced(variable, y);
      // A wide bound would make much of a price that is only rounding.
      return Math.abs(price) > ROUNDED * size ? -price * boundFor(variable, -price) : 0;
    }),
  ].filter(Number.isFinite);
  return terms.reduce((total, term) => total + term, 0) / terms.reduce((total, term) => total + Math.abs(term), 0);
}
