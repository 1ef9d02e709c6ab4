import { expect, test } from "vitest";
import { performanceProfiles } from "../../reports/statistics/profiles.js";
import { geometricMean, quantile } from "../../reports/statistics/summaries.js";
import { pivotTable } from "../../reports/tables/pivot.js";
import { withNames } from "../support/named.js";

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
].map(([method, problem, iterations, status]) => withNames({ method, family: "f", problem, iterations, status }));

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

test("a pivot table says when a cell mixes methods", () => {
  expect(pivotTable(RUNS, { ...REQUEST, rows: ["family"] }).caption).toContain("several methods are taken together");
  expect(pivotTable(RUNS, REQUEST).caption).not.toContain("taken together");
});
