// Both sides of every claim, against the papers' formulas at values with no symmetry.
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { moveAlong } from "../../../solver/strategies/strategy.js";
import { power, product, sum, times } from "../../support/algebra.js";
import {
  along,
  barrier,
  expectClose,
  gapOf,
  leastEigenvalue,
  movesOf,
  muOf,
  narrowRadius,
  proximity,
  psi,
  scaledBy,
  spectrum,
  tiny,
  toBoundary,
  total,
  wideRadius,
} from "../../support/moves.js";

const [near, n, root] = [tiny(), 5, Math.sqrt(5)];
const claimed = (method, count = 1, posed = near, change = undefined) =>
  movesOf(posed, { ...method, claims: true }, count, change).moves;
const stretch =
  (factor) =>
  (at, { step, mu, primalLength }) =>
    moveAlong(at, step, mu, factor * primalLength);
const [EQUAL, UNIVERSAL, COUNT] = [{ equal: true }, { universal: true }, { allowance: 0 }];
const LINEAR = [
  ["the iterate moves by α times the step", 1, 1, { ...EQUAL, allowance: 1e-12 }],
  ["the step meets the linear equations", 1, 1, EQUAL],
];
const EQUATIONS = [...LINEAR, ["the step meets its direction's equation", 1, 1, EQUAL]];
const loop = (isFirst) => [
  isFirst && ["the start is centred", 0, 1, COUNT],
  ["μ follows the schedule", 1, 1, { ...EQUAL, allowance: 1e-9 }],
  ["μ falls only when centred", 0, 1, COUNT],
  ["a step is taken only when not centred", 0, 1, COUNT],
  ...EQUATIONS,
];

/** That the move's claims are these and no others. A row is a name, the two sides and any flags. */
function expectClaims({ claims }, rows, tolerance = 1e-7) {
  const wanted = rows.filter(Boolean);
  expect(claims.map(({ name }) => name)).toEqual(wanted.map(([name]) => name));
  for (const [k, [name, lesser, greater, flags]] of wanted.entries()) {
    const { equal = false, universal = false, allowance } = claims[k];
    expectClose(claims[k].lesser, lesser, tolerance, name);
    expectClose(claims[k].greater, greater, tolerance, name);
    expect({ name, equal, universal, allowance }).toEqual({ name, equal: false, universal: false, ...flags });
  }
}

/** Each move of an update loop, with whether μ fell before it and the steps since it last did. */
function staged(moves) {
  let steps = 0;
  const stages = moves.map((move, k) => {
    const updated = move.mu !== moves[k - 1]?.mu;
    steps = updated ? 1 : steps + 1;
    return { move, updated, steps, isFirst: k === 0 };
  });
  return stages;
}

function simpson(f, from, to, panels = 200) {
  const weight = (k) => (k % panels === 0 ? 1 : 2 + 2 * (k % 2));
  const width = (to - from) / panels;
  return (total(Array.from({ length: panels + 1 }, (_, k) => weight(k) * f(from + k * width))) * width) / 3;
}

