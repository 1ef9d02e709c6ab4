import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exp, generate, log, pow, solve } from "../../index.js";
import { memory } from "../../solver/linalg/wasm.js";
import { routineSuite } from "../support/routine-suite.js";

describe("wasm", () => routineSuite("wasm"));

test("log, exp and pow agree with the engine's to the last bit or two", () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(1e-30, 1e30), within(-9, 9), (x, y) => {
      expect(Math.abs(log(x) - Math.log(x))).toBeLessThanOrEqual(4e-16 * Math.abs(Math.log(x)));
      expect(exp(y) / Math.exp(y)).toBeCloseTo(1, 14);
      expect(pow(x, y) / x ** y).toBeCloseTo(1, 14);
    }),
    { numRuns: 500 },
  );
});

test("memory does not grow with the iterations, nor from solve to solve", () => {
  const problem = generate("maxcut", { n: 70 });
  solve(problem, { strategy: "short-step", maxIterations: 3 });
  const before = memory.buffer.byteLength;
  for (let again = 0; again < 2; again++) solve(problem, { strategy: "short-step", maxIterations: 200 });
  expect(memory.buffer.byteLength).toBe(before);
});
