// A violation or an inconclusive audit is settled by a repeat with more digits.
import { expect, test } from "vitest";
import { defineStrategy, defineTheorem, generate, moveAlong, solve, towards } from "../../index.js";
import { outcomeOf } from "../../reports/layout/outcome.js";

const problem = generate("random-sdp", { n: 5 });
const claiming = (claims, more = {}) => [defineTheorem({ name: "own", concerns: () => true, claims, ...more })];
const method = { strategy: "long-step", step: "search", epsilon: 1e-4 };

/** True of every feasible iterate in exact arithmetic, and false in double. */
const feasibleTo = (limit) =>
  claiming(() => ({ after }) => [{ name: "feasible", lesser: after.residuals().primal, greater: limit, allowance: 0 }]);
const early = claiming(() => ({ iteration }) => [{ name: "early", lesser: iteration, greater: 2 }]);

test("a true violation is confirmed, and its record is the run's own", () => {
  const { findings, iterations } = solve(problem, { ...method, theorems: early });
  expect(findings.recheck).toMatchObject({ verdict: "confirmed with 32 digits", digits: 32 });
  expect(findings.claims).toEqual(findings.recheck.first.claims);
  expect(findings.violations).toBe(iterations - 2);
});

test.for([
  [1e-25, 32],
  [1e-45, 64],
])("a residual above %d is rounding, as %i digits show, and the answer stays that of double", ([limit, digits]) => {
  const { findings, solution, iterations } = solve(problem, {
    ...method,
    digits: digits / 2,
    theorems: feasibleTo(limit),
  });
  expect(findings).toMatchObject({ violations: 0, inconclusive: false, recheck: { digits } });
  expect(findings.recheck.verdict).toMatch(/^it was rounding: "feasible" failed at step 1, but all claims hold with/);
  expect(findings.recheck.first.violations).toBeGreaterThan(0);
  expect(solve(problem, { ...method, digits: digits / 2 })).toMatchObject({ solution, iterations });
});

test("a violation with 64 digits is confirmed with as many", () => {
  const { findings } = solve(problem, { ...method, digits: 64, theorems: early });
  expect(findings.recheck).toMatchObject({ verdict: "confirmed with 64 digits", confirmed: ["early"] });
});

const stepping = (begin) => defineStrategy({ name: "own", summary: "", begin });
const fullStep = (context, at, mu) => moveAlong(at, context.factor(at, mu)(towards(mu)), mu, 1);

test.for([16, 64])(
  "a true claim that magnifies the rounding of the eigenvalues is no violation, with %i digits",
  (digits) => {
    const strategy = stepping((context) => {
      let [steps, { mu }] = [0, context.formulation.start];
      return {
        step(at) {
          if (steps++ % 5 === 0) mu *= 0.8;
          return fullStep(context, at, mu);
        },
      };
    });
    const theorems = claiming(() => ({ before, after, mu }) => {
      const [from, to] = [before, after].map((point) => point.spectrum(mu).norm((u) => 1 / u - u) / 2);
      return from > 0 ? [{ name: "quadratic", lesser: to / from ** 2, greater: 1 }] : [];
    });
    const { findings } = solve(problem, { strategy, theorems, digits, epsilon: 1 });
    expect([findings.recheck.first.violations > 0, findings.violations]).toEqual([true, 0]);
  },
);

test("a violation stands if the repeat takes another path before it", () => {
  const strategy = stepping((context) => ({
    step: (at) => fullStep(context, at, at.mu * (0.8 + 0.1 * ((1e6 * at.X.dot(at.X)) % 1))),
  }));
  const theorems = claiming(() => ({ iteration, before, after }) => [
    { name: "the sixth step", lesser: iteration === 6 ? after.gap / before.gap : 0, greater: 0.85 },
  ]);
  const runs = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(
    (seed) => solve(generate("random-sdp", { n: 3, seed }), { strategy, theorems, maxIterations: 6 }).findings,
  );
  const rechecked = runs.filter(({ recheck }) => recheck);
  expect(rechecked.map(({ violations }) => violations)).toEqual(rechecked.map(() => 1));
  expect(rechecked.map(({ recheck }) => recheck.verdict)).toContain(
    "not settled: with 32 digits the run takes another path",
  );
});

test("a repeat that meets the end of its own digits later on confirms nothing", () => {
  const theorems = claiming(() => ({ before, after }) => [
    { name: "exact", lesser: after.gap / before.gap, greater: 1 - 0.3 / Math.sqrt(3), equal: true, allowance: 1e-12 },
  ]);
  const { findings } = solve(generate("random-sdp", { n: 3 }), { strategy: "short-step", epsilon: 1e-24, theorems });
  expect([findings.recheck.first.violations > 0, findings.violations, findings.recheck.digits]).toEqual([true, 0, 64]);
});

