import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { problemHash, sha256 } from "../../experiments/study/hash.js";
import { testingProblem } from "../../generators/families/etp.js";
import { synthesis } from "../../generators/families/h-infinity.js";
import { logChebyshevProblem } from "../../generators/families/log-chebyshev.js";
import { chebyshevProblem } from "../../generators/families/matrix-chebyshev.js";
import { leastNorm } from "../../generators/families/norm-min.js";
import { sphereBound } from "../../generators/families/sum-of-squares.js";
import { generate, matricesOf, solve } from "../../index.js";
import { errorsOf } from "../../solver/check/errors.js";

function optimumOf(problem, tolerance = 1e-9) {
  const { status, objective } = solve(problem, { tolerance });
  expect(status).toBe("optimal");
  return objective;
}

test("norm-min ends at the largest singular value of its answer", () => {
  const problem = generate("norm-min", { n: 7, m: 5 });
  const { objective, x } = solve(problem, { tolerance: 1e-9 });
  const { C, A } = matricesOf(problem);
  const B = A.slice(1).reduce((sum, term, k) => sum.add(term.mul(x[k + 1])), C);
  expect(objective).toBeCloseTo(new SingularValueDecomposition(B.subMatrix(0, 2, 3, 6).transpose()).norm2, 7);
});

test("the least norm of [[3, 4], [12, x]] is that of its longer known side, by Parrott's theorem", () => {
  const problem = leastNorm(2, 2, [Float64Array.of(3, 4, 12, 0), Float64Array.of(0, 0, 0, 1)]);
  expect(optimumOf(problem)).toBeCloseTo(Math.hypot(3, 12), 7);
});

test.for([1, 2, 5, 8])("on the extrema of T_%i, the least monic polynomial is Chebyshev's", (d) => {
  const B = Matrix.diag(Array.from({ length: d + 1 }, (_, k) => Math.cos((k * Math.PI) / d)));
  expect(optimumOf(chebyshevProblem(B, d))).toBeCloseTo(2 ** (1 - d), 7);
});

test("for a Jordan block J with the eigenvalue 3, the least monic polynomial is (J − 3I)^d", () => {
  const J = new Matrix(5, 5).apply(function (i, j) {
    this.set(i, j, [3, 0.5][j - i] ?? 0);
  });
  expect(optimumOf(chebyshevProblem(J, 3))).toBeCloseTo(0.125, 7);
});

test.for([
  [Matrix.diag([1, 2, 5]), 0],
  // The slack [[p, c], [c, q]] needs pq ≥ c², so p + q ≥ 2|c|.
  [Matrix.from1DArray(2, 2, [2, -1, -1, 3]), 2],
])("etp %# takes all of the trace that it can", ([W, left]) => {
  const problem = testingProblem(W);
  expect(optimumOf(problem)).toBeCloseTo(matricesOf(problem).C.trace() - left, 6);
});

test("log-chebyshev gives 1 if Ax = b has a solution, and the root of the ratios' spread for one variable", () => {
  const square = generate("log-chebyshev", { n: 12, m: 5 });
  expect([square.optimum, optimumOf(square)]).toEqual([1, expect.closeTo(1, 7)]);
  expect(optimumOf(logChebyshevProblem(Matrix.columnVector([2, 0.5, 4.5, 1])))).toBeCloseTo(3, 7);
});

test("the start of log-chebyshev is found among very many rows", () => {
  const problem = generate("log-chebyshev", { n: 30_000, m: 2 });
  const [primal, , dual] = errorsOf(problem, problem.start).dimacs;
  expect(Math.max(primal, dual)).toBeLessThan(1e-12);
});

test("x⁴ + y⁴ + z⁴ is at least 1/3 on the sphere", () => {
  expect(optimumOf(sphereBound(3, 4, (exponents) => Number(exponents.includes(4))))).toBeCloseTo(1 / 3, 7);
});

test("on the circle, the bound of sum-of-squares is the least value", () => {
  const problem = generate("sum-of-squares", { variables: 2, degree: 4 }, 3);
  const powers = [0, 1, 2, 3, 4].flatMap((i) => Array.from({ length: 5 - i }, (_, j) => [i, j]));
  const values = Array.from({ length: 20_000 }, (_, k) => {
    const [x, y] = [Math.cos, Math.sin].map((wave) => wave((k * Math.PI) / 10_000));
    return powers.reduce((total, [i, j], at) => total + problem.b[at] * x ** i * y ** j, 0);
  });
  expect(optimumOf(problem)).toBeCloseTo(Math.min(...values), 5);
});

// With x′ = ax + w₁ + u, z = (x, u) and y = x + w₂, both Riccati equations are 2aX + 1 = (1 − γ⁻²)X². At the least γ, X = γ.
test.for([-1, 0, 1])("the least H∞ norm of a scalar plant with a = %i is a + √(a² + 2)", (a) => {
  const parts = { A: [[a]], B1: [[1, 0]], B2: [[1]], C1: [[1], [0]], C2: [[1]], D12: [[0], [1]], D21: [[0, 1]] };
  const plant = Object.fromEntries(Object.entries(parts).map(([name, rows]) => [name, new Matrix(rows)]));
  expect(optimumOf(synthesis({ ...plant, D11: new Matrix(2, 2) }))).toBeCloseTo(a + Math.sqrt(a * a + 2), 7);
});

test("these families give the same problems and starts for ever", () => {
  const hashes = ["norm-min", "matrix-chebyshev", "etp", "log-chebyshev"].map((name) => {
    const problem = generate(name, { n: 24 }, 2);
    const { X, y, S } = problem.start;
    return `${problemHash(problem)} ${sha256(...X, y, ...S).slice(0, 12)}`;
  });
  const plants = Array.from({ length: 60 }, (_, plant) => problemHash(generate("h-infinity", { plant })));
  expect([
    ...hashes,
    problemHash(generate("sum-of-squares", {}, 2)),
    sha256(...plants).slice(0, 16),
  ]).toMatchInlineSnapshot(`
    [
      "p90cf08681dd73931 68d331fc037e",
      "pf7ebe7068b9b56da a0be6143cf8c",
      "pb9a3fbc55ca98d31 de25ba77eda8",
      "p17d54f8f6e5c2b0a a920b27ca9a7",
      "pb1390e8f341d3a9e",
      "2c0701728c01b8b5",
    ]
  `);
});

test.for([
  ["norm-min", { n: 4, m: 5 }, "m can be 4 at most"],
  ["matrix-chebyshev", { n: 7 }, "n must be even"],
  ["matrix-chebyshev", { n: 8, degree: 4 }, "degree can be 3 at most"],
  ["etp", { n: 7 }, "n must be even"],
  ["log-chebyshev", { n: 16 }, "multiple of 3"],
  ["log-chebyshev", { n: 6, m: 4 }, "m can be 3 at most"],
  ["sum-of-squares", { degree: 3 }, "degree must be even"],
  ["sum-of-squares", { variables: 100, degree: 100 }, "too large"],
  ...["norm-min", "matrix-chebyshev", "etp", "log-chebyshev"].map((name) => [name, { n: 6e6 }, "too large"]),
])("%s %o is refused", ([name, settings, cause]) => expect(() => generate(name, settings)).toThrow(cause));
