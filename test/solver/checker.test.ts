import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { generate, matricesOf, problemFromMatrices, solve, toMatrix } from "../../index.js";
import { againstDual, againstPrimal } from "../../solver/check/certificates.js";
import { indefiniteness } from "../../solver/check/definiteness.js";
import { errorsOf } from "../../solver/check/errors.js";
import { judge } from "../../solver/check/verdict.js";
import {
  adjoint,
  blockSizes,
  expectNear,
  fromSpectrum,
  orthogonal,
  randomSetting,
  randomSymmetric,
  spectral,
  sum,
  times,
} from "../support/algebra.js";

const GOAL = { kind: "tolerance", value: 1e-7 };
const solutionOf = (data, start) => problemFromMatrices({ ...data, start }).start;

/** The six errors from their definition. */
function dimacs({ blocks, C, A, b }, { X, y, S }) {
  const residual = sum(adjoint(A, y), S, times(-1, C));
  const ends = blocks.map((_, k) => blocks.slice(0, k + 1).reduce((order, size) => order + Math.abs(size), 0));
  const norms = ends.map((end, k) => residual.subMatrix(ends[k - 1] ?? 0, end - 1, ends[k - 1] ?? 0, end - 1).norm());
  const [ofB, ofC] = [1 + Math.max(...b.map(Math.abs)), 1 + Matrix.abs(C).max()];
  const [primal, dual] = [C.dot(X), b.reduce((total, bi, i) => total + bi * y[i], 0)];
  const negative = (Z) => Math.max(0, -spectral(Z).values[0]);
  const d = 1 + Math.abs(primal) + Math.abs(dual);
  return [
    Math.hypot(...A.map((Ai, i) => Ai.dot(X) - b[i])) / ofB,
    negative(X) / ofB,
    norms.reduce((a, other) => a + other) / ofC,
    negative(S) / ofC,
    (primal - dual) / d,
    X.dot(S) / d,
  ];
}

test("the six DIMACS errors follow their definition, also outside the cone", () => {
  fc.assert(
    fc.property(blockSizes, fc.nat(), (blocks, seed) => {
      const [{ data, point }, random] = [randomSetting(blocks, seed), new Random(`${seed}`)];
      const at =
        seed % 2 ? point : { ...point, X: randomSymmetric(blocks, random), S: randomSymmetric(blocks, random) };
      expectNear(errorsOf(problemFromMatrices(data), solutionOf(data, at)).dimacs, dimacs(data, at), 1e-12);
    }),
  );
});

test("the least eigenvalue is found at any size and scale, however slightly negative", () => {
  const cases = [
    fc.integer({ min: 2, max: 30 }),
    fc.constantFrom(-1, -1e-11, 1e-11),
    fc.constantFrom(1e-200, 1, 1e200),
  ];
  fc.assert(
    fc.property(...cases, fc.boolean(), (n, least, scale, isDiagonal) => {
      const values = Array.from({ length: n }, (_, i) => (i === n - 2 ? least : 1 + (i % 3)));
      const A = fromSpectrum(values, isDiagonal ? Matrix.eye(n) : orthogonal(n, new Random(`${n}`))).mul(scale);
      expect(indefiniteness([Float64Array.from(A.to1DArray())], { blocks: [n] }) / scale).toBeCloseTo(
        Math.max(0, -least),
        13,
      );
    }),
    { numRuns: 100 },
  );
});

test("a row scaled by 1e-13 does not slip under the tolerance", () => {
  const data = { blocks: [-2], C: Matrix.diag([0, 1]), A: [Matrix.eye(2), Matrix.diag([0, 1e-13])], b: [1, 0.5e-13] };
  const wrong = solutionOf(data, { X: Matrix.diag([1, 0]), y: [0, 0], S: data.C });
  const verdict = judge(problemFromMatrices(data), wrong, GOAL);
  expect(verdict.maxDimacs).toBeLessThan(1e-12);
  expect(verdict.status).toBeUndefined();
  expect(solve(problemFromMatrices(data)).objective).toBeCloseTo(0.5, 6);
});

test("a feasible problem with a huge optimum is not called infeasible", () => {
  const problem = problemFromMatrices({ blocks: [-2], C: Matrix.eye(2), A: [Matrix.diag([1e-10, -1e-10])], b: [1] });
  const { status, objective } = solve(problem);
  expect(status).toBe("optimal");
  expect(objective / 1e10).toBeCloseTo(1, 6);
});

