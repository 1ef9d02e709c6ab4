import { expect, test } from "vitest";
import {
  drawFullStep,
  drawInfeasible,
  drawOwnKernel,
  drawSplitOrRepeated,
  drawWide,
  oddRun,
} from "../support/odd-settings.js";

test("a thousand runs with odd settings give no false violation, and few are inconclusive", () => {
  const runs = Array.from({ length: 1000 }, (_, seed) => oddRun(seed, 600));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(8);
});

test("nor do a thousand on repeated blocks, huge orders and second-order cones, with ψ of any scale", () => {
  const runs = Array.from({ length: 1000 }, (_, seed) => oddRun(seed, 60, drawWide));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings }) => findings.audited > 0).length).toBeGreaterThan(950);
  expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(25);
});

test("nor do two hundred with 32 digits, whose allowance is finer, and none is inconclusive", () => {
  const runs = Array.from({ length: 200 }, (_, seed) => oddRun(seed, 30, seed % 2 ? drawWide : undefined, 32));
  expect(runs.filter(({ broken, findings }) => broken.length > 0 || findings.inconclusive)).toEqual([]);
});

test("nor do full steps, inside their bound's hypotheses or outside", () => {
  const runs = Array.from({ length: 400 }, (_, seed) => oddRun(seed, 150, drawFullStep));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings }) => findings.bound > 0).length).toBeGreaterThan(120);
  expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(12);
});

test("nor does the infeasible method, whatever its ζ and its goal", () => {
  const runs = Array.from({ length: 100 }, (_, seed) => oddRun(seed, 2000, drawInfeasible));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings }) => findings.bound > 0).length).toBeGreaterThan(50);
  expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(5);
});

test("nor do three hundred of ai-zhang and of Jarre and Wechs's corrections, on problems of both kinds", () => {
  const runs = Array.from({ length: 300 }, (_, seed) => oddRun(seed, 60, drawSplitOrRepeated));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings }) => findings.audited > 0).length).toBeGreaterThan(280);
  expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(12);
});

test("nor do kernel functions that are integrals, and formulas for the step", () => {
  const runs = Array.from({ length: 100 }, (_, seed) => oddRun(seed, 30, drawOwnKernel));
  expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
  expect(runs.filter(({ findings }) => findings.audited > 0).length).toBeGreaterThan(80);
});
