// The six DIMACS errors of a solution, from the original data alone.
import {
  addMatrix,
  type Blocks,
  largestEntry,
  matrixNorm,
  type Problem,
  positionIn,
  type Solution,
  zeroBlocks,
} from "../problem/problem.js";
import { indefiniteness } from "./definiteness.js";

/** How far a point is from optimal, by the checker's own arithmetic. */
export interface Errors {
  readonly dimacs: readonly number[];
  /**
   * The worst residual of one constraint, or of one block or diagonal entry of S, over the size of its own terms.
   * The DIMACS norms would hide a row that is scaled far below the others.
   */
  readonly worstRow: number;
  readonly primalObjective: number;
  readonly dualObjective: number;
  /** ⟨X,S⟩ */
  readonly gap: number;
}

/** ⟨matrix k, X⟩, and the sum of its terms' magnitudes. */
export function innerProduct({ blocks, entries }: Problem, k: number, X: Blocks): { value: number; size: number } {
  const { starts, block, row, column } = entries;
  let value = 0;
  let size = 0;
  for (let e = starts[k]; e < starts[k + 1]; e++) {
    const term =
      (row[e] === column[e] ? 1 : 2) * entries.value[e] * X[block[e]][positionIn(blocks[block[e]], row[e], column[e])];
    value += term;
    size += Math.abs(term);
  }
  return { value, size };
}

/** aᵀb */
export function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** A*(y) */
export function combination(problem: Problem, y: Float64Array): Blocks {
  const total = zeroBlocks(problem.blocks);
  for (let i = 0; i < y.length; i++) addMatrix(problem, i + 1, y[i], total);
  return total;
}

function worstDualRow({ blocks, entries }: Problem, y: Float64Array, residual: Blocks): number {
  const { starts, block, row, value } = entries;
  const sizes = blocks.map((size) => new Float64Array(size < 0 ? -size : 1));
  for (let k = 0; k <= y.length; k++) {
    const weight = k === 0 ? 1 : 1 + Math.abs(y[k - 1]);
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const own = sizes[block[e]];
      const at = blocks[block[e]] < 0 ? row[e] : 0;
      own[at] = Math.max(own[at], weight * Math.abs(value[e]));
    }
  }
  let worst = 0;
  for (const [index, values] of residual.entries()) {
    const [own, isDiagonal] = [sizes[index], blocks[index] < 0];
    for (let i = 0; i < values.length; i++)
      worst = Math.max(worst, Math.abs(values[i]) / (own[isDiagonal ? i : 0] || 1));
  }
  return worst;
}

/** Measures a point against the problem's data. */
export function errorsOf(problem: Problem, { X, y, S }: Solution): Errors {
  const { b, blocks } = problem;
  let [primalSquares, largestB, worstRow] = [0, 0, 0];
  for (let i = 0; i < b.length; i++) {
    const { value, size } = innerProduct(problem, i + 1, X);
    primalSquares += (value - b[i]) * (value - b[i]);
    largestB = Math.max(largestB, Math.abs(b[i]));
    worstRow = Math.max(worstRow, Math.abs(value - b[i]) / (matrixNorm(problem, i + 1) + Math.abs(b[i]) + size || 1));
  }
  const residual = addMatrix(problem, 0, -1, combination(problem, y));
  let [dualNorm, gap] = [0, 0];
  for (const [index, values] of residual.entries()) {
    const slack = S[index];
    for (let i = 0; i < values.length; i++) values[i] += slack[i];
    dualNorm += Math.sqrt(sumOfProducts(values, values));
    gap += sumOfProducts(X[index], slack);
  }
  const [primalObjective, dualObjective] = [innerProduct(problem, 0, X).value, sumOfProducts(b, y)];
  const [sizeOfB, sizeOfC] = [1 + largestB, 1 + largestEntry(problem, 0)];
  const sizeOfObjectives = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
  return {
    dimacs: [
      Math.sqrt(primalSquares) / sizeOfB,
      indefiniteness(X, blocks) / sizeOfB,
      dualNorm / sizeOfC,
      indefiniteness(S, blocks) / sizeOfC,
      (primalObjective - dualObjective) / sizeOfObjectives,
      gap / sizeOfObjectives,
    ],
    worstRow: Math.max(worstRow, worstDualRow(problem, y, residual)),
    primalObjective,
    dualObjective,
    gap,
  };
}
