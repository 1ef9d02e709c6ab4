// Seeded problems and methods far from the defaults, on all of which the theorems must hold.
import seedrandom from "seedrandom";
import { generate, solve } from "../../index.js";

function draw(seed) {
  const random = seedrandom(`odd ${seed}`);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const [n, step] = [pick(2, 3, 5, 8, 13), pick("theory", "search")];
  const [family, shape] = pick(
    ["random-sdp", { n: pick(1, n, n), m: 1 }],
    ["random-sdp", { n, spread: pick(0, 1, 3, 6) }],
    ["random-sdp", { n: 8, m: pick(3, 12, 30), condition: pick(1e2, 1e5, 1e8) }],
    ["random-sdp", { n: 8, m: 12, rank: 3, deficit: pick(0, 2) }],
    ["random-sdp", { n: 9, m: 7, blocks: 2, diagonal: 3 }],
    ["random-sdp", { n: 9, m: 4, diagonal: 8, spread: pick(0, 8) }],
    ["maxcut", { n, graph: pick("random", "complete") }],
    ["lovasz-theta", { n }],
    ["lp-diagonal", { n: 4 * n, m: pick(1, n, 3 * n) }],
  );
  const [commuting, narrow] = [pick("nt", "hkm", "dual-hkm"), pick("nt", "hkm", "dual-hkm", "aho", "mt", "tseng")];
  const [prt, sgn] = [{ direction: "prt", rho: pick(0, 0.3, 1.7, 2) }, { direction: "scaled-gauss-newton" }];
  const [theta, factors] = [pick(0.07, 0.3, 0.75, 0.95, 0.9999), pick("new", "old")];
  const method = pick(
    { strategy: "short-step", direction: narrow, step },
    { strategy: "long-step", direction: commuting, step, sigma: pick(0.05, 0.3, 0.8), gamma: pick(0.01, 0.2, 0.9) },
    { strategy: "large-update", ...prt, step, theta, tau: pick(1, 3, "sqrt(n)", 30, 1e4) },
    { strategy: "large-update", ...sgn, step, theta, tau: pick(0.02, 0.5, 4, 30, 100) },
    { strategy: "small-update", ...sgn, step, ...pick({}, { theta: "0.4/sqrt(n)", tau: pick(0.1, 0.8) }) },
    { strategy: "predictor-corrector", direction: narrow, factors, ...pick({}, { inner: 0.03, outer: 0.2 }) },
    { strategy: "predictor-corrector", direction: narrow, predictor: "aho" },
    { strategy: "predictor-corrector", direction: commuting, factors, neighbourhood: "wide", inner: pick(0.1, 0.7) },
    { strategy: "potential-reduction", direction: commuting, nu: pick(1, 7, "sqrt(n)", 1000, 1e8) },
    {
      ...{ strategy: "iphoc", direction: commuting, start: pick("feasible", "infeasible", "embedding") },
      ...{ corrections: pick(0, 1, 4), corrector: pick("taylor", "gondzio") },
      ...pick({}, { beta1: 0.3, beta2: 0.6, gamma: 0.4 }),
    },
  );
  const goal = pick({ epsilon: 1e-3 }, { epsilon: 1e-6 }, { tolerance: 1e-7 }, { tolerance: 1e-15 });
  return {
    family,
    shape: { ...shape, seed },
    method: { start: pick("feasible", "feasible", "embedding"), ...method, ...goal },
  };
}

/** The run of one seed, with its settings and the claims that it broke. */
export function oddRun(seed, maxIterations) {
  const { family, shape, method } = draw(seed);
  const { findings, status } = solve(generate(family, shape), { ...method, maxIterations });
  const broken = findings.claims.flatMap(({ claim, violations }) => (violations ? claim : []));
  // With ν = 1e8 a step ends within rounding of the boundary.
  const isReachable = method.tolerance !== 1e-15 && method.nu !== 1e8;
  return { family, shape, method, status, findings, broken, isReachable };
}
