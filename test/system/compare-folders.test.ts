import { beforeAll, expect, test } from "vitest";
import { readCommonProblems } from "../../reports/data/common-problems.js";
import { digestsOf, wholeTrace } from "../../reports/data/traces.js";
import { Workspace } from "../support/cli.js";

const study = (problems, direction) => ({
  instances: 3,
  problems,
  tables: { name: "own", rows: "n", where: { solver: "mine" } },
  solvers: { label: "mine", direction },
});
const space = new Workspace({
  "a.yaml": study({ generator: "maxcut", n: [4, 6] }, "nt"),
  "b.yaml": study({ generator: "maxcut", n: [6, 8], label: "renamed" }, "hkm"),
  "other/runs.csv": "run_id,problem,problem_hash,n,solver,status,iterations\nr,maxcut n=6 #1,p0,6,s,optimal,5\n",
});

beforeAll(() => {
  for (const name of ["a", "b"]) space.ok("run", `${name}.yaml`, "--out", name, "--no-report");
});

test("report A B compares the runs on the same data, whatever the problems are called", () => {
  expect(space.ok("report", "a", "b", "--out", "c").stderr).toMatch(/a: \d of its \d problems are left out/);
  const [a, b] = ["a", "b"].map((name) =>
    space.rows(`${name}/runs.csv`).flatMap(({ n, iterations }) => (n === "6" ? Number(iterations) : [])),
  );
  const [pair] = space.rows("c/tables/folders.csv");
  expect(Number.parseFloat(pair["B / A"])).toBeCloseTo(
    Math.cbrt(a.reduce((all, own, at) => (all * b[at]) / own, 1)),
    2,
  );
  const tally = [1, 0, -1].map((sign) => String(a.filter((own, at) => Math.sign(b[at] - own) === sign).length));
  expect([pair.wins, pair.ties, pair.losses]).toEqual(tally);
  expect([space.has("c/report.html"), space.has("a/report.html")]).toEqual([true, false]);
});

test("it writes the joined runs, again too, and keeps each study's table", () => {
  space.ok("report", "a", "b", "--out", "c");
  const expected = ["a", "b"].flatMap((name) =>
    space
      .rows(`${name}/runs.csv`)
      .flatMap(({ n, objective }) => (n === "6" ? [[name, `${name} mine`, objective]] : [])),
  );
  expect(space.rows("c/runs.csv").map(({ folder, solver, objective }) => [folder, solver, objective])).toEqual(
    expected,
  );
  expect(["a", "b"].map((name) => space.rows(`c/tables/${name}-own.csv`).map(({ n }) => n))).toEqual([
    ["4", "6"],
    ["6", "8"],
  ]);
});

test("each run keeps the trace of its own folder", async () => {
  const { runs, eachIterate } = await readCommonProblems(["a", "b"].map((name) => space.path(name)));
  const traces = await digestsOf({ eachIterate }, runs, wholeTrace);
  expect(runs).toHaveLength(6);
  for (const { run_id, final_gap } of runs) expect(traces.get(run_id).at(-1).gap / final_gap).toBeCloseTo(1, 4);
});

test.for([
  [["a", "b"], "add --out"],
  [["a", "b", "--out", "b"], "holds results or other files"],
  [["a", "./a", "--out", "d"], "given twice"],
  [["a", "other", "--out", "d"], "no problem in common"],
])("report %j is refused", ([words, cause]) => {
  expect(space.cli("report", ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(space.has("d")).toBe(false);
});
