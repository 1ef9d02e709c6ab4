import { readFileSync } from "node:fs";
import fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { moveAlong, problemFromMatrices, searchDirection, solve } from "../../index.js";
import { DIRECTIONS } from "../../solver/directions/registry.js";
import {
  adjoint,
  blockSizes,
  expectNear,
  positions,
  power,
  product,
  randomSetting,
  randomSymmetric,
  sum,
  sym,
  times,
  withEntries,
} from "../support/algebra.js";
import { leastSquares, rootOf } from "../support/brute-force.js";
import { MISFITS, RESIDUALS } from "../support/equations.js";
import { fullMatrix, probing } from "../support/probe.js";

const stepOf = ({ data, point, mu }, options) => searchDirection(problemFromMatrices(data), point, { mu, ...options });
const settings = fc
  .tuple(blockSizes, fc.nat(), fc.boolean(), fc.constantFrom(1, 0.05))
  .map(([blocks, seed, feasible, density]) => randomSetting(blocks, seed, { feasible, density }));

function expectSameStep(step, wanted, tolerance = 1e-9) {
  for (const part of ["dX", "dy", "dS"]) expectNear(step[part], wanted[part], tolerance);
}

test("the 48 reference directions match to 1e-9", () => {
  const points = JSON.parse(readFileSync("test/fixtures/directions.json", "utf8"));
  expect(points.flatMap(({ directions }) => directions)).toHaveLength(48);
  for (const { problem, point, directions } of points) {
    for (const wanted of directions) expectSameStep(stepOf({ data: problem, point }, wanted.options), wanted);
  }
});

test("every direction has a defining equation here", () => {
  expect(Object.keys({ ...RESIDUALS, ...MISFITS }).sort()).toEqual(DIRECTIONS.map(({ name }) => name).sort());
});

test.for([
  ...Object.keys(RESIDUALS).map((direction) => ({ direction })),
  { direction: "prt", rho: 3.5 },
  { direction: "tseng", power: 0.9 },
])("%o solves its defining equation", (options) => {
  fc.assert(
    fc.property(settings, (setting) => {
      const [{ C, A, b }, { X, y, S }] = [setting.data, setting.point];
      const { dX, dy, dS } = stepOf(setting, options);
      expectNear(
        A.map((Ai) => Ai.dot(sum(X, dX))),
        b,
        1e-8,
      );
      expectNear(sum(adjoint(A, y), adjoint(A, dy), S, dS), C, 1e-8);
      const residual = RESIDUALS[options.direction]({ X, S, dX, dS, mu: setting.mu, ...options });
      expect(residual.norm()).toBeLessThan(1e-10 * (1 + X.norm() + dX.norm()) * (1 + S.norm() + dS.norm()));
    }),
  );
});

test("gt is the brute-force solution of H_P(XS + ΔX S + X ΔS) = μI, and no other direction of the family", () => {
  for (const [seed, blocks] of [[5], [4, 3, -2], [2, 2]].entries()) {
    const setting = randomSetting(blocks, seed, { feasible: seed === 1 });
    const [{ C, A, b }, { X, y, S }] = [setting.data, setting.point];
    const stepAt = (u) => {
      const dy = u.slice(0, A.length);
      const dS = Matrix.sub(C, sum(S, adjoint(A, y), adjoint(A, dy)));
      return { dX: withEntries(blocks, (k) => u[A.length + k]), dy, dS };
    };
    const misses = (step) => {
      const residual = RESIDUALS.gt({ X, S, mu: setting.mu, ...step });
      return [...A.map((Ai, i) => Ai.dot(sum(X, step.dX)) - b[i]), ...residual.to1DArray()];
    };
    const wanted = stepAt(rootOf((u) => misses(stepAt(u)), A.length + positions(blocks).length));
    expectSameStep(stepOf(setting, { direction: "gt" }), wanted);
    for (const direction of ["nt", "hkm", "dual-hkm", "aho"])
      expect(stepOf(setting, { direction }).dX.sub(wanted.dX).norm()).toBeGreaterThan(1e-4);
  }
});

test.for(Object.keys(MISFITS))("%s is the least-squares step", (direction) => {
  fc.assert(
    fc.property(settings, (setting) => {
      const [{ blocks, C, A, b }, { X, y, S }] = [setting.data, setting.point];
      const stepAt = (u) => {
        const dy = u.slice(0, A.length);
        const dS = Matrix.sub(C, sum(S, adjoint(A, y), adjoint(A, dy)));
        return { dX: withEntries(blocks, (k) => u[A.length + k]), dy, dS };
      };
      const misfit = MISFITS[direction](X, S);
      const best = leastSquares(
        (u) => misfit({ X, S, mu: setting.mu, ...stepAt(u) }).to1DArray(),
        (u) => A.map((Ai, i) => Ai.dot(sum(X, stepAt(u).dX)) - b[i]),
        A.length + positions(blocks).length,
      );
      expectSameStep(stepOf(setting, { direction }), stepAt(best), 1e-7);
    }),
    { numRuns: 12 },
  );
});

