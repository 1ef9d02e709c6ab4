import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { synthesis } from "../../generators/families/h-infinity.js";
import { Random } from "../../generators/sampling/random.js";
import { generate, InputError, problemFromCones, solve } from "../../index.js";
import { dualHkm } from "../../solver/directions/dual-hkm.js";
import { hkm } from "../../solver/directions/hkm.js";
import { nt } from "../../solver/directions/nt.js";
import { towards } from "../../solver/directions/target.js";
import { scoped } from "../../solver/linalg/heap.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { findDependencies } from "../../solver/presolve/dependent-rows.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { MINIMISATION } from "../../solver/problem/problem.js";
import { augmentedSystem } from "../../solver/schur/augmented.js";
import { dense } from "../../solver/schur/dense.js";
import { feasible } from "../../solver/starts/feasible.js";

const range = (length) => [...Array(length).keys()];
const PROBLEMS = {
  blocks: generate("random-sdp", { n: 24, blocks: 5, diagonal: 6, m: 14, density: 0.15 }),
  repeats: generate("random-sdp", { n: 10, blocks: 2, diagonal: 2, m: 8, repeats: 50 }),
  cones: generate("random-socp", { n: 16, dimension: 5, m: 12, density: 0.3 }),
  "repeated cones": generate("random-socp", { n: 8, m: 6, repeats: 7 }),
};
const SYMMETRIC = BUILT_IN.directions.filter(({ needsDense }) => !needsDense).map(({ name }) => name);
const augmentedAlone = { factor: (constraints, operator) => ({ approximate: augmentedSystem(constraints, operator) }) };

describe.for(Object.entries(PROBLEMS))("on %s", ([, problem]) => {
  test.for(SYMMETRIC)("%s takes dense's steps with sparse and qr, and finds its optimum with cg", (direction) => {
    for (const start of ["feasible", "embedding"]) {
      const [full, sparse, qr, cg] = ["dense", "sparse", "qr", "cg"].map((schur) => {
        const gaps = [];
        const onIteration = ({ gap }) => gaps.push(gap);
        return {
          ...solve(problem, { direction, strategy: "mehrotra", fraction: 0.9, start, schur, onIteration }),
          gaps,
        };
      });
      expect([full, sparse, qr, cg].map(({ status, schur }) => `${status} ${schur}`)).toEqual([
        "optimal dense",
        "optimal sparse",
        "optimal qr",
        "optimal cg",
      ]);
      for (const { gaps } of [sparse, qr])
        for (const at of range(5)) expect(gaps[at] / full.gaps[at]).toBeCloseTo(1, 8);
      expect(Math.abs(cg.objective - full.objective)).toBeLessThan(1e-6 * (1 + Math.abs(full.objective)));
    }
  });
});

describe.for(Object.entries(PROBLEMS))("the augmented system on %s", ([, problem]) => {
  test.for([hkm, nt, dualHkm])("gives the step of $name", (direction) => {
    const [exact, inexact] = [dense, augmentedAlone].map((schur) =>
      scoped(() => {
        const { start: at, data } = feasible.formulate(problem);
        const numerics = {
          schur,
          refine: 0,
          timed: (_, work) => work(),
          rowSizes: data.b.map(() => 1),
          negligible: 1e-11,
          relativeGap: () => 0,
        };
        const system = direction.linearise({ at, constraints: data.constraints, mu: at.mu, numerics }, { rho: 0 });
        const { dX, dy } = system.solve({ primal: data.b, dual: data.C, target: towards(at.mu / 3) });
        return [...dX.data, ...dy];
      }),
    );
    for (const [at, entry] of exact.entries()) expect(inexact[at]).toBeCloseTo(entry, 7);
  });
});

test("where plain steps grow too many, cg goes on with the augmented system, whose steps stay few", () => {
  const [problem, steps] = [generate("lovasz-theta", { n: 72 }), []];
  const result = solve(problem, {
    direction: "nt",
    schur: "cg",
    tolerance: 1e-8,
    onIteration: (row) => steps.push(row.cgSteps),
  });
  expect([result.status, result.safeguards.at(-1)]).toEqual(["optimal", expect.stringContaining("augmented")]);
  expect([steps[0], steps.slice(1).reduce((a, b) => a + b)]).toEqual([undefined, result.cgSteps]);
  expect(steps.at(-1)).toBeLessThan(1500);
});

