import { expect, test } from "vitest";
import { generate, solve } from "../../index.js";
import { finalConvergence } from "../../reports/statistics/convergence.js";
import { preciseOf } from "../../solver/problem/precise.js";
import { approximate, div, fixedAll, mul, ONE } from "../support/fixed-point.js";

const PLANTED = { n: 4, m: 5, rank: 2, condition: 4 };
const strict = generate("random-sdp", PLANTED);

/** The order of a run with 64 digits, and the least share of the gap that a step above rounding leaves. */
function ending(problem, method) {
  const gaps = [];
  const result = solve(problem, { digits: 64, tolerance: 1e-50, ...method, onIteration: ({ gap }) => gaps.push(gap) });
  expect(result.status).toBe("optimal");
  const trace = gaps.map((gap, iteration) => ({ gap, iteration, objective: result.objective }));
  const { order, ratio } = finalConvergence([trace], { settings: "digits=64" });
  return { order: order.value, ratio, least: Math.min(...gaps.slice(1).map((gap, at) => gap / gaps[at])) };
}

test.for([
  { direction: "aho" },
  { direction: "gauss-newton" },
  { direction: "nt", predictor: "aho" },
  { direction: "aho", factors: "old" },
  { direction: "aho", strategy: "short-step", step: "search" },
])("%o has the order 2, with a step beyond what a double can state", (method) => {
  const { order, least } = ending(strict, { strategy: "predictor-corrector", ...method });
  expect(order).toBeCloseTo(2, 1);
  expect(least).toBeLessThan(1e-18);
});

test("nt is linear on the same problem, and quadratic on a linear program", () => {
  const method = { direction: "nt", strategy: "predictor-corrector" };
  expect(ending(strict, { ...method, schur: "qr" }).order).toBeCloseTo(1, 1);
  const { order, least } = ending(generate("lp-diagonal", { n: 4 }), method);
  expect(order).toBeCloseTo(2, 1);
  expect(least).toBeLessThan(1e-18);
});

test("without strict complementarity, aho is linear too", () => {
  const problem = generate("random-sdp", { ...PLANTED, deficit: 1 });
  expect(ending(problem, { direction: "aho", strategy: "predictor-corrector" }).order).toBeCloseTo(1, 2);
});

test("mehrotra leaves 1 − fraction of the gap at every step", () => {
  const { order, ratio } = ending(strict, { direction: "aho", strategy: "mehrotra", fraction: 0.9 });
  expect([order, ratio]).toEqual([expect.closeTo(1, 6), expect.closeTo(0.1, 6)]);
});

test("QR gives nt the accuracy of gauss-newton", () => {
  const problem = generate("random-sdp", { n: 6, m: 7, rank: 2, condition: 100 });
  const unaided = { strategy: "mehrotra", digits: 32, tolerance: 1e-29, refine: 0, regularise: false };
  const methods = [
    { direction: "gauss-newton" },
    { direction: "nt", schur: "qr" },
    { direction: "nt", schur: "dense" },
  ];
  const statuses = methods.map((method) => solve(problem, { ...unaided, ...method }).status);
  expect(statuses).toEqual(["optimal", "optimal", "inaccurate"]);
});

/** The pivots of a Cholesky factorisation that always takes the largest. They show the rank. */
function pivotsOf(entries, n) {
  let A = Array.from({ length: n }, (_, i) => entries.slice(i * n, (i + 1) * n));
  return A.map(() => {
    const k = A.reduce((best, row, i) => (row[i] > A[best][best] ? i : best), 0);
    const pivot = A[k];
    A = A.map((row) => row.map((entry, j) => entry - mul(row[k], div(pivot[j], pivot[k]))));
    return approximate(pivot[k]);
  });
}

test.for([0, 1])("the optimum planted with the deficit %i has its value and its ranks to 50 digits", (deficit) => {
  const problem = generate("random-sdp", { ...PLANTED, deficit });
  const { solution } = solve(problem, { direction: "aho", strategy: "mehrotra", digits: 64, tolerance: 1e-52 });
  // The start's y is the planted one, less 1 in its first entry.
  const { b, start } = preciseOf(problem);
  const [planted, found] = [fixedAll(start.y).with(0, fixedAll(start.y)[0] + ONE), fixedAll(solution.y)];
  const excess = fixedAll(b).reduce((total, side, i) => total + mul(side, planted[i] - found[i]), 0n);
  expect(Math.abs(approximate(excess))).toBeLessThan(1e-50);
  // On the null space that X and S share, both are about the root of the gap.
  const sizes = (blocks) =>
    pivotsOf(fixedAll(blocks[0]), 4).map((pivot) =>
      pivot > 1e-2 ? "large" : pivot > 1e-48 && pivot < 1e-24 ? "root" : pivot < 1e-48 ? "zero" : pivot,
    );
  expect(sizes(solution.X)).toEqual(["large", "large", deficit ? "root" : "zero", "zero"]);
  expect(sizes(solution.S)).toEqual(["large", deficit ? "root" : "large", "zero", "zero"]);
});
