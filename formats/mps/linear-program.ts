// A linear program with bounds, as min cᵀx with Ax = b and x ≥ 0 in one diagonal block.

import { EntryList } from "../../solver/problem/entry-list.js";
import type { Bounds, LinearProgram, Placement, Row, Variable } from "../../solver/problem/linear-program.js";
import type { Problem } from "../../solver/problem/problem.js";

/** Measuring a variable from a bound costs the digits by which the bound, or its term in a row, exceeds the rest. */
const [FARTHEST_ORIGIN, LARGEST_TERM] = [500, 1e6];
/** A right-hand side this small beside its terms is only their rounding, as in 0.1 + 0.2 − 0.3. */
const CANCELLED = 4 * Number.EPSILON;

/** The bound nearer to 0, which keeps a huge one out of the other rows. */
function nearerBound({ lower, upper }: Bounds): number {
  return Math.abs(upper) < Math.abs(lower) ? upper : lower;
}

/** Whether the variable may well lie much nearer to 0 than to its bounds, so that it must be left free. */
function isFarFromBounds(variable: Variable, rows: readonly Row[]): boolean {
  const { lower, upper, cost, coefficients } = variable;
  if (lower >= 0 || upper <= 0) return false;
  const origin = Math.abs(nearerBound(variable));
  const swamps = (value: number, rest = 0): boolean => origin * Math.abs(value) > LARGEST_TERM * (1 + Math.abs(rest));
  return (
    origin > FARTHEST_ORIGIN ||
    swamps(cost) ||
    [...coefficients].some(([row, value]) => swamps(value, nearerBound(rows[row])))
  );
}

/** The same program with equations and nonnegative variables only. The checker judges the program, not this form. */
export function standardForm(program: LinearProgram): Problem {
  const { variables, rows, constant, maximise } = program;
  const sign = maximise ? -1 : 1;
  const list = new EntryList();
  const [b, terms] = [rows.map(() => 0), rows.map(() => 0)];
  let [offset, n] = [constant, 0];

  function addColumn({ cost, coefficients }: Variable, direction: number): number {
    list.add(0, 0, n, n, sign * direction * cost);
    for (const [row, value] of coefficients) list.add(row + 1, 0, n, n, direction * value);
    return n++;
  }

  /** X[plus] − X[minus] ≤ limit, with a slack of its own. */
  function addLimit(limit: number, plus: number, minus?: number): void {
    if (!Number.isFinite(limit)) return;
    b.push(limit);
    list.add(b.length, 0, plus, plus, 1);
    if (minus !== undefined) list.add(b.length, 0, minus, minus, -1);
    list.add(b.length, 0, n, n, 1);
    n++;
  }

  function place(variable: Variable, isFree: boolean): Placement {
    const { lower, upper, cost, coefficients } = variable;
    if (isFree) {
      const [plus, minus] = [addColumn(variable, 1), addColumn(variable, -1)];
      addLimit(upper, plus, minus);
      addLimit(-lower, minus, plus);
      return { origin: 0, plus, minus };
    }
    const origin = nearerBound(variable);
    offset += cost * origin;
    for (const [row, value] of coefficients) {
      b[row] -= value * origin;
      terms[row] += Math.abs(value * origin);
    }
    if (lower === upper) return { origin };
    const column = addColumn(variable, origin === lower ? 1 : -1);
    addLimit(upper - lower, column);
    return origin === lower ? { origin, plus: column } : { origin, minus: column };
  }

  const placements = variables.map((variable) => place(variable, isFarFromBounds(variable, rows)));
  // A row's value is one more variable s, with aᵀx − s = 0 and the row's bounds.
  for (const [at, row] of rows.entries())
    place({ ...row, cost: 0, coefficients: new Map([[at, -1]]) }, !Number.isFinite(nearerBound(row)));
  return {
    blocks: [-Math.max(1, n)],
    b: Float64Array.from(b, (value, row) => (Math.abs(value) < CANCELLED * (terms[row] ?? 0) ? 0 : value)),
    entries: list.finish(b.length),
    terms: { sign, offset, swapsSides: false },
    statement: { ...program, placements },
  };
}
