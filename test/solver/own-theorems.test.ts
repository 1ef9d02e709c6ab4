// What the audit and the checker make of a user's strategies and theorems, and of settings far from the usual ones.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  defineMerit,
  defineStrategy,
  defineTheorem,
  generate,
  lengthsToBoundary,
  moveAlong,
  towards,
} from "../../index.js";
import { combineSteps } from "../../solver/iterates/iterate.js";
import { BUILT_IN, named } from "../../solver/method/method.js";
import { Workspace } from "../support/cli.js";
import { solve } from "../support/first-audit.js";

const problem = generate("random-sdp", { n: 5 });
const [MOVES, LINEAR, DIRECTION, ONE_ITERATE] = [
  "the iterate moves by α times the step",
  "the step meets the linear equations",
  "the step meets its direction's equation",
  "a move factorises at one iterate",
];
const broken = ({ findings }) => findings.claims.flatMap(({ claim, violations }) => (violations ? claim : []));
const theorem = (parts) => defineTheorem({ name: "Mine", concerns: () => true, bound: () => 1000, ...parts });
const strategyOf = (step, more = {}) =>
  defineStrategy({
    name: "own",
    summary: "",
    prefersFeasible: true,
    begin: (context) => ({ step: (at) => step(context, at), ...more }),
  });
const newton = (context, at, mu = 0.87 * at.mu) => context.factor(at, mu)(towards(mu));
const honest = (context, at) => moveAlong(at, newton(context, at), 0.87 * at.mu, 1);
const runOf = (step, parts = {}, options = {}) =>
  solve(problem, {
    strategy: strategyOf(step),
    theorems: [theorem(parts)],
    epsilon: 1e-2,
    maxIterations: 60,
    ...options,
  });

describe("far from the path", () => {
  const sgn = { strategy: "large-update", direction: "scaled-gauss-newton", step: "search" };

  test.for([
    { ...sgn, tau: 30 },
    { ...sgn, tau: 100 },
    { strategy: "potential-reduction", nu: 1000 },
    { strategy: "potential-reduction", nu: 1e8 },
  ])("%o has no false violation", (method) => {
    for (const family of ["maxcut", "lovasz-theta"])
      expect(broken(solve(generate(family, { n: 5 }), { ...method, epsilon: 1e-6, maxIterations: 40 }))).toEqual([]);
  });

  test("a direction that is wrong by a millionth is still caught", () => {
    const real = named("strategy", "potential-reduction", BUILT_IN.strategies);
    const begin = (context, values) => {
      const factor = (at, mu) => (target) => combineSteps([context.factor(at, mu)(target)], [1 + 1e-6]);
      return real.begin({ ...context, factor }, values);
    };
    expect(broken(solve(problem, { strategy: { ...real, begin }, nu: 1000, epsilon: 1e-2 }))).toContain(DIRECTION);
  });
});

test("a ψ whose formula cancels has no false violation", () => {
  const psi = "(t^2-1)/2+(t^(-1e-9)-1)/1e-9";
  const method = { strategy: "kernel-function", psi, theta: 0.1, tau: 1e-6, epsilon: 1e-2, maxIterations: 130 };
  expect(broken(solve(generate("random-sdp", { n: 4, rank: 1, condition: 1e8 }), method))).toEqual([]);
});

