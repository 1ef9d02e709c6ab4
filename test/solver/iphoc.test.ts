import { expect, test } from "vitest";
import { generate } from "../../index.js";
import { solve } from "../support/first-audit.js";

test("the trace has the weights, with t ≤ δ ≤ 1 and the affine weight δ on both sides", () => {
  const rows = [];
  solve(generate("random-sdp", { n: 15, m: 20 }, 0), {
    strategy: "iphoc",
    start: "infeasible",
    corrections: 2,
    onIteration: (row) => rows.push(row),
  });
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

test("ten repeated correctors end where they diverge, far from the solution, and run to ten near it", () => {
  const counts = [];
  const onIteration = ({ notes }) => notes && counts.push(notes.primalWeights.split("/").length - 2);
  const options = { strategy: "iphoc", corrector: "jarre-wechs", corrections: 10, start: "infeasible", onIteration };
  const { status, findings } = solve(generate("random-sdp", { n: 5, m: 7 }), options);
  expect([status, findings.violations, findings.inconclusive]).toEqual(["optimal", 0, false]);
  expect([Math.min(...counts) < 10, Math.max(...counts)]).toEqual([true, 10]);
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
