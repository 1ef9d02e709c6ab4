// The allowance for rounding, against the rounding that really happens, and against what it may never excuse.
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { problemFromMatrices } from "../../../solver/problem/matrices.js";
import { Rounding } from "../../../solver/theory/rounding.js";
import { defineTheorem } from "../../../solver/theory/theorem.js";
import { product } from "../../support/algebra.js";
import { expectClose, movesOf } from "../../support/moves.js";

/** X and S with the eigenvalues 1 and t, turned by an angle. But for rounding, XS = tI. */
function central(t, angle) {
  const Q = new Matrix([
    [Math.cos(angle), -Math.sin(angle)],
    [Math.sin(angle), Math.cos(angle)],
  ]);
  const turned = (values) => product(Q, Matrix.diag(values), Q.transpose());
  return [turned([1, t]), turned([t, 1])].map((Z) => Z.add(Z.transpose()).div(2));
}

/** The allowance at (X, S) before any step, and after each of these steps (aX, bS), whose ⟨ΔX,ΔS⟩ is ab⟨X,S⟩. */
function allowances([X, S], steps, { size = 2, fall = 1 } = {}) {
  const start = { X, y: [0], S };
  const problem = problemFromMatrices({ blocks: [size], A: [Matrix.eye(2)], b: [X.trace()], C: S, start });
  const seen = [];
  function look({ internal: { from, formulation } }) {
    const rounding = new Rounding(formulation, fall);
    seen.push(rounding.allowanceAt(from));
    for (const [a, b] of steps) {
      rounding.learn(from, { step: { dX: from.X.scaled(a), dS: from.S.scaled(b), dy: from.y } });
      seen.push(rounding.allowanceAt(from));
    }
    return [];
  }
  const theorem = defineTheorem({ name: "own", concerns: () => true, claims: () => look });
  movesOf({ problem, blocks: [size] }, { strategy: "fixed-sigma", epsilon: 1e-14, theorems: [theorem] });
  return seen;
}

const STILL = [0, 0];

test.for([1e-6, 1e-8, 1e-10])("it covers the rounding of XS at a condition of 1/%d, and not far more", (t) => {
  const pairs = [0.3, 0.5, 0.7, 0.9, 1.1].map((angle) => central(t, angle));
  const error = Math.max(...pairs.map(([X, S]) => X.mmul(S).div(t).sub(Matrix.eye(2)).norm()));
  for (const pair of pairs) {
    const [, allowance] = allowances(pair, [STILL]);
    expect(allowance).toBeGreaterThan(10 * error);
    expect(allowance).toBeLessThan(1000 * error);
  }
});

test("a diagonal block loses nothing to its condition", () => {
  expect(allowances(central(1e-10, 0), [STILL], { size: -2 })[1]).toBe(1e-10);
});

test("it is free of the units of X and of S", () => {
  const [X, S] = central(1e-4, 0.5);
  const steps = [STILL, [0, 0.5], [1e-9, 2]];
  const rescaled = allowances([X.clone().mul(2 ** 10), S.clone().mul(2 ** -4)], steps);
  for (const [k, allowance] of allowances([X, S], steps).entries()) expectClose(rescaled[k] / allowance, 1);
});

test("an error counts for as many times more as a step may aim lower", () => {
  const [near, far] = [1, 64].map((fall) => allowances(central(1e-8, 0.5), [STILL], { fall })[1]);
  expectClose(far / near, 64);
});

test("the first step gets more than a step after a short one, and from then on it never falls", () => {
  const [first, short, long, ...later] = allowances(central(1e-4, 0.5), [STILL, [0, 9], STILL, STILL, STILL]);
  expect([first > short, long > short]).toEqual([true, true]);
  for (const allowance of later) expectClose(allowance / long, 1);
});

test("a step with ⟨ΔX,ΔS⟩ far from 0 excuses no more than one where it is barely more than rounding", () => {
  const [orthogonal, slight, gross] = [0, 1e-6, 1].map((a) => allowances(central(1e-3, 0.5), [[a, 1]])[1]);
  expect([slight > orthogonal, gross]).toEqual([true, slight]);
  expect(gross).toBeLessThan(1e-6);
});
