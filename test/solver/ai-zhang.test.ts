import { expect, test } from "vitest";
import { generate } from "../../index.js";
import { solve } from "../support/first-audit.js";
import { spectrum, tiny } from "../support/moves.js";

const run = (problem, settings) => solve(problem, { strategy: "ai-zhang", ...settings });

test.for([
  ["theory", 100, 403],
  ["theory", 1e3, 1286],
  ["search", 100, 32],
  ["search", 1e3, 107],
  ["search", 1e4, 358],
  ["search", 1e5, 1158],
])("the %s step on the parabola of order %d takes an independent prototype's %d steps", ([step, n, count]) => {
  const { status, iterations, findings } = run(generate("parabola", { n }), { step, reduction: 2e-5 });
  expect(Math.abs(iterations - count)).toBeLessThanOrEqual(Math.max(3, 0.03 * count));
  const bound = Math.ceil((Math.sqrt(8 * n) * Math.log(5e4)) / (0.75 - Math.sqrt(1 / 8)));
  expect(status).toBe("optimal");
  expect(findings).toMatchObject({ order: 0.5, bound, audited: iterations, violations: 0, inconclusive: false });
});

test("a start outside the neighbourhood is centred first", () => {
  const posed = tiny({ offCentre: 1.2 });
  expect(Math.min(...spectrum(posed)) ** 2).toBeLessThan(0.125);
  const { status, setupIterations, findings } = run(posed.problem, { step: "search" });
  expect([status, setupIterations > 0, findings.violations, findings.inconclusive]).toEqual([
    "optimal",
    true,
    0,
    false,
  ]);
});

test.for([{ direction: "prt" }, { rho: 1 }, { direction: "primal" }, { direction: "dual" }])(
  "%o has another target than the one to split",
  (settings) =>
    expect(run(generate("maxcut"), settings)).toMatchObject({
      status: "unsupported",
      message: expect.stringContaining("splits the target"),
    }),
);
