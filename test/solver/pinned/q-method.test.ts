// The steps of the Q-method, against Alizadeh, Haeberly and Overton 1994, (10) to (13).
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { BlockMatrix } from "../../../solver/cones/block-matrix.js";
import { loadBlocks } from "../../../solver/cones/blocks.js";
import { ProductCone } from "../../../solver/cones/product-cone.js";
import { scoped } from "../../../solver/linalg/heap.js";
import { problemFromMatrices } from "../../../solver/problem/matrices.js";
import { rotated } from "../../../solver/strategies/q-method/rotation.js";
import { adjoint, expectNear, fromSpectrum, product, spectral, sum, times } from "../../support/algebra.js";
import { rootOf } from "../../support/brute-force.js";
import { gapOf, hkmStep, movesOf, muOf, tiny, toBoundary, total } from "../../support/moves.js";
import { fullMatrix } from "../../support/probe.js";

const [n, m] = [3, 2];
const posed = tiny({ blocks: [n], m, offCentre: 0.3, miss: 0.5, seed: 2 });
const { A, b, C } = posed;
const PAIRS = [
  [1, 0],
  [2, 0],
  [2, 1],
];
const added = (values, changes, length) => values.map((value, i) => value + length * changes[i]);

function exponential(K) {
  const terms = [Matrix.eye(n)];
  for (let k = 1; k < 40; k++) terms.push(terms.at(-1).mmul(K).div(k));
  return sum(...terms);
}

/** The unknowns are Δx, Δz, Δy and the entries of K. */
function moved({ Q, x, y, z }, u, alpha, beta = alpha, turn = alpha) {
  const K = Matrix.zeros(n, n);
  for (const [k, [i, j]] of PAIRS.entries()) K.set(i, j, u[2 * n + m + k]).set(j, i, -K.get(i, j));
  return {
    Q: Q.mmul(exponential(K.mul(turn))),
    x: added(x, u, alpha),
    z: added(z, u.slice(n), beta),
    y: added(y, u.slice(2 * n), beta),
  };
}

/** Newton's step by differences. An affine step adds its second-order term. */
function newton(from, mu, affine) {
  const conditions = (u, length) => {
    const { Q, x, y, z } = moved(from, u, length);
    const dual = product(Q.transpose(), adjoint(A, y).sub(C), Q).add(Matrix.diag(z));
    return [
      ...A.map((Ai, i) => Ai.dot(fromSpectrum(x, Q)) - b[i]),
      ...dual.diag(),
      ...PAIRS.map(([i, j]) => dual.get(i, j)),
      ...x.map((xi, i) => xi * z[i] - mu),
    ];
  };
  const h = 1e-4;
  const near = (u) => [h, 0, -h].map((length) => conditions(u, length));
  const second = affine && near(affine);
  return rootOf(
    (u) => {
      const [ahead, here, behind] = near(u);
      return here.map(
        (value, i) =>
          value +
          (ahead[i] - behind[i]) / (2 * h) +
          (second ? (second[0][i] - 2 * value + second[2][i]) / (2 * h * h) : 0),
      );
    },
    2 * n + m + PAIRS.length,
  );
}

const lengths = ({ x, z }, u, share) =>
  [x, z].map((values, side) => Math.min(1, share / Math.max(0, ...values.map((value, i) => -u[side * n + i] / value))));

