import { mkdirSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Journal } from "../../experiments/folder/journal.js";
import { whileHolding } from "../../experiments/folder/lock.js";
import { isPassingFault } from "../../experiments/folder/passing-fault.js";
import { messageOf } from "../../solver/errors/errors.js";
import { Workspace } from "../support/cli.js";

const PROBLEMS = { generator: "maxcut", n: 2 };
const RUN = ["run", "--out", "out", "--no-report"];

test.for([
  ["WebAssembly.Memory.grow(): Unable to grow instance memory", true],
  ["Array buffer allocation failed", true],
  ["ENOSPC: no space left on device, write", true],
  ["the worker crashed: Worker terminated due to reaching memory limit: JS heap out of memory", true],
  ["csdp gave no solution: Iter: 3 Ap: 1.00e+00", true],
  ["the worker crashed: worker exited with code: 3", false],
  ["out of memory: the run needs more than the 4 GiB of WebAssembly", false],
  ["sdpa gave no solution: cannot parse", false],
])("a released journal's error %j is retried: %s", ([message, isRetried]) => {
  const cells = { status: "error", message };
  const journal = new Journal(
    new Workspace({ "journal/old.jsonl": `${JSON.stringify({ key: "k", cells })}\n` }).folder,
  );
  expect([isPassingFault(cells), !journal.has("k"), journal.get("k").cells]).toEqual([isRetried, isRetried, cells]);
});

test("an array that the system refuses is told as a lack of memory, and retried", () => {
  const message = messageOf(new RangeError("Array buffer allocation failed"));
  expect([message, isPassingFault({ status: "error", message })]).toEqual([
    expect.stringMatching(/^out of memory/),
    true,
  ]);
});

test("a fault under a longer time limit does not bring back the row of a shorter one", () => {
  const journal = new Journal(new Workspace().folder);
  journal.add({ key: "k", cutAt: 1, cells: { status: "time-limit" }, trace: [], claims: "" });
  journal.add({ key: "k", cells: { status: "error", message: "ENOMEM" }, trace: [], claims: "" });
  expect([1, 2].map((limit) => journal.get("k", limit).cells.status)).toEqual(["time-limit", "error"]);
});

test.for([
  ["process.chdir('.')", "process.chdir() is not supported in workers"],
  ["if (!isMainThread) process.exit(7)", "exited with code: 7"],
])("a worker that fails at %s stops the study", ([statement, cause]) => {
  const space = new Workspace({
    "mine.ts": `import { isMainThread } from "node:worker_threads"; import { defineDirection } from "centralpath";
      ${statement}; export default defineDirection({ name: "mine", summary: "", linearise() {} });`,
    "config.yaml": { plugins: "./mine.ts", problems: PROBLEMS, solvers: {}, timeLimit: 1 },
  });
  const { status, stderr } = space.cli(...RUN);
  expect([status, space.recorded("out")]).toEqual([1, 0]);
  expect(/a worker thread cannot start: .*/.exec(stderr)[0]).toContain(cause);
});

describe("the lock", () => {
  const age = (space) => utimesSync(space.path(".lock"), 0, 0);
  const take = (space) => whileHolding(space.folder, async () => "taken");

  test("of another machine is taken only once it is old", async () => {
    const space = new Workspace({ ".lock": { host: "elsewhere", pid: 1 } });
    await expect(take(space)).rejects.toThrow("process 1 on elsewhere");
    age(space);
    expect([await take(space), space.list(".")]).toEqual(["taken", []]);
  });

  test("that the first release left is taken", async () => {
    const space = new Workspace();
    mkdirSync(space.path(".lock"));
    age(space);
    expect(await take(space)).toBe("taken");
  });

  test("explains any error that follows its loss", async () => {
    const space = new Workspace();
    const work = async () => JSON.parse(space.write(".lock", { token: "other" }));
    await expect(whileHolding(space.folder, work)).rejects.toThrow("took or removed its lock");
  });
});
