// The first steps of each strategy, against its rule at values with no symmetry.
import { expect, test } from "vitest";
import { defineDirection, scaledSystem, solve } from "../../../index.js";
import { defineMerit } from "../../../solver/strategies/merit.js";
import { pacing } from "../../../solver/strategies/practical/pacing.js";
import { longestAcceptable, minimiser } from "../../../solver/strategies/search.js";
import { expectNear, power, product, sum } from "../../support/algebra.js";
import {
  along,
  barrier,
  expectClose,
  expectLeastAt,
  gapOf,
  hkmStep,
  movesOf,
  muOf,
  narrowRadius,
  proximity,
  scaledBy,
  spectrum,
  tiny,
  toBoundary,
  total,
  wideRadius,
} from "../../support/moves.js";

const [near, far, infeasible] = [tiny(), tiny({ offCentre: 0.9 }), tiny({ miss: 4, offCentre: 0.3 })];
const [n, root] = [5, Math.sqrt(5)];
const first = (method, posed = near) => movesOf(posed, method).moves[0];
const lengths = ({ X, S, dX, dS }, share) =>
  [toBoundary(X, dX), toBoundary(S, dS)].map((end) => Math.min(1, share * end));

test("the golden section finds a minimum, and the bisection an edge to 0.2% of its odds", () => {
  for (const at of [0.01, 1.1, 2.9]) expect(Math.abs(minimiser((t) => Math.abs(t - at), 3) - at)).toBeLessThan(4e-8);
  const odds = (alpha) => alpha / (1 - alpha);
  for (const [edge, atLeast] of [
    [1e-9, 0],
    [0.3, 0.29],
    [0.7, 0.6],
    [1 - 1e-7, 0.1],
  ]) {
    const found = longestAcceptable((alpha) => alpha <= edge, atLeast);
    expect(found).toBeLessThanOrEqual(edge);
    expect(odds(found) / odds(edge)).toBeGreaterThan(0.998);
  }
  expect([0, 0.4, 1].map((atLeast) => longestAcceptable(() => false, atLeast))).toEqual([0, 0.4, 1]);
  expect(longestAcceptable((alpha) => alpha < 0.2, 0.4)).toBe(0.4);
  expect(longestAcceptable(() => true)).toBe(1);
});

test("short-step takes a full step to (1 − θ)μ, or to the least μ that stays within the radius", () => {
  const method = { strategy: "short-step", direction: "hkm", theta: 0.07, radius: 0.2 };
  const [move, searched] = [first(method), first({ ...method, step: "search" })];
  expectClose(move.mu, 0.93 * muOf(near));
  for (const { next, mu } of [move, searched]) expectNear(next.X, along(hkmStep(near, mu), 1).X);
  expectClose(narrowRadius(searched.next), 0.2, 1e-2);
});

test.for(["nt", "hkm"])("long-step with %s takes the step (72), or goes to the edge", (direction) => {
  const method = { strategy: "long-step", direction, sigma: 0.1, gamma: 0.8 };
  const [move, u] = [first(method), spectrum(near)];
  const rootOfCondition = direction === "nt" ? 1 : Math.max(...u) / Math.min(...u);
  expectClose(move.mu, 0.1 * muOf(near));
  expectClose(move.primalLength, 0.04 / (0.8125 * n * rootOfCondition));
  expectClose(wideRadius(first({ ...method, step: "search" }).next), 0.2, 1e-2);
});

test.for([
  [{ strategy: "short-step", radius: 0.02 }, (point) => narrowRadius(point) <= 0.02],
  [{ strategy: "long-step", gamma: 0.97 }, (point) => wideRadius(point) < 0.03],
  [{ strategy: "large-update", tau: 0.03 }, (point) => proximity(point) < 0.03],
])("%o centres a start outside its neighbourhood, by the least Φ until a full step arrives", ([method, isInside]) => {
  const { moves } = movesOf(far, method, 5);
  const setup = moves.filter((move) => move.setup);
  expect(moves.findIndex((move) => isInside(move))).toBe(setup.length);
  for (const move of setup) expectClose(move.mu, muOf(move));
  expectLeastAt(
    (alpha) => (alpha > 1 ? Infinity : barrier(along(setup[0], alpha), setup[0].mu)),
    setup[0].primalLength,
  );
  for (const move of setup) expect(move.primalLength === 1 && isInside(move.next)).toBe(isInside(along(move, 1)));
});