test("no theorem covers an inexact step", () => {
  const [sparse, cg] = ["sparse", "cg"].map(
    (schur) => solve(PROBLEMS.cones, { strategy: "short-step", schur }).findings,
  );
  expect(sparse).toMatchObject({ theorem: "Notes Proposition 3", violations: 0 });
  expect([cg.theorem, cg.bound, cg.noBound]).toEqual([undefined, undefined, expect.stringContaining("inexact")]);
});

test.for([
  { direction: "aho" },
  { direction: "mt" },
  { direction: "gauss-newton" },
  { strategy: "q-method" },
  { strategy: "predictor-corrector", predictor: "aho" },
])("%o takes no solver but dense", (options) => {
  for (const schur of ["sparse", "cg", "qr"])
    expect(solve(PROBLEMS.blocks, { ...options, schur })).toMatchObject({
      status: "unsupported",
      message: expect.stringContaining("only schur dense"),
    });
});

/** min Σ cost · x with these rows of [column, value], and x ≥ 0. */
function linearProgram(costs, rows, b) {
  const list = new EntryList();
  for (const [k, row] of [[...costs.entries()], ...rows].entries())
    for (const [j, value] of row) list.add(k, 0, j, j, value);
  return { blocks: [-costs.length], b: Float64Array.from(b), entries: list.finish(b.length), terms: MINIMISATION };
}

/** One unit flows from node 0 to the opposite one, round a ring with unit costs. The rows add up to 0. */
function ring(nodes) {
  const rows = range(nodes).map((i) => {
    const before = (i + nodes - 1) % nodes;
    return [
      [2 * i, 1],
      [2 * i + 1, -1],
      [2 * before, -1],
      [2 * before + 1, 1],
    ];
  });
  return linearProgram(
    Array(2 * nodes).fill(1),
    rows,
    range(nodes).map((i) => Number(i === 0) - Number(i === nodes / 2)),
  );
}

test("auto is dense on a small or full problem, and sparse on a large sparse one unless the direction needs dense", () => {
  const chosen = (problem, options) => solve(problem, { maxIterations: 0, ...options }).schur;
  const full = generate("lp-diagonal", { n: 300, m: 220 });
  expect([chosen(ring(200)), chosen(full), chosen(ring(300)), chosen(ring(300), { direction: "aho" })]).toEqual([
    "dense",
    "dense",
    "sparse",
    "dense",
  ]);
});

test("the memory limit follows the solver", () => {
  const problem = ring(23_000);
  const { status, objective, safeguards } = solve(problem);
  expect([status, safeguards]).toEqual(["optimal", ["dropped 1 empty or dependent constraint", "chose schur sparse"]]);
  expect(objective / 11_500).toBeCloseTo(1, 6);
  const asDense = () => solve(problem, { schur: "dense", presolve: false });
  expect(asDense).toThrow(InputError);
  expect(asDense).toThrow(/with schur dense, the problem is too large: it needs about 3\.9\d GiB/);
  expect(() => solve(problem, { direction: "aho", presolve: false })).toThrow(/takes no other solver/);
});

test("a theta problem with many edges gets cg", () => {
  const result = solve(generate("lovasz-theta", { n: 181, graph: "paley" }));
  expect([result.status, result.schur, result.safeguards]).toEqual(["optimal", "cg", ["chose schur cg"]]);
  expect(result.objective).toBeCloseTo(Math.sqrt(181), 5);
});

/** The ϑ problem of `copies` graphs side by side, each in a block of its own. */
function thetas(copies, n, edges) {
  const [entries, b] = [new EntryList(), []];
  for (const block of range(copies)) {
    const pairs = range(n).flatMap((i) => range(i).map((j) => [j, i]));
    b.push(1);
    for (const i of range(n)) entries.add(b.length, block, i, i, 1);
    for (const [i, j] of pairs) entries.add(0, block, i, j, -1);
    for (const [i, j] of pairs.slice(0, edges)) entries.add(b.push(0), block, i, j, 1);
  }
  return {
    blocks: Array(copies).fill(n),
    b: Float64Array.from(b),
    entries: entries.finish(b.length),
    terms: MINIMISATION,
  };
}

test.for([
  ["a cheap sparse factor", [90, 20, 100], "sparse", false],
  ["a sparse factor worth hundreds of steps", [3, 200, 4000], "sparse", true],
  ["a dense factor worth hundreds of steps", [1, 400, 8100], "dense", true],
  ["a sparse factor worth thousands of steps", [2, 120, 5000], "cg", true],
  ["a dense factor worth thousands of steps", [1, 150, 8100], "cg", true],
])("with very many constraints, auto weighs %s against cg", ([, shape, name, beginsWithCg]) => {
  const options = { strategy: "mehrotra", start: "infeasible", presolve: false, maxIterations: 1 };
  const { schur, cgSteps } = solve(thetas(...shape), options);
  expect([schur, cgSteps > 0]).toEqual([name, beginsWithCg]);
});

