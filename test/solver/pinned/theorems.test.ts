// The bounds, orders and hypotheses of the theorems, which need no run.
import { expect, test } from "vitest";
import { psi } from "../../../solver/theory/centrality.js";
import { THEOREMS } from "../../../solver/theory/registry.js";
import { defineTheorem } from "../../../solver/theory/theorem.js";
import { expectClose, gapOf, movesOf, muOf, tiny } from "../../support/moves.js";

const [near, n, root, sgn] = [tiny({ offCentre: 0.01 }), 5, Math.sqrt(5), "scaled-gauss-newton"];
const findingsOf = (method, posed = near) => movesOf(posed, { epsilon: 1e-6, ...method }).findings;
const L = Math.log(gapOf(near) / 1e-6);
const [pc, kernel] = [{ strategy: "predictor-corrector" }, { strategy: "kernel-function" }];

test.for([
  ...["nt", "hkm", "dual-hkm", "aho", "mt", "tseng"].map((direction) => [
    { strategy: "short-step", direction },
    0.5,
    Math.ceil((root * L) / 0.3),
  ]),
  // Settings that fit this n by chance have the bound, and no order.
  [{ strategy: "short-step", theta: 0.3 / root }, undefined, Math.ceil((root * L) / 0.3)],
  [{ strategy: "short-step", radius: "0.3*(5/n)" }, undefined, Math.ceil((root * L) / 0.3)],
  [{ strategy: "small-update", direction: sgn, theta: 0.1 / root }, undefined, Math.ceil(50 * root * L)],
  [{ strategy: "small-update", direction: sgn }, 0.5, Math.ceil(50 * root * L)],
  // By hand: an update leaves δ ≤ 0.41918 and Φ ≤ 0.44506; Φ ≤ 0.14493 is centred; a step gains 0.07435.
  [
    { strategy: "small-update", direction: sgn, tau: 0.3, theta: "0.2/sqrt(n)" },
    0.5,
    5 * Math.ceil(5 * root * (L + 2 * Math.log(1 + 0.6 / root))),
  ],
  [{ strategy: "small-update", direction: sgn, tau: 0.3, theta: "1/n" }, 1, expect.any(Number)],
  [{ strategy: "small-update", direction: sgn, tau: 9 }, 0.5, undefined],
  [{ strategy: "small-update", direction: sgn, tau: "0.3*n^0.25" }, 1.5, undefined],
  [{ strategy: "large-update", direction: sgn, theta: "n^-0.25" }, 1.25, undefined],
  // At σ = 0.3 and γ = 0.2, (72) is α = 0.48/(0.85 n √cond), and cond(G) ≤ n/γ.
  [{ strategy: "long-step", sigma: 0.3, gamma: 0.2 }, 1, Math.ceil(L / ((0.7 * 0.48) / (0.85 * n)))],
  [
    { strategy: "long-step", direction: "dual-hkm", sigma: 0.3, gamma: 0.2 },
    1.5,
    Math.ceil(L / ((0.7 * 0.48) / (0.85 * n * 5))),
  ],
  [
    { strategy: "large-update", direction: "prt", rho: 0.4, theta: 0.36, tau: 1.7 },
    0.9091,
    Math.ceil(33 * ((1.7 + 0.36 * root) / 0.8) ** (8 / 4.4)) * Math.ceil(L / 0.36),
  ],
  [{ strategy: "small-update", direction: "prt", rho: 2 }, 0.5, expect.any(Number)],
  [{ strategy: "large-update", tau: "10/n" }, undefined, expect.any(Number)],
  [{ strategy: "large-update", direction: "prt", rho: "5/n" }, undefined, expect.any(Number)],
  // √(βτ) = 0.2, so α = 0.2/√n, and a step removes 0.7α of the gap.
  [{ strategy: "ai-zhang", tau: 0.1, beta: 0.4 }, 0.5, Math.ceil((root * L) / 0.14)],
  [{ strategy: "ai-zhang", tau: "0.5/n", beta: 0.4 }, 1, Math.ceil((root * L) / 0.14)],
  [{ strategy: "ai-zhang", tau: 0.1, beta: "0.8*n/(n+5)" }, undefined, Math.ceil((root * L) / 0.14)],
  [{ ...pc, direction: "mt" }, 0.5, undefined],
  [{ ...pc, inner: 0.065, outer: 0.3 }, 0.5, undefined],
  [{ ...pc, neighbourhood: "wide" }, 1, undefined],
  [{ ...pc, neighbourhood: "wide", direction: "hkm" }, 1.5, undefined],
  [{ strategy: "potential-reduction", nu: "n^0.25" }, 0.75, undefined],
  [{ strategy: "iphoc", beta1: 0.19, beta2: 0.6, gamma: 0.3, corrections: 0 }, 2.5, undefined],
  [{ ...kernel, psi: "inverse-square" }, 0.667, expect.any(Number)],
  [{ ...kernel, theta: "0.3/sqrt(n)" }, 0.5, expect.any(Number)],
  [{ ...kernel, multiple: "n/1e13" }, undefined, expect.any(Number)],
])("the order and the bound of %o", ([method, order, bound]) => {
  expect(findingsOf(method)).toMatchObject({ order, bound, violations: 0, audited: 1, inconclusive: false });
});

