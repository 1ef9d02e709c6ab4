// The oracle is the same problem with every copy written out.
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { formatSdpa, generate, matricesOf, problemFromMatrices, solve, toMatrix } from "../../index.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { expanded } from "../../solver/problem/repeats.js";
import { expectNear, sum } from "../support/algebra.js";

const dataOf = (settings, seed) => {
  const problem = generate("random-sdp", settings, seed);
  const { X, y, S } = problem.start;
  return { ...matricesOf(problem), start: { X: toMatrix(problem, X), y, S: toMatrix(problem, S) } };
};

/** Two dense blocks and a diagonal one, each repeated, through the same start. */
function repeated(repeats, seed, spread = 0) {
  const data = dataOf({ n: 7, blocks: 2, diagonal: 2, m: 4, spread }, seed);
  const counts = Matrix.diag(data.blocks.flatMap((size, at) => Array(Math.abs(size)).fill(repeats[at])));
  return problemFromMatrices({ ...data, repeats, b: data.A.map((A) => A.dot(counts.mmul(data.start.X))) });
}

/** What the two forms must share: the outcome, and the trace of the first steps. */
function outcome(problem, options) {
  const rows = [];
  const onIteration = (row) =>
    rows.push([row.gap, row.mu, row.objective, row.error, row.primalLength ?? 0, row.dualLength ?? 0]);
  const {
    status,
    iterations,
    setupIterations,
    order,
    findings,
    dimacs = [],
  } = solve(problem, { ...options, maxIterations: 4, onIteration });
  const claims = findings?.claims.map(({ claim, checks, violations }) => [claim, checks, violations]);
  return {
    exact: [status, iterations, setupIterations, order, findings?.theorem, claims],
    numbers: [...rows.flat(), ...dimacs],
  };
}

function expectAsExpanded(options, runs) {
  const repeats = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(repeats, fc.nat(), (counts, seed) => {
      const problem = repeated(counts, seed, options.strategy === "q-method" ? 2 : 0.3);
      const [short, long] = [problem, expanded(problem)].map((form) => outcome(form, options));
      expect(short.exact).toEqual(long.exact);
      for (const [at, value] of long.numbers.entries())
        expect(Math.abs(short.numbers[at] - value)).toBeLessThan(1e-4 * Math.abs(value) + 1e-9);
    }),
    { numRuns: runs },
  );
}

describe.for(["feasible", "infeasible", "embedding"])("from the %s start", (start) => {
  test.for(BUILT_IN.directions.map(({ name }) => name))("the direction %s", (direction) => {
    for (const strategy of ["mehrotra", "large-update"]) expectAsExpanded({ direction, strategy, start }, 2);
  });

  test.for([
    ...BUILT_IN.strategies.map(({ name }) => ({ strategy: name })),
    ...["short-step", "long-step", "large-update"].map((strategy) => ({ strategy, step: "search" })),
    { strategy: "large-update", direction: "scaled-gauss-newton", step: "search" },
    { strategy: "predictor-corrector", neighbourhood: "wide", factors: "old" },
    { strategy: "iphoc", corrector: "gondzio" },
    { strategy: "iphoc", corrector: "jarre-wechs" },
    { strategy: "ai-zhang", step: "search", tau: 0.05 },
    { strategy: "mehrotra", paced: true, adaptive: true },
  ])("%o", (options) => expectAsExpanded({ ...options, start }, 3));
});

test("the expanded problem has the copies' data side by side, and is what a file gets", () => {
  const problem = problemFromMatrices({
    blocks: [2, -1],
    repeats: [2, 3],
    C: [
      [2, 1, 0],
      [1, 2, 0],
      [0, 0, 5],
    ],
    A: [Matrix.eye(3)],
    b: [7],
  });
  const { blocks, C, A } = matricesOf(parseProblem("file", formatSdpa(problem)));
  expect(blocks).toEqual([2, 2, -3]);
  const beside = Matrix.zeros(7, 7).set(0, 1, 1).set(2, 3, 1);
  expectNear(C, sum(Matrix.diag([2, 2, 2, 2, 5, 5, 5]), beside, beside.transpose()));
  expectNear(A[0], Matrix.eye(7));
  expect(solve(problem).objective).toBeCloseTo(7, 5);
});

test("ten billion copies are solved and audited, and refused as a file", () => {
  const problem = repeated([3, 1, 1e10], 1);
  const { status, order, findings } = solve(problem, {
    direction: "prt",
    rho: 2,
    strategy: "large-update",
    step: "search",
  });
  expect([status, order, findings.violations]).toEqual(["optimal", 2e10 + 9, 0]);
  expect(solve(problem).status).toBe("optimal");
  expect(() => formatSdpa(problem)).toThrow("repeated blocks cannot be written out");
});

test("certificates count every copy", () => {
  const diagonal = (c, a, b) =>
    problemFromMatrices({ blocks: [-1, -1], repeats: [1, 1000], C: Matrix.diag(c), A: [Matrix.diag(a)], b: [b] });
  // x₁ = Σ x_i, and the copies gain a little more, or a little less, than x₁ costs.
  expect([-1.1, -0.9].map((cost) => solve(diagonal([1, cost], [1, -1], 0)).status)).toEqual([
    "dual-infeasible",
    "optimal",
  ]);
  expect(solve(diagonal([1, 1], [1, 1], -1)).status).toBe("primal-infeasible");
});

test.for([[[1]], [[1, 0]], [[1, 1.5]], [[1, 1e16]]])("the repeats %j are refused", ([repeats]) => {
  expect(() => problemFromMatrices({ blocks: [1, 1], repeats, C: Matrix.eye(2), A: [], b: [] })).toThrow(/repeats/);
});