test("a huge y does not hide the eigenvalue that spoils its certificate", () => {
  const A = [Matrix.diag([0, 1, 0]), Matrix.diag([1, 0, 0]).set(1, 2, 1).set(2, 1, 1)];
  const feasible = problemFromMatrices({ C: Matrix.eye(3), A, b: [0, 1] });
  for (const huge of [1e10, 1e20, 1e40, 1e200])
    expect(againstPrimal(feasible, Float64Array.of(-huge, 1)).isProof).toBe(false);
});

test("a ray with simple ratios is found from five digits, but proves nothing of a solvable problem", () => {
  const A = [
    [1, -1, 0],
    [0, 1, -1],
    [-1, 0, 1],
  ].map((row) => Matrix.diag(row));
  const shown = (b) =>
    againstPrimal(
      problemFromMatrices({ blocks: [-3], C: Matrix.eye(3), A, b }),
      Float64Array.of(1 + 1e-5, 1, 1 - 1e-5),
    );
  expect([shown([1, 1, 1]), shown([1, 0, -1]).isProof]).toEqual([{ defect: 0, isProof: true }, false]);
});

describe("underflow and overflow prove nothing", () => {
  const SCALES = [5e-324, 1e-310, 1e-200, 1e-160, 1, 1e160, 1e200, 1.7e308];
  const ray = (...entries) => Float64Array.from(entries);
  const linear = (c, rows, b) =>
    problemFromMatrices({ blocks: [-c.length], C: Matrix.diag(c), A: rows.map((row) => Matrix.diag(row)), b });

  test.for(SCALES)("a ray of size %d has the defect of its direction", (t) => {
    const bounded = linear([-3, 0], [[1, 1]], [1]);
    const [ofX, ofY] = [(size) => againstDual(bounded, [ray(size, size)]), (size) => againstPrimal(bounded, ray(size))];
    for (const evidence of [ofX, ofY]) expect([evidence(t), evidence(1).defect > 0.1]).toEqual([evidence(1), true]);
    expect(againstDual(linear([-3, 0], [[1, -1]], [1]), [ray(t, t)])).toEqual({ defect: 0, isProof: true });
    expect(againstPrimal(linear([1, 1], [[-1, -1]], [1]), ray(t))).toEqual({ defect: 0, isProof: true });
  });

  test("no scale of the data, or of a part of the ray, makes a solvable problem infeasible", () => {
    for (const [c, a, t] of SCALES.flatMap((c) => SCALES.flatMap((a) => SCALES.map((t) => [c, a, t])))) {
      const problem = linear(
        [-c, 0],
        [
          [a, 0],
          [0, 0],
        ],
        [c, 0],
      );
      expect(againstDual(problem, [ray(t, 1)]).defect, `${[c, a, t]}`).toBeGreaterThan(0.5);
      expect(againstPrimal(problem, ray(t, 1)).defect, `${[c, a, t]}`).toBeGreaterThan(0.5);
    }
  });

  test.for([0, Number.NaN, Infinity, -Infinity])("a ray of %d is none, even where there is one", (t) => {
    expect(againstDual(linear([-1, 0], [[0, 1]], [1]), [ray(t, 0)]).defect).toBe(Infinity);
    expect(againstPrimal(linear([1, 1], [[-1, -1]], [1]), ray(t)).defect).toBe(Infinity);
  });

  test.for([1e300, Infinity])("an entry of %d does not meet epsilon by a negative gap", (huge) => {
    const point = { X: [ray(1, huge)], y: ray(1), S: [ray(0, -1e-12)] };
    expect(judge(linear([1, 0], [[1, 0]], [1]), point, { kind: "epsilon", value: 1e-6 }).status).toBeUndefined();
  });
});

test("an iterate with a NaN proves nothing", () => {
  const problem = generate("maxcut", { n: 5 });
  const { solution } = solve(problem);
  expect(judge(problem, solution, GOAL).status).toBe("optimal");
  solution.X[0][1] = solution.X[0][5] = Number.NaN;
  expect(judge(problem, solution, GOAL).status).toBeUndefined();
});

