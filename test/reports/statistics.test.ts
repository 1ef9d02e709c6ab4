import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { exponentInN, iterationsADecade } from "../../reports/statistics/growth.js";
import { performanceProfiles } from "../../reports/statistics/profiles.js";
import { geometricMean, quantile } from "../../reports/statistics/summaries.js";
import { pivotTable } from "../../reports/tables/pivot.js";

/** Counts that grow as scale · n^exponent · ln(gap₀/ε), from gap₀ = n. */
function synthetic(
  exponent,
  { noise = 0, instances = 1, sizes = [8, 16, 32, 64], family = "a", scale = 3, seed = 0 } = {},
) {
  const random = new Random(`counts ${seed}`);
  return sizes.flatMap((n) =>
    Array.from({ length: instances }, () => ({
      ...{ family, n, status: "optimal", initial_gap: n, epsilon: 1e-6 },
      iterations: scale * n ** exponent * Math.log(n / 1e-6) * Math.exp(noise * random.normal()),
    })),
  );
}

test.for([0, 0.5, 2 / 3, 1])("the exponent %f is recovered from exact counts", (exponent) => {
  const runs = [...synthetic(exponent), ...synthetic(exponent, { family: "b", scale: 50, sizes: [100, 1000, 4000] })];
  for (const estimate of Object.values(exponentInN(runs))) expect(estimate).toBeCloseTo(exponent, 12);
});

test("the 95% interval covers the true exponent about that often, and is seeded", () => {
  const fitOf = (seed) => exponentInN(synthetic(0.5, { noise: 0.1, instances: 5, seed }));
  const covering = Array.from({ length: 200 }, (_, seed) => fitOf(seed)).filter(
    ({ low, high }) => low < 0.5 && 0.5 < high,
  );
  expect(covering.length).toBeGreaterThanOrEqual(178);
  expect(covering.length).toBeLessThanOrEqual(198);
  expect(fitOf(1)).toEqual(fitOf(1));
});

test("there is no fit on two sizes, and a failed run enters none", () => {
  const failed = { family: "a", n: 128, status: "stalled", iterations: 2, initial_gap: 128, epsilon: 1e-6 };
  expect(exponentInN([...synthetic(1, { sizes: [8, 16], instances: 9 }), failed])).toBeUndefined();
  expect(exponentInN([...synthetic(1), failed]).slope).toBeCloseTo(1, 12);
});

test("growth in ln(1/ε) is in iterations a decade", () => {
  const runs = [2, 4, 8].map((decades) => ({
    n: 5,
    status: "optimal",
    epsilon: 10 ** -decades,
    iterations: 3 + 7 * decades,
  }));
  expect(iterationsADecade(runs).slope).toBeCloseTo(7, 12);
});

test("summaries", () => {
  expect(geometricMean([6, 90], 10)).toBeCloseTo(30, 12);
  expect(quantile([10, 1, 2, 3], 0.5)).toBe(2.5);
});

const REQUEST = { name: "t", where: {}, rows: ["solver"], columns: [], value: "iterations", statistic: "mean" };
const RUNS = [
  ["a", "p", 10, "optimal"],
  ["b", "p", 20, "optimal"],
  ["a", "q", 1, "stalled"],
  ["b", "q", 30, "optimal"],
].map(([method, problem, iterations, status]) => ({ method, problem, iterations, status }));

test("a profile counts a failure against its method, and not as the fewest iterations", () => {
  const steps = (name) =>
    performanceProfiles(RUNS).flatMap(({ method, ratio, share }) => (method === name ? `${ratio}: ${share}` : []));
  expect(steps("a")).toEqual(["1: 0.5", "2.4: 0.5"]);
  expect(steps("b")).toEqual(["1: 0.5", "2: 1", "2.4: 1"]);
});

test("set-up steps count in a profile, and a table says that it leaves them out", () => {
  const runs = RUNS.with(0, { ...RUNS[0], setup_iterations: 30, strategy: "q-method" });
  expect(performanceProfiles(runs)).toContainEqual({ method: "b", ratio: 1, share: 1 });
  expect(pivotTable(runs, REQUEST).caption).toContain("up to 30 set-up steps a run, under q-method");
});

test("a pivot table shows failures beside the mean, and not in it", () => {
  expect(pivotTable(RUNS, REQUEST).rows.flat()).toEqual(["a", "10.0 (1)", "b", "25.0"]);
});
