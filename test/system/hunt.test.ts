import { beforeAll, describe, expect, test } from "vitest";
import { readResults } from "../../reports/data/results.js";
import { huntTable } from "../../reports/tables/hunt.js";
import { Workspace } from "../support/cli.js";
import { CONFIG } from "../support/hunt-config.js";

const space = new Workspace({ "config.yaml": CONFIG });

describe("centralpath hunt", () => {
  const hunt = (out, workers) => space.ok("hunt", "--out", out, "--no-report", "--workers", workers);
  beforeAll(() => void hunt("one", "1"), 60_000);

  test("finds worse than random, and runs every solver on every problem", async () => {
    expect(space.rows("one/runs.csv")).toHaveLength(2 * 2 * (2 + 2));
    const { rows } = huntTable(await readResults(space.path("one")));
    expect(rows).toHaveLength(4);
    for (const [, , random, found, worst, bound] of rows.map((row) => row.map(Number)))
      expect([random < found, found <= worst, worst < bound]).toEqual([true, true, true]);
    space.ok("verify", "one", "--workers", "1");
  });

  test("resumes from a torn journal on other workers, to the same bytes", () => {
    const journal = space.list("one/journal").filter((name) => name.endsWith(".jsonl"));
    const legs = journal.map((name) => space.read(`one/journal/${name}`)).find((lines) => lines.includes("summit"));
    space.write("two/journal/.centralpath", "");
    space.write("two/journal/torn.jsonl", legs.slice(0, legs.length / 3));
    const { stderr } = hunt("two", "2");
    space.expectSameResults("two", "one");
    expect(Number(/hunting (\d+)\/\1 /.exec(stderr)?.[1])).toBeLessThan(160);
  });

  test("saves problems on which another config gets the same rows", () => {
    const { reduction, solvers } = CONFIG;
    space.write("again.yaml", { reduction, solvers, problems: { files: "one/problems/*.json" } });
    space.ok("run", "again.yaml", "--out", "again", "--no-report", "--workers", "1");
    const facts = (out) =>
      space
        .rows(`${out}/runs.csv`)
        .map((row) => ["problem_hash", "n", "solver", "start", "iterations", "bound"].map((key) => row[key]).join());
    expect(facts("again").sort()).toEqual(facts("one").sort());
    expect(space.refused("hunt", "again.yaml")).toContain("nothing to hunt");
  });
});
