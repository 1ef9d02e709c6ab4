import { expect, test } from "vitest";
import { generate, solve } from "../../index.js";

const problems = Array.from({ length: 20 }, (_, seed) => generate("random-sdp", { n: 15, m: 20 }, seed));

test("more corrections take fewer iterations, and three no more than Mehrotra's rule", () => {
  const fallbacks = [];
  const onIteration = ({ notes }) => notes && fallbacks.push(notes.fallback);
  const total = (options) =>
    problems.reduce((count, problem) => {
      const result = solve(problem, { start: "infeasible", epsilon: 1e-6, onIteration, ...options });
      expect([result.status, result.findings.violations]).toEqual(["optimal", 0]);
      return count + result.iterations;
    }, 0);
  const [none, one, three] = [0, 1, 3].map((corrections) => total({ strategy: "iphoc", corrections }));
  expect(one).toBeLessThan(none);
  expect(three).toBeLessThan(one);
  expect(three).toBeLessThanOrEqual(total({ strategy: "mehrotra" }));
  expect(fallbacks.filter(Boolean).length).toBeLessThan(0.02 * fallbacks.length);
});
