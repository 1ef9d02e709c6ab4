import { expect, test } from "vitest";
import { pilotObjectives } from "../../experiments/external/pilot.js";

/** Its objectives add up to 127. */
const PILOT = { status: "inaccurate", gap: 2 ** -20, dimacs: [0, 0, 0, 0, 0, 2 ** -27] };

test.for([
  [{ status: "optimal", gap: 1e-9 }, 127],
  [{ status: "inaccurate", gap: 1e-7 }, 127],
  [{ status: "time-limit" }, 127],
  [{ status: "inaccurate", gap: 1e-4 }, 0],
  [{ status: "stalled", gap: 1e-9 }, 0],
  [{ status: "error" }, 0],
])("a tighter tolerance is used unless it does worse: %j", ([tighter, expected]) => {
  const solve = (objectives) => (objectives > 0 ? tighter : PILOT);
  expect(pilotObjectives(solve, { kind: "epsilon", value: 1e-8 })).toBe(expected);
});
