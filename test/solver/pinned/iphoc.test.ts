// The parts of IPHOC, against Li and Mehrotra 2006.
import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../../../generators/sampling/random.js";
import { defineStrategy, generate, solve } from "../../../index.js";
import { BlockMatrix } from "../../../solver/cones/block-matrix.js";
import { loadBlocks } from "../../../solver/cones/blocks.js";
import { ProductCone } from "../../../solver/cones/product-cone.js";
import { towards } from "../../../solver/directions/target.js";
import { combineSteps, Iterate } from "../../../solver/iterates/iterate.js";
import { centralityCorrectors, repeatedCorrectors, taylorTerms } from "../../../solver/strategies/iphoc/corrections.js";
import { maximiseLast } from "../../../solver/strategies/iphoc/inequalities.js";
import { chooseWeights } from "../../../solver/strategies/iphoc/small-sdp.js";
import { symmetrisationAt } from "../../../solver/strategies/iphoc/symmetrisation.js";
import {
  adjoint,
  expectNear,
  fromSpectrum,
  orthogonal,
  power,
  product,
  spectral,
  sum,
  times,
} from "../../support/algebra.js";
import { guToh, RESIDUALS } from "../../support/equations.js";
import {
  along,
  expectClose,
  gapOf,
  hkmStep,
  leastEigenvalue,
  movesOf,
  muOf,
  tiny,
  toBoundary,
  total,
  wideRadius,
} from "../../support/moves.js";
import { fullMatrix, probing } from "../../support/probe.js";

const posed = tiny({ offCentre: 0.5, miss: 2 });
const full = (matrix) => fullMatrix(posed.blocks, matrix);

/** What `look` makes of a run's context and first iterate. */
function inside(look, problem = posed.problem, options = {}) {
  let seen;
  const strategy = probing((context, at) => {
    seen = look(context, at);
  });
  solve(problem, { strategy, direction: "hkm", start: "feasible", presolve: false, ...options });
  return seen;
}

test.for(["nt", "hkm", "dual-hkm", "gt", "aho"])(
  "H_P of %s has the eigenvalues of Sym[P K P⁻¹], and an inverse",
  (direction) => {
    const { X, S, C } = posed;
    const W = product(power(X, 0.5), power(product(power(X, 0.5), S, power(X, 0.5)), -0.5), power(X, 0.5));
    const P = {
      nt: power(W, -0.5),
      hkm: power(S, 0.5),
      "dual-hkm": power(X, -0.5),
      gt: guToh(posed),
      aho: Matrix.eye(5),
    }[direction];
    const [image, again, balanced] = inside(({ formulation: { data } }, at) => {
      const H = symmetrisationAt(at, direction);
      const T = H.ofProduct(at.X, data.C);
      return [T, H.ofProduct(...H.preimage(T)), H.ofProduct(at.X, at.S).hadamard(H.balance)].map(full);
    });
    expectNear(spectral(image).values, spectral(product(P, X, C, inverse(P))).values);
    expectNear(again, image);
    expectClose(balanced.trace(), 5);
  },
);

test("the corrections are the Taylor terms of the affine trajectory", () => {
  const found = inside(({ factor }, at) => {
    const newton = factor(at, at.mu);
    return taylorTerms(newton, newton({ mu: 0 }), 3).map(({ dX }) => full(dX));
  });
  const terms = [hkmStep(posed, 0)];
  // With XS taken from the term, the right-hand side is the rest of it alone.
  for (const _ of found)
    terms.push(
      hkmStep(
        posed,
        0,
        sum(...terms.map(({ dX }, i) => dX.mmul(terms.at(-1 - i).dS))).sub(posed.X.mmul(posed.S)),
        [0, 0],
      ),
    );
  for (const k of [0, 1, 2]) expectNear(found[k], terms[k + 1].dX);
});