test("fixed-sigma goes a share of the way to the boundary on each side, and the shorter on the embedding", () => {
  const method = { strategy: "fixed-sigma", sigma: 0.2, fraction: 0.3 };
  const [move, wanted] = [first(method, infeasible), hkmStep(infeasible, 0.2 * muOf(infeasible))];
  expectNear([move.primalLength, move.dualLength], lengths(wanted, 0.3));
  for (const side of ["X", "S"]) expectNear(move.next[side], along(wanted, ...lengths(wanted, 0.3))[side]);
  const embedded = first({ ...method, start: "embedding" });
  expectNear([embedded.primalLength, embedded.dualLength], [0, 1].fill(Math.min(...lengths(embedded, 0.3))));
});

test.for([
  [{}, infeasible],
  [{ adaptive: true }, infeasible],
  [{ adaptive: true }, near],
  [{ lanczos: true }, infeasible],
  [{ paced: true, lead: 1.3 }, tiny({ miss: 0.3 })],
  [{ paced: true }, near],
])("mehrotra, with %o", ([{ adaptive, lead, ...rest }, posed]) => {
  const move = first({ strategy: "mehrotra", fraction: 0.8, adaptive, lead, ...rest }, posed);
  const affine = hkmStep(posed, 0);
  const reach = Math.min(...lengths(affine, 1));
  const sigma =
    Math.min(1, gapOf(along(affine, ...lengths(affine, 1))) / gapOf(posed)) **
    (adaptive ? Math.max(1, 3 * reach ** 2) : 3);
  const left = Math.max(sigma, 0.03);
  const wanted = hkmStep(posed, sigma * muOf(posed), affine.dX.mmul(affine.dS), lead && [1 - left / lead, 1 - left]);
  expectClose(move.mu, sigma * muOf(posed));
  for (const side of ["dX", "dS"]) expectNear(move[side], wanted[side]);
  expectNear([move.primalLength, move.dualLength], lengths(wanted, adaptive ? 0.72 + 0.08 * reach : 0.8));
});

test.for([near, infeasible])("potential-reduction minimises the potential in the plane (%#)", (posed) => {
  const move = first({ strategy: "potential-reduction", nu: 1.7 }, posed);
  const { primalLength: alpha, dualLength: beta } = move;
  const potential = (a, b) => {
    const point = along(move, a, b);
    if (posed === infeasible && Math.max(a, b) > 1) return Infinity;
    return (n + 1.7 * root) * Math.log(gapOf(point)) - 2 * total(spectrum(point, 1).map(Math.log));
  };
  expectClose(move.mu, gapOf(posed) / (n + 1.7 * root));
  expectLeastAt((a) => potential(a, beta), alpha, 0.03);
  expectLeastAt((b) => potential(alpha, b), beta);
});

test("and along a line on the embedding", () => {
  const move = first({ strategy: "potential-reduction", nu: 1.7, start: "embedding" });
  const potential = (point) => 1.7 * Math.sqrt(7) * Math.log(gapOf(point)) + barrier(point);
  expect(move.dualLength).toBe(move.primalLength);
  expectLeastAt((alpha) => potential(along(move, alpha)), move.primalLength);
});

test.for([
  ["narrow", narrowRadius],
  ["wide", wideRadius],
])("predictor-corrector alternates in %s neighbourhoods", ([neighbourhood, radius]) => {
  const method = { strategy: "predictor-corrector", direction: "hkm", neighbourhood, inner: 0.2, outer: 0.35 };
  const { moves, outerIterations } = movesOf(near, method, 3);
  expect([outerIterations, ...moves.map(({ notes }) => notes.kind)]).toEqual([
    2,
    "predictor",
    "corrector",
    "predictor",
  ]);
  expectNear(moves[0].dX, hkmStep(near, 0).dX);
  expectClose(radius(moves[0].next), 0.35, 1e-2);
  expectClose(moves[0].mu, muOf(moves[0].next));
  expectNear(moves[1].next.X, along(hkmStep({ ...near, ...moves[0].next }, moves[0].mu), 1).X);
});

test.for([
  [0.3, 0.35],
  [0.15, 0.9],
])("its corrector on the old factors aims at (1 − α)μ, within %o", ([inner, outer]) => {
  const method = { strategy: "predictor-corrector", direction: "hkm", factors: "old", inner, outer };
  const { moves, outerIterations } = movesOf(near, method, 2);
  const [{ next, mu, primalLength: alpha }, affine] = [moves[0], hkmStep(near, 0)];
  const wanted = along(hkmStep(near, mu, affine.dX.mmul(affine.dS).mul(alpha ** 2)), 1);
  expectClose(mu, (1 - alpha) * muOf(near));
  for (const side of ["X", "S"]) expectNear(next[side], wanted[side]);
  expectClose(Math.max(narrowRadius(next) / inner, narrowRadius(along(affine, alpha)) / outer), 1, 1e-2);
  expect(outerIterations).toBe(2);
});

