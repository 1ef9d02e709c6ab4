import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { generate, problemFromMatrices, solve, toMatrix } from "../../index.js";

// Presolve would split these blocks and scale them apart.
const UNEVEN = problemFromMatrices({
  C: Matrix.diag([1e9, 1, 2]),
  A: [Matrix.diag([1e9, 0, 0]), Matrix.diag([0, 1, 1])],
  b: [1, 1],
});

test.for([{}, { strategy: "long-step" }, { strategy: "mehrotra", direction: "aho" }])(
  "%o starts from ζI on the problem as it is stated",
  (method) => {
    const result = solve(UNEVEN, { ...method, zeta: "2*n", maxIterations: 0 });
    const { X, y, S } = result.solution;
    for (const Z of [X, S]) expect(toMatrix(UNEVEN, Z).to2DArray()).toEqual(Matrix.eye(3, 3, 6).to2DArray());
    expect([...y, result.initialGap]).toEqual([0, 0, 108]);
    expect(result.method).toMatchObject({ start: "infeasible", presolve: false, zeta: "2*n" });
  },
);

test("it takes the place of a generator's point, and is never dropped", () => {
  const problem = generate("maxcut", { n: 4 });
  expect(solve(problem, { strategy: "mehrotra", zeta: 3 })).toMatchObject({ status: "optimal", initialGap: 36 });
  for (const other of [{ start: "feasible" }, { start: "embedding" }, { presolve: true }, { eliminate: true }])
    expect(solve(problem, { zeta: 3, ...other })).toMatchObject({
      status: "unsupported",
      message: expect.stringContaining("zeta"),
    });
  expect(() => solve(problem, { zeta: 0 })).toThrow("zeta must be a number");
});

test("every further attempt starts from it too", () => {
  const starts = [];
  const onIteration = ({ phase, gap }) => phase === "start" && starts.push(gap);
  solve(generate("maxcut", { n: 4 }), { zeta: 1e-30, onIteration });
  expect(starts.length).toBeGreaterThan(1);
  for (const gap of starts) expect(gap / 4e-60).toBeCloseTo(1, 12);
});