test.for(["theory", "search"])("Peng, Roos and Terlaky, with the step %s", (step) => {
  const [rho, theta, tau] = [0.6, 0.7, 1.3];
  const moves = claimed({ strategy: "large-update", direction: "prt", rho, theta, tau, step }, 2);
  for (const { move, updated, steps, isFirst } of staged(moves)) {
    const { mu, primalLength: alpha } = move;
    const { U, DX, DS, h: omega } = scaledBy(mu, move);
    const [delta, size, least] = [proximity(move, mu), Math.hypot(DX.norm(), DS.norm()), leastEigenvalue(U)];
    const f = (length) => proximity(along(move, length), mu) ** 2 - delta ** 2;
    const sigma = Math.sqrt((f(-1e-5) - f(1e-5)) / 2e-5);
    const eta = (sigma * least) ** 2 / omega;
    const proven = (3 + 2 * eta - Math.sqrt(4 * eta + 9)) / (2 * omega * (eta + 2));
    const secondDerivative = (t) => (3 * omega ** 2) / (least ** 2 * (1 - t * omega) ** 4);
    const integral = alpha * sigma ** 2 - simpson((t) => (alpha - t) * secondDerivative(t), 0, alpha, 2000);
    const afterUpdate = (former) => (former + theta * root) / Math.sqrt(1 - theta);
    const rows = [
      ...loop(isFirst),
      updated && ["PRT Lemma 3.11", delta, afterUpdate(proximity(move, mu / (1 - theta))), UNIVERSAL],
      ["PRT Lemma 3.12", steps, Math.ceil(((15 * 4.6) / 2) * afterUpdate(tau) ** (8 / 4.6)), COUNT],
      ["PRT Lemma 4.1: δ ≤ ‖D‖", delta, size],
      ["PRT Lemma 4.1: ‖D‖ ≤ σ", size, sigma],
      ["PRT Lemma 4.1: (49)", 1 / least, (1 + sigma) ** (2 / 4.6), UNIVERSAL],
      ["PRT Lemma 4.3", omega, Math.sqrt(sigma ** 2 * (1 + sigma) ** (4 / 4.6))],
      ["PRT Lemma 4.4: f″(0)", (f(1e-4) + f(-1e-4)) / 1e-8, secondDerivative(0)],
      alpha * omega < 1 && ["PRT Lemma 4.4: (63)", integral, -f(alpha)],
      ["PRT Lemma 4.5: (66)", 1 / eta, 2 * (1 + sigma) ** (1.4 / 4.6)],
      ["PRT Lemma 4.5: (67)", 2 / (15 * (1 + sigma) ** (3.4 / 4.6)), proven * sigma],
      step === "theory" && ["PRT (64): step length", alpha / proven, 1, EQUAL],
      ["PRT Theorem 4.6: decrease", (proven * sigma ** 2) / 2, -f(alpha)],
      ["PRT Theorem 4.6: 1/30", delta ** (1.2 / 4.6) / 30, (proven * sigma ** 2) / 2],
    ];
    expectClaims(move, rows, 1e-5);
  }
});

const rho = (delta) => delta + Math.hypot(1, delta);
const leastDecrease = (delta) => psi((2 * delta) / (rho(delta) * Math.sqrt(1 + delta ** 2 / 2)));

test.for([
  ["Theorem 4.3", { theta: 0.7, tau: 0.4 }, () => []],
  ["Theorem 4.3, with a search", { theta: 0.9, tau: 0.4, step: "search" }, () => []],
  [
    "Theorem 4.2",
    { theta: "0.1/sqrt(n)", tau: 0.5 },
    (decrease, steps) => [
      ["SGN (24): decrease", 0.1235, decrease],
      ["SGN (25): steps an update", steps, 5, COUNT],
    ],
  ],
  // The least decrease is at the least δ for the first, and at the largest for the second.
  ...[0.3, 0.8].map((tau) => [
    `Remark 4.1, at τ = ${tau}`,
    { theta: "0.2/sqrt(n)", tau },
    (decrease, steps, highest) => {
      const least = Math.min(leastDecrease(tau), leastDecrease(Math.sinh((highest + 1) / 2)));
      const most = Math.ceil((highest - psi((-2 * tau) / rho(tau))) / least);
      return [
        ["SGN Remark 4.1: decrease", least, decrease],
        ["SGN Remark 4.1: steps an update", steps, most, COUNT],
      ];
    },
  ]),
])("de Klerk, Peng, Roos and Terlaky, %s", ([, settings, own]) => {
  const theta = settings.theta.length ? Number.parseFloat(settings.theta) / root : settings.theta;
  const moves = claimed({ strategy: "large-update", direction: "scaled-gauss-newton", ...settings }, 2);
  for (const { move, updated, steps, isFirst } of staged(moves)) {
    const { mu, primalLength: alpha } = move;
    const { U, DX, DS, h } = scaledBy(mu, move);
    const size = sum(product(power(U, 0.5), DS, power(U, -0.5)), product(power(U, -0.5), DX, power(U, 0.5))).norm();
    const [delta, phi] = [proximity(move, mu) / 2, barrier(move, mu)];
    const [decrease, rate] = [phi - barrier(move.next, mu), power(U, -1).sub(U).dot(sum(DX, DS))];
    const afterUpdate = (former) => (former + (theta * root) / 2) / Math.sqrt(1 - theta);
    const highest = psi(2 * afterUpdate(settings.tau) * rho(afterUpdate(settings.tau)));
    expectClaims(move, [
      ...loop(isFirst),
      updated && [
        "SGN section 4.1: δ after an update",
        delta,
        afterUpdate(proximity(move, mu / (1 - theta)) / 2),
        UNIVERSAL,
      ],
      updated && ["SGN section 4.1: Φ after an update", phi, highest, UNIVERSAL],
      ["SGN Lemma 3.2: lower", Math.sqrt((8 * delta ** 2) / (2 + delta ** 2)), size],
      ["SGN Lemma 3.2: upper", size, 2 * delta],
      alpha * h < 1 && ["SGN Theorem 4.1", alpha * rate - psi(-alpha * h), decrease],
      alpha * h < 1 && ["SGN Corollary 4.1", alpha * size ** 2 + alpha * h + Math.log(1 - alpha * h), decrease],
      ["SGN Lemma 4.1", h, rho(delta) * size],
      !settings.step && ["SGN (23): step length", alpha * h, (1 / h - 1 / (size ** 2 + h)) * h, EQUAL],
      ["SGN Lemma 4.2", psi(size / rho(delta)), decrease],
      ["SGN Lemma 4.3: lower", psi((-2 * delta) / rho(delta)), phi, UNIVERSAL],
      ["SGN Lemma 4.3: upper", phi, psi(2 * delta * rho(delta)), UNIVERSAL],
      ...own(decrease, steps, highest),
    ]);
  }
});

