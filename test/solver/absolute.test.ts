// The goal `absolute`, against norms worked out from the full matrices.
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { pilot } from "../../experiments/external/pilot.js";
import { presentNames, RUN_COLUMNS } from "../../experiments/folder/columns.js";
import { generate, matricesOf, problemFromMatrices, solve, toMatrix } from "../../index.js";
import { judge } from "../../solver/check/verdict.js";
import { expanded } from "../../solver/problem/repeats.js";

function measures(problem, { X: ofX, y, S: ofS }) {
  const [{ A, b, C }, X, S] = [matricesOf(problem), toMatrix(problem, ofX), toMatrix(problem, ofS)];
  const dual = A.reduce((rest, Ai, i) => rest.sub(Matrix.mul(Ai, y[i])), Matrix.sub(C, S));
  return [X.dot(S), Math.hypot(...A.map((Ai, i) => b[i] - Ai.dot(X))), dual.norm()];
}

/** Rows of very different sizes, which presolve rescales. */
function uneven(size) {
  const { A, b, C, blocks } = matricesOf(generate("random-sdp", { n: 6, m: 4, blocks: 2 }));
  const factors = [size, 1, size, 1];
  return problemFromMatrices({
    blocks,
    C,
    A: A.map((Ai, i) => Matrix.mul(Ai, factors[i])),
    b: [...b].map((bi, i) => bi * factors[i]),
  });
}

test.for([
  { presolve: false },
  { equilibrate: "always" },
  { start: "embedding", strategy: "long-step", step: "search" },
])("a run under %o ends at its first iterate within the goal", (options) => {
  const problem = uneven(1e6);
  const method = { strategy: "large-update", step: "search", ...options, absolute: 1e-3, keepBest: false };
  const { status, solution, iterations } = solve(problem, method);
  expect(status).toBe("optimal");
  expect(Math.max(...measures(problem, solution))).toBeLessThanOrEqual(1e-3);
  const earlier = solve(problem, { ...method, maxIterations: iterations - 1 });
  expect(Math.max(...measures(problem, earlier.solution))).toBeGreaterThan(1e-3);
});

test("a residual that is small only beside the data meets epsilon, and not absolute", () => {
  const problem = problemFromMatrices({ C: [[1]], A: [[[1]]], b: [1e6] });
  const solution = { X: [Float64Array.of(1e6 + 0.5)], y: Float64Array.of(1), S: [Float64Array.of(0)] };
  const [relative, absolute] = ["epsilon", "absolute"].map((kind) => judge(problem, solution, { kind, value: 1e-3 }));
  expect([relative.status, absolute.status, absolute.shortfall]).toEqual(["optimal", "inaccurate", 500]);
});

test("the norms count every copy of a block", () => {
  const problem = generate("random-sdp", { n: 5, m: 3, diagonal: 2, repeats: 3 });
  const [short, long] = [problem, expanded(problem)].map((form) => {
    const { solution } = solve(form, { start: "infeasible", presolve: false, maxIterations: 0 });
    return { solution, norms: judge(form, solution, { kind: "absolute", value: 1 }).absolute };
  });
  const [, primal, dual] = measures(expanded(problem), long.solution);
  expect(short.norms[0] / primal).toBeCloseTo(1, 12);
  expect(short.norms[2] / dual).toBeCloseTo(1, 12);
});

test("from a feasible start it has the count and the bound of epsilon", () => {
  const [a, b] = ["epsilon", "absolute"].map((kind) =>
    solve(generate("maxcut", { n: 5 }), { strategy: "short-step", [kind]: 1e-3 }),
  );
  expect([b.iterations, b.findings.bound, b.findings.violations]).toEqual([a.iterations, a.findings.bound, 0]);
  expect(() => solve(generate("maxcut"), { absolute: 1, epsilon: 1 })).toThrow("give epsilon or absolute, not both");
});

test("a program's relative tolerances are tightened by what the absolute norms missed", () => {
  const asked = [];
  // It just meets its tolerances, on data of size 1e3 and objectives of size 1e5.
  function program({ gap, feasibility }) {
    asked.push(feasibility);
    const [absolute, infeasibility] = [1e5 * gap, 1e3 * feasibility];
    const miss = Math.max(absolute, infeasibility) / 1e-3;
    return { claim: "solved", dimacs: [feasibility, 0, 0, 0, gap, gap], gap: absolute, infeasibility, miss };
  }
  expect(pilot(program, { kind: "absolute", value: 1e-3 })[1].miss).toBeCloseTo(1 / 1.5);
  expect(asked).toEqual([1e-3, expect.closeTo(1e-6 / 1.5, 12)]);
});

test("a released folder's parameter of that name is not read as the goal", () => {
  const released = RUN_COLUMNS.slice(0, RUN_COLUMNS.indexOf("own_status"));
  expect(presentNames([...released, "absolute", "sigma"]).slice(-2)).toEqual(["solver.absolute", "sigma"]);
  expect(presentNames([...RUN_COLUMNS, "sigma"])).toEqual([...RUN_COLUMNS, "sigma"]);
});
