// Studies whose traces leave the worker while it still runs.
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const problems = { generator: "needle", n: 1e10 };
const solvers = (...limits) => limits.map((maxIterations) => ({ strategy: "short-step", maxIterations }));
const iterationsIn = (space, out) => space.rows(`${out}/iterations.csv`).map(({ iteration }) => Number(iteration));
const upTo = (last) => Array.from({ length: last + 1 }, (_, at) => at);

test("each run has all its rows and no other's, after a merge too, and verifies", () => {
  const space = new Workspace({ "config.yaml": { problems, solvers: solvers(3000, 7, 1000, 2500) } });
  space.run("out", "--workers", "1");
  expect(iterationsIn(space, "out")).toEqual([3000, 7, 1000, 2500].flatMap(upTo));
  for (const index of [1, 2]) space.run(`shard${index}`, "--shard", `${index}/2`, "--workers", "2");
  space.ok("merge", "shard1", "shard2", "--out", "merged");
  space.expectSameResults("merged", "out");
  expect(space.ok("verify", "merged").stdout).toContain("Identical: 4 runs");
  const points = JSON.parse(space.read("merged/charts/convergence.vl.json")).data.values;
  expect(points.map(({ iteration }) => iteration)).toEqual(expect.arrayContaining([3000, 7, 1000, 2500]));
});

test("a run that meets the time limit leaves no rows", () => {
  const space = new Workspace({ "config.yaml": { problems, timeLimit: 1, solvers: solvers(1e7, 5) } });
  space.run("out", "--workers", "1");
  expect(space.rows("out/runs.csv").map(({ status }) => status)).toEqual(["time-limit", "iteration-limit"]);
  expect(iterationsIn(space, "out")).toEqual(upTo(5));
});

test("a run that is killed half way leaves nothing", async () => {
  const space = new Workspace({ "config.yaml": { problems, solvers: solvers(5, 1e7) } });
  const { child, ended } = space.start("run", "--out", "out", "--workers", "1");
  while (space.recorded("out") === 0) await setTimeout(50);
  await setTimeout(1000);
  child.kill("SIGKILL");
  await ended;
  expect(space.list("out/journal")).toEqual([".centralpath", expect.stringMatching(/jsonl$/)]);
  expect(space.recorded("out")).toBe(1);
});

test("a trace that cannot be written is a fault of the machine", () => {
  const space = new Workspace({ "config.yaml": { problems, solvers: solvers(2000) } });
  space.run("out");
  space.env = { ...process.env, TMPDIR: space.path("absent"), TEMP: space.path("absent") };
  const { status, stdout, stderr } = space.cli("verify", "out");
  expect(status).not.toBe(0);
  expect(stdout + stderr).toContain("the machine failed: the trace cannot be written in");
});
