// The six DIMACS errors of a solution, from the original data alone.

import { variablesAt } from "../problem/linear-program.js";
import { addMatrix, isOrthant, largestEntry, type Problem, type Solution } from "../problem/problem.js";
import { summedOverCopies } from "../problem/repeats.js";
import { indefiniteness } from "./definiteness.js";
import type { LinearErrors } from "./linear-program.js";
import { linearErrors } from "./linear-program.js";
import { worstDualRow, worstPrimalRow } from "./rows.js";
import { addTo, combination, innerProduct, sumOfProducts } from "./sums.js";

/** How far a point is from optimal, by the checker's own arithmetic. */
export interface Errors {
  readonly dimacs: readonly number[];
  /** The first four without their denominators, and with one Frobenius norm over all blocks of the dual residual. */
  readonly absolute: readonly number[];
  /** The worst error of a single constraint, bound or entry of S, on its own scale. */
  readonly worstRow: number;
  /** In the author's terms, with the constant. */
  readonly objective: number;
  /** The gap over the size of that objective. A constant, or a shift of the variables, can make it much the larger. */
  readonly statedGap: number;
  /** How far the two residuals may have moved the objective, over its size. In the DIMACS errors they can cancel. */
  readonly doubt: number;
  readonly miss?: LinearErrors["miss"];
  /** ⟨X,S⟩ */
  readonly gap: number;
}

/** Measures a point against the problem's data. */
export function errorsOf(problem: Problem, solution: Solution): Errors {
  const { b, terms, statement } = problem;
  const [{ y, S }, X] = [solution, summedOverCopies(problem, solution.X)];
  const sums = Array.from(b, (_, i) => innerProduct(problem, i + 1, X));
  const primalSquares = sums.reduce((total, { value }, i) => total + (value - b[i]) * (value - b[i]), 0);
  const largestB = b.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const residual = addMatrix(problem, 0, -1, combination(problem, y));
  let [dualNorm, dualSquares, gap] = [0, 0, 0];
  for (const [index, values] of residual.entries()) {
    const slack = S[index];
    addTo(values, slack);
    const copies = problem.repeats?.[index] ?? 1;
    const squares = sumOfProducts(values, values);
    dualSquares += copies * squares;
    // The copies of a diagonal block make one longer block.
    dualNorm += (isOrthant(problem, index) ? Math.sqrt(copies) : copies) * Math.sqrt(squares);
    gap += sumOfProducts(X[index], slack);
  }
  const [primalObjective, dualObjective] = [innerProduct(problem, 0, X).value, sumOfProducts(b, y)];
  const [sizeOfB, sizeOfC] = [1 + largestB, 1 + largestEntry(problem, 0)];
  const sizeOfObjectives = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
  const worstRow = Math.max(worstPrimalRow(problem, sums), worstDualRow(problem, solution, residual));
  const primalWorth = sums.reduce((total, { value }, i) => total + y[i] * (value - b[i]), 0);
  const dualWorth = residual.reduce((total, values, index) => total + sumOfProducts(values, X[index]), 0);
  const linear = statement && linearErrors(statement, variablesAt(statement, X[0]), y);
  const [statedPrimal, statedDual] = [primalObjective, dualObjective].map((own) => terms.offset + terms.sign * own);
  const statedSize = 1 + Math.abs(statedPrimal) + Math.abs(statedDual);
  const [outsideX, outsideS] = [indefiniteness(solution.X, problem), indefiniteness(S, problem)];
  return {
    absolute: [Math.sqrt(primalSquares), outsideX, Math.sqrt(dualSquares), outsideS],
    dimacs: [
      Math.sqrt(primalSquares) / sizeOfB,
      outsideX / sizeOfB,
      dualNorm / sizeOfC,
      outsideS / sizeOfC,
      (primalObjective - dualObjective) / sizeOfObjectives,
      gap / sizeOfObjectives,
    ],
    worstRow: Math.max(worstRow, linear?.violation ?? 0),
    objective: linear?.objective ?? (terms.swapsSides ? statedDual : statedPrimal),
    statedGap: Math.max(Math.abs(primalObjective - dualObjective), Math.abs(gap)) / statedSize,
    doubt: Math.max((Math.abs(primalWorth) + Math.abs(dualWorth)) / statedSize, linear?.mismatch ?? 0),
    miss: linear?.miss,
    gap,
  };
}
