import { expect, test } from "vitest";
import { generate, solve } from "../../index.js";

test.for([3, 50])("the parabola of order %d ends where its two constraints meet", (n) => {
  const problem = generate("parabola", { n });
  const { objective, setupIterations, solution } = solve(problem, { strategy: "predictor-corrector" });
  const [first, second] = solution.y;
  expect([setupIterations, second, first]).toEqual([
    0,
    expect.closeTo(1 / (n - 2) - first ** 2, 5),
    expect.closeTo(1 + second, 5),
  ]);
  expect(objective / problem.optimum).toBeCloseTo(1, 5);
});

test.for([
  { direction: "prt", rho: 2, strategy: "large-update", theta: 0.9, step: "search" },
  { strategy: "predictor-corrector" },
])("the counts of %o grow on it at their proven order", (method) => {
  const [small, large] = [1e3, 1e4].map((n) => solve(generate("parabola", { n }), { ...method, reduction: 2e-5 }));
  expect([large.status, large.findings.violations]).toEqual(["optimal", 0]);
  expect(Math.log10(large.iterations / small.iterations)).toBeCloseTo(large.findings.order, 1);
});
