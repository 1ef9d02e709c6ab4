// From a solution of min ⟨C,X⟩ back to what the problem's author asked for.

import { widthOfSolution } from "../../solver/check/precision.js";
import { precisely } from "../../solver/digits/data-arithmetic.js";
import { decimalText } from "../../solver/digits/decimal.js";
import { plus } from "../../solver/digits/exact-sums.js";
import { type Real, realAt, rounded, wordsIn } from "../../solver/digits/words.js";
import type { Result } from "../../solver/method/result.js";
import type { Values } from "../../solver/parameters/parameters.js";
import { conicVariables } from "../../solver/problem/conic-program.js";
import { variablesAt } from "../../solver/problem/linear-program.js";
import { preciseOf } from "../../solver/problem/precise.js";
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
  /** `variables` as decimal text with all the digits, if the run had 32 or 64. */
  readonly preciseVariables?: Readonly<Record<string, string>>;
  /** The same for `duals`. */
  readonly preciseDuals?: Readonly<Record<string, string>>;
  /** The same for `x`. */
  readonly preciseX?: readonly string[];
  /** For MaxCut: a cut, whose weight bounds the largest from below as the objective does from above. */
  readonly cut?: Cut;
}

/** `fromEntries` makes even `__proto__` a plain key. */
function byName<T>(items: readonly { name: string }[], values: readonly T[]): Record<string, T> {
  return Object.fromEntries(items.map(({ name }, at) => [name, values[at]]));
}

/** The author's variables and duals, each as `shown` gives it. */
function valuesAs<T>(
  { statement, conic, terms }: Problem,
  solution: Solution,
  shown: (value: Real) => T,
): { x?: T[]; variables?: Record<string, T>; duals?: Record<string, T> } {
  const { X, y } = solution;
  // Adding 0 turns −0 into 0.
  const listed = (array: Float64Array, sign = 1): T[] =>
    Array.from(array, (_, i) => shown(plus(0, realAt(array, i), sign)));
  if (conic) return { x: conicVariables(conic, solution).map(shown) };
  if (!statement) return terms.swapsSides ? { x: listed(y, -1) } : {};
  const variables = listed(variablesAt(statement.precise ?? statement, X[0]));
  if (statement.isNumbered) return { x: variables };
  return {
    variables: byName(statement.variables, variables),
    // y is the derivative of the minimum by b, and a maximum is minus that minimum.
    duals: byName(statement.rows, listed(y, terms.sign)),
  };
}

/** The values of the author's own variables at a solution. */
export function valuesOf(problem: Problem, solution: Solution): Answer {
  const words = widthOfSolution(solution);
  if (words === 1) return valuesAs(problem, solution, rounded);
  const precise = preciseOf(problem);
  const textOf = (value: Real): string => decimalText(Array.from({ length: words }, (_, k) => wordsIn(value)[k] ?? 0));
  return precisely(() => {
    const { x, variables, duals } = valuesAs(precise, solution, textOf);
    return {
      ...valuesAs(precise, solution, rounded),
      ...(x && { preciseX: x }),
      ...(variables && { preciseVariables: variables, preciseDuals: duals }),
    };
  });
}

/** What a run answers. A cut is valid from any iterate, but the values of an unsolved problem would mislead. */
export function answerOf(problem: Problem, { status, solution }: Result, rounding: Values<typeof ROUNDING>): Answer {
  if (!solution) return {};
  const cut = roundedCut(problem, solution.X, rounding);
  if (cut) return { cut };
  return status === "optimal" || status === "inaccurate" ? valuesOf(problem, solution) : {};
}