/** The differences of Mehrotra's corrector towards μ, repeated. The first is taken from the step without one. */
function jarreWechs(start, mu, count) {
  const steps = [hkmStep(start, 0)];
  for (let k = 0; k < count; k++) steps.push(hkmStep(start, mu, steps[k].dX.mmul(steps[k].dS)));
  return steps.slice(1).map(({ dX, dS }, k) => {
    const before = k === 0 ? hkmStep(start, mu) : steps[k];
    return { dX: Matrix.sub(dX, before.dX), dS: Matrix.sub(dS, before.dS) };
  });
}

/** The affine step, and the standard one to σμ with each further correction added. */
const repeatedSteps = (start, direction, sigma, count) =>
  inside(
    ({ factor }, at) => {
      const newton = factor(at, at.mu);
      const [affine, centring] = [newton({ mu: 0 }), newton({ mu: sigma * at.mu, affine: 0, share: 0 })];
      const parts = [affine, centring, ...repeatedCorrectors({ at, newton }, affine, centring, count)];
      const upTo = (k) => combineSteps(parts.slice(0, k), Array(k).fill(1));
      const steps = [affine, ...parts.slice(2).map((_, k) => upTo(k + 3))];
      return steps.map(({ dX, dy, dS }) => ({ dX: full(dX), dy: [...dy], dS: full(dS) }));
    },
    start.problem,
    { direction },
  );

test.for(["nt", "hkm", "dual-hkm", "gt", "aho"])(
  "under %s each of Jarre and Wechs's steps is Mehrotra's corrector of the one before",
  (direction) => {
    const start = tiny({ offCentre: 0.3, miss: 0.5 });
    const [{ A, b, C, X, y, S }, steps] = [start, repeatedSteps(start, direction, 0.3, 4)];
    expect(steps).toHaveLength(5);
    for (const [k, { dX, dy, dS }] of steps.slice(1).entries()) {
      // H_P(XS + ΔX S + X ΔS + ΔX′ΔS′) = σμI, with the last term written as a part of ΔX S.
      const withTerm = sum(dX, product(steps[k].dX, steps[k].dS, inverse(S)));
      expect(RESIDUALS[direction]({ X, S, dX: withTerm, dS, mu: 0.3 * muOf(start) }).norm()).toBeLessThan(1e-9);
      expectNear(
        A.map((Ai) => Ai.dot(sum(X, dX))),
        b,
      );
      expectNear(sum(adjoint(A, y), adjoint(A, dy), S, dS), C);
    }
  },
);

test("and near the path they converge to the point with XS = σμI", () => {
  const start = tiny();
  const { X, S } = along({ ...start, ...repeatedSteps(start, "nt", 0.8, 25).at(-1) }, 1);
  expectNear(X.mmul(S), Matrix.eye(5).mul(0.8 * muOf(start)));
});

function gondzio(step, reach, count) {
  if (count === 0) return [];
  const [{ X, S }, length] = [posed, Math.min(1, reach(step) + 0.3)];
  const trial = along(step, length);
  const mu = Math.max(muOf(trial), Math.max(1 - length, 0.01) * muOf(posed));
  const { values, vectors } = spectral(product(power(S, 0.5), trial.X, trial.S, power(S, -0.5)));
  const excess = values.map((value) =>
    value < mu / 10 ? value - mu / 10 : Math.min(10 * mu, Math.max(0, value - 10 * mu)),
  );
  const pull = fromSpectrum(excess.some(Boolean) ? excess : values.map((value) => value - mu), vectors);
  const corrector = hkmStep(posed, 0, product(power(S, -0.5), pull, power(S, 0.5)).sub(X.mmul(S)), [0, 0]);
  const [dX, dS] = ["dX", "dS"].map((side) => sum(step[side], times(1 / length, corrector[side])));
  return [corrector, ...gondzio({ X, S, dX, dS }, reach, count - 1)];
}

