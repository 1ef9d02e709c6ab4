// Each format-N fixture is a result folder as a release wrote it. It must open for ever, so it is never rewritten.
import { cpSync } from "node:fs";
import { resolve } from "node:path";
import { stringify } from "csv-stringify/sync";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const space = new Workspace();
cpSync("test/fixtures/format-1", space.path("old"), { recursive: true });

test("format 1 gives a whole report", () => {
  expect(space.ok("report", "old").stdout).toContain("Of 18 runs, 18 were solved");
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

test("format 2 gives a whole report and verifies, its journal gives its files, and its study goes on", () => {
  cpSync("test/fixtures/format-2", space.path("two"), { recursive: true });
  expect(space.ok("report", "two").stdout).toContain("Of 9 runs, 9 were solved");
  expect(space.list("two/charts")).toEqual(expect.arrayContaining(["convergence.svg", "slack.svg"]));
  expect(space.ok("verify", "two").stdout).toContain("The same bytes come from centralpath 0.2.0");
  space.ok("merge", "two", "--out", "compiled", "--no-report");
  for (const file of ["runs", "iterations", "claims", "timings"])
    expect(space.rows(`compiled/${file}.csv`)).toMatchObject(space.rows(`two/${file}.csv`));
  space.ok("run", "two", "--out", "two", "--no-report");
  const identities = (out) => space.rows(`${out}/runs.csv`).map((row) => [row.run_id, row.problem_hash, row.status]);
  expect(identities("two")).toEqual(identities("compiled"));
});

test("a later format is refused", () => {
  space.write("later/runs.csv", space.read("old/runs.csv"));
  space.write("later/manifest.json", { ...JSON.parse(space.read("old/manifest.json")), formatVersion: 99 });
  expect(space.refused("report", "later")).toContain("a newer centralpath is needed");
});

test("it verifies, and so does its rerun, which is pinned and has the same rows", () => {
  expect(space.ok("verify", "old").stdout).toContain("The same bytes come from centralpath 0.1.0");
  space.ok("run", "old", "--out", "pinned", "--no-report");
  const { formatVersion, study } = JSON.parse(space.read("pinned/manifest.json"));
  expect(formatVersion).toBe(2);
  expect(study.solvers[2].methods.withoutPoint).toMatchObject({
    start: "infeasible",
    fraction: 0.95,
    maxIterations: null,
  });
  const settings = (out) => space.rows(`${out}/runs.csv`).map((row) => row.settings);
  expect(settings("pinned")).toEqual(settings("old"));
});

describe("on other code, verify", () => {
  function verifyEdited(edit) {
    cpSync("test/fixtures/format-1", space.path("edited"), { recursive: true });
    const files = ["runs", "claims", "iterations"].map((name) => `edited/${name}.csv`);
    const tables = files.map(space.rows);
    const headers = tables.map(([row]) => Object.keys(row));
    edit(tables[0][0], ...tables);
    for (const [at, file] of files.entries())
      space.write(file, stringify(tables[at], { header: true, columns: headers[at] }));
    return space.cli("verify", "edited");
  }

  test("lets a run agree within a step and the goal, under other names of its claims, and says where it departs", () => {
    const { status, stdout } = verifyEdited((row, _, claims, trace) => {
      Object.assign(row, { iterations: 14, objective: 1.191 });
      [trace[4].iteration, claims[0].claim] = [14, "an old name"];
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^AGREES: .*runs.csv, line 2: iterations is "14" in the file and "13" now/);
    expect(stdout).toMatch(/Of 18 runs, \d+ are identical, [1-9]\d* agree .* 0 differ/);
  });

  test("lets no run agree whose files contradict each other", () => {
    const { status, stdout } = verifyEdited((_, rows, claims, trace) => {
      const audited = rows.filter((row) => row.audited_iterations > 4);
      const of = (table, at) => table.filter(({ run_id }) => run_id === audited[at].run_id);
      const remove = (table, lines) => lines.map((line) => table.splice(table.indexOf(line), 1));
      remove(claims, of(claims, 0));
      audited[0].least_slack = "";
      of(claims, 1)[0].least_slack = -5;
      audited[2].least_slack = -5;
      audited[3].least_slack = of(claims, 3)[0].least_slack = -5;
      of(claims, 4)[0].violations = 2;
      remove(trace, of(trace, 5).slice(-1));
      remove(trace, of(trace, 6).slice(1, 2));
    });
    expect(status).toBe(1);
    expect(stdout.match(/^DIFFERENT.*/gm)).toEqual(
      [
        /no claim of/,
        /slack is -5, and/,
        /runs.csv has "-5"/,
        /no claim can/,
        /add up to 2/,
        /trace ends at/,
        /calls for/,
      ].map((cause) => expect.stringMatching(cause)),
    );
  });

  test("names each run that differs", () => {
    const { status, stdout } = verifyEdited((_, rows) => {
      [rows[0].iterations, rows[1].objective, rows[2].status, rows[3].problem_hash] = [15, 1.195, "stalled", "p0"];
    });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /line 2: iterations.*\n.*line 3: objective.*\n.*line 4: status.*\n.*line 5: problem_hash.*\n.* 4 differ/,
    );
  });

  test("does not call nothing identical", () => {
    const { stdout } = verifyEdited((_, rows) => rows.map((row) => Object.assign(row, { status: "time-limit" })));
    expect(stdout).toContain("No run could be compared");
  });
});

test("a folder whose line ends git has changed opens whole", () => {
  space.ok("run", "old", "--out", "crlf");
  for (const file of globSync("crlf/**", { cwd: space.folder, dot: true, ignore: "**/*.pdf" }))
    if (space.read(file).includes("\n")) space.write(file, space.read(file).replaceAll("\n", "\r\n"));
  expect(space.ok("verify", "crlf").stdout).toContain("Identical: 18 runs");
  expect(space.ok("run", "crlf", "--out", "crlf", "--no-report").stderr).toContain("18 done, 0 to do");
  expect([space.has("crlf/previous"), space.has("crlf/report.html")]).toEqual([false, true]);

  // Other results take the old report away, but no file of the user's.
  space.write("crlf/charts/mine.svg", "<svg/>");
  space.ok(
    "run",
    space.write("other.yaml", { problems: { generator: "maxcut" }, solvers: {} }),
    "--out",
    "crlf",
    "--no-report",
  );
  expect([space.has("crlf/report.html"), space.has("crlf/tables"), space.list("crlf/charts")]).toEqual([
    false,
    false,
    ["mine.svg"],
  ]);
});

test("the shards that it wrote merge", () => {
  cpSync("test/fixtures/format-1-shards", space.path("shards"), { recursive: true });
  expect(space.refused("merge", "shards/1", "--out", "merged")).toContain("add shard 2/2");
  expect(space.ok("verify", "shards/2").stdout).toContain("at commit 655718f");
  space.ok("merge", "shards/1", "shards/2", "--out", "merged", "--no-report");
  const counts = (...folders) =>
    folders.flatMap((out) => space.rows(`${out}/runs.csv`).map((row) => row.run_id + row.iterations)).sort();
  expect(space.rows("merged/claims.csv")[0]).toMatchObject({ violations: "0", first_violation: "", universal: "" });
  expect(counts("merged")).toEqual(counts("shards/1", "shards/2"));
  expect(space.ok("verify", "merged").stdout).toContain("at commit 655718f");
});

test("a shard of another release, or of another program, is refused as that", () => {
  const old = resolve("test/fixtures/format-1-shards/1");
  space.ok("run", old, "--shard", "2/2", "--out", "second");
  expect(space.refused("merge", old, "second", "--out", "mixed")).toMatch(
    /second: the releases differ: this is from centralpath .* from centralpath 0.1.0 at commit 655718f.* again with/,
  );
  const manifest = JSON.parse(space.read("second/manifest.json"));
  for (const csdp of ["aa", "bb"])
    space.write(`${csdp}/manifest.json`, { ...manifest, versions: { ...manifest.versions, programs: { csdp } } });
  expect(space.refused("merge", "aa", "bb", "--out", "mixed")).toMatch(/csdp with the hash bb.*csdp with the hash aa/);
});

test("a folder from before the option schur keeps dense, and its config keeps its ids", () => {
  const problems = { generator: "lp-diagonal", n: 700, m: 220, density: 0.002 };
  space.write("wide.yaml", { problems, solvers: [{ label: "plain" }, { schur: "dense" }] });
  space.ok("run", "wide.yaml", "--out", "wide", "--no-report");
  const manifest = JSON.parse(space.read("wide/manifest.json"));
  manifest.study.solvers.length = 1;
  for (const method of Object.values(manifest.study.solvers[0].methods)) delete method.schur;
  space.write("wide/manifest.json", manifest);
  space.ok("run", "wide", "--out", "before", "--no-report");
  const [[auto, dense], [before]] = ["wide", "before"].map((out) => space.rows(`${out}/runs.csv`));
  expect([auto, dense, before].map(({ safeguards }) => safeguards)).toEqual(["chose schur sparse", "", ""]);
  expect([before.run_id, before.objective]).toEqual([auto.run_id, dense.objective]);
  expect(dense.run_id).not.toBe(auto.run_id);
});
