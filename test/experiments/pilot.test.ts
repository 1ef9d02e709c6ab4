import { expect, test } from "vitest";
import { pilot } from "../../experiments/external/pilot.js";
import { releasedOptions } from "../../experiments/external/released-goals.js";

// A gap of 2⁻²⁰ over objectives of 127 in all.
const PILOT = { status: "inaccurate", gap: 2 ** -20, dimacs: [0, 0, 0, 0, 0, 2 ** -27] };
const GOAL = { kind: "epsilon", value: 1e-8 };
const CASES = [
  [{ status: "optimal", gap: 1e-9, miss: 0.1 }, true],
  [{ status: "inaccurate", gap: 1e-7, miss: 10 }, true],
  [{ status: "time-limit" }, true],
  [{ status: "inaccurate", gap: 1e-5, miss: 1000 }, false],
  [{ status: "error" }, false],
];

test.each(CASES)("a tighter gap is asked for unless it does worse: %j", (tighter, isUsed) => {
  const first = { ...PILOT, miss: PILOT.gap / 1e-8, claim: "solved" };
  const [{ gap, feasibility }, result] = pilot((asked) => (asked.gap < 1e-8 ? tighter : first), GOAL);
  expect([feasibility, result]).toEqual([1e-8, isUsed ? tighter : first]);
  expect(gap / (isUsed ? 1e-8 / 128 / 1.5 : 1e-8)).toBeCloseTo(1);
});

test("a program that gives up is not asked again", () => {
  let count = 0;
  pilot(() => ({ ...PILOT, miss: 95, count: count++ }), GOAL);
  expect(count).toBe(1);
});

test.each(CASES)("a released study keeps its pilot: %j", (tighter, isUsed) => {
  const solve = ({ objtol }) => (objtol < 1e-8 ? tighter : PILOT);
  expect(releasedOptions("csdp", solve, GOAL).objtol).toBe(isUsed ? 1e-8 / 128 : 1e-8);
});
