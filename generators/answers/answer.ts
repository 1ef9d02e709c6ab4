// From a solution of min ⟨C,X⟩ back to what the problem's author asked for.

import type { Result } from "../../solver/method/result.js";
import type { Values } from "../../solver/parameters/parameters.js";
import { conicVariables } from "../../solver/problem/conic-program.js";
import { variablesAt } from "../../solver/problem/linear-program.js";
import type { Problem, Solution } from "../../solver/problem/problem.js";
import { type Cut, type ROUNDING, roundedCut } from "./hyperplane-rounding.js";

/** A solution in the problem's own terms. All but the cut need the status `optimal` or `inaccurate`. */
export interface Answer {
  /** For an MPS file: the value of each column, by name. */
  readonly variables?: Readonly<Record<string, number>>;
  /** For an MPS file: how fast its objective grows with each row's right-hand side, by the row's name. */
  readonly duals?: Readonly<Record<string, number>>;
  /** The x of min cᵀx, for an SDPA, CBF or MAT file, `problemFromInequalities` or `problemFromCones`. */
  readonly x?: readonly number[];
  /** For MaxCut: a cut, whose weight bounds the largest from below as the objective does from above. */
  readonly cut?: Cut;
}

/** `fromEntries` makes even `__proto__` a plain key. Adding 0 turns −0 into 0. */
function byName(items: readonly { name: string }[], values: Float64Array, sign = 1): Record<string, number> {
  return Object.fromEntries(items.map(({ name }, at) => [name, sign * values[at] + 0]));
}

/** The values of the author's own variables at a solution. */
export function valuesOf({ statement, conic, terms }: Problem, solution: Solution): Answer {
  const { X, y } = solution;
  if (conic) return { x: conicVariables(conic, solution) };
  if (!statement) return terms.swapsSides ? { x: Array.from(y, (entry) => 0 - entry) } : {};
  if (statement.isNumbered) return { x: [...variablesAt(statement, X[0])] };
  return {
    variables: byName(statement.variables, variablesAt(statement, X[0])),
    // y is the derivative of the minimum by b, and a maximum is minus that minimum.
    duals: byName(statement.rows, y, terms.sign),
  };
}

/** What a run answers. A cut is valid from any iterate, but the values of an unsolved problem would mislead. */
export function answerOf(problem: Problem, { status, solution }: Result, rounding: Values<typeof ROUNDING>): Answer {
  if (!solution) return {};
  const cut = roundedCut(problem, solution.X, rounding);
  if (cut) return { cut };
  return status === "optimal" || status === "inaccurate" ? valuesOf(problem, solution) : {};
}
