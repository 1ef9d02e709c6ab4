// Methods with a planted fault, each of which the audit must catch by the right claim.
import { expect, test } from "vitest";
import { defineTheorem, generate, moveAlong, problemFromMatrices, scaledSystem } from "../../index.js";
import { combineSteps } from "../../solver/iterates/iterate.js";
import { BUILT_IN, named } from "../../solver/method/method.js";
import { solve } from "../support/first-audit.js";

const problem = generate("random-sdp", { n: 9 });
const findingsOf = (method, posed = problem) =>
  solve(posed, { epsilon: 1e-6, maxIterations: 1500, ...method }).findings;
const broken = (method, posed) =>
  findingsOf(method, posed).claims.flatMap(({ claim, violations }) => (violations ? claim : []));
const [LINEAR, DIRECTION] = ["the step meets the linear equations", "the step meets its direction's equation"];

/** The strategy, with each of its moves changed. */
function tampered(name, change) {
  const honest = named("strategy", name, BUILT_IN.strategies);
  const begin = (context, values) => {
    const stepper = honest.begin(context, values);
    const step = (at) => {
      const move = stepper.step(at);
      return move && { ...move, ...change(at, move) };
    };
    return { ...stepper, step };
  };
  return { ...honest, begin };
}
const stretched = (name, factor) =>
  tampered(name, (at, { step, mu, primalLength }) => moveAlong(at, step, mu, factor * primalLength));
const bent = (name, bend) =>
  tampered(name, (at, { step, mu, primalLength }) => {
    bend(at, step);
    return moveAlong(at, step, mu, primalLength);
  });
/** The strategy, run with other values than those of its settings. */
function misread(name, others) {
  const honest = named("strategy", name, BUILT_IN.strategies);
  return { ...honest, begin: (context, values) => honest.begin(context, { ...values, ...others }) };
}
const impostor = (name, target) => ({
  ...named("direction", name, BUILT_IN.directions),
  linearise: (where) => scaledSystem(where, { target }),
});
const sgn = { direction: "scaled-gauss-newton" };

