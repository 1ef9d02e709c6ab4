// A solve for a person: the solver's result with the answer. Studies need only the former, and never come here.
import { type Answer, answerOf } from "../generators/answers/answer.js";
import { ROUNDING } from "../generators/answers/hyperplane-rounding.js";
import { findName } from "../solver/parameters/names.js";
import { canonicalSettings, type Settings, valuesAt } from "../solver/parameters/parameters.js";
import { orderOf, type Problem } from "../solver/problem/problem.js";
import * as solver from "../solver/solve.js";

/** What `solve` may be told. A number may also be an expression in n, such as "sqrt(n)". */
export interface SolveOptions extends solver.SolveOptions {
  /** For MaxCut: the seed of the rounding, by default 1. */
  readonly cutSeed?: number;
  /** For MaxCut: how many hyperplanes to try, by default 100. With 0 there is no cut. */
  readonly cutTrials?: number;
}

/** What `solve` returns. */
export interface SolveResult extends solver.SolveResult, Answer {}

/**
 * Solves a problem. The status is the independent checker's. The objective is in the problem's own terms, and so is
 * the answer: `variables` and `duals`, `x`, or `cut`. Without a strategy it runs the preset `practical`.
 *
 * @throws InputError for an option that it does not know.
 * @example
 * const { status, objective, variables } = solve(readProblem("diet.mps"));
 */
export function solve(problem: Problem, options: SolveOptions = {}): SolveResult {
  const [ofSolver, ofRounding] = [false, true].map((wanted) =>
    Object.fromEntries(
      Object.entries(options).filter(([key]) => Boolean(findName(key, Object.keys(ROUNDING))) === wanted),
    ),
  );
  const rounding = valuesAt(
    ROUNDING,
    canonicalSettings(ROUNDING, ofRounding as Settings),
    orderOf(problem.blocks, problem),
  );
  const result = solver.solve(problem, ofSolver);
  return { ...result, ...answerOf(problem, result, rounding) };
}
