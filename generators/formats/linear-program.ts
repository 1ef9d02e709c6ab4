// A linear program with bounds, as min cᵀx with Ax = b and x ≥ 0 in one diagonal block.
import { EntryList } from "../../solver/problem/entry-list.js";
import type { Problem } from "../../solver/problem/problem.js";

/** An interval. A side without a bound is infinite. */
export interface Bounds {
  lower: number;
  upper: number;
}

/** A column of a linear program. */
export interface Variable extends Bounds {
  cost: number;
  /** By row. */
  readonly coefficients: Map<number, number>;
}

/** A linear program as its file states it. */
export interface LinearProgram {
  readonly variables: Variable[];
  /** Bounds on each row's value. */
  readonly rows: Bounds[];
  readonly constant: number;
  readonly maximise: boolean;
}

/** The same program with equations and nonnegative variables only. Its objective is reported in the file's terms. */
export function standardForm({ variables, rows, constant, maximise }: LinearProgram): Problem {
  const sign = maximise ? -1 : 1;
  const list = new EntryList();
  const b = rows.map(() => 0);
  let [offset, n] = [constant, 0];

  function addColumn({ cost, coefficients }: Variable, direction: number): void {
    list.add(0, 0, n, n, sign * direction * cost);
    for (const [row, value] of coefficients) list.add(row + 1, 0, n, n, direction * value);
    n++;
  }

  // A row's value is one more variable s, with aᵀx − s = 0 and the row's bounds.
  const values = rows.map((bounds, row): Variable => ({ ...bounds, cost: 0, coefficients: new Map([[row, -1]]) }));
  for (const variable of [...variables, ...values]) {
    const { lower, upper, cost, coefficients } = variable;
    // Measuring from the bound nearer to 0 keeps a huge bound out of the other rows.
    const fromUpper = Math.abs(upper) < Math.abs(lower);
    const origin = fromUpper ? upper : lower;
    if (!Number.isFinite(origin)) {
      addColumn(variable, 1);
      addColumn(variable, -1);
      continue;
    }
    offset += cost * origin;
    for (const [row, value] of coefficients) b[row] -= value * origin;
    if (lower === upper) continue;
    addColumn(variable, fromUpper ? -1 : 1);
    if (!Number.isFinite(upper - lower)) continue;
    b.push(upper - lower);
    list.add(b.length, 0, n - 1, n - 1, 1);
    list.add(b.length, 0, n, n, 1);
    n++;
  }
  return {
    blocks: [-Math.max(1, n)],
    b: Float64Array.from(b),
    entries: list.finish(b.length),
    terms: { sign, offset, swapsSides: false },
  };
}