test.for([
  [
    "a timid step",
    { ...sgn, strategy: stretched("small-update", 0.01), epsilon: 1 },
    ["SGN Lemma 4.2", "SGN (25): steps an update"],
  ],
  ["a timid step", { strategy: stretched("large-update", 0.05), epsilon: 1 }, ["PRT Theorem 4.6: decrease"]],
  ["a timid step", { strategy: stretched("long-step", 0.9) }, ["Notes (72): step length", "the iteration bound"]],
  ["a bold step", { strategy: stretched("long-step", 30) }, ["the step stays in the cone"]],
  [
    "a step short by a millionth",
    { strategy: stretched("short-step", 1 - 1e-6) },
    ["Notes Proposition 3: gap falls by σ"],
  ],
  [
    "a direction too long",
    { strategy: "small-update", direction: impostor("scaled-gauss-newton", (v, mu) => 2 * (mu / v - v)) },
    ["SGN Lemma 3.2: upper"],
  ],
  [
    "a direction too short",
    { strategy: "large-update", direction: impostor("nt", (v, mu) => 0.5 * (mu / v - v)) },
    ["PRT Lemma 4.1: δ ≤ ‖D‖"],
  ],
  [
    "a target that overshoots the centre",
    { strategy: "short-step", direction: impostor("nt", (v, mu) => 3 * (mu / v - v) + 0.2 * v) },
    ["Notes Proposition 3: narrow neighbourhood"],
  ],
  [
    "a wrong ΔX that would pay for itself by its ⟨ΔX,ΔS⟩",
    { strategy: bent("short-step", (at, { dX }) => at.mu < 1e-6 && dX.add(at.X, 0.09)) },
    ["Notes Proposition 3: gap falls by σ", LINEAR, "the iteration bound"],
  ],
  ["a wrong Δy", { strategy: bent("long-step", (_, { dy }) => dy.fill(0)), epsilon: 1 }, [LINEAR]],
  ...["dX", "dS"].map((side) => [
    `a wrong ${side} on the embedding`,
    { strategy: bent("short-step", (_, step) => step[side].add(step[side], 1e-6)), start: "embedding", epsilon: 1 },
    [LINEAR],
  ]),
  [
    "an iterate off its step",
    {
      strategy: tampered("large-update", (at, { step, primalLength }) => ({
        next: at.moved(step, 1.001 * primalLength),
      })),
    },
    ["the iterate moves by α times the step"],
  ],
  [
    "the step (72) with γ for 1 − γ",
    { strategy: stretched("long-step", 1 / 9), sigma: 0.3, gamma: 0.1, epsilon: 1 },
    ["Notes (72): step length", "the iteration bound"],
  ],
  [
    "another σ",
    { strategy: misread("long-step", { sigma: 0.7 }), sigma: 0.3, epsilon: 1 },
    ["the step aims at σμ", DIRECTION],
  ],
  ...[{}, sgn].flatMap((direction) => [
    [
      "μ reduced twice",
      { ...direction, strategy: misread("large-update", { theta: 0.91 }), theta: 0.7 },
      ["μ follows the schedule", "μ falls only when centred", DIRECTION],
    ],
    [
      "an update before δ ≤ τ",
      { ...direction, strategy: misread("large-update", { tau: 4 }), tau: 2 },
      ["μ falls only when centred"],
    ],
    [
      "steps at a centred point",
      { ...direction, strategy: misread("large-update", { tau: 1 }), tau: 2 },
      ["a step is taken only when not centred"],
    ],
  ]),
  ["a long theory step", { ...sgn, strategy: stretched("small-update", 1.001) }, ["SGN (23): step length"]],
  ["a long theory step", { strategy: stretched("large-update", 1.001) }, ["PRT (64): step length"]],
  [
    "a step called setup",
    { strategy: tampered("short-step", (at) => ({ setup: at.mu < 0.01 })) },
    ["setup steps come first"],
  ],
  ...[
    [{ outer: 0.6 }, "a predictor stays in the outer neighbourhood"],
    [{ outer: 0.4 }, "a predictor goes to the edge"],
  ].map(([values, claim]) => [
    "another radius",
    { strategy: misread("predictor-corrector", values) },
    [`Notes 4.4.2: ${claim}`],
  ]),
  [
    "too few correctors",
    { strategy: misread("predictor-corrector", { inner: 0.8 }), neighbourhood: "wide", inner: 0.01 },
    ["Notes 4.4.2: a predictor starts in the inner neighbourhood"],
  ],
  [
    "a timid step",
    { strategy: stretched("ai-zhang", 0.4), epsilon: 1 },
    ["Ai–Zhang: step length", "the iteration bound"],
  ],
  ["another τ", { strategy: misread("ai-zhang", { tau: 0.7 }) }, ["the step aims at τμ", "Ai–Zhang: gap reduction"]],
  ["another β", { strategy: misread("ai-zhang", { beta: 0.501 }), epsilon: 1 }, ["Ai–Zhang: step length"]],
  [
    "a search in too wide a neighbourhood",
    { strategy: misread("ai-zhang", { beta: 0.55 }), step: "search", tau: 0.05 },
    ["Ai–Zhang: neighbourhood"],
  ],
  ["another ν", { strategy: misread("potential-reduction", { nu: 2 }) }, [DIRECTION]],
  [
    "too little centring",
    { strategy: misread("iphoc", { beta1: 0.01, gamma: 0.001 }), beta1: 0.3, gamma: 0.3 },
    ["LM (6): the step centres", "LM neighbourhood"],
  ],
  ["a timid step", { strategy: stretched("iphoc", 1e-9), maxIterations: 2 }, ["LM step length"]],
  [
    "a step that stands still",
    {
      strategy: tampered("iphoc", (at) => ({
        next: at.moved(combineSteps([{ dX: at.X, dy: at.y, dS: at.S }], [0]), 1),
      })),
    },
    ["LM gap reduction"],
  ],
])("%s (%#)", ([, method, claims]) => expect(broken(method)).toEqual(expect.arrayContaining(claims)));

test("and the same harness without a change finds nothing", () => {
  for (const name of ["small-update", "large-update", "long-step", "short-step", "ai-zhang"])
    expect(broken({ strategy: stretched(name, 1) })).toEqual([]);
});