describe("under a user's theorem", () => {
  const twice = (context, at) => honest(context, honest(context, at).next);
  function joined(context, at) {
    const first = honest(context, at);
    const second = honest(context, first.next);
    return moveAlong(at, combineSteps([first.step, second.step], [1, 1]), second.mu, 1);
  }
  function withoutDy(context, at) {
    const { step, mu } = honest(context, at);
    return moveAlong(at, { ...step, dy: step.dy.map(() => 0) }, mu, 0.01);
  }

  test.for([
    ["two steps in one move", twice, [MOVES, ONE_ITERATE]],
    ["two steps added up", joined, [ONE_ITERATE]],
    ["two steps and no direction", (...given) => ({ ...twice(...given), step: undefined }), [ONE_ITERATE]],
    ["a misreported length", (...given) => ({ ...honest(...given), primalLength: 0.5 }), [MOVES]],
    ["a misreported μ", (context, at) => ({ ...honest(context, at), mu: at.mu }), [DIRECTION]],
    ["a wrong Δy", withoutDy, [LINEAR]],
  ])("%s is caught", ([, step, claims]) => expect(broken(runOf(step, {}, { maxIterations: 3 }))).toEqual(claims));

  test("a wrong Δy is caught from an infeasible start too", () =>
    expect(broken(runOf(withoutDy, {}, { start: "infeasible", maxIterations: 1 }))).toContain(LINEAR));

  const damped = (stepOf) => (context, at) => {
    const step = stepOf(context.factor(at, at.mu / 2), towards(at.mu / 2));
    return moveAlong(at, step, at.mu / 2, ...lengthsToBoundary(context, at, step, 0.7));
  };

  test.for([
    ["two lengths", damped((system, target) => system(target))],
    ["its own shares of the residuals", damped((system, target) => system(target, 0.6, 0.4))],
    ["its own target", damped((system, target) => combineSteps([system(target), system(towards(0))], [0.7, 0.2]))],
  ])("a strategy with %s is not accused", ([, step]) => {
    for (const start of ["feasible", "infeasible"]) {
      const { findings } = runOf(step, {}, { start, maxIterations: 8 });
      expect(findings).toMatchObject({ violations: 0, inconclusive: false, audited: 8 });
    }
  });

  test("setup steps that lower the gap leave the run inconclusive, and without a bound", () => {
    const { findings } = runOf((...given) => ({ ...honest(...given), setup: true }));
    expect(findings).toMatchObject({ inconclusive: true, bound: undefined, noBound: expect.stringContaining("setup") });
  });

  test("a failed hypothesis is named, though a built-in theorem applies", () => {
    const { findings } = runOf(honest, { hypotheses: () => [[false, "n > 100"]] }, { strategy: "short-step" });
    expect(findings).toMatchObject({ theorem: "Notes Proposition 3", noBound: "Mine needs n > 100" });
  });

  const claiming = (claim) => ({ claims: () => () => [{ name: "a", ...claim }] });

  test("infinite sides and a bound of 0 mean what they say", () => {
    const fails = ([lesser, greater]) =>
      broken(runOf(honest, claiming({ lesser, greater }), { maxIterations: 1 })).length;
    expect(
      [
        [1, Infinity],
        [-Infinity, 1],
        [Infinity, 1],
        [Number.NaN, 1],
      ].map(fails),
    ).toEqual([0, 0, 1, 1]);
    expect(broken(runOf(honest, { bound: () => 0 }))).toEqual(["the iteration bound"]);
  });

  test.for([
    [{ bound: () => Number.NaN }, 'the theorem "Mine" gives the bound NaN'],
    [{ bound: () => undefined }, "gives the bound undefined"],
    [claiming({ lhs: 1, rhs: 2 }), 'lesser and greater in its claim "a", which has name, lhs, rhs'],
    [claiming({ lesser: 1, greater: 2, allowance: Number.NaN }), "the allowance NaN"],
    [claiming({ name: undefined }), "without a name"],
    [{ claims: () => [] }, "claims: (run) => (step) =>"],
    [{ claims: () => () => ({}) }, "claims: (run) => (step) =>"],
    [{ hypotheses: () => [false, "words"] }, "hypotheses: (run) =>"],
  ])("a slip is a clear error (%#)", ([parts, words]) =>
    expect(() => runOf(honest, parts, { maxIterations: 1 })).toThrow(words),
  );
});

describe("a method's own stopping rule", () => {
  const stoppedAt = (times) =>
    solve(problem, { strategy: strategyOf(() => undefined, { allowedGap: () => 1e9 }), epsilon: 5 / times });

  test("excuses ten times a loose ε at most, and a gap above ε is stated", () => {
    expect([0.9, 9.9, 10.1].map(stoppedAt).map(({ status, message }) => [status, message])).toEqual([
      ["optimal", ""],
      ["optimal", "the method's own stopping rule leaves a gap of 5.00e+0, which is 9.9 times ε"],
      ["stalled", "the method's own stopping rule was met at a gap of 5.00e+0, which is 10.1 times ε"],
    ]);
  });

  test("of Peng, Roos and Terlaky is allowed the gap that τ = n leaves", () => {
    const { status, gap } = solve(generate("lp-diagonal", { n: 64 }), {
      strategy: "large-update",
      tau: "n",
      epsilon: 1e-6,
    });
    expect([status, gap > 1e-5, gap < (1e-6 / 64) * (8 + 64) ** 2]).toEqual(["optimal", true, true]);
  });

  test.for(["kernel-function", "large-update"])("of %s does not make the start optimal", (strategy) => {
    const endOf = (tau) => solve(generate("needle", { n: 6 }), { strategy, tau, step: "search", epsilon: 1e-2 });
    expect(endOf(1e4)).toMatchObject({
      status: "stalled",
      iterations: 0,
      message: expect.stringContaining("600 times"),
    });
    expect(endOf("n").status).toBe("optimal");
  });
});

