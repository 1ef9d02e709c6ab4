// The six DIMACS errors of a solution, from the original data alone.

import { difference, plus } from "../digits/exact-sums.js";
import { type Real, rounded, wordsIn } from "../digits/words.js";
import { variablesAt } from "../problem/linear-program.js";
import { isOrthant, largestEntry, type Problem, type Solution } from "../problem/problem.js";
import { indefiniteness } from "./definiteness.js";
import type { LinearErrors } from "./linear-program.js";
import { linearErrors } from "./linear-program.js";
import { widenedSolution, widthOfSolution, workingWidth } from "./precision.js";
import { worstDualRow, worstPrimalRow } from "./rows.js";
import { dot, dualResidual, overCopies, primalSums, sumOfProducts } from "./sums.js";

/** How far a point is from optimal, by the checker's own arithmetic. */
export interface Errors {
  readonly dimacs: readonly number[];
  /** The first four without their denominators, and with one Frobenius norm over all blocks of the dual residual. */
  readonly absolute: readonly number[];
  /** The worst error of a single constraint, bound or entry of S, on its own scale. */
  readonly worstRow: number;
  /** In the author's terms, with the constant. */
  readonly objective: number;
  /** The same with all its words, if the point has more than one. */
  readonly preciseObjective?: readonly number[];
  /** The gap over the size of that objective. A constant, or a shift of the variables, can make it much the larger. */
  readonly statedGap: number;
  /** How far the two residuals may have moved the objective, over its size. In the DIMACS errors they can cancel. */
  readonly doubt: number;
  readonly miss?: LinearErrors["miss"];
  /** ⟨X,S⟩ */
  readonly gap: number;
}

/** Measures a point against the problem's data, in the working precision, and with no fewer words than these. */
export function errorsOf(problem: Problem, point: Solution, leastWords = 1): Errors {
  const words = widthOfSolution(point);
  const solution = widenedSolution(point, workingWidth(problem, Math.max(words, leastWords)));
  const [{ b, terms }, statement] = [problem, problem.statement?.precise ?? problem.statement];
  const [{ y, S }, X] = [solution, overCopies(problem, solution.X)];
  const { objective: primalObjective, residuals } = primalSums(problem, X);
  const primalSquares = residuals.reduce((total, { value }) => total + value * value, 0);
  const largestB = b.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const residual = dualResidual(problem, solution);
  let [dualNorm, dualSquares] = [0, 0];
  for (const [index, values] of residual.entries()) {
    const copies = problem.repeats?.[index] ?? 1;
    const squares = sumOfProducts(values, values);
    dualSquares += copies * squares;
    // The copies of a diagonal block make one longer block.
    dualNorm += (isOrthant(problem, index) ? Math.sqrt(copies) : copies) * Math.sqrt(squares);
  }
  const gap = rounded(X.reduce<Real>((total, values, index) => plus(total, dot(values, S[index])), 0));
  const dualObjective = dot(b, y);
  const apart = difference(primalObjective, dualObjective);
  const [sizeOfB, sizeOfC] = [1 + largestB, 1 + largestEntry(problem, 0)];
  const sizeOfObjectives = 1 + Math.abs(rounded(primalObjective)) + Math.abs(rounded(dualObjective));
  const worstRow = Math.max(worstPrimalRow(problem, residuals), worstDualRow(problem, solution, residual));
  const primalWorth = residuals.reduce((total, { value }, i) => total + y[i] * value, 0);
  const dualWorth = residual.reduce((total, values, index) => total + sumOfProducts(values, X[index]), 0);
  const linear = statement && linearErrors(statement, variablesAt(statement, X[0]), y);
  const [statedPrimal, statedDual] = [primalObjective, dualObjective].map((own) =>
    plus(terms.preciseOffset ?? terms.offset, own, terms.sign),
  );
  const statedSize = 1 + Math.abs(rounded(statedPrimal)) + Math.abs(rounded(statedDual));
  const objective = linear?.objective ?? (terms.swapsSides ? statedDual : statedPrimal);
  const [outsideX, outsideS] = [indefiniteness(solution.X, problem), indefiniteness(S, problem)];
  return {
    absolute: [Math.sqrt(primalSquares), outsideX, Math.sqrt(dualSquares), outsideS],
    dimacs: [
      Math.sqrt(primalSquares) / sizeOfB,
      outsideX / sizeOfB,
      dualNorm / sizeOfC,
      outsideS / sizeOfC,
      apart / sizeOfObjectives,
      gap / sizeOfObjectives,
    ],
    worstRow: Math.max(worstRow, linear?.violation ?? 0),
    objective: rounded(objective),
    preciseObjective: words > 1 ? wordsIn(objective).slice(0, words) : undefined,
    statedGap: Math.max(Math.abs(apart), Math.abs(gap)) / statedSize,
    doubt: Math.max((Math.abs(primalWorth) + Math.abs(dualWorth)) / statedSize, linear?.mismatch ?? 0),
    miss: linear?.miss,
    gap,
  };
}