test.for([
  [-0.28, 0.5],
  [0.5, 0.1],
  [0.9, 0.001],
  [0.9, 40],
])("Gondzio's correctors pull outlying eigenvalues into [μ/10, 10μ] (%#)", ([reach, sigma]) => {
  const found = inside(({ factor }, at) => {
    const [newton, H] = [factor(at, at.mu), symmetrisationAt(at, "hkm")];
    return centralityCorrectors({ at, newton, H }, newton(towards(sigma * at.mu)), () => reach, 2).map(({ dX }) =>
      full(dX),
    );
  });
  const wanted = gondzio(hkmStep(posed, sigma * muOf(posed)), () => reach, 2);
  for (const k of [0, 1]) expectNear(found[k], wanted[k].dX);
});

test.for([6, 25])("the largest t with A + wB ⪰ tI is found, in a block of order %d", (n) => {
  // A + wB has the eigenvalues a + wb of these lines. The least is greatest where 1 + 2w = 7 − w, at t = 5.
  const lines = [[7, -1], [5.5, 0], ...Array.from({ length: n - 2 }, (_, k) => [1 + k / 10, 2 + k])];
  const [Q, orders] = [orthogonal(n, new Random("lines")), []];
  const found = inside(({ solveSubproblem }) => {
    const cone = new ProductCone([n]);
    const [A, B] = [0, 1].map((side) =>
      loadBlocks(cone, [
        fromSpectrum(
          lines.map((line) => line[side]),
          Q,
        ).to1DArray(),
      ]),
    );
    const counted = (problem, ...rest) => orders.push(problem.blocks[1]) && solveSubproblem(problem, ...rest);
    const number = (value) => BlockMatrix.identity(new ProductCone([1]), value);
    const inequalities = [
      [number(9), number(-1)],
      [A, B, BlockMatrix.identity(cone, -1)],
    ];
    return maximiseLast(counted, inequalities, Float64Array.of(0, -1), Float64Array.of(0, 0));
  });
  expectNear(found, [2, 5], 1e-3);
  // The large block is restricted to four vectors, and a second round adds the two that are missing.
  expect(orders).toEqual(n === 6 ? [6] : [4, 6]);
});

const reachOf = ({ X, S, dX, dS }) => Math.min(1, toBoundary(X, dX), toBoundary(S, dS));
/** The lengths that are tried: 1, 0.98, 0.97, and so on, but never less than half the one before. */
const LENGTHS = [1, ...Array.from({ length: 9 }, (_, k) => 1 - 0.02 * 1.5 ** k)];
while (LENGTHS.length < 20) LENGTHS.push(LENGTHS.at(-1) / 2);

/** A small SDP that gets nowhere, so that the standard step is taken. */
const solveSubproblem = (_problem, { start }) => ({ y: start.y });

test.for([
  ["hkm", 0.3, (point) => 1 - wideRadius(point)],
  ...[0.01, 0.1, 0.3].map((gamma) => ["aho", gamma, (point) => leastEigenvalue(point.X.mmul(point.S)) / muOf(point)]),
])("the standard step of %s backtracks into λ_min H(XS) ≥ γμ", ([direction, gamma, least]) => {
  const [start, settings] = [tiny({ miss: 3 }), { corrections: 0, beta1: 0.1, beta2: 0.4, gamma }];
  const [move] = movesOf(start, {
    strategy: "iphoc",
    direction,
    ...settings,
    context: () => ({ solveSubproblem }),
  }).moves;
  const { t, delta, fallback } = move.notes;
  expect([t, fallback, delta < 1]).toEqual([0, true, true]);
  expectClose(move.mu, delta * 0.2 * muOf(start));
  expectClose(Math.min(toBoundary(move.X, move.dX), toBoundary(move.S, move.dS)), 1);
  expectClose(
    move.primalLength,
    LENGTHS.find((alpha) => least(along(move, alpha)) > gamma),
  );
});