test("a kernel's bound is ⌈K⌉⌈ln(nμ₀/ε)/θ⌉", () => {
  for (const mu0 of [undefined, 3.9]) {
    const { moves, findings } = movesOf(near, { ...kernel, theta: 0.07, mu0, epsilon: 1e-6, claims: true });
    const updates = Math.ceil(Math.log((n * (mu0 ?? muOf(near))) / 1e-6) / 0.07);
    expect(findings.claims.at(-1).claim).toContain("the iteration bound");
    expect(findingsOf({ ...kernel, theta: 0.07, mu0 }).bound).toBe(moves[0].claims.at(-1).greater * updates);
  }
});

test.for([
  [{ strategy: "large-update", direction: "prt", rho: 2.1 }, "rho ≤ 2"],
  [{ strategy: "large-update", tau: 0.9 }, "tau ≥ 1"],
  [{ strategy: "large-update", direction: "hkm" }, "the direction prt or nt"],
  [{ strategy: "large-update", merit: "barrier" }, `the direction ${sgn}`],
  [{ strategy: "large-update", direction: sgn, tau: "3/n" }, "a tau that does not shrink"],
  [{ strategy: "short-step", direction: "gauss-newton" }, "the direction nt or"],
  [{ strategy: "short-step", theta: 0.1342 }, "theta = 0.3/sqrt(n)"],
  [{ strategy: "short-step", radius: 0.2 }, "radius = 0.3"],
  [{ strategy: "ai-zhang", tau: 0.26 }, "tau ≤ 0.25"],
  [{ strategy: "ai-zhang", beta: 0.51 }, "beta ≤ 0.5"],
  [{ strategy: "ai-zhang", direction: "hkm" }, "the direction nt"],
  [{ strategy: "long-step", rho: 1 }, "rho = 0"],
  [{ strategy: "potential-reduction", direction: "aho" }, "the direction nt or"],
  [{ ...pc, inner: "1.5/n" }, "do not depend on n"],
  [{ ...pc, inner: 0.064, outer: 0.3 }, "inner ≥ outer²"],
  [{ ...pc, inner: 0.5, outer: 0.6 }, "outer ≤ 0.5"],
  [{ ...pc, neighbourhood: "wide", predictor: "aho" }, "one direction"],
  [{ ...pc, neighbourhood: "wide", direction: "aho" }, "the direction nt or"],
  [{ strategy: "iphoc", beta1: 0.15, beta2: 0.5, gamma: 0.3, corrections: 0 }, "beta1 > gamma · beta2"],
  [{ strategy: "iphoc", gamma: "0.01/n", corrections: 0 }, "do not depend on n"],
  [{ ...kernel, psi: "(t-1)^2" }, "an eligible ψ"],
  [{ ...kernel, step: "boundary" }, "the step theory or search"],
  [{ ...kernel, multiple: 1.1 }, "multiple ≤ 1"],
  [{ ...kernel, mu0: 30 }, "a start with Ψ ≤ tau"],
  [{ strategy: "mehrotra" }, "no theorem covers"],
])("%o has no bound, and names the reason", ([method, reason]) => {
  const noBound = expect.stringContaining(reason);
  expect(findingsOf(method)).toEqual({ noBound, inconclusive: false, violations: 0, claims: [] });
});

test("every theorem but Li and Mehrotra's needs a feasible start", () => {
  const nearly = tiny({ miss: 1e-6 });
  for (const strategy of [
    "short-step",
    "long-step",
    "ai-zhang",
    "large-update",
    "potential-reduction",
    pc.strategy,
    kernel.strategy,
  ])
    expect(findingsOf({ strategy }, nearly).noBound).toContain("a feasible start");
  expect(findingsOf({ strategy: "small-update", direction: sgn }, nearly).noBound).toContain("a feasible start");
});

test("a user's bound gives its own order, and a setting that the method lacks is refused", () => {
  const theorems = (bound) => [defineTheorem({ name: "own", concerns: () => true, bound })];
  const findings = findingsOf({ strategy: "fixed-sigma", theorems: theorems((run, log) => run.n ** 1.25 * log) });
  expect(findings).toMatchObject({ theorem: "own", order: 1.25, noBound: undefined });
  expectClose(findings.bound, n ** 1.25 * L);
  expect(() => findingsOf({ strategy: "fixed-sigma", theorems: theorems((run) => run.value("tau")) })).toThrow("tau");
});

test("ψ(t) = t − ln(1 + t) keeps its digits near 0", () => {
  for (const t of [-9e-5, 9e-5, 1e-9]) expectClose(psi(t) / t ** 2, 1 / 2 - t / 3 + t ** 2 / 4 - t ** 3 / 5, 1e-12);
  expectClose(psi(-0.3), -0.3 - Math.log(0.7));
});

test("the update loop's theorems concern only its strategies, with their own merit, and one at a time", () => {
  const concerned = (strategy, merit) =>
    THEOREMS.filter((theorem) => theorem.concerns({ strategy, settings: { merit } }));
  expect([concerned("own", "proximity"), concerned("own", "barrier"), concerned("large-update", "own")]).toEqual([
    [],
    [],
    [],
  ]);
  const { claims } = findingsOf({ strategy: "small-update", direction: sgn });
  expect(claims.filter(({ claim }) => /Remark|Theorem 4.3/.test(claim))).toEqual([]);
});

test("a kernel's theorem covers a start that is centred first, and a search whatever its multiple", () => {
  expect(findingsOf({ ...kernel, tau: 0.1 }, tiny({ offCentre: 0.5 })).bound).toBeGreaterThan(0);
  expect(findingsOf({ ...kernel, step: "search", multiple: 3 }).bound).toBe(findingsOf(kernel).bound);
});