test("a fault that double precision is too coarse to judge is found with 32 digits, and confirmed with 64", () => {
  const theorems = claiming(() => ({ before }) => [
    { name: "μ is large", lesser: Number(before.mu < 1e-14), greater: 0 },
  ]);
  const { findings } = solve(generate("maxcut", { n: 4 }), { strategy: "large-update", epsilon: 1e-15, theorems });
  expect(findings.recheck.first).toMatchObject({ inconclusive: true, violations: 0 });
  expect(findings).toMatchObject({ inconclusive: false, recheck: { verdict: "confirmed with 64 digits" } });
  expect(findings.claims.filter(({ violations }) => violations).map(({ claim }) => claim)).toEqual(["μ is large"]);
});

test("a bound that only rounding makes a run pass is withheld", () => {
  const strategy = stepping((context) => {
    let waited = 0;
    return {
      step(at) {
        const isRounded = at.mu < 1e-9 && context.formulation.view(at).dual.norm() > 1e-25 && waited++ < 20;
        return fullStep(context, at, (isRounded ? 0.999 : 0.8) * at.mu);
      },
    };
  });
  const theorems = claiming(undefined, { bound: (_, L) => Math.ceil(L / 0.22) });
  const { findings } = solve(problem, { strategy, epsilon: 1e-9, theorems });
  expect(findings.recheck.verdict).toContain('"the iteration bound" failed');
  expect(findings).toMatchObject({ violations: 0, bound: undefined, noBound: expect.stringContaining("precision") });
});

test.for([
  ["it would cost too much", generate("maxcut", { n: 450 }), { maxIterations: 3 }],
  ["q-method takes only 16 digits", problem, { strategy: "q-method", step: undefined }],
])("a violation stands where it cannot be repeated: %s", ([reason, posed, options]) => {
  const { findings } = solve(posed, { strategy: "fixed-sigma", theorems: early, ...options });
  expect(findings.violations).toBeGreaterThan(0);
  expect(findings.recheck.verdict).toContain(`not repeated with 32 digits: ${reason}`);
});

test("a violation that a plug-in's own state removes is not put down to rounding", () => {
  let runs = 0;
  const theorems = claiming(() => {
    const lesser = Number(runs++ === 0);
    return () => [{ name: "once", lesser, greater: 0 }];
  });
  const { findings } = solve(problem, { ...method, theorems });
  expect([findings.violations > 0, findings.recheck.verdict]).toEqual([true, expect.stringMatching(/^not settled/)]);
});

test("a miss that a huge order's allowance would excuse is found with more digits", () => {
  const theorems = claiming(() => ({ before, after }) => [
    { name: "a little more", lesser: after.gap / before.gap, greater: 0.9996 },
  ]);
  const { findings } = solve(generate("needle", { n: 1e6 }), { strategy: "short-step", maxIterations: 1, theorems });
  expect([findings.recheck.first.violations, findings.recheck.confirmed]).toEqual([0, ["a little more"]]);
});

test("a clean run is not repeated", () => {
  let runs = 0;
  const theorems = claiming(() => {
    runs++;
    return () => [];
  });
  expect([solve(problem, { ...method, theorems }).findings.recheck, runs]).toEqual([undefined, 1]);
});

test("with more digits the allowance is finer: a step that is a millionth off at μ = 1e-20 is caught", () => {
  const theorems = claiming(() => ({ before, after }) => [
    {
      name: "off",
      lesser: (after.gap / before.gap) * (before.mu < 1e-20 ? 1 + 1e-6 : 1),
      greater: 1 - 0.3 / Math.sqrt(5),
    },
  ]);
  const { findings } = solve(problem, { strategy: "short-step", digits: 64, epsilon: 1e-21, theorems });
  expect(findings.claims.filter(({ violations }) => violations).map(({ claim }) => claim)).toEqual(["off"]);
});

test.for(["aho", "mt", "hkm", "tseng"])(
  "nor is %s blamed for the doubles in its weights, where XS is far above μ",
  (direction) => {
    const degenerate = generate("random-sdp", { n: 4, m: 4, rank: 1, condition: 100, deficit: 2 });
    const { findings } = solve(degenerate, { strategy: "predictor-corrector", direction, digits: 64, epsilon: 1e-34 });
    expect(findings).toMatchObject({ violations: 0, inconclusive: false });
  },
);

test("the report is red only for a violation that stands, and says what the repeats showed", () => {
  const run = { status: "optimal", iterations: 9, least_slack: 0, inconclusive: 0, violations: 0 };
  const cleared = { ...run, recheck: "it was rounding", recheck_digits: 32 };
  expect(outcomeOf([run, cleared])).toMatchObject({ tone: "clean", notes: [expect.stringContaining("was rounding")] });
  const { tone, notes } = outcomeOf([{ ...cleared, violations: 2, recheck: "confirmed with 32 digits" }]);
  expect([tone, notes]).toEqual(["violated", ["In 1 run, the violation was confirmed with 32 digits."]]);
});
