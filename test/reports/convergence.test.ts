import { expect, test } from "vitest";
import { readResults } from "../../reports/data/results.js";
import { beforeStall, finalConvergence } from "../../reports/statistics/convergence.js";
import { convergenceTable } from "../../reports/tables/convergence.js";
import { Workspace } from "../support/cli.js";

/** Gaps that follow gap₊ = factor · gap^order from a first one. */
function gaps(first, factor, order, steps = 6) {
  return steps === 0 ? [first] : [first, ...gaps(factor * first ** order, factor, order, steps - 1)];
}

const traceOf = (values) => values.map((gap, iteration) => ({ iteration, gap, objective: 1 }));

test.for([
  [1, 0.4, "linear"],
  [1.5, 0.7, "superlinear"],
  [2, 0.9, "superlinear"],
])("the order %f is recovered, whatever the constant", ([order, factor, kind]) => {
  const found = finalConvergence([0.8, 0.9].map((first) => traceOf(gaps(first, factor, order))));
  for (const estimate of Object.values(found.order)) expect(estimate).toBeCloseTo(order, 10);
  expect(found).toMatchObject({ kind, runs: 2 });
});

test("gaps at rounding level are left out, and a corrector counts only in the ratio", () => {
  const linear = gaps(1e-6, 0.25, 1);
  expect(finalConvergence([traceOf([...linear, 1e-15, 3e-13, -1e-16])]).ratio).toBeCloseTo(0.25, 12);
  const { order, ratio } = finalConvergence([traceOf(linear.flatMap((gap) => [gap, gap]))]);
  expect([order.value, ratio]).toEqual([expect.closeTo(1, 10), expect.closeTo(0.5, 12)]);
});

test("a thinned trace, a short one or an inner loop gives no order", () => {
  const inner = traceOf(gaps(1, 0.5, 1)).map((row) => ({ ...row, mu: 1 }));
  const thinned = traceOf(gaps(0.9, 0.9, 1.1, 12)).filter(({ iteration }) => iteration % 2 === 0);
  expect(finalConvergence([thinned, traceOf(gaps(1, 0.5, 1, 3)), [], inner])).toBeUndefined();
});

test("the steps in which a run stalls are left out", () => {
  const stalling = traceOf([...gaps(1, 0.1, 1, 8), 9e-9, 8.9e-9, 8.8e-9]);
  expect(finalConvergence([beforeStall(stalling)]).ratio).toBeCloseTo(0.1, 12);
  const bouncing = traceOf([...gaps(1, 0.1, 1, 8), 3e-6, 9e-9]);
  expect(finalConvergence([beforeStall(bouncing)]).ratio).toBeCloseTo(0.1, 12);
});

test("a predictor-corrector method is superlinear only with strict complementarity", async () => {
  const problems = { generator: "random-sdp", n: 12, m: 24, rank: 4, deficit: [0, 3] };
  const solvers = { direction: "aho", strategy: "mehrotra", fraction: 0.999 };
  const space = new Workspace({ "config.yaml": { instances: 20, epsilon: 1e-8, problems, solvers } });
  space.ok("run", "--out", "out", "--no-report");
  const { rows, conclusion } = await convergenceTable(await readResults(space.path("out")));
  expect(rows.map((row) => row.at(-1))).toEqual(["superlinear", "linear"]);
  expect(conclusion).toMatch(/superlinear on “[^”]*deficit = 0” for “aho[^”]*”\. Elsewhere it is linear/);
});

test("a run with more digits is measured down to its own rounding", () => {
  const trace = traceOf([...gaps(1e-2, 0.5, 1, 5), ...gaps(3.125e-4, 1, 2, 4).slice(1), 1e-63]);
  expect(finalConvergence([trace], { settings: "digits=64 sigma=0.1" }).order.value).toBeCloseTo(2, 10);
  expect(finalConvergence([trace], { settings: "digits=16" })).toEqual(finalConvergence([trace.slice(0, -4)]));
});

test.for([1, 1.25, 1.5, 2, 3])("the order %f is recovered from gaps that end at 1e-50", (order) => {
  const values = [1e-50];
  while (values.length < 6) values.unshift((values[0] / 0.5) ** (1 / order));
  expect(finalConvergence([traceOf(values)], { settings: "digits=64" }).order.value).toBeCloseTo(order, 10);
});

test("a corrector that moves the gap by rounding alone is no step", () => {
  const trace = traceOf(gaps(1e-50, 0.03, 1).flatMap((gap) => [gap, gap + 1e-63]));
  expect(finalConvergence([trace], { settings: "digits=64" }).order.value).toBeCloseTo(1, 10);
});