const uphill = defineDirection({
  name: "uphill",
  summary: "",
  linearise: (where) => scaledSystem(where, { target: (v, mu) => v - mu / v }),
});
const logarithmic = (u) => u.sum((t) => t * t - 1 - 2 * Math.log(t));
const own = (parts) => defineMerit({ name: "own", summary: "", value: logarithmic, ...parts });
const squared = (point, mu) => proximity(point, mu) ** 2;

test.for([
  [{ merit: "proximity" }, proximity, squared],
  [{ merit: "barrier" }, (point, mu) => proximity(point, mu) / 2, barrier],
  [{ merit: own() }, barrier, barrier],
  [{ merit: own({ proximity: (u) => u.norm((t) => t - 1 / t), length: () => 0.1 }) }, proximity, barrier],
  [{ strategy: "kernel-function" }, (point, mu) => barrier(point, mu) / 2, barrier],
])(
  "the update loop lowers μ until the point is beyond τ, and its search minimises the merit (%#)",
  ([settings, distance, merit]) => {
    const method = { strategy: "large-update", step: "search", theta: 0.07, tau: 1.2, ...settings };
    const {
      moves: [move],
      outerIterations,
    } = movesOf(near, method);
    expectClose(move.mu, muOf(near) * 0.93 ** move.updates);
    expect([outerIterations, distance(near, move.mu) > 1.2, distance(near, move.mu / 0.93) > 1.2]).toEqual([
      move.updates,
      true,
      false,
    ]);
    for (const each of [move, first({ ...method, theta: 0.6 }, infeasible)]) {
      const cap = each === move ? Infinity : 1;
      expectLeastAt((alpha) => (alpha > cap ? Infinity : merit(along(each, alpha), each.mu)), each.primalLength);
    }
  },
);

test("the theory steps are (23) of de Klerk et al. and (64) of Peng, Roos and Terlaky, for any direction", () => {
  const method = { strategy: "large-update", direction: "hkm", theta: 0.7, tau: 1.3 };
  const parts = (merit, exponent) => {
    const move = first({ ...method, merit });
    const { U, DX, DS, h } = scaledBy(move.mu, move);
    return [move.primalLength, power(U, exponent).sub(U).dot(sum(DX, DS)), h, Math.min(...spectrum(move, move.mu))];
  };
  const [ofBarrier, rate, h] = parts("barrier", -1);
  expectClose(ofBarrier, 1 / h - 1 / (rate + h));
  const [ofProximity, sigmaSquared, omega, least] = parts("proximity", -3);
  const eta = (sigmaSquared * least ** 2) / omega;
  expectClose(ofProximity, (3 + 2 * eta - Math.sqrt(4 * eta + 9)) / (2 * omega * (eta + 2)));
});

test("a user's own step length is taken as it is, and cut to 1 from an infeasible start", () => {
  const method = { strategy: "small-update", merit: own({ length: () => 1.1 }), tau: 0.3 };
  expect([near, tiny({ miss: 0.01 })].map((posed) => first(method, posed).primalLength)).toEqual([1.1, 1]);
});

test("a kernel function gives its direction, its default step and the step to the boundary", () => {
  const method = { strategy: "kernel-function", psi: "power", q: 2.3, theta: 0.8, tau: 0.4, mu0: 2.9 };
  const move = first({ ...method, multiple: 0.6 });
  const { U, DX, DS } = scaledBy(move.mu, move);
  expectClose(move.mu, 2.9 * 0.2);
  expectNear(sum(DX, DS), power(U, -2.3).sub(U));
  // α = 1/ψ″(p), with ψ″ = 1 + 2.3p^−3.3, at the p where −ψ′ = 4δ.
  const p = ((0.6 / move.primalLength - 1) / 2.3) ** (-1 / 3.3);
  expectClose(p ** -2.3 - p, 2 * sum(DX, DS).norm());
  expectClose(first({ ...method, fraction: 0.3 }).primalLength, Math.min(...lengths(move, 0.3)));
});