test.for(["theory", "search"])("Notes, Proposition 3, with the step %s", (step) => {
  const [sigma, equal] = [1 - 0.3 / root, step === "theory"];
  for (const [k, move] of claimed({ strategy: "short-step", step }, 2).entries())
    expectClaims(move, [
      ["the step aims at σμ", move.mu / muOf(move), sigma, { equal, allowance: 1e-12 }],
      ["the step is a full one", 0, 1, COUNT],
      ...EQUATIONS,
      k === 0 && ["Notes Proposition 3: narrow neighbourhood", narrowRadius(move), 0.3],
      ["Notes Proposition 3: narrow neighbourhood", narrowRadius(move.next), 0.3],
      ["Notes Proposition 3: gap falls by σ", gapOf(move.next) / gapOf(move), sigma, { equal }],
    ]);
});

test.for([
  ["nt", "theory"],
  ["hkm", "search"],
])("Notes, Proposition 4, with %s", ([direction, step]) => {
  const [move] = claimed({ strategy: "long-step", sigma: 0.3, gamma: 0.2, direction, step });
  const [u, alpha] = [spectrum(move), move.primalLength];
  // At σ = 0.3 and γ = 0.2, (72) is α = 0.48/(0.85 n √cond).
  const proven = 0.48 / (0.85 * n * (direction === "nt" ? 1 : Math.max(...u) / Math.min(...u)));
  expectClaims(move, [
    ["the step aims at σμ", 0.3, 0.3, { ...EQUAL, allowance: 1e-12 }],
    ...EQUATIONS,
    ...[move, move.next].map((point) => ["Notes Proposition 4: wide neighbourhood", 1, (1 - wideRadius(point)) / 0.2]),
    ["Notes (72): step length", 1, alpha / proven, { equal: step === "theory" }],
    ["Notes (75): gap", gapOf(move.next) / gapOf(move), 1 - 0.7 * alpha, EQUAL],
  ]);
});

test("potential reduction", () => {
  const [move] = claimed({ strategy: "potential-reduction", nu: 1.7 });
  const potential = (point) => (n + 1.7 * root) * Math.log(gapOf(point)) - 2 * total(spectrum(point, 1).map(Math.log));
  expectClaims(move, [
    ...EQUATIONS,
    ["AHO reference [10]: the potential falls", 0, potential(move) - potential(move.next)],
  ]);
});