test("cgFirst begins with cg where a factor is costly, and says so; a study does not unless it asks", () => {
  const problem = generate("lovasz-theta", { n: 60 });
  const steps = [];
  const mixed = solve(problem, { onIteration: (row) => steps.push(row.cgSteps) });
  const exact = solve(problem, { strategy: "mehrotra", start: "infeasible" });
  expect([mixed.status, mixed.schur, exact.cgSteps]).toEqual(["optimal", "dense", undefined]);
  expect(mixed.safeguards).toEqual([`began with cg for ${steps.filter(Boolean).length} iterations`]);
  expect([steps[1] > 0, steps.at(-1)]).toEqual([true, undefined]);
  expect(mixed.objective).toBeCloseTo(exact.objective, 5);
});

test.for([
  [3, 1],
  [2, 1.5],
  [1, 4],
])("with a zero at %d and a pole at %d, the least peak of sensitivity is (z + p)/|z − p|", ([z, p]) => {
  // The plant (s − z)/((s − p)(s + 2)). No controller attains the least peak.
  const [A, B1, B2, C] = [
    [
      [0, 1],
      [2 * p, p - 2],
    ],
    [[0], [0]],
    [[0], [1]],
    [[-z, 1]],
  ].map((rows) => new Matrix(rows));
  const [one, zero] = [Matrix.eye(1), Matrix.zeros(1, 1)];
  const result = solve(synthesis({ A, B1, B2, C1: C, C2: C, D11: one, D12: zero, D21: one }), { digits: 16 });
  expect(result.safeguards.at(-1)).toContain("schur qr");
  expect(result.maxDimacs).toBeLessThan(1e-6);
  expect(result.objective / ((z + p) / Math.abs(z - p))).toBeCloseTo(1, 5);
});

test("without presolve, qr says that the constraints are dependent", () => {
  const result = solve(ring(6), { schur: "qr", presolve: false });
  expect(result).toMatchObject({ status: "numerical-error", message: expect.stringContaining("linearly dependent") });
});

test("columns that fill the factor only together are taken apart, and the steps are dense's", () => {
  const [m, random] = [900, new Random("columns")];
  const rows = range(m).map((i) => [
    [i, 1],
    ...range(22).flatMap((j) => ((i * (2 * j + 7) * 7919 + j * j) % 907 < 56 ? [[m + j, 1]] : [])),
  ]);
  const problem = linearProgram([...random.normals(m + 22)].map(Math.abs), rows, Array(m).fill(1));
  const [full, sparse] = ["dense", "sparse"].map((schur) =>
    solve(problem, { schur, presolve: false, maxIterations: 4 }),
  );
  expect(sparse.safeguards).toEqual(["took 22 long columns apart"]);
  expect(sparse.finalGap / full.finalGap).toBeCloseTo(1, 8);
});

test("a dependency is found through a long column", () => {
  const rows = range(400).map((i) => [
    [i, 1],
    [(i + 1) % 400, 2],
    [400, 1],
  ]);
  const sum = [
    [7, 1],
    [8, 3],
    [9, 2],
    [400, 2],
  ];
  const found = findDependencies(linearProgram(Array(401).fill(1), [...rows, sum], Array(401).fill(1)));
  expect(found.rows.size).toBe(1);
  const [{ y }] = found.conflicts;
  for (const [i, weight] of y.entries()) expect(weight / y[400]).toBeCloseTo({ 7: -1, 8: -1, 400: 1 }[i] ?? 0, 9);
});

test("a cone that every constraint touches leaves the factor sparse: the distance from a point to the orthant", () => {
  const point = [...new Random("distance").normals(250)];
  // x ≥ 0, then the cone (t, x − point).
  const A = range(250).map((i) => range(501).map((j) => Number(j === i) - Number(j === 251 + i)));
  const result = solve(
    problemFromCones({ c: range(501).map((j) => Number(j === 250)), A, b: point, K: { l: 250, q: [251] } }),
  );
  expect([result.status, result.schur]).toEqual(["optimal", "sparse"]);
  expect(result.objective).toBeCloseTo(Math.hypot(...point.filter((entry) => entry < 0)), 5);
});