test.for([
  [{ strategy: "large-update", tau: 1.3 }, (root + 1.3) ** 2],
  // ψ(1.5) is τ, and ψ(1.2108…) is τ/5.
  [{ strategy: "kernel-function", tau: 0.625 - Math.log(1.5), multiple: 5 }, 5 * (1 + 2.5 * 0.2165)],
])("%o stops when centred with nμ < ε, and knows how large the gap may be", ([method, gapOverMu]) => {
  const { status, moves, stepper, outerIterations } = movesOf(near, { ...method, theta: 0.3, epsilon: 6 }, 30);
  expect([status, outerIterations]).toEqual(["optimal", Math.ceil(Math.log(6 / gapOf(near)) / Math.log(0.7))]);
  expect(moves.length).toBeLessThan(30);
  expectClose(stepper.allowedGap(), gapOverMu * muOf(near) * 0.7 ** outerIterations, 1e-3);
});

test("with the barrier the loop stops on the gap", () => {
  const { moves, stepper } = movesOf(near, { strategy: "large-update", merit: "barrier", epsilon: 6 }, 30);
  expect([stepper.allowedGap, gapOf(moves.at(-1)) > 6, gapOf(moves.at(-1).next) > 6]).toEqual([undefined, true, false]);
});

test.for([
  [{ strategy: "small-update" }, { merit: "proximity", theta: "1/(2*sqrt(n))", tau: 1, step: "theory" }],
  [
    { strategy: "small-update", direction: "scaled-gauss-newton" },
    { merit: "barrier", theta: "1/(10*sqrt(n))", tau: 0.5 },
  ],
  [{ strategy: "large-update", merit: own() }, { step: "search" }],
  [{ strategy: "predictor-corrector" }, { inner: 0.25, outer: 0.5 }],
  [
    { strategy: "predictor-corrector", neighbourhood: "wide" },
    { inner: 0.5, outer: 0.9 },
  ],
])("the defaults of %o", ([method, defaults]) => expect(movesOf(near, method).method).toMatchObject(defaults));

test.for([
  [{ strategy: "short-step", start: "infeasible" }, "leave the cone"],
  [{ strategy: "q-method", start: "embedding" }, "own equations"],
  [{ strategy: "predictor-corrector", inner: 0.3, outer: 0.3 }, "must be smaller"],
  [{ strategy: "predictor-corrector", predictor: "aho", factors: "old" }, "cannot reuse"],
  [{ strategy: "iphoc", beta1: 0.3, beta2: 0.3 }, "below beta2"],
  [{ strategy: "iphoc", direction: "mt" }, "stated in H_P"],
  [{ strategy: "iphoc", direction: "nt", rho: 1 }, "stated in H_P"],
  [{ strategy: "kernel-function", psi: "(t-1)^2/10", theta: 0.9 }, "no default step"],
  [{ strategy: "large-update", direction: uphill }, "does not descend"],
  [{ strategy: "large-update", merit: own(), step: "theory" }, "no step length"],
  [{ strategy: "large-update", merit: own({ value: () => Number.NaN }) }, "not a number"],
  [{ strategy: "large-update", merit: own({ value: () => 1, proximity: logarithmic }) }, "does not descend"],
])("%o says why it takes no step", ([method, reason]) => {
  const { moves, message } = movesOf(near, method);
  expect([moves.length, message]).toEqual([0, expect.stringContaining(reason)]);
});

test("a corrector follows each predictor, and more follow until the point is inside", () => {
  const kinds = (method, count) =>
    movesOf(tiny({ offCentre: 0.002 }), { strategy: "predictor-corrector", ...method }, count)
      .moves.map(({ notes }) => notes.kind[0])
      .join("");
  // The predicted point is within both of these radii.
  expect(kinds({ inner: 0.3 - 1e-12, outer: 0.3 }, 4)).toBe("pcpc");
  expect(kinds({ neighbourhood: "wide", inner: 0.01 }, 3)).toBe("pcc");
  expect(
    movesOf(near, { strategy: "predictor-corrector", direction: "aho", predictor: "aho", factors: "old" }).iterations,
  ).toBe(1);
});

test("short-step linearises at the μ that it aims at", () => {
  const { U, DX, DS } = scaledBy(0.9 * muOf(near), first({ strategy: "short-step", direction: "dual", theta: 0.1 }));
  expectNear(sum(DX, product(power(U, -1), DS, power(U, -1))), power(U, -1).sub(U));
});