test.for([
  { inner: 0.2, outer: 0.4 },
  { inner: 0.2, outer: 0.4, direction: "hkm", predictor: "aho" },
  { inner: 0.2, outer: 0.4, factors: "old" },
  { inner: 0.02, outer: 0.9, neighbourhood: "wide" },
])("Notes 4.4.2, with %o", (settings) => {
  const { inner, outer, factors, neighbourhood, direction } = settings;
  const radius = neighbourhood ? wideRadius : narrowRadius;
  const moves = claimed({ strategy: "predictor-corrector", ...settings }, 7, tiny({ offCentre: 0.005 }));
  const row = (name, ...rest) => [`Notes 4.4.2: ${name}`, ...rest];
  for (const [k, move] of moves.entries()) {
    const { next, primalLength: alpha, notes } = move;
    const comesBack = row("the corrector comes back", radius(next), inner);
    const predictor = [
      row("a predictor starts in the inner neighbourhood", radius(move), inner),
      row("a predictor removes α of the gap", gapOf(next) / gapOf(move), 1 - alpha, EQUAL),
    ];
    if (factors) expectClaims(move, [LINEAR[1], ...predictor, comesBack]);
    else if (notes.kind === "predictor")
      expectClaims(move, [
        ...EQUATIONS,
        ...predictor,
        row("a predictor stays in the outer neighbourhood", radius(next), outer),
        alpha < 0.9 &&
          row("a predictor goes to the edge", outer, radius(along(move, alpha + 0.02 * alpha * (1 - alpha)))),
      ]);
    else
      expectClaims(move, [
        ...EQUATIONS,
        row("a corrector keeps the gap", 1, 1, EQUAL),
        moves[k - 1].notes.kind === "corrector" &&
          row("a further corrector starts outside the inner neighbourhood", inner, radius(move)),
        !neighbourhood && !direction && comesBack,
      ]);
  }
});

test.for([
  ["nt", 0, { beta1: 0.2, beta2: 0.7, gamma: 0.1 }],
  ["hkm", 0, { beta1: 0.02, beta2: 0.03, gamma: 0.1 }],
  ["dual-hkm", 2, { beta1: 0.3, beta2: 0.32, gamma: 0.4 }],
  ["hkm", 30, { beta1: 0.1, beta2: 0.6, gamma: 0.05 }],
])("Li and Mehrotra, with %s and residuals of %d", ([direction, miss, settings]) => {
  const { beta1, beta2, gamma } = settings;
  const moves = claimed(
    { strategy: "iphoc", corrections: 0, direction, ...settings },
    2,
    tiny({ miss, offCentre: 0.3 }),
  );
  let share = 1;
  for (const [k, move] of moves.entries()) {
    const {
      X,
      S,
      dX,
      dS,
      next,
      primalLength: alpha,
      notes: { delta },
    } = move;
    const [mu, u] = [muOf(move), spectrum(move)];
    const [{ U, DX, DS }, spread] = [scaledBy(mu, move), Math.max(...u) / Math.min(...u)];
    const [size, change] = [Math.max(DX.norm(), DS.norm()), (X.dot(dS) + dX.dot(S)) / gapOf(move)];
    const P = { nt: Matrix.eye(n), hkm: power(U, 0.5), "dual-hkm": power(U, -0.5) }[direction];
    const centring = product(P, sum(U.mmul(DS), DX.mmul(U), times(delta, U.mmul(U))), power(P, -1));
    const standard =
      power(U, -1)
        .mul(Math.sqrt(beta1 * beta2))
        .sub(U)
        .norm() * (direction === "nt" ? 1 : Math.sqrt((spread + 1 / spread) / 2));
    const divisor = Math.max(n, size / delta) ** 2 * spread * delta;
    const terms = [((beta1 - gamma * beta2) * gamma) / (1 + gamma), beta1, beta2 - beta1].map((term) => term / divisor);
    const byGap = dX.dot(dS) > 1e-9 ? ((delta * (beta2 - 1) - change) * gapOf(move)) / dX.dot(dS) : 1;
    share *= 1 - alpha * delta;
    expectClaims(move, [
      ...LINEAR,
      ["LM (1): the full step stays in the cone", 1 / Math.min(toBoundary(X, dX), toBoundary(S, dS)), 1],
      !miss && ["LM (2): size of the step", size, delta * Math.max(n, 2 * standard)],
      ["LM (5): the gap falls", change, delta * (beta2 - 1)],
      ["LM (6): the step centres", delta * beta1, leastEigenvalue(centring)],
      ["LM step length", Math.min(1, ...terms, byGap) / (2 * alpha), 1],
      ...(k ? [next] : [move, next]).map((point) => ["LM neighbourhood", 1, (1 - wideRadius(point)) / gamma]),
      miss && ["LM neighbourhood: residuals", 1, gapOf(next) / (gamma * share * gapOf(moves[0]))],
      ["LM gap reduction", gapOf(next) / gapOf(move), 1 - alpha * delta * (1 - beta2)],
    ]);
  }
});