test("and until the gap is at most 1 − αδ(1 − β₂) of what it was", () => {
  // Let X and S each take half of the change. With σ = 0.15, (1 − 0.425α)² ≤ 1 − 0.75α up to α = 0.554.
  const factor =
    ({ X, y, S }) =>
    ({ mu }) => ({ dX: X.scaled(mu ? 0.5 : -0.5), dy: y, dS: S.scaled(mu ? 0.5 : -0.5) });
  const method = {
    strategy: "iphoc",
    corrections: 0,
    beta1: 0.09,
    beta2: 0.25,
    context: () => ({ solveSubproblem, factor }),
  };
  expectClose(
    movesOf(tiny(), method).moves[0].primalLength,
    LENGTHS.find((alpha) => alpha < 0.554),
  );
});

test.for([
  [0, "taylor", { beta1: 0.2, beta2: 0.3 }, tiny({ offCentre: 0.5 })],
  [0, "taylor", { beta1: 0.2, beta2: 0.3 }, posed],
  [1, "taylor", { beta1: 0.05, beta2: 0.7 }, tiny({ miss: 9 })],
  [1, "gondzio", { beta1: 0.1, beta2: 0.4 }, posed],
  [3, "jarre-wechs", { beta1: 0.1, beta2: 0.4 }, posed],
])("with %d %s corrections a step meets the small SDP (%#)", ([corrections, corrector, betas, start]) => {
  const [move] = movesOf(start, { strategy: "iphoc", corrections, corrector, gamma: 0.1, ...betas }).moves;
  const { t, delta, primalWeights, dualWeights, fallback } = move.notes;
  const [primal, dual] = [primalWeights, dualWeights].map((text) => text.split("/").map(Number));
  expect([primal.length, primal[0], dual[0], fallback]).toEqual([2 + corrections, delta, delta, false]);
  expectClose(move.mu, primal[1] * muOf(start));
  const [affine, XS] = [hkmStep(start, 0), start.X.mmul(start.S)];
  const aim = Math.sqrt(betas.beta1 * betas.beta2) * muOf(start);
  const standard = hkmStep(start, aim);
  const parts = [
    affine,
    hkmStep(start, muOf(start), times(-1, XS), [0, 0]),
    // The first Taylor term is Mehrotra's corrector too.
    ...(corrector === "gondzio" ? gondzio(standard, reachOf, 1) : jarreWechs(start, aim, corrections)),
  ];
  expectNear(move.dX, sum(...primal.map((weight, k) => times(weight, parts[k].dX))));
  expectNear(move.dS, sum(...dual.map((weight, k) => times(weight, parts[k].dS))));
  // (7), and t ≤ δ: one of them is tight.
  const objectiveGap = (X, y) => start.C.dot(X) - total(start.b.map((bi, i) => bi * y[i]));
  const muBar = Math.max(objectiveGap(start.X, start.y), gapOf(start));
  const allowed =
    1 -
    objectiveGap(
      along(move, 1).X,
      move.dy.map((change, i) => start.y[i] + change),
    ) /
      muBar;
  expectClose(t, Math.min(delta, allowed), 2e-3);
  expect(delta).toBeLessThanOrEqual(1);
  expectClose(
    move.primalLength,
    LENGTHS.find((alpha) => wideRadius(along(move, alpha)) < 0.9),
  );
});

test("it stops when the iterates pass w*", () => {
  const { status, message } = solve(posed.problem, { strategy: "iphoc", start: "infeasible", normLimit: 10 });
  expect([status, message]).toEqual(["stalled", "‖X‖ or ‖S‖ passed w* = 10"]);
  const normLimit = (posed.X.norm() + posed.S.norm()) / 2;
  expect(movesOf(posed, { strategy: "iphoc", normLimit }).moves).toEqual([]);
});

test("the gap waits for the residuals, where the neighbourhood is tight", () => {
  const problem = generate("random-sdp", { n: 2, m: 2, infeasibility: 1, seed: 2 });
  const settings = { beta1: 0.1, beta2: 0.11, gamma: 0.85, corrections: 0, maxIterations: 12 };
  const rows = [];
  const { findings } = solve(problem, { strategy: "iphoc", ...settings, onIteration: (row) => rows.push(row) });
  const paces = rows.map(({ gap, primalResidual }) => gap / rows[0].gap / (primalResidual / rows[0].primalResidual));
  expect(Math.min(...paces)).toBeGreaterThanOrEqual(0.85);
  expect(Math.min(...paces)).toBeLessThan(1);
  expect(findings.violations).toBe(0);
});

