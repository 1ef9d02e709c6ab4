// Reports on real runs whose numbers invite a wrong conclusion.
import { expect, test } from "vitest";
import { readResults } from "../../reports/data/results.js";
import { TIME } from "../../reports/statistics/cost.js";
import { mittelmannTable } from "../../reports/tables/mittelmann.js";
import { pairTables } from "../../reports/tables/pairs.js";
import { Workspace } from "../support/cli.js";

/** max x with x = 1. */
const ONE = "1\n1\n1\n1\n0 1 1 1 1\n1 1 1 1 1\n";

async function runsOf(config, files = {}) {
  const space = new Workspace({ "config.yaml": config, ...files });
  space.run("out", "--workers", "1");
  return (await readResults(space.path("out"))).runs;
}

test("a contradiction is reported, and a comparison is not reported on again", () => {
  const space = new Workspace({
    "config.yaml": { problems: [{ files: "one.dat-s", optima: "optima.csv" }], solvers: [{ preset: "practical" }] },
    "one.dat-s": ONE,
    "optima.csv": "problem,optimum\none,7\n",
  });
  for (const out of ["A", "B"]) space.cli("run", "--out", out, "--no-report", "--workers", "1");
  space.cli("report", "A", "B", "--out", "C");
  expect(space.rows("C/tables/contradictions.csv")[0].contradiction).toContain("7");
  const page = space.read("C/report.html");
  expect(space.refused("report", "C")).toContain("report A B --out C");
  expect(space.read("C/report.html")).toBe(page);
});

test("under reduction, only methods from one start get a verdict", async () => {
  const runs = await runsOf({
    reduction: 1e-4,
    problems: [{ generator: "maxcut", n: 6, instances: 4 }],
    solvers: [
      { label: "far", preset: "practical" },
      { label: "long", direction: "nt", strategy: "long-step", step: "search" },
      { label: "short", direction: "nt", strategy: "short-step" },
    ],
  });
  const { rows, caption } = pairTables(runs)[1];
  for (const row of rows) expect(row.at(-1)).toBe(row.includes("far") ? "no verdict: goals differ" : "A");
  expect(rows).toHaveLength(3);
  expect(caption).toContain("“tolerance” or “epsilon”");
});

test("programs share a clock, start-up wins no verdict, and a time of 0 has the mean 0", async () => {
  const program = (label, last) => ({ label, command: ["sh", "solve.sh", "{problem}", "{solution}", last] });
  const runs = await runsOf(
    {
      problems: [{ files: "*.dat-s" }],
      solvers: [program("mute", "0.05"), program("instant", "0.3")],
    },
    {
      ...Object.fromEntries([1, 2, 3].map((k) => [`p${k}.dat-s`, `1\n1\n1\n${k}\n0 1 1 1 1\n1 1 1 1 ${k}\n`])),
      "solve.sh": `sleep $3
awk 'NR == 4 { printf "%.17g\\n2 1 1 1 1\\n", 1 / $1 }' "$1" > "$2"
[ $3 = 0.05 ] || echo '{"seconds": 1e-9}'`,
    },
  );
  expect(runs.map(({ status, clock }) => [status, clock])).toEqual(Array(6).fill(["optimal", "process"]));
  const { rows, caption } = pairTables(runs, TIME)[1];
  expect(rows[0].at(-1)).toMatch(/start-up|unclear/);
  expect(caption).toContain("that of “instant” is set aside");
  const reported = runs.flatMap((run) => (run.ownSeconds === undefined ? [] : { ...run, seconds: 0 }));
  expect(mittelmannTable(reported).rows[0][2]).toBe("0");
});