test.for([{ multiple: 0.6 }, { step: "search", mu0: 3.3 }])(
  "the logarithmic kernel, in closed form, with %o",
  (settings) => {
    const [theta, tau, { multiple = 1, step, mu0 }] = [0.7, 0.4, settings];
    const kernel = (t) => (t * t - 1) / 2 - Math.log(t);
    const q = (s) => Array.from({ length: 12 }).reduce((t) => t - (kernel(t) - s) / (t - 1 / t), 2 + s);
    // −ψ′(t) = 4δ at 1/t = ρ(2δ), and ψ″ = 1 + 1/t².
    const length = (delta) => multiple / (1 + rho(2 * delta) ** 2);
    const leastDelta = (value) => Math.sinh(Math.log(q(value)));
    const highest = n * kernel(q(tau / n) / Math.sqrt(1 - theta));
    const K = 1 + simpson((value) => 1 / (length(leastDelta(value)) * leastDelta(value) ** 2), tau, highest);
    for (const { move, updated, steps, isFirst } of staged(
      claimed({ strategy: "kernel-function", theta, tau, ...settings }, 2),
    )) {
      const [value, delta] = [barrier(move, move.mu) / 2, proximity(move, move.mu) / 2];
      expectClaims(move, [
        ...loop(isFirst && !mu0),
        !step && ["Kernel: the default step", 1, 1, EQUAL],
        ["Kernel: Ψ falls by αδ²", barrier(move.next, move.mu) / 2 + length(delta) * delta ** 2, value],
        ["Kernel: δ ≥ δ₀(Ψ)", leastDelta(value), delta, UNIVERSAL],
        updated && ["Kernel: Ψ ≤ Ψ₀ after an update", value, highest, UNIVERSAL],
        ["Kernel: at most ⌈K⌉ steps an update", steps, Math.ceil(K), COUNT],
      ]);
    }
  },
);

test.for([
  ["PRT (64): step length", { strategy: "large-update" }, "lesser", 0.9],
  ["Kernel: the default step", { strategy: "kernel-function" }, "lesser", 0.9],
  ["the step is a full one", { strategy: "short-step" }, "lesser", 1],
])("%s sees a step that is a tenth too short", ([name, method, side, value]) => {
  const [{ claims }] = claimed(method, 1, near, stretch(0.9));
  expectClose(claims.find((claim) => claim.name === name)[side], value);
});

test("Li and Mehrotra's step length yields to ⟨ΔX,ΔS⟩ where (5) is nearly tight", () => {
  // With ΔX = −X/2 and ΔS = −S/4, the gap falls to (1 − α/2)(1 − α/4). That is 1 − αδ(1 − β₂) at α = 0.0008.
  const step = ({ X, y, S }) => ({ dX: X.scaled(-1 / 2), dy: y, dS: S.scaled(-1 / 4) });
  const change = (at) => ({ ...moveAlong(at, step(at), 0, 0.1), notes: { delta: 0.7499 / 0.8 } });
  const [{ claims }] = claimed(
    { strategy: "iphoc", corrections: 0, beta1: 0.15, beta2: 0.2, gamma: 0.3 },
    1,
    near,
    change,
  );
  expectClose(claims.find(({ name }) => name === "LM step length").lesser, 0.0008 / 2 / 0.1);
});

test("their c₁ is twice the standard step, where that exceeds n", () => {
  const posed = tiny({ offCentre: 1.1 });
  const method = { strategy: "iphoc", direction: "nt", corrections: 0, beta1: 0.7, beta2: 0.8, gamma: 1e-6 };
  const [{ claims, notes }] = claimed(method, 1, posed);
  const standard = Math.hypot(...spectrum(posed).map((u) => Math.sqrt(0.56) / u - u));
  expectClose(claims.find(({ name }) => name.startsWith("LM (2)")).greater, 2 * standard * notes.delta);
});
