import { expect, test } from "vitest";
import { RUN_COLUMNS } from "../../experiments/folder/columns.js";
import { runColumns } from "../../experiments/folder/parameter-columns.js";
import { Workspace } from "../support/cli.js";

const study = (conditions) => ({
  problems: conditions.map((condition) => ({ generator: "random-sdp", n: 4, condition, label: `c${condition}` })),
  solvers: { keepBest: [true, false] },
});
const space = new Workspace({ "small.yaml": study([1]), "config.yaml": study([1, 10]) });
const header = (folder) => space.read(`${folder}/runs.csv`).split("\n")[0].split(",");

test("a parameter that comes to vary gains a column, in each shard too, and verify checks it", () => {
  space.ok("run", "small.yaml", "--out", "out", "--no-report");
  space.ok("run", "--out", "out", "--no-report");
  expect(space.has("out/previous")).toBe(false);
  expect(header("out")).toEqual([...RUN_COLUMNS, "condition", "keepBest"]);
  const cells = space.rows("out/runs.csv").map(({ condition, keepBest }) => `${condition} ${keepBest}`);
  expect(cells).toEqual(["1 true", "1 false", "10 true", "10 false"]);

  space.ok("run", "--out", "shard", "--shard", "1/4");
  expect(header("shard")).toEqual(header("out"));

  space.write("out/runs.csv", space.read("out/runs.csv").replace(",10,false\n", ",10,true\n"));
  const { status, stdout } = space.cli("verify", "out");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/line 5: keepbest[\s\S]*3 are identical/)]);
});

test("a name that is taken gets its side before it", () => {
  const columns = runColumns({
    sources: [1, 2].map((value) => ({ generator: "g", settings: { n: value, rho: value, size: value } })),
    solvers: [1, 2].map((value) => ({ methods: { withPoint: { rho: value, size: value, gap: value } } })),
  }).slice(RUN_COLUMNS.length);
  const row = { problem_settings: "n=1 rho=2 size=3", settings: "rho=4 size=5 gap=6" };
  expect(columns.map(({ name, cellOf }) => `${name}=${cellOf(row)}`).join(" ")).toBe(
    "problem.rho=2 problem.size=3 solver.gap=6 solver.size=5",
  );
});
