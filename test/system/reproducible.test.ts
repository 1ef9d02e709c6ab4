import { appendFileSync, cpSync } from "node:fs";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { problemHash } from "../../experiments/study/hash.js";
import { generate } from "../../index.js";
import { CLI, Workspace } from "../support/cli.js";
import { MPS, STUDY, STUDY_FILES } from "../support/samples.js";

const RUNS = 60;
const space = new Workspace(STUDY_FILES);
const untilRecorded = (out, count) =>
  vi.waitFor(() => expect(space.recorded(out)).toBeGreaterThanOrEqual(count), { timeout: 60_000, interval: 5 });
const copyOfOne = (out) => cpSync(space.path("one"), space.path(out), { recursive: true });

beforeAll(() => void space.run("one", "--workers", "1"));

test("every run has a row, whose seed generates its problem", () => {
  const rows = space.rows("one/runs.csv");
  expect(rows.map(({ status }) => status).sort()).toEqual([
    ...Array(50).fill("optimal"),
    ...Array(10).fill("unsupported"),
  ]);
  for (const { generator, n, seed, problem_hash } of rows.filter((row) => row.generator))
    expect(problemHash(generate(generator, { n: Number(n) }, Number(seed)))).toBe(problem_hash);
  const steps = space
    .rows("one/iterations.csv")
    .filter(({ run_id, phase }) => run_id === rows[0].run_id && phase === "step");
  expect(steps).toHaveLength(Number(rows[0].iterations));
});

describe("the same bytes from", () => {
  test("two workers", () => {
    space.run("two", "--workers", "2");
    space.expectSameResults("two", "one");
    expect(space.rows("two/timings.csv")[0].mode).toBe("parallel");
  });

  test.for(["SIGKILL", "SIGINT"])("a study ended by %s and resumed", async (signal) => {
    const { child, ended } = space.start("run", "--out", signal, "--workers", "1", "--no-report");
    await untilRecorded(signal, 3);
    child.kill(signal);
    expect((await ended).status).toBe(signal === "SIGINT" ? 130 : null);
    const done = space.recorded(signal);
    expect(done).toBeLessThan(RUNS);
    const journal = space.list(`${signal}/journal`).at(-1);
    appendFileSync(space.path(`${signal}/journal/${journal}`), '{"key":"torn');
    expect(space.run(signal).stderr).toContain(`${done} done, ${RUNS - done} to do`);
    space.expectSameResults(signal, "one");
  });

  test.skipIf(process.platform === "win32")("a study that met a full disk", () => {
    const limited = ["-c", 'ulimit -f 200; exec "$@"', "sh", process.execPath, CLI];
    const { status, stderr } = space.exec("sh", ...limited, "run", "--out", "full", "--no-report");
    expect([status, stderr]).toEqual([1, expect.stringContaining("the disk is full")]);
    expect(space.run("full").stderr).toMatch(/; [1-9]\d* done/);
    space.expectSameResults("full", "one");
  });

  test("three merged shards", () => {
    for (const index of [1, 2, 3]) space.run(`shard${index}`, "--shard", `${index}/3`);
    expect(space.refused("merge", "shard1", "shard3", "--out", "merged")).toContain("add shard 2/3");
    space.ok("merge", "shard3", "shard1", "shard2", "--out", "merged", "--no-report");
    space.expectSameResults("merged", "one");
  });

  test("the result folder alone", () => {
    const elsewhere = new Workspace();
    elsewhere.ok("run", space.path("one"), "--out", space.path("again"), "--no-report");
    space.expectSameResults("again", "one");
  });
});

describe("a changed study", () => {
  const toDo = (files) => {
    const changed = new Workspace({ ...STUDY_FILES, ...files });
    return Number(/(\d+) to do/.exec(changed.ok("run", "--dry-run", "--out", space.path("one")).stdout)[1]);
  };

  test("reruns nothing for a new order, and only what is new or changed", () => {
    const [problems, solvers] = [STUDY.problems.toReversed(), STUDY.solvers.toReversed()];
    expect(toDo({ "config.yaml": { ...STUDY, problems, solvers } })).toBe(0);
    expect(toDo({ "config.yaml": { ...STUDY, solvers: [{ direction: "nt" }, ...solvers] } })).toBe(10);
    expect(toDo({ "sample.mps": MPS.replace("5.0", "6.0") })).toBe(6);
  });

  test("keeps the results that it replaces", () => {
    copyOfOne("shrunk");
    const smaller = space.write("smaller.yaml", { ...STUDY, instances: 1 });
    expect(space.ok("run", smaller, "--out", "shrunk", "--no-report").stderr).toContain("previous");
    space.expectSameResults("shrunk/previous/1", "one");
  });
});

describe("verify", () => {
  test("accepts all, and a sample", () => {
    expect(space.ok("verify", "one").stdout).toContain("Identical: 60 runs");
    expect(space.ok("verify", "one", "--sample", "5").stdout).toContain("Identical: 5 runs");
  });

  test.for([
    ["runs.csv", ",optimal,", ",stalled,", 'runs.csv, line 2: status is "stalled" in the file and "optimal" now'],
    ["iterations.csv", ",1,step,", ",7,step,", 'iterations.csv, line 3: iteration is "7" in the file and "1" now'],
    ["claims.csv", ",0,,0\n", ",1,,0\n", 'claims.csv, line 2: violations is "1" in the file and "0" now'],
    ["runs.csv", /\n.*\n$/g, "\n", "runs.csv: it lacks the run"],
  ])("names the first difference in %s", ([file, from, to, difference]) => {
    copyOfOne("edited");
    space.write(`edited/${file}`, space.read(`one/${file}`).replaceAll(from, to));
    expect(space.cli("verify", "edited")).toMatchObject({ status: 1, stdout: expect.stringContaining(difference) });
  });
});

test("a folder of other files is refused, even with --fresh", () => {
  space.write("mine/runs.csv", "my own");
  expect(space.refused("run", "--out", "mine", "--fresh")).toContain("holds other files");
  expect(space.list("mine")).toEqual(["runs.csv"]);
});

test("two processes cannot spoil one folder", async () => {
  const both = await Promise.all([1, 2].map(() => space.start("run", "--out", "shared", "--no-report").ended));
  for (const { status, stderr } of both) if (status !== 0) expect(stderr).toContain("another centralpath is writing");
  expect(space.recorded("shared")).toBe(RUNS);
  space.expectSameResults("shared", "one");
});
