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

test("the trace has the weights, with t ≤ δ ≤ 1 and the affine weight δ on both sides", () => {
  const rows = [];
  solve(problems[0], { strategy: "iphoc", start: "infeasible", corrections: 2, onIteration: (row) => rows.push(row) });
  for (const [k, { notes, primalLength, primalResidual }] of rows.slice(1, 4).entries()) {
    const [primal, dual] = [notes.primalWeights, notes.dualWeights].map((text) => text.split("/").map(Number));
    expect([primal.length, primal[0], dual[0]]).toEqual([4, notes.delta, notes.delta]);
    expect(notes.t).toBeLessThanOrEqual(notes.delta);
    expect(notes.delta).toBeLessThanOrEqual(1);
    expect(primalResidual / rows[0].primalResidual).toBeCloseTo(
      ((1 - primalLength * notes.delta) * rows[k].primalResidual) / rows[0].primalResidual,
      9,
    );
  }
});

test.for(["taylor", "gondzio"])("%s corrections solve a block too large for the whole small SDP", (corrector) => {
  const problem = generate("maxcut", { n: 29, graph: "paley" });
  const { status, objective } = solve(problem, { strategy: "iphoc", corrector, start: "infeasible" });
  expect(status).toBe("optimal");
  expect(objective / problem.optimum).toBeCloseTo(1, 6);
});

test.for([1e6, 1e10, 1e12])("corrections that are only rounding get no weight, at n = %d", (n) => {
  // With gain 1 the primal start is optimal and central, so ΔX = 0 and every Taylor term is 0.
  const rows = [];
  const options = { strategy: "iphoc", corrections: 8, epsilon: 1e-9, onIteration: (row) => rows.push(row) };
  const { status, findings } = solve(generate("needle", { n, gain: 1 }), options);
  expect([status, findings.violations, findings.inconclusive]).toEqual(["optimal", 0, false]);
  for (const { mu, notes } of rows.slice(1)) {
    const weights = [notes.primalWeights, notes.dualWeights].flatMap((text) => text.split("/").slice(2));
    expect([mu > 0, weights.map(Number).filter(Boolean)]).toEqual([true, []]);
  }
});
