import { describe, expect, test } from "vitest";
import { generate, moveAlong } from "../../index.js";
import { fullStep } from "../../solver/strategies/full-step.js";
import { solve } from "../support/first-audit.js";
import { five } from "../support/five.js";
import { expectClose, gapOf, movesOf, muOf, spectrum, tiny } from "../support/moves.js";

const run = (method, posed = five) => solve(posed, { strategy: "full-step", epsilon: 1e-4, ...method });
const QUADRATIC = "Full step: quadratic convergence";

describe.for([
  ["t", "3 - 2*t", [43, 103], 7.62939e-5, 2, Math.SQRT1_2],
  ["sqrt(t)", "2*t^0.5 + 1e9", [43, 103], 6.78169e-5, 2, 0.5],
  ["t - sqrt(t)", "-sqrt(t) + t", [648, 1468], 8.58307e-5, 27, 0.5],
])("φ = %s", ([phi, spelling, counts, gapAtHalf, divisor, tau]) => {
  test("takes the prototype's steps, within its bound", () => {
    const results = [five, generate("needle", { n: 20 })].map((posed) => run({ phi }, posed));
    expect(results.map(({ iterations }) => iterations)).toEqual(counts);
    expect(results[0].objective).toBeCloseTo(-1.095678, 3);
    for (const { status, method, order: n, iterations, findings } of results) {
      const bound = Math.ceil(divisor * Math.sqrt(n) * Math.log((divisor === 27 ? n + 0.25 : n) / 1e-4));
      expect([status, method.theta, method.tau]).toEqual(["optimal", `1/(${divisor}*sqrt(n))`, tau]);
      expect(findings).toMatchObject({ bound, order: 0.5, violations: 0, audited: iterations });
    }
  });

  test("with θ = ½ reaches the prototype's gap, and keeps its lemmas without a bound", () => {
    const { iterations, gap, findings } = run({ phi, theta: 0.5 });
    expect([iterations, Number(gap.toPrecision(6))]).toEqual([16, gapAtHalf]);
    expect(findings).toMatchObject({ bound: undefined, order: undefined, violations: 0, audited: 16 });
    expect(findings.noBound).toBe(`Full-step bound needs theta ≤ 1/(${divisor}*sqrt(n))`);
  });

  test(`is also ${spelling}`, () => {
    const [plain, other] = [phi, spelling].map((text) => run({ phi: text, epsilon: 2 }));
    expect([other.gap, other.findings, other.method.tau]).toEqual([plain.gap, plain.findings, tau]);
  });

  test("has the sides of its lemma from an iterate off the path", () => {
    const [p, most] = {
      t: [(u) => 1 / u - u, (d) => d ** 2 / Math.sqrt(2 - 2 * d ** 2)],
      "sqrt(t)": [(u) => 2 - 2 * u, (d) => 1 - Math.sqrt(1 - d ** 2)],
      "t - sqrt(t)": [(u) => (u - u * u) / (u - 0.5), (d) => 1.901923788647 * d ** 2],
    }[phi];
    const posed = tiny();
    const [mu0, theta] = [1.1 * muOf(posed), 0.2];
    const [move] = movesOf(posed, { strategy: "full-step", phi, mu0, theta, claims: true }).moves;
    const delta = (point) => Math.hypot(...spectrum(point, 0.8 * mu0).map(p)) / 2;
    const [claim, ...others] = move.claims.filter(({ name }) => name.includes("quadratic"));
    expect(others).toEqual([]);
    expectClose(claim.lesser, delta(move.next));
    expectClose(claim.greater, most(delta(move)));
    expectClose(move.claims.at(-1).lesser, gapOf(move.next) / (0.8 * mu0));
  });

  test("keeps its lemmas from any iterate and any μ", () => {
    const records = Array.from({ length: 40 }, (_, seed) => {
      const posed = tiny({ seed, offCentre: 0.3, blocks: [2], m: 1 + (seed % 2) });
      const mu0 = muOf(posed) * 2 ** (seed / 10 - 2);
      const { findings } = run({ phi, mu0, maxIterations: 1 }, posed.problem);
      expect(findings).toMatchObject({ violations: 0, noBound: "Full-step bound needs n ≥ 4" });
      return findings.claims.filter(({ claim }) => claim === QUADRATIC);
    });
    expect(records.flat().length).toBeGreaterThan(8);
  });
});