test("pacing lets the residuals go when the gap rises", () => {
  const view = () => ({ primal: Float64Array.of(3, 4), dual: { norm: () => 0 } });
  const sharesAt = pacing({ start: { gap: 20 }, view }, 4);
  expectNear(
    [10, 10, 12].map((gap) => sharesAt({ gap }, 0.4)),
    [
      [0.95, 1],
      [0.95, 1],
      [0.994, 1],
    ],
  );
  expect(pacing({ feasible: true }, 4)()).toEqual([1, 1]);
});

test("a search is never worse than the proof's step, even where the merit has two minima", () => {
  const lengthOf = (merit) => first({ strategy: "large-update", tau: 1, step: "search", merit }).primalLength;
  const atProof = first({ strategy: "large-update", tau: 1, merit: own({ length: () => 0.1 }) });
  const pit = barrier(atProof.next, atProof.mu);
  const value = (u) => (Math.abs(logarithmic(u) - pit) < 1e-9 ? 0 : logarithmic(u));
  expect(lengthOf(own({ value, length: () => 0.1 }))).toBe(0.1);
});

test("a kernel starts at mu0 as it is, or else centres along nt; from an infeasible start it steps 1 at most", () => {
  const method = { strategy: "kernel-function", psi: "((t^2-1)/2 - log(t))/1000", tau: 1e-4 };
  expect(first({ ...method, mu0: 3 }, far)).toMatchObject({ mu: 3, updates: 0 });
  const centring = first(method, far);
  const { U, DX, DS } = scaledBy(centring.mu, centring);
  expectNear(sum(DX, DS), power(U, -1).sub(U));
  const posed = tiny({ miss: 0.001 });
  const move = first({ ...method, step: "search" }, posed);
  expect(move.primalLength).toBe(1);
  expectNear(
    posed.A.map((Ai) => Ai.dot(move.next.X)),
    posed.b,
  );
});

test("from a feasible start a flat kernel mends only its share of the residuals", () => {
  const shares = [];
  const context = ({ factor }) => ({
    factor:
      (...where) =>
      (target) =>
        shares.push(target.share) && factor(...where)(target),
  });
  for (const scale of [0.1, 3]) first({ strategy: "kernel-function", psi: `${scale}*((t^2-1)/2 - log(t))`, context });
  expectNear(shares, [0.1, 1]);
});

test.for([
  { strategy: "short-step", theta: 1e-3 },
  { strategy: "long-step", direction: "hkm", sigma: 0.99, gamma: 0.01 },
  { strategy: "long-step", direction: "hkm", sigma: 0.01, gamma: 0.8 },
  { strategy: "fixed-sigma", sigma: 0.999 },
])("%o has the patience for ten times the steps that remove a tenth of the gap", (method) => {
  const {
    moves: [move],
    stepper,
  } = movesOf(near, method);
  expect(stepper.patience).toBeGreaterThan(1 / (1 - gapOf(move.next) / gapOf(move)));
});

test("a kernel's patience outlasts its theorem's steps for a tenth of the gap", () => {
  for (const settings of [{ theta: 0.999 }, { theta: 1e-3 }, { multiple: 1e-3 }]) {
    const { moves, stepper } = movesOf(near, { strategy: "kernel-function", theta: 0.5, claims: true, ...settings });
    expect(stepper.patience).toBeGreaterThan(moves[0].claims.at(-1).greater / (settings.theta ?? 0.5));
  }
});

test("from an infeasible start no search goes beyond 1", () => {
  const target = (v, mu) => (mu / v - v) / 100;
  const direction = defineDirection({
    name: "short",
    summary: "",
    linearise: (where) => scaledSystem(where, { target }),
  });
  const lengthOf = (merit) =>
    first({ strategy: "large-update", direction, merit, tau: 1, step: "search" }, tiny({ miss: 1e-6 })).primalLength;
  expect(["proximity", "barrier"].map(lengthOf)).toEqual([1, 1]);
  expectClose(lengthOf(own()), 1, 1e-7);
});

test("a run that is cut short may leave the gap of μ = ε/n, and a run to a tolerance none", () => {
  const stepperOf = (goal) => movesOf(near, { strategy: "large-update", tau: 1.3, ...goal }).stepper;
  expectClose(stepperOf({ epsilon: 0.01 }).allowedGap(), 0.002 * (root + 1.3) ** 2);
  expect(stepperOf({}).allowedGap).toBeUndefined();
});

test("a plug-in's merit leaves the built-in ones as they are", () => {
  const gapWith = (definitions) =>
    solve(near.problem, { strategy: "large-update", merit: "barrier", maxIterations: 1, definitions }).finalGap;
  expect(gapWith([own({ length: () => 0.1 })])).toBe(gapWith([]));
});
