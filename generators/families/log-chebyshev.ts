// Logarithmic Chebyshev approximation: min t with 1/t ≤ u_i ≤ t, where u_i = a_iᵀx/b_i. Each i has the block
//
//   [[t − u_i, 0, 0], [0, u_i, 1], [0, 1, t]] ⪰ 0.

import { Matrix, solve } from "ml-matrix";
import { EntryList } from "../../solver/problem/entry-list.js";
import { INEQUALITIES, type Problem } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { defineGenerator } from "./generator.js";

/** Newton's method stops after a step that changes no slack by this share, and gives up after so many steps. */
const [CENTRED, MOST_STEPS] = [1e-8, 1000];

/** The x that maximises Σ ln(t − u_i) + ln(u_i − 1/t) with u = Rx, by damped Newton from an x inside. */
function centre(R: Matrix, t: number, x: Matrix): Matrix {
  for (let step = 0; step < MOST_STEPS; step++) {
    const pulls = R.mmul(x)
      .to1DArray()
      .map((u) => [1 / (u - 1 / t), 1 / (t - u)]);
    const gradient = R.transpose().mmul(Matrix.columnVector(pulls.map(([up, down]) => up - down)));
    const hessian = R.transpose().mmul(R.clone().mulColumnVector(pulls.map(([up, down]) => up * up + down * down)));
    const dx = solve(hessian, gradient);
    // No slack may change by more than half. The decrement would count every row, and so keep the steps needlessly short.
    const share = R.mmul(dx)
      .to1DArray()
      .reduce((most, du, i) => Math.max(most, Math.abs(du) * Math.max(...pulls[i])), 0);
    x.add(dx.div(Math.max(1, 2 * share)));
    if (share < CENTRED) return x;
  }
  throw new Error("the centre of the log-Chebyshev problem was not found");
}

/** Row i of R is a_i/b_i, with positive entries. The variables are t and x, and the start is on the central path. */
export function logChebyshevProblem(R: Matrix): Problem {
  const [m, list] = [R.columns + 1, new EntryList()];
  for (const [i, row] of R.to2DArray().entries()) {
    list.add(0, i, 2, 1, 1);
    for (const at of [0, 2]) list.add(1, i, at, at, 1);
    for (const [k, entry] of row.entries()) {
      list.add(k + 2, i, 0, 0, -entry);
      list.add(k + 2, i, 1, 1, entry);
    }
  }
  const even = Matrix.ones(R.columns, 1).div(R.mean() * R.columns);
  const t = 2 * Math.max(R.mmul(even).max(), 1 / R.mmul(even).min());
  const x = centre(R, t, even);
  const u = R.mmul(x).to1DArray();
  // X = μS⁻¹ meets the equations of x at the centre, and μ is chosen to meet that of t.
  const mu = 1 / u.reduce((total, own) => total + 1 / (t - own) + own / (own * t - 1), 0);
  const X = u.map((own) => {
    const share = mu / (own * t - 1);
    return Float64Array.of(mu / (t - own), 0, 0, 0, share * t, -share, 0, -share, share * own);
  });
  const S = u.map((own) => Float64Array.of(t - own, 0, 0, 0, own, 1, 0, 1, t));
  return {
    blocks: u.map(() => 3),
    b: new Float64Array(m).fill(1, 0, 1),
    entries: list.finish(m),
    terms: INEQUALITIES,
    start: { X, y: Float64Array.from([t, ...x.to1DArray()], (entry) => -entry), S },
  };
}

/** The entries of each a_i are uniform on (0, 1], and each b_i on [1, 2). */
export const logChebyshev = defineGenerator({
  name: "log-chebyshev",
  summary: "the x for which Ax is nearest to b in the largest ratio, for random positive data",
  parameters: {
    n: { about: "total order, which is 3 for each row of A", default: 12, min: 3, integer: true },
    m: { about: "number of variables: t and the m − 1 of x", default: "ceil(n/12)+1", min: 2, integer: true },
  },
  whyInvalid({ n, m }) {
    if (n % 3 !== 0) return "n must be a multiple of 3, since each row of A has a block of order 3";
    if (m > n / 3 + 1) return `m can be ${n / 3 + 1} at most, or the columns of A would be dependent`;
    return whyTooLarge([-3 * n], m, (2 * m * n) / 3);
  },
  generate({ n, m }, random) {
    const rows = Array.from({ length: n / 3 }, () => {
      const b = 1 + random.uniform();
      return Array.from({ length: m - 1 }, () => (1 - random.uniform()) / b);
    });
    // With a square A, Ax = b has a solution.
    return { ...logChebyshevProblem(new Matrix(rows)), optimum: m - 1 === n / 3 ? 1 : undefined };
  },
});