test.for(["nt", "hkm", "dual-hkm"])("%s is right whichever Schur formula each constraint takes", (direction) => {
  const [n, random] = [40, new Random("formulas")];
  const { point, mu } = randomSetting([n], 1);
  const a = Matrix.columnVector([...random.normals(n)]);
  const arrow = sym(Matrix.zeros(n, n).setRow(3, [...random.normals(n)]));
  const sparse = [1, ...Array(17).fill(0.2), 0.03, 0.01, 0.004].map((density) => randomSymmetric([n], random, density));
  const A = [a.mmul(a.transpose()), arrow, Matrix.eye(n), Matrix.zeros(n, n).set(7, 7, 2), ...sparse];
  const b = [...random.normals(A.length)];
  const setting = { data: { C: randomSymmetric([n], random, 0.05), A, b }, point: { ...point, y: b }, mu };
  const { dX, dS } = stepOf(setting, { direction, refine: 0 });
  expectNear(
    A.map((Ai) => Ai.dot(sum(point.X, dX))),
    b,
    1e-8,
  );
  expect(RESIDUALS[direction]({ ...point, dX, dS, mu }).norm()).toBeLessThan(1e-6);
});

describe("identities", () => {
  const NEWTON_LIKE = ["hkm", "dual-hkm", "aho", "mt", "tseng", "gt", "gauss-newton", "scaled-gauss-newton"];

  test("on diagonal data they are the LP Newton step", () => {
    const setting = randomSetting([-9], 3);
    for (const direction of ["nt", ...NEWTON_LIKE]) {
      const { dX, dS } = stepOf(setting, { direction });
      const { X, S } = setting.point;
      expectNear(sum(X.mmul(S), dX.mmul(S), X.mmul(dS)), Matrix.eye(9).mul(setting.mu));
    }
  });

  test("they coincide where XS is a multiple of I", () => {
    const { data, point } = randomSetting([4, 3, -2], 4);
    const setting = { data, point: { ...point, S: times(2, sym(inverse(point.X))) }, mu: 0.7 };
    for (const direction of NEWTON_LIKE) expectSameStep(stepOf(setting, { direction }), stepOf(setting, {}));
  });

  const setting = randomSetting([5, -2], 5);

  test.for([
    [{ direction: "tseng", power: 0.5 }, "nt"],
    [{ direction: "tseng", power: 0 }, "dual-hkm"],
    [{ direction: "tseng", power: 1 }, "dual-hkm"],
    [{ direction: "prt", rho: 0 }, "nt"],
  ])("%o is %s", ([options, direction]) => expectSameStep(stepOf(setting, options), stepOf(setting, { direction })));

  test("scaled Gauss-Newton is half dual-hkm and half hkm", () => {
    const wanted = { ...stepOf(setting, { direction: "hkm" }), dX: stepOf(setting, { direction: "dual-hkm" }).dX };
    expectSameStep(stepOf(setting, { direction: "scaled-gauss-newton" }), wanted);
  });

  test.for(["hkm", "dual-hkm", "tseng", "gt", "dual"])(
    "ρ moves the target of %s as it moves that of nt",
    (direction) => {
      // With no constraints ΔS is fixed, so the change in ΔX is the change in the target.
      const free = { ...setting, data: { ...setting.data, A: [], b: [] }, point: { ...setting.point, y: [] } };
      const change = (name) => stepOf(free, { direction: name, rho: 3 }).dX.sub(stepOf(free, { direction: name }).dX);
      expectNear(change(direction), change("nt"));
    },
  );
});

describe("Mehrotra's second-order term", () => {
  // Along X + αΔX + α²ΔX₂ the direction's own centring condition must hold to O(α³), from the path, with μ(1 − α).
  const CENTRING = {
    mt: (X, S, mu) => product(power(X, 0.5), S, power(X, 0.5)).sub(Matrix.eye(X.rows).mul(mu)),
    other: (X, S, mu) => X.mmul(S).sub(Matrix.eye(X.rows).mul(mu)),
  };

  test.for(DIRECTIONS.map(({ name }) => name))("of %s follows the path to second order", (direction) => {
    const blocks = [4, -2];
    const { data, point } = randomSetting(blocks, 8, { feasible: true });
    const S = sym(inverse(point.X));
    const problem = problemFromMatrices({ ...data, C: sum(S, adjoint(data.A, point.y)), start: { ...point, S } });
    let terms;
    const strategy = probing((context, at) => {
      const newton = context.factor(at, 1);
      const affine = newton({ mu: 0 });
      const second = newton({ secondOrder: [{ of: affine, muShare: 1 }], share: 0 });
      terms = ["dX", "dS"].map((side) => [affine, second].map((step) => fullMatrix(blocks, step[side])));
      return moveAlong(at, affine, 1, 0.01);
    });
    solve(problem, { direction, strategy, rho: 0, maxIterations: 1 });
    const errorAt = (alpha) => {
      const [X, Z] = [point.X, S].map((start, k) =>
        sum(start, times(alpha, terms[k][0]), times(alpha ** 2, terms[k][1])),
      );
      return (CENTRING[direction] ?? CENTRING.other)(X, Z, 1 - alpha).norm();
    };
    expect(Math.log10(errorAt(1e-2) / errorAt(1e-3))).toBeCloseTo(3, 1);
  });
});

test("bad arguments are refused by name", () => {
  const setting = randomSetting([3], 1);
  const data = { ...setting.data, C: Matrix.eye(3).set(0, 1, 1) };
  expect(() => problemFromMatrices(data)).toThrow("C is not symmetric: see row 1, column 2");
  expect(() => problemFromMatrices({ ...setting.data, blocks: [2, 1] })).toThrow("not zero outside its blocks");
  expect(() => stepOf({ ...setting, point: { ...setting.point, X: Matrix.eye(3).neg() } })).toThrow(
    "positive definite",
  );
  expect(() => stepOf(setting, { direction: "aho", rho: 1 })).toThrow("a form that this direction lacks");
  expect(() => stepOf(setting, { direction: "dual", mu: 0 })).toThrow("no limit at mu = 0");
});
