import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { generate, problemFromMatrices, solve } from "../../index.js";
import { eigen } from "../../solver/cones/decompositions.js";
import { factorQ } from "../../solver/strategies/q-method/newton.js";
import {
  adjoint,
  expectNear,
  fromSpectrum,
  positions,
  product,
  randomSetting,
  spectral,
  sum,
} from "../support/algebra.js";
import { rootOf } from "../support/brute-force.js";
import { fullMatrix, probing } from "../support/probe.js";

/** The solver's step from a commuting point near this one. */
function qStep({ data, point, mu }) {
  const problem = problemFromMatrices({ ...data, start: point });
  const full = (matrix) => fullMatrix(data.blocks, matrix);
  let seen;
  const step = (context, at) => {
    const { data: loaded } = context.formulation;
    const { values: x, vectors: Q } = eigen(at.X);
    const from = { Q, x, y: at.y, z: at.S.inBasis(Q).diagonalEntries() };
    const where = { at, constraints: loaded.constraints, mu, numerics: context.numerics };
    const found = factorQ(where, loaded, from, context.formulation.view(at))(mu);
    seen = { ...from, ...found, Q: full(Q), K: full(found.K) };
  };
  solve(problem, { strategy: probing(step) });
  return seen;
}

test("a step is Newton's for (11) to (13), by a Jacobian from differences", () => {
  fc.assert(
    fc.property(fc.constantFrom([2], [4], [3, 2], [3, -2]), fc.nat(), (blocks, seed) => {
      const { data, point, mu } = randomSetting(blocks, seed);
      const [random, n, m] = [new Random(`${seed}`), point.X.rows, data.b.length];
      const slack = Array.from({ length: n }, () => 0.5 + random.uniform());
      const { Q, x, y, z, ...step } = qStep({
        data,
        point: { ...point, S: fromSpectrum(slack, spectral(point.X).vectors) },
        mu,
      });
      const pairs = positions(blocks).filter(([i, j]) => i !== j);
      const split = (u) => {
        const K = Matrix.zeros(n, n);
        for (const [k, [i, j]] of pairs.entries()) K.set(i, j, u[2 * n + m + k]).set(j, i, -K.get(i, j));
        return { dx: u.slice(0, n), dz: u.slice(n, 2 * n), dy: u.slice(2 * n, 2 * n + m), K };
      };
      const conditions = (u) => {
        const { dx, dz, dy, K } = split(u);
        const turned = Q.mmul(sum(Matrix.eye(n), K));
        const [x1, y1, z1] = [dx.map((d, i) => x[i] + d), dy.map((d, i) => y[i] + d), dz.map((d, i) => z[i] + d)];
        const dual = product(turned.transpose(), adjoint(data.A, y1).sub(data.C), turned).add(Matrix.diag(z1));
        return [
          ...data.A.map((Ai, i) => Ai.dot(fromSpectrum(x1, turned)) - data.b[i]),
          ...positions(blocks).map(([i, j]) => dual.get(i, j)),
          ...x1.map((xi, i) => xi * z1[i] - mu),
        ];
      };
      const linearised = (u) => {
        const [ahead, here, behind] = [1e-5, 0, -1e-5].map((h) => conditions(u.map((entry) => h * entry)));
        return here.map((value, i) => value + (ahead[i] - behind[i]) / 2e-5);
      };
      const wanted = split(rootOf(linearised, 2 * n + m + pairs.length));
      for (const part of ["dx", "dy", "dz", "K"]) expectNear(step[part], wanted[part], 1e-6);
    }),
  );
});

test("in the paper's setting it converges fast, by factors of 100 at the end, to the optimum of nt", () => {
  const outcomes = Array.from({ length: 20 }, (_, seed) => {
    const problem = generate("random-sdp", { n: 15, m: 50, spread: 3, infeasibility: 0.03 }, seed);
    const gaps = [];
    const result = solve(problem, { strategy: "q-method", epsilon: 1e-8, onIteration: ({ gap }) => gaps.push(gap) });
    return { ...result, problem, lastFactor: gaps.at(-2) / gaps.at(-1) };
  });
  const quick = outcomes.filter(({ status, iterations }) => status === "optimal" && iterations <= 25);
  expect(quick.length).toBeGreaterThanOrEqual(18);
  for (const { problem, objective, lastFactor, setupIterations } of quick) {
    expect(setupIterations).toBe(0);
    expect(lastFactor).toBeGreaterThan(80);
    expect(lastFactor).toBeLessThan(120);
    expect(objective).toBeCloseTo(solve(problem, { direction: "nt", tolerance: 1e-9 }).objective, 6);
  }
});

test("from X = I it takes a warm start that is counted apart, or says why it cannot go on", () => {
  const problem = generate("maxcut", { n: 12 });
  const warm = solve(problem, { strategy: "q-method" });
  expect(warm.status).toBe("optimal");
  expect(warm.setupIterations).toBeGreaterThan(0);
  const cold = solve(generate("random-sdp", { n: 6, m: 8 }), { strategy: "q-method", warmStart: "never" });
  expect(["stalled", "numerical-error"]).toContain(cold.status);
  expect(cold.message).not.toBe("");
});
