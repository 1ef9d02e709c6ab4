// A long trace is passed on in pieces. Nothing may show where they were cut.
import { describe, expect, test, vi } from "vitest";
import { generate, solve } from "../../api/library.js";
import { Journal } from "../../experiments/folder/journal.js";
import { offsetOf, PIECE } from "../../experiments/folder/long-text.js";
import { readRowsOf } from "../../experiments/folder/read-csv.js";
import { TraceText } from "../../experiments/running/record.js";
import { StoredLines } from "../../experiments/verifying/stored-lines.js";
import { evenSample } from "../../reports/data/traces.js";
import { Lease, Scope } from "../../solver/linalg/heap.js";
import { Workspace } from "../support/cli.js";

const range = (length) => Array.from({ length }, (_, at) => at);

describe("the journal", () => {
  // Escapes, characters of several bytes, the marks around a trace, and a line that is longer than a piece.
  const awkward = ["\\n", "\\\\", '","claims":"', ',"trace":"', "μ😀", "\t\\"];
  const lines = range(9000).map((at) => `${at},${awkward[at % 6].repeat(at === 4002 ? PIECE : at % 13)}\n`);
  const record = { cells: { message: awkward.join("") }, trace: lines.join(""), claims: "a,b\n", timing: {} };
  const line = (key, trace = record.trace) => `${JSON.stringify({ key, ...record, trace })}\n`;
  const opened = (text) => new Journal(new Workspace({ "journal/a.jsonl": text }).folder);

  test("writes the line that JSON.stringify gives, as every release has", () => {
    const space = new Workspace();
    const journal = new Journal(space.folder);
    journal.add({ key: "a", ...record, trace: lines });
    journal.add({ ...journal.get("a"), key: "b" });
    expect(space.read(`journal/${space.list("journal")}`) === line("a") + line("b")).toBe(true);
  });

  test("reads it back in pieces of whole lines", () => {
    const journal = opened(line("before", "1\n") + line("long") + line("after", "2\n"));
    const { trace, ...rest } = journal.get("long");
    const pieces = [...trace];
    expect(pieces.length).toBeGreaterThan(5);
    expect(pieces.every((piece) => piece.endsWith("\n")) && pieces.join("") === record.trace).toBe(true);
    expect(rest).toEqual({ key: "long", ...record, trace: undefined });
    expect(["before", "after"].map((key) => journal.get(key).trace)).toEqual([["1\n"], ["2\n"]]);
  });

  test("does not count a long line that is torn or damaged anywhere", () => {
    const whole = line("long");
    for (const at of [5, PIECE, 3 * PIECE + 1, whole.length - 20, whole.length - 1]) {
      const torn = opened(line("other", "") + whole.slice(0, at));
      const damaged = opened(`${whole.slice(0, at)}\0${whole.slice(at)}${line("other", "")}`);
      for (const journal of [torn, damaged]) expect([journal.has("long"), journal.has("other")]).toEqual([false, true]);
    }
  });

  test("loses no run that follows a failed write", () => {
    const { folder } = new Workspace();
    const journal = new Journal(folder);
    function* failing() {
      yield* lines;
      throw new Error("ENOSPC");
    }
    expect(() => journal.add({ key: "a", ...record, trace: failing() })).toThrow("ENOSPC");
    journal.add({ key: "b", ...record, trace: [] });
    expect(["a", "b"].map((key) => new Journal(folder).has(key))).toEqual([false, true]);
  });
});

test("a mark is found across the end of a piece", () => {
  const space = new Workspace();
  for (const at of range(7).map((k) => PIECE - k)) {
    const file = space.write("text", `${"x".repeat(at)}mark${"x".repeat(9)}`);
    expect([at + 4, at + 3].map((to) => offsetOf("mark", { file, from: 0, to }))).toEqual([at, -1]);
  }
});

test.for([1, 3])("every row in %i and the last are kept once, wherever a batch ends", (stride) => {
  for (const count of [1, 499, 500, 501, 1000, 1001].flatMap((rows) => [rows * stride, rows * stride + 1])) {
    const sent = [];
    const trace = new TraceText("r", stride, (lines) => sent.push(lines));
    for (const iteration of range(count)) trace.add({ iteration });
    const [rest] = trace.rest();
    const kept = [...sent, rest].join("").match(/(?<=^r,)\d+/gm);
    expect(kept.map(Number)).toEqual(range(count).filter((at) => at % stride === 0 || at === count - 1));
    expect(rest).not.toBe("");
  }
});

test("a sample is evenly spaced from the first row to the last", () => {
  const sampled = (count) => {
    const sample = evenSample();
    for (const at of range(count)) sample.add({ at });
    return sample.result().map(({ at }) => at);
  };
  expect(sampled(1000)).toEqual(range(1000));
  expect(sampled(100_000)).toEqual([...range(782).map((k) => 128 * k), 99_999]);
});

describe("far down a file", () => {
  const rows = (id) => range(20_000).map((at) => `${id},${at}\n`);
  const file = (...lines) => new Workspace().write("a.csv", ["run_id,gap\n", ...lines.flat()].join(""));

  test("a bad cell is refused with its line", async () => {
    const path = file(rows("a"), rows("b").with(15_000, "b,x\n"));
    const read = (id) => readRowsOf(new Set([id]), path, { required: [], numeric: ["gap"] });
    expect((await read("a")).map(({ gap }) => gap)).toEqual(range(20_000));
    await expect(read("b")).rejects.toThrow(/line 35002: gap must be a number/);
  });

  test("a changed, missing or misplaced row is a difference", async () => {
    const stored = await StoredLines.read(file(rows("a"), rows("b"), "a,20000\n"), ["run_id", "gap"]);
    expect(stored.difference("b", rows("b"))).toBeUndefined();
    expect(stored.difference("b", rows("b").with(15_000, "b,1\n"))).toMatch(/line 35002: gap is "15000" in the file/);
    expect(stored.difference("b", rows("b").slice(0, -1))).toMatch(/20000 rows of the run, and there are 19999 now/);
    expect(stored.difference("c", ["c,1\n"])).toMatch(/0 rows of the run, and there are 1 now/);
    expect(stored.difference("a", [...rows("a"), "a,20000\n"])).toMatch(/line 40002: the run's rows are not together/);
  });
});

test("no scope of the audited loop grows with the iterations", () => {
  const releases = [Scope, Lease].map(({ prototype }) => vi.spyOn(prototype, "release"));
  const onIteration = () => {
    for (const release of releases) release.mockClear();
  };
  // Whatever a scope has gathered is released after the last iteration.
  const releasedAtTheEnd = (maxIterations) => {
    solve(generate("random-sdp", { n: 3 }), { strategy: "short-step", maxIterations, onIteration });
    return releases.map(({ mock }) => mock.calls.length);
  };
  const [short, long] = [10, 40].map(releasedAtTheEnd);
  expect(Math.min(...short)).toBeGreaterThan(0);
  expect(long).toEqual(short);
});
