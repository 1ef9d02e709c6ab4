import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { defineTheorem, generate, matricesOf, moveAlong, problemFromMatrices, toMatrix } from "../../index.js";
import { infeasibleFullStep as honest } from "../../solver/strategies/infeasible-full-step.js";
import { spectral, sum } from "../support/algebra.js";
import { solve } from "../support/first-audit.js";
import { five } from "../support/five.js";

const run = (options, problem = five) => solve(problem, { strategy: honest, zeta: 4, absolute: 1e-3, ...options });
const broken = ({ findings }) => findings.claims.flatMap(({ claim, violations }) => (violations ? claim : []));

test.for([
  [4, "1/(5*n)", 279, 372, Math.ceil(100 * Math.log(80 / 1e-3))],
  [10, "1/(5*n)", 324, 432, Math.ceil(100 * Math.log(500 / 1e-3))],
  [4, 1 / 2, 17, 37, undefined],
])("ζ = %d and θ = %s take the steps of an independent prototype", ([zeta, theta, outer, steps, bound]) => {
  const { status, objective, outerIterations, iterations, findings } = run({ zeta, theta });
  expect([status, outerIterations, iterations]).toEqual(["optimal", outer, steps]);
  expect(objective).toBeCloseTo(-1.095678, 2);
  expect([findings.bound, findings.order, findings.violations]).toEqual([bound, bound && 1, 0]);
});

test("both residuals fall by 1 − θ in a feasibility step, and stay in a centring one", () => {
  const rows = [];
  run({ theta: 0.3, absolute: 1, onIteration: (row) => rows.push(row) });
  expect(new Set(rows.slice(1).map(({ notes }) => notes.step))).toEqual(new Set(["feasibility", "centring"]));
  for (const [at, row] of rows.slice(1).entries())
    for (const side of ["primalResidual", "dualResidual"])
      expect(row[side] / rows[at][side]).toBeCloseTo(row.notes.step === "centring" ? 1 : 0.7, 10);
});

describe("the bound", () => {
  // X* = diag(1, 0) and S* = diag(0, 1), and the first primal residual is 1e4 (1 − 2ζ).
  const steep = problemFromMatrices({ C: Matrix.diag([0, 1]), A: [Matrix.eye(2, 2, 1e4)], b: [1e4] });

  test("counts from a residual that is larger than the gap", () => {
    const { findings } = run({ absolute: 0.1 }, steep);
    expect([findings.bound, findings.violations]).toEqual([Math.ceil(40 * Math.log(7e4 / 0.1)), 0]);
  });

  test("allows the steps that the residuals need after the gap has met its goal", () => {
    const { status, findings } = run({ zeta: 1e4, absolute: undefined, reduction: 0.5 }, generate("maxcut", { n: 2 }));
    expect([status, findings.violations]).toEqual(["optimal", 0]);
    expect(findings.audited).toBeGreaterThan(40 * Math.log(2));
    expect(findings.bound).toBeGreaterThan(findings.audited);
  });

  test.for([
    [{ maxIterations: 9 }, "a solution to judge its hypotheses by, and the run found none"],
    [{ zeta: undefined, maxIterations: 1 }, "a start that zeta sets"],
    [{ tau: 0.25, maxIterations: 1 }, "tau = 0.125"],
    [{ direction: "hkm", maxIterations: 1 }, "the direction nt"],
  ])("is withheld under %o", ([options, needs]) => {
    const noBound = `Infeasible full-step bound needs ${needs}`;
    expect(run(options).findings).toEqual({ noBound, violations: 0, inconclusive: false, claims: [] });
  });

  test.for([2.15, 2.18])("is withheld at ζ = %d, though a rough solution lies below that", (zeta) => {
    const problem = generate("random-sdp", { n: 5 });
    const { X, S } = solve(problem, { tolerance: 1e-10 }).solution;
    expect(spectral(sum(toMatrix(problem, X), toMatrix(problem, S))).values.at(-1)).toBeGreaterThan(zeta);
    for (const absolute of [1e-2, 1e-3])
      expect(run({ zeta, absolute }, problem).findings.noBound).toMatch(/X\* \+ S\* ⪯ ζI, .* = 2\.1928\d ±/);
  });

  test("is withheld on five at ζ = 1.9, below the published 1.93", () => {
    const [, largest] = /= ([\d.]+) ±/.exec(run({ zeta: 1.9 }).findings.noBound);
    expect(Number(largest)).toBeCloseTo(1.93, 2);
  });

  test("is no violation on a problem without a solution", () => {
    const { status, findings } = run({}, problemFromMatrices({ ...matricesOf(steep), b: [-1] }));
    expect([status === "optimal", findings.violations, findings.bound]).toEqual([false, 0, undefined]);
  });

  test("holds on second-order cones and on repeats", () => {
    const { status, findings } = run({ zeta: 20, absolute: 0.1 }, generate("random-socp", { n: 3, repeats: 2 }));
    expect([status, findings.violations, findings.bound > 0]).toEqual(["optimal", 0, true]);
  });
});

