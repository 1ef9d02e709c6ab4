import { describe, expect, test } from "vitest";
import { defineTheorem, generate, spectrumAlong } from "../../index.js";
import { solve } from "../support/first-audit.js";
import { drawWide, oddRun } from "../support/odd-settings.js";

const problem = generate("random-sdp", { n: 9 });
const findingsOf = (method, posed = problem) =>
  solve(posed, { epsilon: 1e-6, maxIterations: 1500, ...method }).findings;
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
    // At σ = 0.3 and γ = 0.2, (72) is α = 0.48/(0.85 n √cond).
    [{ strategy: "long-step", sigma: 0.3, gamma: 0.2 }, 1, Math.ceil(logReduction / ((0.7 * 0.48) / (0.85 * 9)))],
    [
      { strategy: "long-step", direction: "dual-hkm", sigma: 0.3, gamma: 0.2 },
      1.5,
      Math.ceil(logReduction / ((0.7 * 0.48) / (0.85 * 9 * Math.sqrt(45)))),
    ],
    [
      { strategy: "large-update", direction: "prt", rho: 0.4, theta: 0.36, tau: 1.7 },
      0.9091,
      Math.ceil(33 * ((1.7 + 1.08) / 0.8) ** (8 / 4.4)) * Math.ceil(logReduction / 0.36),
    ],
    // By hand: an update leaves δ ≤ 0.41404 and Φ ≤ 0.43303; Φ ≤ 0.14493 is centred; a step gains 0.07435.
    [
      { strategy: "small-update", direction: "scaled-gauss-newton", tau: 0.3, theta: "0.2/sqrt(n)" },
      0.5,
      4 * Math.ceil(15 * (logReduction + 2 * Math.log(1.2))),
    ],
    [{ strategy: "short-step", theta: 0.1 }, undefined, Math.ceil(10 * logReduction)],
    [{ strategy: "large-update", direction: "scaled-gauss-newton", theta: "n^-0.25" }, 1.25, undefined],
    [{ strategy: "predictor-corrector", inner: 0.1, outer: 0.3 }, 0.5, undefined],
    [{ strategy: "predictor-corrector", neighbourhood: "wide" }, 1, undefined],
    [{ strategy: "predictor-corrector", neighbourhood: "wide", direction: "hkm" }, 1.5, undefined],
    [{ strategy: "potential-reduction", nu: "n^0.25" }, 0.75, undefined],
    [{ strategy: "iphoc", beta1: 0.19, beta2: 0.6, gamma: 0.3 }, 2.5, undefined],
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
  [{ strategy: "short-step", radius: 0.2 }, "radius = 0.3"],
  [{ strategy: "large-update", direction: "scaled-gauss-newton", tau: "3/n" }, "a tau that does not shrink"],
  [{ strategy: "predictor-corrector", inner: "0.5/n^3", outer: "1/n^3", maxIterations: 3 }, "do not depend on n"],
  [{ strategy: "predictor-corrector", inner: 0.06, outer: 0.3 }, "inner ≥ outer²"],
  [{ strategy: "predictor-corrector", inner: 0.5, outer: 0.6 }, "outer ≤ 0.5"],
  [{ strategy: "predictor-corrector", neighbourhood: "wide", predictor: "aho" }, "one direction"],
  [{ strategy: "iphoc", beta1: 0.17, beta2: 0.6, gamma: 0.3 }, "beta1 > gamma · beta2"],
  [{ strategy: "iphoc", gamma: "0.01/n" }, "do not depend on n"],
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

