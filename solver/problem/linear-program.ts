// A linear program as its author stated it, and where its variables lie in the standard form.

import { plus } from "../digits/exact-sums.js";
import { arrayOf, isWide, type Real, realAt, wordsOf } from "../digits/words.js";

/** An interval. A side without a bound is infinite. */
export interface Bounds<N = number> {
  lower: N;
  upper: N;
}

/** A row of a linear program, with the bounds on its value. */
export interface Row<N = number> extends Bounds<N> {
  readonly name: string;
}

/** A column of a linear program. */
export interface Variable<N = number> extends Bounds<N> {
  readonly name: string;
  cost: N;
  /** By row. */
  readonly coefficients: Map<number, N>;
}

/** The least, or the greatest, of constant + Σ cost·x within the bounds on the variables and on the rows. */
export interface LinearProgram<N = number> {
  readonly variables: readonly Variable<N>[];
  readonly rows: readonly Row<N>[];
  readonly constant: N;
  readonly maximise: boolean;
  /** Whether its author knows the variables only as the entries of x. */
  readonly isNumbered?: boolean;
}

/** A variable is origin + X[plus] − X[minus], where an absent index counts as 0. */
export interface Placement<N = number> {
  readonly origin: N;
  readonly plus?: number;
  readonly minus?: number;
}

/** A program with the place of each variable. Its rows are the first constraints of the standard form. */
export interface Statement<N = number> extends LinearProgram<N> {
  readonly placements: readonly Placement<N>[];
  /** The same with the lower words of its numbers, in the problem of a wide run. */
  readonly precise?: Statement<Real>;
}

/** The author's variables at a point of the standard form, with the words of that point. */
export function variablesAt({ placements }: Statement<Real>, X: Float64Array): Float64Array {
  const zero = isWide(X) ? wordsOf(X).map(() => 0) : 0;
  const entry = (at?: number): Real => (at === undefined ? zero : realAt(X, at));
  return arrayOf(placements.map((own) => plus(plus(own.origin, entry(own.plus)), entry(own.minus), -1)));
}
