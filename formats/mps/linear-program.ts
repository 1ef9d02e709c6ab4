// A linear program with bounds, as min cᵀx with Ax = b and x ≥ 0 in one diagonal block.

import {
  areEqual,
  difference,
  isPrecise,
  negative,
  PRECISE_ROUNDING,
  product,
  sum,
} from "../../solver/digits/data-arithmetic.js";
import { arrayOf, type Real, rounded } from "../../solver/digits/words.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import type {
  Bounds,
  LinearProgram,
  Placement,
  Row,
  Statement,
  Variable,
} from "../../solver/problem/linear-program.js";
import { offsetTerms, type Problem } from "../../solver/problem/problem.js";

/** Measuring a variable from a bound costs the digits by which the bound, or its term in a row, exceeds the rest. */
const [FARTHEST_ORIGIN, LARGEST_TERM] = [500, 1e6];
/** A right-hand side this small beside its terms is only their rounding, as in 0.1 + 0.2 − 0.3. */
const CANCELLED = 4 * Number.EPSILON;

const sizeOf = (x: Real): number => Math.abs(rounded(x));

/** The bound nearer to 0, which keeps a huge one out of the other rows. */
function nearerBound({ lower, upper }: Bounds<Real>): Real {
  return sizeOf(upper) < sizeOf(lower) ? upper : lower;
}

/** Whether the variable may well lie much nearer to 0 than to its bounds, so that it must be left free. */
function isFarFromBounds(variable: Variable<Real>, rows: readonly Row<Real>[]): boolean {
  const { lower, upper, cost, coefficients } = variable;
  if (rounded(lower) >= 0 || rounded(upper) <= 0) return false;
  const origin = sizeOf(nearerBound(variable));
  const swamps = (value: Real, rest: Real = 0): boolean => origin * sizeOf(value) > LARGEST_TERM * (1 + sizeOf(rest));
  return (
    origin > FARTHEST_ORIGIN ||
    swamps(cost) ||
    [...coefficients].some(([row, value]) => swamps(value, nearerBound(rows[row])))
  );
}

/** The statement in doubles, and beside them as it is. */
function inDoubles(precise: Statement<Real>): Statement {
  const bounded = ({ name, lower, upper }: Row<Real>): Row => ({ name, lower: rounded(lower), upper: rounded(upper) });
  return {
    ...precise,
    variables: precise.variables.map((variable) => ({
      ...bounded(variable),
      cost: rounded(variable.cost),
      coefficients: new Map([...variable.coefficients].map(([row, value]) => [row, rounded(value)])),
    })),
    rows: precise.rows.map(bounded),
    constant: rounded(precise.constant),
    placements: precise.placements.map((placement) => ({ ...placement, origin: rounded(placement.origin) })),
    precise,
  };
}

/** The same program with equations and nonnegative variables only. The checker judges the program, not this form. */
export function standardForm(program: LinearProgram<Real>): Problem {
  const { variables, rows, constant, maximise } = program;
  const sign = maximise ? -1 : 1;
  const list = new EntryList();
  const [b, terms] = [rows.map((): Real => 0), rows.map(() => 0)];
  let [offset, n] = [constant, 0];

  function addColumn({ cost, coefficients }: Variable<Real>, direction: number): number {
    list.add(0, 0, n, n, product(sign * direction, cost));
    for (const [row, value] of coefficients) list.add(row + 1, 0, n, n, product(direction, value));
    return n++;
  }

  /** X[plus] − X[minus] ≤ limit, with a slack of its own. */
  function addLimit(limit: Real, plus: number, minus?: number): void {
    if (!Number.isFinite(rounded(limit))) return;
    b.push(limit);
    list.add(b.length, 0, plus, plus, 1);
    if (minus !== undefined) list.add(b.length, 0, minus, minus, -1);
    list.add(b.length, 0, n, n, 1);
    n++;
  }

  function place(variable: Variable<Real>, isFree: boolean): Placement<Real> {
    const { lower, upper, cost, coefficients } = variable;
    if (isFree) {
      const [plus, minus] = [addColumn(variable, 1), addColumn(variable, -1)];
      addLimit(upper, plus, minus);
      addLimit(negative(lower), minus, plus);
      return { origin: 0, plus, minus };
    }
    const origin = nearerBound(variable);
    offset = sum(offset, product(cost, origin));
    for (const [row, value] of coefficients) {
      b[row] = difference(b[row], product(value, origin));
      terms[row] += sizeOf(value) * sizeOf(origin);
    }
    if (areEqual(lower, upper)) return { origin };
    const column = addColumn(variable, origin === lower ? 1 : -1);
    addLimit(difference(upper, lower), column);
    return origin === lower ? { origin, plus: column } : { origin, minus: column };
  }

  const placements = variables.map((variable) => place(variable, isFarFromBounds(variable, rows)));
  // A row's value is one more variable s, with aᵀx − s = 0 and the row's bounds.
  for (const [at, row] of rows.entries())
    place({ ...row, cost: 0, coefficients: new Map([[at, -1]]) }, !Number.isFinite(rounded(nearerBound(row))));
  const [statement, cancelled] = [{ ...program, placements }, isPrecise() ? PRECISE_ROUNDING : CANCELLED];
  return {
    blocks: [-Math.max(1, n)],
    b: arrayOf(b.map((value, row) => (sizeOf(value) < cancelled * (terms[row] ?? 0) ? 0 : value))),
    entries: list.finish(b.length),
    terms: { sign, ...offsetTerms(offset), swapsSides: false },
    statement: isPrecise() ? inDoubles(statement) : (statement as Statement),
  };
}