describe("the claims of each theorem; a star marks a universal one", () => {
  const linear = ["the iterate moves by α times the step", "the step meets the linear equations"];
  const equations = [...linear, "the step meets its direction's equation"];
  const loop = [
    ...["the start is centred", "μ follows the schedule", "μ falls only when centred"],
    ...["a step is taken only when not centred", ...equations],
  ];
  const from = (source, names) => names.split("; ").map((name) => `${source} ${name}`);
  const sgn = [
    ...loop,
    ...from("SGN", "section 4.1: δ after an update*; section 4.1: Φ after an update*; Theorem 4.1; Corollary 4.1"),
    ...from("SGN Lemma", "3.2: lower; 3.2: upper; 4.1; 4.2; 4.3: lower*; 4.3: upper*"),
    "SGN (23): step length",
  ];
  const [bound, direction] = ["the iteration bound", "scaled-gauss-newton"];
  const predictor = from("Notes 4.4.2: a predictor", "starts in the inner neighbourhood; removes α of the gap");
  const bothSteps = [
    ...[...equations, ...predictor, "Notes 4.4.2: a corrector keeps the gap"],
    ...from("Notes 4.4.2: a predictor", "stays in the outer neighbourhood; goes to the edge"),
  ];
  const comesBack = "Notes 4.4.2: the corrector comes back";
  const iphoc = [
    ...[...linear, "LM (1): the full step stays in the cone", "LM (5): the gap falls", "LM (6): the step centres"],
    ...from("LM", "step length; neighbourhood; gap reduction"),
  ];

  test.for([
    [
      { strategy: "short-step" },
      [...equations, bound, "the step aims at σμ", "the step is a full one"],
      from("Notes Proposition 3:", "narrow neighbourhood; gap falls by σ"),
    ],
    [
      { strategy: "long-step", sigma: 0.3, gamma: 0.2 },
      [...equations, bound, "the step aims at σμ"],
      from("Notes", "Proposition 4: wide neighbourhood; (72): step length; (75): gap"),
    ],
    [{ strategy: "small-update", direction }, [...sgn, bound], from("SGN", "(24): decrease; (25): steps an update")],
    [
      { strategy: "small-update", direction, tau: 0.3 },
      [...sgn, bound],
      from("SGN Remark 4.1:", "decrease; steps an update"),
    ],
    [{ strategy: "large-update", direction, theta: 0.3 }, sgn],
    [
      { strategy: "large-update", direction: "prt", rho: 0.4, theta: 0.36 },
      [...loop, bound, ...from("PRT", "(64): step length; Theorem 4.6: decrease; Theorem 4.6: 1/30")],
      from("PRT Lemma", "3.11*; 3.12; 4.1: δ ≤ ‖D‖; 4.1: ‖D‖ ≤ σ; 4.1: (49)*; 4.3"),
      from("PRT Lemma", "4.4: f″(0); 4.4: (63); 4.5: (66); 4.5: (67)"),
    ],
    [{ strategy: "predictor-corrector" }, bothSteps, comesBack],
    [{ strategy: "predictor-corrector", factors: "old" }, linear[1], predictor, comesBack],
    [
      { strategy: "predictor-corrector", neighbourhood: "wide", inner: 0.01 },
      bothSteps,
      "Notes 4.4.2: a further corrector starts outside the inner neighbourhood",
    ],
    [{ strategy: "potential-reduction" }, equations, "AHO reference [10]: the potential falls"],
    [{ strategy: "iphoc", start: "feasible" }, iphoc, "LM (2): size of the step"],
    [{ strategy: "iphoc", start: "infeasible" }, iphoc, "LM neighbourhood: residuals"],
  ])("%o", ([method, ...expected]) => {
    const { claims, violations } = findingsOf({ ...method, epsilon: 1e-2 });
    const names = claims.map(({ claim, universal }) => (universal ? `${claim}*` : claim));
    expect([violations, names.sort()]).toEqual([0, expected.flat().sort()]);
  });

  test("PRT Lemma 4.4 has the second derivative that differences give", () => {
    let slack;
    const measure = ({ mu, before, scaled, internal: { from, move } }) => {
      const f = (alpha) => spectrumAlong(from, move.step, alpha, mu).sum((u) => (u - 1 / u) ** 2);
      const curvature = (f(1e-4) - 2 * f(0) + f(-1e-4)) / 1e-8;
      slack = Math.min(slack ?? 1, 1 - curvature / (3 * (scaled().h / before.spectrum(mu).least) ** 2));
      return [];
    };
    const theorems = [defineTheorem({ name: "probe", concerns: () => true, claims: () => measure })];
    const { claims } = findingsOf({ strategy: "large-update", direction: "prt", theta: 0.9, epsilon: 0.1, theorems });
    expect(claims.find(({ claim }) => claim.includes("f″")).leastSlack).toBeCloseTo(slack, 5);
  });
});

