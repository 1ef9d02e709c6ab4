import { describe, expect, test } from "vitest";
import { generate, moveAlong, scaledSystem, solve } from "../../index.js";
import { combineSteps } from "../../solver/iterates/iterate.js";
import { BUILT_IN, named } from "../../solver/method/method.js";

const problem = generate("random-sdp", { n: 9 });
const findingsOf = (method, posed = problem) =>
  solve(posed, { epsilon: 1e-6, maxIterations: 1500, ...method }).findings;
const broken = (method) => findingsOf(method).claims.flatMap(({ claim, violations }) => (violations ? claim : []));
const logReduction = Math.log(9 / 1e-6);

describe("bounds, with the papers' constants", () => {
  // (72) at σ = γ = ½ is α = 1/(n √cond), and cond(G) ≤ n/γ for hkm.
  test.for([
    [{ strategy: "short-step", direction: "mt" }, 0.5, Math.ceil((3 * logReduction) / 0.3)],
    [{ strategy: "small-update", direction: "scaled-gauss-newton" }, 0.5, Math.ceil(50 * 3 * logReduction)],
    [{ strategy: "long-step" }, 1, Math.ceil(2 * 9 * logReduction)],
    [{ strategy: "long-step", direction: "hkm" }, 1.5, Math.ceil(2 * 9 * Math.sqrt(18) * logReduction)],
    [
      { strategy: "large-update", direction: "prt", rho: 1 },
      0.8,
      Math.ceil(37.5 * (4.5 / Math.SQRT1_2) ** 1.6) * Math.ceil(2 * logReduction),
    ],
    [{ strategy: "large-update", direction: "scaled-gauss-newton" }, 2, undefined],
    [{ strategy: "potential-reduction" }, 0.5, undefined],
  ])("%o", ([method, order, bound]) => expect(findingsOf(method)).toMatchObject({ order, bound, violations: 0 }));

  test("PRT's order is √n for small updates, whatever ρ", () => {
    for (const rho of [0, 2]) expect(findingsOf({ strategy: "small-update", direction: "prt", rho }).order).toBe(0.5);
  });

  test("on the embedding n is the embedding's order, and ε its last gap", () => {
    const { findings, finalGap, iterations } = solve(problem, { strategy: "short-step", start: "embedding" });
    expect(findings.bound).toBe(Math.ceil((Math.sqrt(11) * Math.log(11 / finalGap)) / 0.3));
    expect(iterations).toBeLessThanOrEqual(findings.bound);
  });
});

test.for([
  [{ strategy: "large-update", direction: "prt", rho: 3 }, "rho ≤ 2"],
  [{ strategy: "large-update", tau: 0.9 }, "tau ≥ 1"],
  [{ strategy: "large-update", direction: "hkm" }, "the direction prt or nt"],
  [{ strategy: "large-update", start: "infeasible" }, "a feasible start"],
  [{ strategy: "short-step", direction: "gauss-newton" }, "the direction nt or"],
  [{ strategy: "short-step", theta: 0.2 }, "theta = 0.3/sqrt(n)"],
  [{ strategy: "long-step", rho: 1 }, "rho = 0"],
  [{ strategy: "mehrotra" }, "no theorem covers"],
])("%o has no bound, and names the reason", ([method, reason]) => {
  const { bound, theorem, noBound } = findingsOf(method);
  expect([bound, theorem]).toEqual([undefined, undefined]);
  expect(noBound).toContain(reason);
});

test("a nearly feasible start is no feasible start", () => {
  const nearly = generate("random-sdp", { n: 6, infeasibility: 1e-6 });
  expect(findingsOf({ strategy: "large-update" }, nearly).noBound).toContain("a feasible start");
});

describe("the audit catches sabotage", () => {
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
  const impostor = (name, target) => ({
    ...named("direction", name, BUILT_IN.directions),
    linearise: (where) => scaledSystem(where, { target }),
  });
  const sgn = { direction: "scaled-gauss-newton" };

  test.for([
    [
      "a timid step",
      { ...sgn, strategy: stretched("small-update", 0.01) },
      ["SGN Lemma 4.2", "SGN (25): steps an update"],
    ],
    ["a timid step", { strategy: stretched("large-update", 0.05) }, ["PRT Theorem 4.6: decrease"]],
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
    for (const name of ["small-update", "large-update", "long-step", "short-step"])
      expect(broken({ strategy: stretched(name, 1) })).toEqual([]);
  });
});

describe("rounding is no violation", () => {
  const illConditioned = generate("random-sdp", { n: 8, m: 12, condition: 1e6 });
  const degenerate = generate("random-sdp", { n: 8, m: 12, rank: 3, deficit: 2 });

  test.for([
    { strategy: "short-step" },
    { strategy: "large-update", direction: "prt", theta: 0.999 },
    { strategy: "long-step", direction: "hkm", step: "search" },
    { strategy: "small-update", direction: "scaled-gauss-newton" },
  ])("when %o runs until double precision gives out", (method) => {
    for (const posed of [illConditioned, degenerate]) {
      const { findings, iterations } = solve(posed, { ...method, tolerance: 1e-16 });
      expect(findings.violations).toBe(0);
      expect(findings.audited).toBeGreaterThan(iterations / 2);
    }
  });

  test("and an ordinary run is checked to its last step", () => {
    const { findings, iterations } = solve(illConditioned, { strategy: "large-update", step: "search", epsilon: 1e-6 });
    expect(findings.audited).toBe(iterations);
  });
});