describe("a planted fault is caught:", () => {
  const misread = (others) => ({
    ...honest,
    begin: (context, values) => honest.begin(context, { ...values, ...others }),
  });
  /** The strategy, with each target of one kind of step changed. */
  const aiming = (isCentring, change) => ({
    ...honest,
    begin(context, values) {
      const factor = (at, mu) => {
        const newton = context.factor(at, mu);
        return (target) => newton("mu" in target === isCentring ? { ...target, ...change(mu) } : target);
      };
      return honest.begin({ ...context, factor }, values);
    },
  });
  const damped = (length) => ({
    ...honest,
    begin(context, values) {
      const stepper = honest.begin(context, values);
      function step(at) {
        const move = stepper.step(at);
        return move.notes.step === "centring" ? { ...move, ...moveAlong(at, move.step, move.mu, length) } : move;
      }
      return { ...stepper, step };
    },
  });
  const [LINEAR, DIRECTION] = ["the step meets the linear equations", "the step meets its direction's equation"];
  const own = (claim) => `Infeasible full step: ${claim}`;

  test.for([
    ["a larger θ", misread({ theta: 0.5 }), ["μ follows the schedule", LINEAR]],
    ["a smaller θ", misread({ theta: 0.008 }), ["μ follows the schedule", "the iteration bound"]],
    ["a lax τ", misread({ tau: 0.3 }), ["μ follows the schedule", DIRECTION]],
    ["centring that removes residuals", aiming(true, () => ({ share: 0.01 })), [LINEAR]],
    [
      "centring at another μ",
      aiming(true, (mu) => ({ mu: 0.99 * mu })),
      [DIRECTION, own("centring leaves the gap nμ")],
    ],
    ["a dual residual that falls faster", aiming(false, () => ({ share: [0.04, 0.05] })), [LINEAR]],
    [
      "a feasibility step with a target",
      aiming(false, () => ({ t: (v) => v })),
      [DIRECTION, own("δ after a feasibility step")],
    ],
    [
      "timid centring",
      damped(0.1),
      ["the step is a full one", own("centring converges quadratically"), own("centring steps an update")],
    ],
  ])("%s", ([, strategy, claims]) => {
    expect(broken(run({ strategy, zeta: 3, absolute: 1 }))).toEqual(expect.arrayContaining(claims));
  });

  test("by a user's theorem too, where ζ is too small for the built-in one", () => {
    const theorems = [defineTheorem({ name: "Mine", concerns: () => true })];
    const options = { zeta: 1, absolute: 1, theorems };
    expect(run(options).findings).toMatchObject({ theorem: "Mine", violations: 0 });
    const begin = (context, values) => {
      const { step } = honest.begin(context, values);
      return { step: (at) => ({ ...step(at), primalLength: 0.5 }) };
    };
    expect(broken(run({ ...options, strategy: { ...honest, begin } }))).toEqual([
      "the iterate moves by α times the step",
    ]);
  });
});