describe("a user's own theorems", () => {
  const theorem = (name, parts) => defineTheorem({ name, concerns: () => true, ...parts });
  const until = (last) => () => (step) => [{ name: "early", lesser: step.iteration, greater: last }];
  const recordOf = ({ claims }, name) => claims.find(({ claim }) => claim === name);

  test("all that apply are checked beside the built-in one, and the first gives the columns", () => {
    const theorems = [
      theorem("unmet", { hypotheses: () => [[false, "more"]], bound: () => 1 }),
      theorem("elsewhere", { concerns: () => false, bound: () => 1 }),
      theorem("first", { bound: ({ n }) => 100 * n, claims: until(1000) }),
      theorem("second", { bound: () => 7, claims: until(4) }),
    ];
    const findings = findingsOf({ strategy: "short-step", theorems });
    expect(findings).toMatchObject({ theorem: "first", bound: 900, order: 1, inconclusive: false });
    const broken = findings.claims.filter(({ violations }) => violations);
    expect(broken.map(({ claim, firstViolation }) => [claim, firstViolation])).toEqual([
      ["second: early", 5],
      ["second: the iteration bound", 8],
    ]);
    expect(recordOf(findings, "Notes Proposition 3: the iteration bound").checks).toBe(1);
    expect(recordOf(findings, "Notes Proposition 3: gap falls by σ").checks).toBe(findings.audited);
  });

  test("a bound without claims is checked", () => {
    const against = (bound) => findingsOf({ strategy: "mehrotra", theorems: [theorem("own", { bound: () => bound })] });
    const { audited } = against(100);
    expect([against(audited).violations, against(audited - 1).violations]).toEqual([0, 1]);
  });
});

describe("rounding is no violation", () => {
  test.for([399, 959, 3461, 16036, 20904, 23575])("where the embedding's five solves cancel, at seed %d", (seed) => {
    const { method, broken, findings } = oddRun(seed, 30);
    expect([method.start, broken, findings.audited > 5]).toEqual(["embedding", [], true]);
  });

  test.for([567, 2446])("where a predictor ends within rounding of a second-order cone's edge, at seed %d", (seed) => {
    const { family, broken, findings } = oddRun(seed, 30, drawWide);
    expect([family, broken, findings.audited > 5]).toEqual(["random-socp", [], true]);
  });

  const steep = { strategy: "kernel-function", psi: "c*((t^2-1)/2-log(t))", c: 1e7 };

  test.for([
    ["needle", { n: 1e12 }, { strategy: "small-update" }],
    ["needle", { n: 1e12 }, { strategy: "small-update", direction: "scaled-gauss-newton" }],
    ["parabola", { n: 1e12 }, { strategy: "small-update" }],
    ["needle", { n: 1e9, gain: 1 }, { strategy: "potential-reduction", start: "embedding" }],
    ["random-sdp", { n: 5 }, steep],
    ["maxcut", { n: 4 }, steep],
    [
      "random-socp",
      { n: 2, dimension: 3, m: 0 },
      { ...steep, c: 1e12, tau: 1e-8, theta: 0.999, step: "search", epsilon: 1e-9 },
    ],
  ])("on %s with %o under %o, and every step is judged", ([family, shape, method]) => {
    const findings = findingsOf({ ...method, maxIterations: 20 }, generate(family, shape));
    expect(findings).toMatchObject({ violations: 0, inconclusive: false, audited: 20 });
  });

  test.for([3, 4, 5])("iphoc keeps to the equations of the cube of dimension %d, and so solves it", (dimension) => {
    const { status, objective, findings } = solve(generate("klee-minty", { dimension }), { strategy: "iphoc" });
    expect([status, findings.violations, findings.inconclusive]).toEqual(["optimal", 0, false]);
    expect(objective).toBeCloseTo(0, 6);
  });

  // test/system/audit.test.ts has a thousand of these.
  test("in a seeded sweep of odd settings, of which few are inconclusive", () => {
    const runs = Array.from({ length: 15 }, (_, seed) => oddRun(seed, 150));
    expect(runs.filter(({ broken }) => broken.length > 0)).toEqual([]);
    expect(runs.filter(({ findings }) => findings.audited > 0).length).toBeGreaterThan(13);
    expect(runs.filter(({ findings, isReachable }) => isReachable && findings.inconclusive).length).toBeLessThan(2);
  });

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
      if (findings.audited < iterations) expect(findings.inconclusive).toBe(true);
    }
  });

  test("and an ordinary run is checked to its last step", () => {
    const { findings, iterations } = solve(illConditioned, { strategy: "large-update", step: "search", epsilon: 1e-6 });
    expect(findings.audited).toBe(iterations);
  });
});