test("a parameter of φ decides whether it has a bound", () => {
  const [known, other] = [1, 0.9].map((c) => run({ phi: "t - c*sqrt(t)", c, epsilon: 1 }));
  expect([known.method.theta, known.findings.order]).toEqual(["1/(27*sqrt(n))", 0.5]);
  expect([other.status, other.method.theta]).toEqual(["optimal", "1/(2*sqrt(n))"]);
  expect(other.findings.noBound).toContain("a φ with the direction of t, sqrt(t) or t - sqrt(t)");
});

test.for([
  ["log(t)", (u) => -2 * u * Math.log(u)],
  ["t^2", (u) => (1 - u ** 4) / (2 * u ** 3)],
])("φ = %s takes the step of its own p", ([phi, p]) => {
  // From the centre every u is the same, and the step leaves the gap nμ(u² + up).
  const u = 1 / Math.sqrt(0.7);
  expect(run({ phi, theta: 0.3, maxIterations: 1 }).finalGap).toBeCloseTo(5 * 0.7 * (u * u + u * p(u)), 12);
});

test("mu0 starts the schedule and enters the bound, if the start is near it", () => {
  const { iterations, findings } = run({ phi: "t", mu0: 1.6, theta: 0.1 });
  expect(iterations).toBe(Math.ceil(Math.log(8e4) / -Math.log(0.9)));
  expect(findings).toMatchObject({ bound: Math.ceil(10 * Math.log(8e4)), order: undefined, violations: 0 });
  expect(run({ mu0: 3 }).findings.noBound).toContain("a start with δ ≤ 0.5 at (1 − theta)*mu0");
  expect(run({ tau: 0.9 }).findings.noBound).toContain("tau = 0.5");
});

test("a start off the path is centred first", () => {
  const { status, setupIterations, findings } = run({}, tiny({ offCentre: 0.5 }).problem);
  expect([status, setupIterations > 0, findings.violations, findings.order]).toEqual(["optimal", true, 0, 0.5]);
});

test("a run outside the proof may fail, which violates nothing", () => {
  for (const [method, cause] of [
    [{ theta: 0.9 }, "leaves the cone"],
    [{ phi: "t - sqrt(t)", mu0: 9 }, "φ gives no step"],
  ]) {
    const { status, message, findings } = run(method);
    expect([status, message, findings.violations]).toEqual(["numerical-error", expect.stringContaining(cause), 0]);
  }
});

test.for([
  [{ phi: "(t-1)^2" }, "a slope other than 0 at t = 1"],
  [{ phi: "log(t-2)" }, "needs a value"],
  [{ phi: "t^q" }, "phi has the parameter q"],
  [{ phi: "2t" }, "not a formula in t"],
])("%o is refused", ([method, cause]) => expect(() => run(method)).toThrow(cause));

describe("the audit catches", () => {
  function broken(secret, length) {
    function begin(context, values) {
      const stepper = fullStep.begin(context, { ...values, ...secret });
      const step = (at) => {
        const move = stepper.step(at);
        return moveAlong(at, move.step, move.mu, length);
      };
      return { ...stepper, step };
    }
    const { claims } = run({ strategy: { ...fullStep, begin }, maxIterations: 200 }).findings;
    return claims.flatMap(({ claim, violations }) => (violations ? claim : []));
  }

  test.for([
    [{ phi: "t" }, 1, ["the step meets its direction's equation", "Full step: the gap after it"]],
    [{ theta: 0.1 }, 1, ["μ follows the schedule", "Full step: δ ≤ τ before it", "the iteration bound"]],
    [{ theta: 0.9 }, 1, ["the step stays in the cone"]],
    [{}, 0.7, ["the step is a full one", QUADRATIC]],
    [{}, 1 - 1e-6, ["Full step: the gap after it"]],
  ])("the secret settings %o with the length %d", ([secret, length, claims]) =>
    expect(broken(secret, length)).toEqual(expect.arrayContaining(claims)),
  );

  test("nothing in the honest method", () => expect(broken({}, 1)).toEqual([]));
});
