// The first moves of a run on a tiny problem, as ml-matrix matrices, and the papers' quantities worked out from those.
import { inverse, Matrix } from "ml-matrix";
import { expect } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { BUILT_IN, named } from "../../solver/method/method.js";
import { problemFromMatrices } from "../../solver/problem/matrices.js";
import { THEOREMS } from "../../solver/theory/registry.js";
import { defineTheorem } from "../../solver/theory/theorem.js";
import { adjoint, power, product, randomSymmetric, spectral, sum, sym, times } from "./algebra.js";
import { rootOf } from "./brute-force.js";
import { solve } from "./first-audit.js";
import { fullMatrix } from "./probe.js";

/** A problem whose start has μ near 3 · scale², lies about `offCentre` from the path and misses the equations by `miss`. */
export function tiny({ offCentre = 0.05, miss = 0, scale = 1, seed = 1, blocks = [3, -2], m = 3 } = {}) {
  const random = new Random(`tiny ${seed}`);
  const draw = (size = 1) => randomSymmetric(blocks, random).mul(size);
  const definite = (size) => power(draw(size / 2).add(Matrix.eye(n)), 2);
  const n = draw().rows;
  const [A, y, X] = [
    Array.from({ length: m }, () => draw()),
    [...random.normals(m)].map((yi) => scale * yi),
    definite(0.4).mul(2 * scale),
  ];
  const S = sym(product(power(X, -0.5), definite(offCentre), power(X, -0.5))).mul(3 * scale);
  const data = {
    blocks,
    A,
    b: A.map((Ai) => Ai.dot(X) + miss * random.normal()),
    C: sum(S, adjoint(A, y), draw(miss)),
  };
  return { ...data, n, X, y, S, problem: problemFromMatrices({ ...data, start: { X, y, S } }) };
}

/**
 * Runs `count` steps. `change(at, move)` may replace parts of each move before the audit sees it. In the method,
 * `claims` adds the built-in theorem's claims to each move, and `context` replaces parts of the strategy's context.
 */
export function movesOf({ problem, blocks }, method, count = 1, change = undefined) {
  const [moves, builtIn] = [[], named("strategy", method.strategy, BUILT_IN.strategies)];
  const honest = method.merit?.kind ? builtIn.withMerits([method.merit]) : builtIn;
  const full = (matrix) => fullMatrix(method.start === "embedding" ? [...blocks, -2] : blocks, matrix);
  const pointOf = ({ X, y, S }) => ({ X: full(X), y: [...y], S: full(S) });
  let stepper;
  function step(at) {
    const made = stepper.step(at);
    if (!made) return undefined;
    const move = { ...made, ...change?.(at, made, moves.length) };
    const direction = move.step && { dX: full(move.step.dX), dy: [...move.step.dy], dS: full(move.step.dS) };
    moves.push({ ...move, ...pointOf(at), ...direction, next: pointOf(move.next) });
    return move;
  }
  function begin(context, values) {
    stepper = honest.begin({ ...context, ...method.context?.(context) }, values);
    return { ...stepper, step };
  }
  function claims(run) {
    const check = THEOREMS.find((theorem) => theorem.concerns(run)).claims(run);
    return (view) => {
      moves.at(-1).claims = check(view);
      return [];
    };
  }
  const theorems = method.claims ? [defineTheorem({ name: "probe", concerns: () => true, claims })] : method.theorems;
  const options = {
    start: "feasible",
    presolve: false,
    maxIterations: count,
    ...method,
    claims: undefined,
    context: undefined,
    theorems,
  };
  return { moves, ...solve(problem, { ...options, strategy: { ...honest, begin, withMerits: undefined } }), stepper };
}

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const gapOf = ({ X, S }) => X.dot(S);
export const muOf = (point) => gapOf(point) / point.X.rows;
export const leastEigenvalue = (A) => Math.min(...spectral(A).values);
export const psi = (t) => t - Math.log1p(t);

/** The eigenvalues of √(XS/μ). */
export function spectrum({ X, S }, mu = muOf({ X, S })) {
  const root = power(X, 0.5);
  return spectral(product(root, S, root)).values.map((value) => Math.sqrt(value / mu));
}
export const proximity = (point, mu) => Math.hypot(...spectrum(point, mu).map((u) => u - 1 / u));
export const barrier = (point, mu) => total(spectrum(point, mu).map((u) => psi(u * u - 1)));
export const narrowRadius = (point) => Math.hypot(...spectrum(point).map((u) => u * u - 1));
export const wideRadius = (point) => 1 - Math.min(...spectrum(point)) ** 2;

export const along = ({ X, S, dX, dS }, alpha, beta = alpha) => ({
  X: sum(X, times(alpha, dX)),
  S: sum(S, times(beta, dS)),
});

/** The α at which X + αΔX leaves the cone. */
export function toBoundary(X, dX) {
  const root = power(X, -0.5);
  return 1 / Math.max(0, -leastEigenvalue(product(root, dX, root)));
}

/** The papers' own scaling, by D = W^½ with WSW = X, which the solver never forms. */
export function scaledBy(mu, { X, S, dX, dS }) {
  const root = power(X, 0.5);
  const D = power(product(root, power(product(root, S, root), -0.5), root), 0.5);
  const around = (P, A) => product(P, A, P).div(Math.sqrt(mu));
  const [U, DX, DS] = [around(D, S), around(inverse(D), dX), around(D, dS)];
  const relative = (A) => product(power(U, -0.5), A, power(U, -0.5)).norm();
  return { U, DX, DS, h: Math.hypot(relative(DX), relative(DS)) };
}

/** The step with ΔX + Sym[(X ΔS + term) S⁻¹] = μS⁻¹ − X, which removes these shares of the two residuals. */
export function hkmStep({ A, b, C, X, y, S }, mu, term = times(0, X), [ofPrimal, ofDual] = [1, 1]) {
  const overS = inverse(S);
  const stepOf = (dy) => {
    const dS = times(ofDual, C.clone().sub(adjoint(A, y)).sub(S)).sub(adjoint(A, dy));
    return {
      X,
      S,
      dy,
      dS,
      dX: times(mu, overS)
        .sub(X)
        .sub(sym(X.mmul(dS).add(term).mmul(overS))),
    };
  };
  const missOf = ({ dX }) => A.map((Ai, i) => Ai.dot(dX) - ofPrimal * (b[i] - Ai.dot(X)));
  return stepOf(rootOf((dy) => missOf(stepOf(dy)), b.length));
}

export function expectClose(actual, wanted, tolerance = 1e-8, name = "") {
  expect(Math.abs(actual - wanted), `${name} ${actual} is not ${wanted}`).toBeLessThanOrEqual(
    tolerance * (Math.abs(wanted) + 1e-3),
  );
}

/** That f is greater a little to either side of this length. */
export function expectLeastAt(f, length, share = 1e-3) {
  expect(Math.min(f(length * (1 - share)), f(length * (1 + share)))).toBeGreaterThan(f(length));
}
