import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { lengthsToBoundary, moveAlong, problemFromMatrices, solve, towards } from "../../index.js";
import { adjoint, expectNear, positions, randomSetting, sum, times, withEntries } from "../support/algebra.js";
import { leastSquares } from "../support/brute-force.js";
import { MISFITS, RESIDUALS } from "../support/equations.js";
import { fullMatrix, probing } from "../support/probe.js";

const { data } = randomSetting([3, 2, -2], 11, { feasible: true });
const [n, m, blocks] = [7, data.b.length, [...data.blocks, -2]];
const dot = (a, b) => a.reduce((total, entry, i) => total + entry * b[i], 0);

/** The embedding's equations without their constant: S with (κ, ν), and what must vanish, for X with (τ, ϑ). */
function linearPart(whole, y) {
  const { C, A, b } = data;
  const [X, tau, theta] = [whole.subMatrix(0, n - 1, 0, n - 1), whole.get(n, n), whole.get(n + 1, n + 1)];
  const [bBar, cBar, zBar] = [b.map((bi, i) => bi - A[i].trace()), Matrix.sub(C, Matrix.eye(n)), C.trace() + 1];
  const S = Matrix.zeros(n + 2, n + 2)
    .setSubMatrix(sum(times(-1, adjoint(A, y)), times(tau, C), times(-theta, cBar)), 0, 0)
    .set(n, n, dot(b, y) - C.dot(X) + zBar * theta)
    .set(n + 1, n + 1, -dot(bBar, y) + cBar.dot(X) - zBar * tau);
  return { S, vanishing: A.map((Ai, i) => Ai.dot(X) - b[i] * tau + bBar[i] * theta) };
}

/** The third iterate, which is well off the path, and its step. */
function probe(direction) {
  const full = (matrix) => fullMatrix(blocks, matrix);
  let seen;
  const strategy = probing((context, at) => {
    const mu = 0.2 * at.mu;
    const step = context.factor(at, mu)(towards(mu));
    seen = {
      X: full(at.X),
      y: [...at.y],
      S: full(at.S),
      dX: full(step.dX),
      dy: [...step.dy],
      dS: full(step.dS),
      mu,
    };
    return moveAlong(at, step, mu, ...lengthsToBoundary(context, at, step, 0.7));
  });
  solve(problemFromMatrices(data), { direction, strategy, start: "embedding", presolve: false, maxIterations: 3 });
  return seen;
}

test.for(Object.keys(RESIDUALS))("%s solves the embedding's equations and its own", (direction) => {
  const at = probe(direction);
  const [point, step] = [linearPart(at.X, at.y), linearPart(at.dX, at.dy)];
  expectNear(at.S, point.S.set(n + 1, n + 1, point.S.get(n + 1, n + 1) + n + 2));
  expectNear(at.dS, step.S);
  expectNear([...point.vanishing, ...step.vanishing], Array(2 * m).fill(0));
  expect(RESIDUALS[direction](at).norm()).toBeLessThan(1e-9);
});

test.for(Object.keys(MISFITS))("%s is the least-squares step on the embedding", (direction) => {
  const at = probe(direction);
  const stepAt = (u) => {
    const [dX, dy] = [withEntries(blocks, (k) => u[m + k]), u.slice(0, m)];
    const { S, vanishing } = linearPart(dX, dy);
    return { dX, dy, dS: S, vanishing };
  };
  const misfit = MISFITS[direction](at.X, at.S);
  const best = leastSquares(
    (u) => misfit({ ...at, ...stepAt(u) }).to1DArray(),
    (u) => stepAt(u).vanishing,
    m + positions(blocks).length,
  );
  for (const part of ["dX", "dy", "dS"]) expectNear(at[part], stepAt(best)[part], 1e-8);
});

test("a problem with a duality gap gets neither a solution nor a certificate", () => {
  // min x₁₁ with x₂₂ = 0 and x₁₁ + 2x₂₃ = 1 has the optimum 1, and its dual has 0.
  const unit = (i, j) => Matrix.zeros(3, 3).set(i, j, 1).set(j, i, 1);
  const problem = problemFromMatrices({ C: unit(0, 0), A: [unit(1, 1), sum(unit(0, 0), unit(1, 2))], b: [0, 1] });
  const { status, message } = solve(problem, { start: "embedding", presolve: false, tolerance: 1e-12 });
  expect(["stalled", "inaccurate"]).toContain(status);
  if (status === "stalled") expect(message).toMatch(/neither a solution nor a certificate/);
});
