// Seeded problems and methods far from the defaults, on all of which the theorems must hold.
import seedrandom from "seedrandom";
import { generate, solve } from "../../index.js";

function picker(stream) {
  const random = seedrandom(stream);
  return (...choices) => choices[Math.floor(random() * choices.length)];
}

function drawSmall(seed) {
  const pick = picker(`odd ${seed}`);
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

/** The same methods, and kernel functions of any scale, on repeated blocks, huge orders and second-order cones. */
export function drawWide(seed) {
  const [pick, small] = [picker(`wide ${seed}`), drawSmall(seed)];
  const [repeats, n] = [pick(1, 7, 1e3, 1e6, 1e9, 1e11, 1e12), pick(10, 1e4, 1e7, 1e9, 1e10, 1e11, 1e12)];
  const cones = { n: pick(2, 5, 8), dimension: pick(2, 3, 9), seed };
  const [family, shape] = pick(
    [small.family, small.shape],
    ["random-sdp", { n: pick(2, 5), spread: pick(0, 0, 2), repeats, seed }],
    ["lp-diagonal", { n: 6, m: pick(1, 4), repeats, seed }],
    ["random-socp", cones],
    ["random-socp", { ...cones, repeats }],
    ["needle", { n, gain: pick(2, 1e3) }],
    ["parabola", { n }],
    ["klee-minty", { dimension: pick(1, 2, 3, 4, 5, 6, 8) }],
  );
  const { start, epsilon, tolerance } = small.method;
  const barrier = pick("-log(t)", "-log(t)", "+(t^-2-1)/2", "+exp(1/t-1)-1", "+(1/t-1)/2-(t-1)/2");
  const c = pick(1e-8, 1e-4, 0.1, 1, 1e3, 1e5, 1e7, 1e10);
  const kernel = {
    ...{ strategy: "kernel-function", psi: `c*((t^2-1)/2${barrier})`, c, step: pick("theory", "search") },
    ...{ theta: pick(0.5, 0.5, 0.95, "0.5/sqrt(n)"), tau: pick(1, c, `${c}*n`) },
  };
  const other = pick(kernel, kernel, { strategy: "small-update", step: kernel.step }, { strategy: "iphoc" });
  const method = pick(small.method, { ...other, start, ...(epsilon ? { epsilon } : { tolerance }) });
  return { family, shape, method, ...drawDegenerate(seed, method) };
}

/** A problem, a start and a goal of either draw, with `ai-zhang` or with Jarre and Wechs's corrections. */
export function drawSplitOrRepeated(seed) {
  const [pick, { method: drawn, ...problem }] = [picker(`split ${seed}`), (seed % 2 ? drawWide : drawSmall)(seed)];
  const { start, epsilon, tolerance } = drawn;
  const split = {
    ...{
      strategy: "ai-zhang",
      start: start === "infeasible" ? "feasible" : start,
      step: pick("theory", "search", "search"),
    },
    ...{ tau: pick(0.25, 0.25, 0.05, 1e-3, "0.25/sqrt(n)"), beta: pick(0.5, 0.5, 0.1, 1e-3) },
  };
  const repeated = {
    ...{ strategy: "iphoc", corrector: "jarre-wechs", corrections: pick(2, 4, 10) },
    ...{ direction: pick("nt", "hkm", "dual-hkm"), start: pick(start, start, "infeasible") },
    ...pick({}, { beta1: 0.3, beta2: 0.6, gamma: 0.4 }),
  };
  return { ...problem, method: { ...pick(split, split, repeated), ...(epsilon ? { epsilon } : { tolerance }) } };
}

/** For some seeds, a case in which parts of a step are only rounding. Its own stream leaves the other seeds alone. */
function drawDegenerate(seed, method) {
  const pick = picker(`degenerate ${seed}`);
  if (pick(true, true, false)) return {};
  if (method.strategy === "iphoc") {
    const shape = { n: pick(1e6, 1e10, 1e12), gain: pick(1, 1, 1.000001) };
    return { family: "needle", shape, method: { ...method, corrections: pick(2, 4, 8) } };
  }
  if (method.strategy !== "kernel-function") return {};
  const steep = { c: pick(1e6, 1e9, 1e12), tau: pick(1e-8, 1e-4), theta: pick(0.5, 0.999), step: "search" };
  const shape = { n: 2, dimension: 3, m: pick(0, 0, 1), seed };
  return { family: "random-socp", shape, method: { ...method, ...steep } };
}

/** Kernel functions that are integrals, and papers' formulas for the step, on the same problems. */
export function drawOwnKernel(seed) {
  const pick = picker(`own kernel ${seed}`);
  const { family, shape, method } = pick(drawSmall, drawWide)(seed);
  const { start, epsilon, tolerance } = method;
  const power = pick("power", "integral(t-t^-q)");
  const own = pick(
    { psi: "(t^2-1)/2-integral(exp(q*(1/t-1)))", q: pick(1, 3), step: pick("theory", "search") },
    { psi: "c*integral(t-1/t)", c: pick(1e-6, 1, 1e7), step: pick("theory", "search") },
    { psi: power, q: pick(1.5, 3, 8), step: "1/(1+q*(1+4*delta)^((q+1)/q))", multiple: pick(1, 0.3) },
    { psi: "logarithmic", step: "1/(1+(2*delta+sqrt(1+4*delta^2))^2)" },
  );
  const update = { theta: pick(0.5, 0.95, "0.5/sqrt(n)"), tau: pick(0.01, 1, "n") };
  const goal = epsilon ? { epsilon } : { tolerance };
  return { family, shape, method: { strategy: "kernel-function", ...own, ...update, start, ...goal } };
}

/** Full steps on the same problems: with the proof's settings, and far outside them, where only its lemmas apply. */
export function drawFullStep(seed) {
  const pick = picker(`full ${seed}`);
  const { family, shape, method } = pick(drawSmall, drawWide)(seed);
  const { epsilon, tolerance } = method;
  const own = {
    phi: pick("t", "sqrt(t)", "t-sqrt(t)", "1e9-3*t^0.5", "1e-7*(sqrt(t)-t)"),
    ...pick({}, {}, { theta: pick("0.01/sqrt(n)", "0.9/sqrt(n)", "0.03/sqrt(n)", 0.5, 0.95, 0.9999) }),
    ...pick({}, {}, {}, { tau: pick(1e-3, 0.9, 30) }, { mu0: pick(1e-6, 0.6, 1, 1.3, 3, 1e4) }),
    start: pick("feasible", "feasible", "embedding"),
  };
  return { family, shape, method: { strategy: "full-step", ...own, ...(epsilon ? { epsilon } : { tolerance }) } };
}

/** The infeasible method with its proof's θ and τ, from a ζ that may be too small, barely enough or huge, to any goal. */
export function drawInfeasible(seed) {
  const pick = picker(`infeasible ${seed}`);
  const [n, repeats] = [pick(1, 2, 3, 4), pick(1, 1, 1, 2)];
  const [family, shape] = pick(
    ["random-sdp", { n, m: pick(0, 1, n), spread: pick(0, 0, 3), repeats }],
    ["random-sdp", { n: 4, m: pick(2, 7), condition: pick(1e2, 1e8) }],
    ["random-sdp", { n: 4, m: 4, rank: 1, deficit: 1 }],
    ["random-sdp", { n: 5, m: 3, blocks: 2, diagonal: 1 }],
    ["maxcut", { n }],
    ["lovasz-theta", { n }],
    ["lp-diagonal", { n: n + 1, repeats }],
    ["random-socp", { n: n + 1, dimension: pick(2, 3, 9), repeats }],
    ["needle", { n: n + 1, gain: pick(2, 1e3) }],
    ["klee-minty", { dimension: 1 }],
  );
  const goal = pick(
    ...[30, 1, 1e-3, 1e-8].map((absolute) => ({ absolute })),
    ...[{ epsilon: 10 }, { epsilon: 1e-6 }, { reduction: 0.5 }, { reduction: 1e-4 }],
    ...[{ tolerance: 1e-7 }, { tolerance: 1e-15 }],
  );
  const zeta = pick(0.01, 1, 2.5, 4, 10, "3*n", 100, 1e4, 1e6);
  return { family, shape: { ...shape, seed }, method: { strategy: "infeasible-full-step", zeta, ...goal } };
}

/** The run of one seed, with its settings, its first audit, and the claims that it broke there or in a repeat. */
export function oddRun(seed, maxIterations, draw = drawSmall, digits = 16) {
  const { family, shape, method } = draw(seed);
  const { findings: settled, status } = solve(generate(family, shape), { ...method, maxIterations, digits });
  const findings = settled.recheck?.first ?? settled;
  const broken = [...findings.claims, ...settled.claims].flatMap(({ claim, violations }) => (violations ? claim : []));
  // With ν = 1e8 a step ends within rounding of the boundary.
  const isReachable = method.tolerance !== 1e-15 && method.nu !== 1e8;
  return { family, shape, method, status, findings, broken, isReachable };
}
