import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { contradictionOf } from "../../experiments/folder/contradiction.js";
import { inSeries } from "../../reports/data/results.js";
import { Workspace } from "../support/cli.js";

/** min x with x ≥ bound, and with x ≤ −1 if it is to be infeasible. */
const atLeast = (bound) => `1\n1\n1\n1\n0 1 1 1 ${bound}\n1 1 1 1 1\n`;
const INFEASIBLE = "1\n1\n-2\n1\n0 1 1 1 1\n0 1 2 2 1\n1 1 1 1 1\n1 1 2 2 -1\n";
const FILES = { "d/a.dat-s": atLeast(2.54), "d/b.dat-s": atLeast(3), "d/c.dat-s": INFEASIBLE, "d/big.dat-s": "unread" };
const problems = { files: "d/*.dat-s", exclude: "big*", optima: "optima.csv" };
const solvers = { preset: "practical" };

test("optima flag the runs that contradict them, name what is unmatched, and rerun nothing", () => {
  const space = new Workspace({
    ...FILES,
    "config.yaml": { problems, solvers },
    "optima.csv": "Known values\n\nProblem;Optimum\na;2,5\nc.dat-s;1\nz;4\n",
  });
  const { stderr } = space.run("out");
  expect(stderr).toMatch(/matches "z" \(line 6\)[\s\S]*no optimum for d\/b.dat-s/);
  const flags = () => space.rows("out/runs.csv").map((row) => [row.known_optimum, row.contradiction.slice(0, 24)]);
  expect(flags()).toEqual([
    ["2.5", ""],
    ["", ""],
    ["1", "primal-infeasible, but t"],
  ]);
  space.write("optima.csv", "problem,optimum\na,2.50\nd/b,infeasible\nc,primal infeasible\n");
  space.run("out");
  expect(flags()).toEqual([
    ["2.5", "the objective is 4.0e-2 "],
    ["", "optimal, but the problem"],
    ["", ""],
  ]);
  expect(space.recorded("out")).toBe(3);
  const [row] = space.rows("out/runs.csv");
  expect(Math.max(...[1, 2, 3, 4, 5, 6].map((k) => Math.abs(row[`dimacs_${k}`])))).toBe(Number(row.max_dimacs));
  space.write("optima.csv", 'problem,optimum\na,"2,540"\n');
  expect(space.refused("run", "--dry-run")).toMatch(/line 2.*ambiguous/);
});

test("optima tell the two kinds of infeasibility apart", () => {
  const unbounded = "1\n1\n1\n-1\n1 1 1 1 1\n";
  const words = ["infeasible", "Primal infeasible", "dual_infeasible", "unbounded"];
  const files = [INFEASIBLE, unbounded].flatMap((text, k) => words.map((word, at) => [`${k}${at}.dat-s`, text, word]));
  const space = new Workspace({
    ...Object.fromEntries(files),
    "config.yaml": { problems: { files: "*.dat-s", optima: "optima.csv" }, solvers },
    "optima.csv": `problem,optimum\n${files.map(([name, , word]) => `${name},${word}\n`).join("")}`,
  });
  space.run("out");
  const notDual = "primal-infeasible, but the problem is known to be dual-infeasible";
  const notPrimal = "dual-infeasible, but the problem is known to be primal-infeasible";
  const flags = space.rows("out/runs.csv").map(({ contradiction }) => contradiction);
  expect(flags).toEqual(["", "", notDual, notDual, "", notPrimal, "", ""]);
});

test("a looser goal allows a further objective", () => {
  const flagAt = (value) =>
    contradictionOf(
      { status: "optimal", objective: 1.001, gap: 0 },
      { kind: "tolerance", value },
      { value: 1, rounding: 0 },
    );
  expect([flagAt(1e-3), flagAt(1e-7)]).toEqual([undefined, expect.stringContaining("1.0e-3 from")]);
});

test("entries that differ in label have their own runs, the first with its usual id, and a seed gives other problems", () => {
  const entry = { generator: "random-sdp", n: 3 };
  const space = new Workspace({
    "plain.yaml": { seed: 2, problems: entry, solvers },
    "config.yaml": {
      problems: [
        { ...entry, label: "train" },
        { ...entry, label: "again" },
        { ...entry, label: "test", seed: 2 },
      ],
      solvers: ["one", "two"].map((label) => ({ ...solvers, label })),
    },
  });
  expect(space.run("out").stderr).toContain('the same problems as "train"');
  space.run("plain", "plain.yaml");
  const [rows, [plain]] = ["out", "plain"].map((name) => space.rows(`${name}/runs.csv`));
  expect(rows.map(({ family, solver }) => `${family} ${solver}`)).toEqual(
    ["train", "again", "test"].flatMap((family) => [`${family} one`, `${family} two`]),
  );
  expect(new Set(rows.map(({ run_id }) => run_id)).size).toBe(6);
  expect(rows.map(({ problem_hash }) => problem_hash === plain.problem_hash)).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
  expect(rows[4]).toMatchObject({ run_id: plain.run_id, seed: "2" });
});

test("solutions and certificates come through shards, a merge and a resumption", () => {
  const space = new Workspace({
    ...FILES,
    "config.yaml": { solutions: true, problems: { files: "d/?.dat-s" }, solvers },
  });
  for (const shard of [1, 2]) space.run(`s${shard}`, "--shard", `${shard}/2`);
  space.ok("merge", "s1", "s2", "--out", "out", "--no-report");
  for (const name of ["s1", "s2", "out/solutions"]) rmSync(space.path(name), { recursive: true });
  space.run("out");
  const [a, , c] = space
    .rows("out/runs.csv")
    .map(({ run_id }) => JSON.parse(space.read(`out/solutions/${run_id}.json`)));
  expect(a).toMatchObject({ blocks: [1], X: [[[expect.closeTo(1, 5)]]], x: [expect.closeTo(2.54, 5)] });
  // The ray adds x ≥ 1 and −x ≥ 1 in equal parts.
  expect([c.status, c.X[0][0] / c.X[0][1]]).toEqual(["primal-infeasible", expect.closeTo(1, 7)]);
  expect(space.recorded("out")).toBe(3);
});

test("what ignores the seed has one instance, and plants have names of their own and no growth", () => {
  const problems = [
    { generator: "h-infinity", plant: [0, 1, 2, 7] },
    { generator: "maxcut", n: 5, graph: "cycle", weights: ["unit", "uniform"], instances: 2 },
  ];
  const tables = { name: "plants", where: { start: "infeasible" }, rows: "plant" };
  const space = new Workspace({ "config.yaml": { instances: 3, problems, solvers, tables } });
  expect(space.run("out").stderr).toContain("nothing in maxcut graph=cycle weights=unit depends on the seed");
  const rows = space.rows("out/runs.csv");
  expect(rows.map(({ problem }) => problem)).toEqual([
    ...[0, 1, 2, 7].map((plant) => `h-infinity plant=${plant} #1`),
    ...["unit n=5 #1", "uniform n=5 #1", "uniform n=5 #2"].map((end) => `maxcut graph=cycle weights=${end}`),
  ]);
  expect(inSeries(rows)).toEqual(rows.slice(4));
});