const NAMES = ["nt", "hkm", "dual-hkm", "tseng", "aho", "mt", "scaled-gauss-newton"];

test.for(NAMES.flatMap((name) => ["feasible", "embedding"].map((start) => [name, start])))(
  "no other direction passes for %s, from the %s start",
  ([name, start]) => {
    const strategy = name === "scaled-gauss-newton" ? "large-update" : "short-step";
    const posed = generate("random-sdp", { n: 5, m: 7, spread: 1 });
    for (const other of NAMES) {
      const [stated, used] = [name, other].map((each) => named("direction", each, BUILT_IN.directions));
      const direction = { ...stated, linearise: (where) => used.linearise(where, { rho: 0, power: 0.25 }) };
      expect(broken({ strategy, direction, start, maxIterations: 4 }, posed).includes(DIRECTION)).toBe(other !== name);
    }
  },
);

test.for([
  ["random-sdp", { n: 5, m: 7, spread: 1 }],
  ["random-sdp", { n: 4, spread: 1, repeats: 1e6 }],
  ["random-socp", { n: 6, dimension: 5 }],
])("under a user's theorem no other direction passes for gt, on %s with %o", ([family, shape]) => {
  const theorems = [defineTheorem({ name: "own", concerns: () => true })];
  const stated = named("direction", "gt", BUILT_IN.directions);
  for (const start of ["feasible", "infeasible", "embedding"]) {
    const [posed, method] = [generate(family, shape), { strategy: "fixed-sigma", sigma: 0.1, start, theorems }];
    expect(broken({ ...method, direction: "gt" }, posed)).toEqual([]);
    for (const other of NAMES.slice(0, -1)) {
      const { linearise } = named("direction", other, BUILT_IN.directions);
      const direction = { ...stated, linearise: (where) => linearise(where, { rho: 0, power: 0.25 }) };
      expect(broken({ ...method, direction, maxIterations: 5 }, posed), other).toContain(DIRECTION);
    }
  }
});

test("a fault that rounding could explain makes the audit inconclusive", () => {
  const strategy = bent("short-step", (at, { dX }) => at.mu < 1e-14 && dX.add(at.X, 0.09));
  expect(findingsOf({ strategy, epsilon: 1e-15 })).toMatchObject({ inconclusive: true, violations: 0 });
});

test("on a diagonal block a millionth is caught, however different its entries are", () => {
  const x = [1e-8, 1e-4, 1, 1e4, 1e8];
  const overX = (entries) => entries.map((entry, i) => x.map((xj, j) => (i === j ? entry / xj : 0)));
  const [X, S] = [overX(x.map((xi) => xi * xi)), overX([1, 1, 1, 1, 1])];
  const A = [overX([1, 2, 3, 4, 5]), overX([1, -1, 1, -1, 2])];
  const posed = problemFromMatrices({ blocks: [-5], C: S, A, b: [15, 2], start: { X, y: [0, 0], S } });
  const method = (factor) => ({ strategy: stretched("short-step", factor), epsilon: 1e-2 });
  expect(broken(method(1), posed)).toEqual([]);
  expect(broken(method(1 - 1e-6), posed)).toContain("Notes Proposition 3: gap falls by σ");
});

test.for([
  ["needle", { n: 1e12 }, "small-update", {}, "PRT (64): step length"],
  ["random-socp", { n: 6 }, "small-update", {}, "PRT (64): step length"],
  ["maxcut", { n: 4 }, "kernel-function", { psi: "1e7*((t^2-1)/2-log(t))" }, "Kernel: the default step"],
])("on %s with %o, a step of %s that is a thousandth too long is caught", ([family, shape, name, settings, claim]) => {
  const method = { ...settings, strategy: stretched(name, 1.001), maxIterations: 3 };
  expect(broken(method, generate(family, shape))).toContain(claim);
});

test("a long direction excuses no error that reaches the iterate", () => {
  const strategy = bent("kernel-function", (at, { dX }) => dX.add(at.X, 10));
  expect(broken({ strategy, psi: "1e7*((t^2-1)/2-log(t))", maxIterations: 1 })).toContain(LINEAR);
});
