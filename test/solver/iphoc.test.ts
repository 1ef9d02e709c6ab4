import { expect, test } from "vitest";
import { defineStrategy, generate, solve } from "../../index.js";
import { BlockMatrix } from "../../solver/cones/block-matrix.js";
import { combineSteps, Iterate } from "../../solver/iterates/iterate.js";
import { chooseWeights } from "../../solver/strategies/iphoc/small-sdp.js";
import { symmetrisationAt } from "../../solver/strategies/iphoc/symmetrisation.js";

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

test("it stops when the iterates pass w*", () => {
  const { status, message } = solve(problems[0], { strategy: "iphoc", start: "infeasible", normLimit: 10 });
  expect([status, message]).toEqual(["stalled", "‖X‖ or ‖S‖ passed w* = 10"]);
});

test("the gap waits for the residuals, where the neighbourhood is tight", () => {
  const problem = generate("random-sdp", { n: 2, m: 2, infeasibility: 1, seed: 2 });
  const settings = { beta1: 0.1, beta2: 0.11, gamma: 0.85, corrections: 0, maxIterations: 12 };
  const rows = [];
  const { findings } = solve(problem, { strategy: "iphoc", ...settings, onIteration: (row) => rows.push(row) });
  const paces = rows.map(({ gap, primalResidual }) => gap / rows[0].gap / (primalResidual / rows[0].primalResidual));
  expect(Math.min(...paces)).toBeGreaterThanOrEqual(0.85);
  expect(Math.min(...paces)).toBeLessThan(1);
  expect(findings.violations).toBe(0);
});

test.for(["dX", "dS"])("constraint (2) holds %s to δc₁", (side) => {
  const n = 100;
  let share;
  function weigh(context, { cone, y }) {
    const at = new Iterate(() => ({ X: BlockMatrix.identity(cone), y, S: BlockMatrix.identity(cone) }));
    const diagonal = (first, rest) => BlockMatrix.diagonal(at.cone, new Float64Array(n).fill(rest).fill(first, 0, 1));
    const signs = BlockMatrix.diagonal(
      at.cone,
      Float64Array.from({ length: n }, (_, i) => (i % 2 ? -1 : 1)),
    );
    const stepOf = (own, other) => ({ dX: other, dS: other, [side]: own, dy: at.y });
    // One entry blocks the affine step, and the correction frees it only by moving all the others, half each way.
    const directions = [
      stepOf(diagonal(-1000, -1), diagonal(999, 0)),
      stepOf(diagonal(0.5, 0.5), diagonal(0.5, 0.5)),
      stepOf(signs, signs.scaled(-1)),
    ];
    const small = { at, H: symmetrisationAt(at, "nt"), directions, beta1: 0.01, beta2: 0.9 };
    const { primal, dual } = chooseWeights(context, { ...small, standard: { delta: 1e-3, sigma: 0.1 } });
    const c1 = 2 * combineSteps(directions.slice(0, 2), [1, 0.1])[side].norm();
    share = combineSteps(directions, primal, dual)[side].norm() / (primal[0] * c1);
  }
  const begin = (context) => ({
    step: (at) => weigh({ ...context, formulation: { ...context.formulation, coupled: true } }, at),
  });
  solve(generate("lp-diagonal", { n, m: 1 }), { strategy: defineStrategy({ name: "probe", summary: "", begin }) });
  expect(share).toBeCloseTo(1, 2);
});

test("a direction that is 0 on one side gets no weight that blows up its rounding", () => {
  const residuals = [];
  const onIteration = ({ primalResidual }) => residuals.push(primalResidual);
  const settings = { corrections: 1, beta1: 0.3, beta2: 0.6, gamma: 0.4 };
  solve(generate("lovasz-theta", { n: 5, seed: 526 }), { strategy: "iphoc", ...settings, onIteration });
  expect(Math.max(...residuals)).toBeLessThan(1e-9);
});