test("a merit that is always 0 is blamed, and not θ", () => {
  const merit = defineMerit({ name: "zero", summary: "", value: () => 0 });
  expect(solve(problem, { strategy: "large-update", merit }).message).toContain("proximity stays within τ");
});

describe("the command line", () => {
  const plugin = (parts) => `import { defineTheorem } from "centralpath";
    export default defineTheorem({ name: "Mine", concerns: () => true, ${parts} });`;
  const lateMiss = 'claims: () => (step) => [{ name: "early", lesser: step.iteration, greater: 2 }]';
  const space = new Workspace({
    "base.dat-s": readFileSync("test/fixtures/spellings/base.dat-s"),
    "false.mjs": plugin(lateMiss),
    "blurred.mjs": plugin(`fall: () => 1e15, ${lateMiss}`),
    "nan.mjs": plugin("bound: (run, L) => run.n === 3 ? L / run.settings.none : 1000"),
    "unmet.mjs": plugin("hypotheses: () => [[false, 'luck']]"),
    "stranger.mjs": plugin("concerns: (run) => run.strategy === 'short_step'"),
    "config.yaml": {
      plugins: "./nan.mjs",
      problems: { generator: "maxcut", n: [3, 4] },
      solvers: { strategy: "short-step" },
    },
  });
  const printed = (...flags) => space.cli("solve", "base.dat-s", ...flags).stdout;

  test("names a violated claim with its first counterexample, and says when the audit is inconclusive", () => {
    expect(printed("--plugin", "false.mjs")).toMatch(/^violated +early: \d+ of \d+ checks, first at iteration 3$/m);
    expect(printed("--plugin", "false.mjs")).toMatch(/^recheck +confirmed with 32 digits$/m);
    expect(printed("--plugin", "blurred.mjs")).toContain("INCONCLUSIVE: 64 digits gave out, with 2 steps checked");
  });

  test("says why there is no bound", () =>
    expect(
      printed("--strategy", "kernel-function", "--set", "psi=(t^2-1)/2-log(t)+5*(t-1)^2", "--set", "maxIterations=2"),
    ).toMatch(/^no bound +Kernel-function bound needs an eligible ψ, with /m));

  test.for([
    ["stranger", true],
    ["unmet", true],
    ["false", false],
  ])("warns of a theorem that no run was held against, on a resumed study too: %s", ([name, isWarned]) => {
    const config = { plugins: `./${name}.mjs`, problems: { generator: "maxcut", n: 3 }, solvers: { direction: "nt" } };
    space.write(`${name}.yaml`, config);
    for (const _ of ["fresh", "resumed"]) {
      const { stderr } = space.cli("run", `${name}.yaml`, "--no-report", "--workers", "1");
      expect(/the theorem ".*" was never checked/.test(stderr)).toBe(isWarned);
    }
  });

  test("leaves that warning to the merge, since another shard may have such runs", () => {
    space.write("split.yaml", {
      plugins: "./stranger.mjs",
      problems: { generator: "maxcut", n: 3 },
      solvers: { direction: "nt" },
    });
    const shard = space.cli("run", "split.yaml", "--shard", "1/1", "--out", "part", "--workers", "1", "--no-report");
    expect(shard.stderr).not.toContain("never checked");
    expect(space.cli("merge", "part", "--out", "whole", "--no-report").stderr).toContain("never checked");
  });

  test("records a bound that is no number as the error of that run alone", () => {
    space.cli("run", "--out", "out", "--no-report");
    expect(space.rows("out/runs.csv")).toMatchObject([
      { status: "error", message: expect.stringContaining("gives the bound NaN") },
      { status: "optimal" },
    ]);
  });
});

test("a misspelt member of a definition is refused, and one of the author's own is not", () => {
  const run = (member) => {
    const theorem = defineTheorem({ name: "mine", concerns: () => true, [member]: () => [] });
    return solve(generate("maxcut", { n: 3 }), { theorems: [theorem] });
  };
  expect(() => run("hypothesisAtEnd")).toThrow('has no member "hypothesisAtEnd"; did you mean "hypothesesAtEnd"?');
  expect(() => run("claim")).toThrow('did you mean "claims"?');
  expect(run("source").status).toBe("optimal");
});

test.for([
  [{ concerns: (run) => run.way.name }, "in concerns"],
  [{ hypotheses: (run) => run.way.name }, "in hypotheses"],
  [{ bound: (run) => run.way.name }, "in bound"],
  [{ claims: (step) => [step.after.gap] }, "before any step, and must have the form claims: (run) => (step)"],
])("a slip in a theorem is named with its place (%#)", ([parts, place]) =>
  expect(() => runOf(honest, parts)).toThrow(`the theorem "Mine" fails ${place}`),
);