test.for([
  ["potential", 0],
  ["mehrotra", 99],
])("two steps by the %s rule", ([rule, threshold]) => {
  const { moves } = movesOf(posed, { strategy: "q-method", fraction: 0.3, nu: 1.7, threshold, refine: 0 }, 2);
  const { X, y, S } = posed;
  const Q = spectral(times(1 / X.norm(), X).sub(times(1 / S.norm(), S))).vectors;
  let from = { Q, y, x: product(Q.transpose(), X, Q).diag(), z: product(Q.transpose(), S, Q).diag() };
  const gap = ({ x, z }) => total(x.map((xi, i) => xi * z[i]));
  for (const move of [moves[0], moves[1]]) {
    const affine = threshold ? newton(from, 0) : undefined;
    const mu = affine
      ? (gap(moved(from, affine, ...lengths(from, affine, 1))) / gap(from)) ** 3 * (gap(from) / n)
      : gap(from) / (n + 1.7 * Math.sqrt(n));
    const step = newton(from, mu, affine);
    const [alpha, beta] = lengths(from, step, 0.3);
    from = moved(from, step, alpha, beta, Math.sqrt(alpha * beta));
    expect([move.notes.rule, Math.min(alpha, beta) < 1]).toEqual([rule, true]);
    expectNear([move.mu, move.primalLength, move.dualLength, ...move.next.y], [mu, alpha, beta, ...from.y], 1e-5);
    expectNear(move.next.X, fromSpectrum(from.x, from.Q), 1e-5);
    expectNear(move.next.S, fromSpectrum(from.z, from.Q), 1e-5);
  }
});

test("a warm start takes steps of hkm until the relative gap is small", () => {
  const { moves } = movesOf(posed, { strategy: "q-method", warmStart: "always", warmGap: 0.05 }, 5);
  const { X, S, dX, dS } = hkmStep(posed, 0.3 * muOf(posed));
  expectNear(moves[0].dX, dX);
  expectNear(
    [moves[0].primalLength, moves[0].dualLength],
    [toBoundary(X, dX), toBoundary(S, dS)].map((end) => Math.min(1, 0.9 * end)),
  );
  const firstNear = moves.findIndex((move) => gapOf(move) <= 0.05 * (1 + Math.abs(C.dot(move.X))));
  expect(moves.filter(({ setup }) => setup).length).toBe(firstNear);
});

test.for([
  [[3], [1e4, 1e4 + 1e-5, 2e4], "auto", true],
  [[3], [1e-4, 1.0001e-4, 2e-4], "auto", false],
  [[-2, 1], [1, 1, 2], "auto", false],
  [[1, 2], [1, 2, 2], "auto", true],
  [[3], [1, 1, 2], "never", false],
])("in the blocks %o, X = diag(%o) under %s is warmed: %s", ([blocks, x, warmStart, isWarmed]) => {
  const [X, S] = [Matrix.diag(x), Matrix.diag([5e3, 3e3, 2e3])];
  const problem = problemFromMatrices({ blocks, A: [Matrix.eye(n)], b: [total(x)], C: S, start: { X, y: [0], S } });
  expect(movesOf({ problem, blocks }, { strategy: "q-method", warmStart }).setupIterations > 0).toBe(isWarmed);
});

test("Mehrotra's rule waits for both residuals", () => {
  const [move] = movesOf(posed, { strategy: "q-method" }, 2).moves.slice(1);
  const residuals = [
    Math.hypot(...A.map((Ai, i) => b[i] - Ai.dot(move.X))),
    adjoint(A, move.y).add(move.S).sub(C).norm(),
  ];
  const threshold = 0.999 * Math.max(...residuals);
  expect(movesOf(posed, { strategy: "q-method", threshold }, 2).moves[1].notes.rule).toBe("potential");
});

test("a rotation by many turns is exact", () => {
  const [cone, angle] = [new ProductCone([2]), 70 * 0.3];
  const found = scoped(() =>
    fullMatrix([2], rotated(BlockMatrix.identity(cone), loadBlocks(cone, [[0, 70, -70, 0]]), 0.3)),
  );
  expectNear([found.get(0, 0), Math.abs(found.get(0, 1))], [Math.cos(angle), Math.sin(angle)], 1e-12);
});

test("two equal eigenvalues of S are a breakdown that says so", () => {
  const [X, S] = [Matrix.diag([1, 2, 3]), Matrix.diag([5, 5, 2])];
  const problem = problemFromMatrices({ blocks: [n], A: [Matrix.eye(n)], b: [6], C: S, start: { X, y: [0], S } });
  expect(movesOf({ problem, blocks: [n] }, { strategy: "q-method" }).message).toContain("eigenvalues coincide");
});
