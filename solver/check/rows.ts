// The DIMACS errors are norms over all constraints, in the author's units. They hide a constraint that is scaled far
// below the others, or that stands beside a wide bound. So each constraint, and each entry of S, is also measured alone:
// against its own data, and against its own terms plus the size that the problem's units give it.

import type { Blocks, Problem, Solution } from "../problem/problem.js";
import { matrixNorm, positionIn, sharedWithinCones } from "../problem/problem.js";
import { unitsOf } from "../problem/units.js";
import type { Sum } from "./sums.js";

/** The terms of a sum can be large only because the point has drifted, so they excuse little more than rounding. */
export const SHARE_OF_TERMS = 1e-6;

/** The worst error in A(X) = b, given each constraint's residual and the size of its terms. */
export function worstPrimalRow(problem: Problem, residuals: readonly Sum[]): number {
  const { b } = problem;
  const { matrices } = unitsOf(problem);
  let worst = 0;
  for (const [i, { value, size }] of residuals.entries()) {
    const residual = Math.abs(value);
    if (residual === 0) continue;
    const scale = Math.min(matrixNorm(problem, i + 1) + SHARE_OF_TERMS * size, matrices[i + 1] + size);
    worst = Math.max(worst, residual / (Math.abs(b[i]) + scale));
  }
  return worst;
}

/** For each index of each block, the scale of that row and column of S. */
function scalesOfS(problem: Problem, { y, S }: Solution): Float64Array[] {
  const { starts, block, row, column, value } = problem.entries;
  const { indices, matrices } = unitsOf(problem);
  const [data, terms] = [0, 1].map(() => indices.map(({ length }) => new Float64Array(length)));
  const addMatrix = (k: number, factor: number): void => {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const own = data[block[e]];
      const size = Math.abs(value[e]);
      const scale = size * (1 + SHARE_OF_TERMS * factor);
      if (scale > own[row[e]]) own[row[e]] = scale;
      if (scale > own[column[e]]) own[column[e]] = scale;
      if (row[e] === column[e]) terms[block[e]][row[e]] += size * factor;
    }
  };
  for (let k = 0; k <= y.length; k++) addMatrix(k, k === 0 ? 1 : Math.abs(y[k - 1]));
  const scales = indices.map((d, at) =>
    d.map((unit, i) => {
      const slack = Math.abs(S[at][positionIn(problem.blocks[at], i, i)]);
      return data[at][i] ? Math.min(data[at][i], matrices[0] / (unit * unit) + terms[at][i] + slack) : 0;
    }),
  );
  return sharedWithinCones(problem, scales).map((own) => own.map((scale) => scale || 1));
}

/** The largest |values[from + i]| / scales[i]. */
function worstOver(values: Float64Array, from: number, scales: Float64Array): number {
  let worst = 0;
  for (let i = 0; i < scales.length; i++) worst = Math.max(worst, Math.abs(values[from + i]) / scales[i]);
  return worst;
}

/** The worst error in A*(y) + S = C, given its residual. */
export function worstDualRow(problem: Problem, solution: Solution, residual: Blocks): number {
  let worst = 0;
  for (const [block, scales] of scalesOfS(problem, solution).entries()) {
    const [R, roots, n] = [residual[block], scales.map(Math.sqrt), scales.length];
    if (problem.blocks[block] < 0) worst = Math.max(worst, worstOver(R, 0, scales));
    else for (let j = 0; j < n; j++) worst = Math.max(worst, worstOver(R, j * n, roots) / roots[j]);
  }
  return worst;
}
