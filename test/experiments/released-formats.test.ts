// Each format-N fixture is a result folder as a release wrote it. It must open for ever, so it is never rewritten.
import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const space = new Workspace();
cpSync("test/fixtures/format-1", space.path("old"), { recursive: true });

test("format 1 gives a whole report", () => {
  expect(space.ok("report", "old").stdout).toContain("Of 18 runs, 18 ended solved");
  expect(space.list("old/charts")).toEqual(expect.arrayContaining(["convergence.svg", "slack.svg"]));
});

test("its study still plans the same runs on the same problems, with all its columns", () => {
  space.ok("run", "old", "--out", "new", "--no-report");
  const identities = (out) => space.rows(`${out}/runs.csv`).map((row) => [row.run_id, row.problem_hash, row.status]);
  expect(identities("new")).toEqual(identities("old"));
  for (const file of ["runs", "iterations", "claims", "timings"]) {
    const [old, fresh] = ["old", "new"].map((out) => Object.keys(space.rows(`${out}/${file}.csv`)[0]));
    expect(fresh.slice(0, old.length)).toEqual(old);
  }
});

test("a later format is refused", () => {
  space.write("later/runs.csv", space.read("old/runs.csv"));
  space.write("later/manifest.json", { ...JSON.parse(space.read("old/manifest.json")), formatVersion: 99 });
  expect(space.refused("report", "later")).toContain("a newer centralpath is needed");
});