test.for(["dX", "dS"])("constraint (2) holds %s to δc₁", (side) => {
  const n = 100;
  let share;
  function weigh(context, { cone, y }) {
    const at = new Iterate(() => ({ X: BlockMatrix.identity(cone), y, S: BlockMatrix.identity(cone) }));
    const diagonal = (first, rest) => BlockMatrix.diagonal(at.cone, new Float64Array(n).fill(rest).fill(first, 0, 1));
    const signs = BlockMatrix.diagonal(
      at.cone,
      Float64Array.from({ length: n }, (_, i) => (i % 2 ? -1 : 1)),
    );
    const stepOf = (own, other) => ({ dX: other, dS: other, [side]: own, dy: at.y });
    // One entry blocks the affine step, and the correction frees it only by moving all the others, half each way.
    const directions = [
      stepOf(diagonal(-1000, -1), diagonal(999, 0)),
      stepOf(diagonal(0.5, 0.5), diagonal(0.5, 0.5)),
      stepOf(signs, signs.scaled(-1)),
    ];
    const small = { at, H: symmetrisationAt(at, "nt"), directions, beta1: 0.01, beta2: 0.9 };
    const { primal, dual } = chooseWeights(context, { ...small, standard: { delta: 1e-3, sigma: 0.1 } });
    const c1 = 2 * combineSteps(directions.slice(0, 2), [1, 0.1])[side].norm();
    share = combineSteps(directions, primal, dual)[side].norm() / (primal[0] * c1);
  }
  const begin = (context) => ({
    step: (at) => weigh({ ...context, formulation: { ...context.formulation, coupled: true } }, at),
  });
  solve(generate("lp-diagonal", { n, m: 1 }), { strategy: defineStrategy({ name: "probe", summary: "", begin }) });
  expect(share).toBeCloseTo(1, 2);
});

test("a direction that is 0 on one side gets no weight that blows up its rounding", () => {
  const residuals = [];
  const onIteration = ({ primalResidual, notes }) => residuals.push(notes?.fallback ? Infinity : primalResidual);
  const settings = { corrections: 1, beta1: 0.3, beta2: 0.6, gamma: 0.4 };
  const { status } = solve(generate("lovasz-theta", { n: 5, seed: 526 }), {
    strategy: "iphoc",
    ...settings,
    onIteration,
  });
  expect(status).toBe("optimal");
  expect(Math.max(...residuals)).toBeLessThan(1e-9);
});

test.for([1, -1])("and a weight of the sign %d stops where its whole direction is 1000δc₁ long", (sign) => {
  const { primal } = inside((context, { cone, y }) => {
    const diagonal = (...entries) => BlockMatrix.diagonal(cone, Float64Array.from(entries));
    const [I, none] = [BlockMatrix.identity(cone), y.map(() => 0)];
    const at = new Iterate(() => ({ X: I.copy(), y, S: I.copy() }));
    // The correction lowers the objective, but its ΔX is a speck beside its ΔS.
    const directions = [
      [I.scaled(-0.5), I.scaled(-0.5)],
      [diagonal(0, 0, 0, 0, 1), diagonal(1, 1, 1, 1, 0)],
      [diagonal(-1e-4 * sign, 0, 0, 0, 0), diagonal(0, 6, -8, 0, 0)],
    ].map(([dX, dS]) => ({ dX, dy: none, dS }));
    const small = { at, H: symmetrisationAt(at, "nt"), directions, beta1: 0.01, beta2: 0.9 };
    const formulation = { data: { C: I, b: none } };
    return chooseWeights({ ...context, formulation }, { ...small, standard: { delta: 1, sigma: 0.1 } });
  });
  expectClose(10 * primal[2], sign * 1000 * primal[0] * 5, 0.02);
});
