// The counts of a separate prototype, which ours must meet within 3 steps or 5%.
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { formatSdpa, generate, matricesOf } from "../../index.js";
import { Workspace } from "../support/cli.js";
import { solve } from "../support/first-audit.js";

const METHODS = [
  ...[0, 1, 2].map((rho) => ({ direction: "prt", rho, strategy: "large-update", theta: 0.9, step: "search" })),
  { strategy: "predictor-corrector" },
];

function expectCounts(problem, goal, counts) {
  for (const [at, method] of METHODS.entries()) {
    const { status, iterations, setupIterations, objective, gap, findings } = solve(problem, { ...method, ...goal });
    expect([status, setupIterations, findings.violations, findings.audited]).toEqual(["optimal", 0, 0, iterations]);
    expect(Math.abs(iterations - counts[at]), `${iterations} steps`).toBeLessThanOrEqual(
      Math.max(3, 0.05 * counts[at]),
    );
    expect(Math.abs(objective - problem.optimum)).toBeLessThanOrEqual(gap * (1 + 1e-6));
  }
}

test.for([
  [1e2, [8, 7, 6, 19]],
  [1e4, [15, 9, 6, 31]],
  [1e6, [34, 12, 6, 45]],
  [1e8, [95, 16, 7, 57]],
  [1e10, [288, 23, 7, 69]],
])("the needle with n = %d", ([n, counts]) => expectCounts(generate("needle", { n }), { reduction: 2e-5 }, counts));

test.for([
  [2, 724, [26, 20, 16, 59]],
  [3, 14_320, [88, 46, 34, 153]],
  [4, 400_728, [338, 114, 67, 385]],
  [5, 18_595_860, [1641, 286, 153, 971]],
])("the Klee–Minty cube of dimension %d", ([dimension, n, counts]) => {
  const cube = generate("klee-minty", { dimension });
  expect(cube.repeats.reduce((total, count) => total + count)).toBe(n);
  expectCounts(cube, { epsilon: 1e-6 }, counts);
});

test("reduction is an ε in units of the first gap, from any start", () => {
  const problem = generate("random-sdp", { n: 6 });
  for (const start of ["feasible", "infeasible", "embedding"]) {
    const { status, initialGap, gap, dimacs } = solve(problem, { strategy: "fixed-sigma", start, reduction: 1e-3 });
    const first = start === "embedding" ? 6 : initialGap;
    expect([status, gap <= 1e-3 * first, dimacs[0] <= 1e-3]).toEqual(["optimal", true, true]);
    if (start === "feasible") expect(gap).toBeGreaterThan(0.4e-3 * first);
  }
  expect(() => solve(problem, { epsilon: 1, reduction: 0.1 })).toThrow("give epsilon or reduction, not both");
});

describe("repeats", () => {
  test.for(["random-sdp", "maxcut", "lovasz-theta", "lp-diagonal"])("of %s multiply its optimum", (name) => {
    const [one, many] = [1, 1e6].map((repeats) => generate(name, { n: 4, repeats }, 3));
    expect(matricesOf(many).C).toEqual(matricesOf(one).C);
    const [small, large] = [one, many].map((problem) => solve(problem, { strategy: "large-update", step: "search" }));
    expect([large.order, large.objective / 1e6]).toEqual([4e6, expect.closeTo(small.objective, 4)]);
  });

  test("are written out where they fit", () => {
    expect(
      formatSdpa(generate("needle", { n: 4 }))
        .split("\n")
        .slice(0, 4),
    ).toEqual(["1", "2", "-1 -3", "5"]);
    expect(() => formatSdpa(generate("klee-minty", { dimension: 5 }))).toThrow("nonzeros, and the limits are");
    expect(new Workspace().refused("generate", "needle", "--set", "n=1e10")).toContain("cannot be written out");
  });
});

test("a family is all that differ only in size", () => {
  const problems = [
    { generator: "klee-minty", dimension: [2, 3] },
    { generator: "maxcut", n: 4, repeats: [1, 10] },
    { generator: "maxcut", n: [4, 5], repeats: 10 },
  ];
  const { study } = prepareStudy({ reduction: 0.1, problems, solvers: {} }, library, {
    out: new Workspace().path("out"),
  });
  expect(study.sources.map(({ family, n }) => `${family}: ${n}`)).toEqual([
    ...["klee-minty: 724", "klee-minty: 14320"],
    ...["maxcut of order 4, repeated: 4", "maxcut of order 4, repeated: 40"],
    ...["maxcut repeats=10: 40", "maxcut repeats=10: 50"],
  ]);
});

test("the cube's chart has every iterate, however thin the trace, and the report opens with ρ", () => {
  const config = { epsilon: 1e-6, trace: 7, problems: { generator: "klee-minty", dimension: [2, 3, 5] } };
  const space = new Workspace({ "config.yaml": JSON.stringify({ ...config, solvers: METHODS.slice(1) }) });
  space.ok("run", "--out", "out");
  const [{ run_id, iterations }] = space.rows("out/runs.csv");
  const notes = space.rows("out/iterations.csv").flatMap((row) => (row.run_id === run_id ? row.notes : []));
  expect(notes.join("/").split("/")).toHaveLength(Number(iterations) + 1);
  for (const dimension of [2, 3]) {
    const { values } = JSON.parse(space.read(`out/charts/cube-${dimension}d.vl.json`)).data;
    const drawn = (wanted) => values.filter(({ kind, method }) => kind === wanted && method.includes("predictor"));
    const vertices = new Set(drawn("edge").map(({ right, up }) => `${right} ${up}`));
    expect([vertices.size, drawn("edge").length]).toEqual([2 ** dimension, dimension * 2 ** dimension]);
    // The construction brings the path within δ of each vertex in every coordinate; the projection adds depth to that.
    const reach = 1.75 / (4 * (dimension + 1));
    for (const vertex of drawn("edge")) {
      const distance = ({ right, up }) => Math.max(Math.abs(right - vertex.right), Math.abs(up - vertex.up));
      expect(Math.min(...drawn("iterate").map(distance))).toBeLessThan(reach);
    }
  }
  expect(/<code>charts\/([\w-]+)/.exec(space.read("out/report.html"))[1]).toBe("rho-growth");
});

test("a report keeps repeated sizes apart, up to n = 1e12 and under the goal reduction", () => {
  const problems = { generator: "maxcut", n: 4, repeats: [1, 2.5e5, 2.5e11], label: "cut" };
  const space = new Workspace({ "config.yaml": JSON.stringify({ reduction: 1e-4, problems, solvers: METHODS[0] }) });
  space.ok("run", "--out", "out");
  const counts = space.rows("out/runs.csv").map(({ iterations }) => iterations);
  const [{ solver, ...cells }] = space.rows("out/tables/iterations-cut.csv");
  expect(cells).toEqual({ "n=4": counts[0], "n=1e+6": counts[1], "n=1e+12": counts[2] });
  expect(space.rows("out/tables/exponents.csv")).toMatchObject([{ method: solver, sizes: "4–10¹²" }]);
});