describe("presolve gives solutions of the original problem", () => {
  const planted = generate("random-sdp", { n: 8, m: 6, blocks: 2, diagonal: 2, rank: 3 });
  const { blocks, C, A, b } = matricesOf(planted);
  const scales = Matrix.diag([1e5, 1e5, 1e5, 1, 1, 1, 1e-5, 1]);
  const scaled = (Z) => scales.mmul(Z).mmul(scales);

  test.for([
    ["dropped 2", { blocks, C, A: [...A, sum(A[0], times(-3, A[2])), times(0, C)], b: [...b, b[0] - 3 * b[2], 0] }],
    ["split the cone", { blocks: [8], C, A, b }],
    ["scaled the blocks", { blocks, C: scaled(C), A: A.map(scaled), b }, { equilibrate: "never" }],
    ["equilibrated", { blocks, C: scaled(C), A: A.map(scaled), b }],
  ])("%s", ([note, data, options]) => {
    const problem = problemFromMatrices(data);
    const { status, objective, safeguards, solution } = solve(problem, options);
    expect(status).toBe("optimal");
    expect(safeguards.join()).toContain(note);
    expect(objective).toBeCloseTo(planted.optimum, 5);
    const point = { X: toMatrix(problem, solution.X), y: [...solution.y], S: toMatrix(problem, solution.S) };
    expect(Math.max(...dimacs(data, point).map(Math.abs))).toBeLessThan(1.01e-7);
    expect(solve(problem, { presolve: false, attempts: 1 }).safeguards.join()).not.toContain(note);
  });

  test("graph bisection, whose constraint eᵀXe = 0 leaves no interior", () => {
    const cycle = matricesOf(generate("maxcut", { n: 12, graph: "cycle" }));
    const data = { C: times(-1, cycle.C), A: [...cycle.A, Matrix.ones(12, 12)], b: [...cycle.b, 0] };
    const { status, objective, safeguards } = solve(problemFromMatrices(data));
    expect([status, safeguards[0]]).toEqual(["optimal", "changed the basis so that constraint 13 has one entry"]);
    expect(objective).toBeCloseTo((12 * (2 - 2 * Math.cos(Math.PI / 6))) / 4, 6);
  });

  test.for([true, false])("a null vector with entries of many sizes, where sparsify is %s", (sparsify) => {
    const cycle = matricesOf(generate("maxcut", { n: 70, graph: "cycle" }));
    // Neighbours have equal weights, so the alternating cut is balanced, and it cuts every edge.
    const a = Matrix.columnVector(Array.from({ length: 70 }, (_, i) => 1 + ((i >> 1) % 7)));
    const data = { blocks: [70], C: cycle.C, A: [...cycle.A, a.mmul(a.transpose())], b: [...cycle.b, 0] };
    const problem = problemFromMatrices(data);
    const { status, objective, safeguards, solution } = solve(problem, { sparsify });
    expect([status, safeguards[0]]).toEqual(["optimal", "changed the basis so that constraint 71 has one entry"]);
    expect(objective).toBeCloseTo(-70, 4);
    const point = { X: toMatrix(problem, solution.X), y: [...solution.y], S: toMatrix(problem, solution.S) };
    expect(Math.max(...dimacs(data, point).map(Math.abs))).toBeLessThan(1.01e-7);
  });

  test("reordering a sparse block changes no step, and returns the solution in the first order", () => {
    const data = matricesOf(generate("maxcut", { n: 90, density: 0.06 }));
    const [plain, reordered] = [false, true].map((sparsify) =>
      solve(problemFromMatrices(data), { sparsify, lanczos: false }),
    );
    expect(reordered.safeguards).toEqual([...plain.safeguards, "reordered for a sparse factor of S"]);
    expect([reordered.status, reordered.iterations]).toEqual(["optimal", plain.iterations]);
    for (const side of ["X", "S"]) expectNear(reordered.solution[side][0], plain.solution[side][0], 1e-6);
  });

  test("rows that contradict each other prove infeasibility", () => {
    const result = solve(problemFromMatrices({ blocks, C, A: [...A, A[1]], b: [...b, b[1] + 1] }));
    expect(result).toMatchObject({ status: "primal-infeasible", iterations: 0 });
  });
});

test("a large block that is singular to rounding gets a bound on its negative part, and any other gets its value", () => {
  const Q = orthogonal(100, new Random("rounding"));
  const [singular, indefinite] = [0, -1e-9].map((least) => {
    const values = Array.from({ length: 100 }, (_, i) => (i < 50 ? least : 1));
    return indefiniteness([Float64Array.from(fromSpectrum(values, Q).to1DArray())], { blocks: [100] });
  });
  expect(singular / Number.EPSILON).toBeCloseTo(50, 6);
  expect(indefinite / 1e-9).toBeCloseTo(1, 4);
});
