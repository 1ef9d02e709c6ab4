// The educational testing problem: max Σ d_i with B − diag(d) ⪰ 0 and d ≥ 0. It is our dual, with y = d.

import { inverse, Matrix } from "ml-matrix";
import { START_DOMINANCE } from "../../solver/graphs/relaxations.js";
import { norm } from "../../solver/linalg/vector.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import type { Problem } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { defineGenerator } from "./generator.js";

/**
 * The problem for B = W + diag(d), where W ≻ 0 and d_i = 1/(W⁻¹)_ii. That d is the analytic centre, so X = μS⁻¹ nearly
 * meets the equations X_ii − x_i = 1 once μ is large.
 */
export function testingProblem(W: Matrix): Problem {
  const [m, list, V] = [W.rows, new EntryList(), inverse(W)];
  const blocks = [m, -m];
  const d = Float64Array.from(V.diag(), (entry) => 1 / entry);
  const slack = Float64Array.from(W.to1DArray());
  list.addBlocks(0, [m], [slack]);
  for (const [i, own] of d.entries()) {
    list.add(0, 0, i, i, own);
    list.add(i + 1, 0, i, i, 1);
    list.add(i + 1, 1, i, i, -1);
  }
  const mu = START_DOMINANCE * norm(d);
  const X = V.transpose()
    .add(V)
    .mul(mu / 2);
  const x = Float64Array.from(X.diag(), (entry) => entry - 1);
  return {
    blocks,
    b: new Float64Array(m).fill(1),
    entries: list.finish(m),
    terms: { sign: 1, offset: 0, swapsSides: true },
    start: { X: [Float64Array.from(X.to1DArray()), x], y: d, S: [slack, d.slice()] },
  };
}

/** The educational testing problem, where W is the covariance of n Gaussian samples. */
export const etp = defineGenerator({
  name: "etp",
  summary: "educational testing: the most that the diagonal of a random covariance matrix can lose",
  parameters: { n: { about: "total order, which is twice that of B", default: 12, min: 2, integer: true } },
  whyInvalid: ({ n }) =>
    n % 2 === 0 ? whyTooLarge([n / 2, -n / 2], n / 2, (n * n) / 8) : "n must be even, since it is twice the order of B",
  generate({ n }, random) {
    const samples = Matrix.from1DArray(n / 2, n, random.normals((n * n) / 2));
    return testingProblem(samples.mmul(samples.transpose()).div(n));
  },
});
