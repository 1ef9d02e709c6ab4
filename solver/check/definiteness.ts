// λ_min of a block, in plain JavaScript: the checker shares no arithmetic with the iteration.
import { createRequire } from "node:module";
import type * as MlMatrix from "ml-matrix";

/** Cholesky by rows, skipping the zeros that lead each row. */
function isPositiveDefinite(values: Float64Array, n: number): boolean {
  const L = new Float64Array((n * (n + 1)) / 2);
  const firsts = new Int32Array(n);
  for (let i = 0, row = 0; i < n; row += ++i) {
    let first = 0;
    while (first < i && values[i * n + first] === 0) first++;
    firsts[i] = first;
    for (let j = first, other = (j * (j + 1)) / 2; j <= i; other += ++j) {
      // Four sums, because one would wait on its own additions.
      let [a, b, c, d] = [0, 0, 0, 0];
      let k = Math.max(first, firsts[j]);
      for (; k + 3 < j; k += 4) {
        a += L[row + k] * L[other + k];
        b += L[row + k + 1] * L[other + k + 1];
        c += L[row + k + 2] * L[other + k + 2];
        d += L[row + k + 3] * L[other + k + 3];
      }
      for (; k < j; k++) a += L[row + k] * L[other + k];
      const rest = values[i * n + j] - (a + b + (c + d));
      if (j === i && !(rest > 0)) return false;
      L[row + j] = j === i ? Math.sqrt(rest) : rest / L[other + j];
    }
  }
  return true;
}

function leastEigenvalue(values: Float64Array, n: number): number {
  // Loaded late: a solve whose iterates are definite never needs it.
  const { EigenvalueDecomposition, Matrix }: typeof MlMatrix = createRequire(import.meta.url)("ml-matrix");
  const matrix = Matrix.from1DArray(n, n, values);
  return Math.min(...new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues);
}

/** max(0, −λ_min) over all blocks. */
export function indefiniteness(blocks: readonly Float64Array[], sizes: readonly number[]): number {
  let worst = 0;
  for (const [index, values] of blocks.entries()) {
    const size = sizes[index];
    if (size <= 1) for (const value of values) worst = Math.max(worst, -value);
    else if (isPositiveDefinite(values, size)) continue;
    else worst = values.every(Number.isFinite) ? Math.max(worst, -leastEigenvalue(values, size)) : Number.NaN;
  }
  return worst;
}
