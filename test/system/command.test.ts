// Programs of a user's own, under `command`. Needs a python3 with NumPy, and GNU time.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { procFile } from "../../experiments/installation/processes.js";
import { Workspace } from "../support/cli.js";

const PYTHON = ["python3", "/usr/bin/python3"].find((name) => spawnSync(name, ["-c", "import numpy"]).status === 0);
const FILES = ["{problem}", "{solution}"];
/** max x with x = 2, whose solution is X = 2, Z = 0 and the multiplier 1. */
const TINY = "1\n1\n1\n2\n0 1 1 1 1\n1 1 1 1 1\n";
const SOLVES = 'printf "1\\n2 1 1 1 2\\n" > "$2"';
const shell = (script, more = {}) => ({ command: ["sh", script, ...FILES], ...more });
const tiny = (files, config) =>
  new Workspace({ ...files, "p.dat-s": TINY, "config.yaml": { problems: { files: "p.dat-s" }, ...config } });

test("the example gets into a Mittelmann table, with the optima of our own method", () => {
  const [config, solver] = ["yaml", "py"].map((ending) => readFileSync(`examples/solver.${ending}`, "utf8"));
  expect(readFileSync("docs/guide/solvers.md", "utf8")).toContain(config);
  const space = new Workspace({ "config.yaml": config.replace("python3", PYTHON), "solver.py": solver });
  space.ok("run", "--out", "out");
  const [runs, timings] = [space.rows("out/runs.csv"), space.rows("out/timings.csv")];
  expect(runs.map(({ status }) => status)).toEqual(Array(12).fill("optimal"));
  for (const [at, run] of runs.entries()) {
    const { clock, mode, seconds, own_seconds, process_seconds, peak_mb } = timings[at];
    expect(run.objective / runs[at - (at % 3)].objective).toBeCloseTo(1, 4);
    expect([mode, clock, peak_mb > 0]).toEqual(["tinybench", at % 3 ? "own" : "solve", true]);
    if (at % 3 === 0) continue;
    expect(run).toMatchObject({ own_status: "converged", version: "1.0", fraction: at % 3 === 1 ? "0.8" : "0.95" });
    expect([seconds, +seconds < +process_seconds]).toEqual([own_seconds, true]);
  }
  expect(space.read("out/tables/mittelmann.md")).toContain("0.95");
});

test("every way to fail is a row with its cause, and leaves no process", () => {
  const cases = {
    segv: ["kill -SEGV $$", /^error: .*crashed with SIGSEGV/],
    raise: ["echo 'ValueError: é' >&2; exit 3", /^error: .*code 3.*"ValueError: é"/],
    hang: ['echo begun; (sleep 60 & echo $! > "$HERE/hang"); sleep 60', /^time-limit/],
    leaves: [`${SOLVES}; sleep 60 & echo $! > "$HERE/leaves"`, /^optimal/],
    flood: ["yes", /^error: .*printed more than 64 MB/],
    huge: ['truncate -s 1G "$2"', /^error: .*1073741824 bytes/],
    pipe: ['mkfifo "$2"', /^error: .*not a plain file/],
    nan: ['printf "1\\n2 1 1 1 nan\\n" > "$2"', /^error: .*2.*five finite numbers/],
    index: ['printf "1\\n2 1 1 2 1\\n" > "$2"', /^error: .*not an entry/],
    json: [`${SOLVES}; echo '{"iters": 3}'`, /^error: .*"iters"/],
    lies: [`echo 0 > "$2"; echo '{"status": "optimal"}'`, /^stalled/],
    ray: [`${SOLVES}; echo "0 nodes killed"`, /^optimal/],
  };
  const scripts = Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`${name}.sh`, text]));
  const space = tiny(scripts, { timeLimit: 3, solvers: Object.keys(scripts).map((name) => shell(name)) });
  space.env = { ...process.env, HERE: space.folder };
  space.cli("run", "--out", "out", "--no-report");
  const rows = space.rows("out/runs.csv");
  expect(rows.map(({ status, message }) => `${status}: ${message}`)).toEqual(
    Object.values(cases).map(([, outcome]) => expect.stringMatching(outcome)),
  );
  expect(rows.map(({ iterations }) => iterations).join("")).toBe("");
  expect(space.read(`out/logs/${rows[2].run_id}.log`)).toBe("begun\n");
  expect(space.read(`out/logs/${rows[4].run_id}.log`).length).toBeLessThan(140_000);
  for (const name of ["hang", "leaves"]) expect(procFile(`${Number(space.read(name))}/cmdline`)).toBe("");
});

test("a solve that fails in the timing pass has its cause and no time, and is charged as a failure", () => {
  const cases = {
    steady: [SOLVES, "", /^$/],
    junk: ['echo junk > "$2"', "error", /line 1/],
    wrong: ['echo 0 > "$2"', "stalled", /short of the goal/],
    hang: ["sleep 60", "time-limit", /time limit/],
    crash: ["kill -SEGV $$", "error", /SIGSEGV/],
  };
  // Only the second of the three timed solves goes wrong.
  const flaky = (name, text) =>
    `echo >> "$HERE/${name}"; if [ $(wc -l < "$HERE/${name}") = 3 ]; then ${text}; else ${SOLVES}; fi`;
  const scripts = Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`${name}.sh`, flaky(name, text)]));
  const space = tiny(scripts, {
    ...{ measures: "time", timeLimit: 1, timing: { warmup: 0, repeats: 3, seconds: 0 } },
    solvers: Object.keys(cases).map((label) => shell(`${label}.sh`, { label })),
  });
  space.env = { ...process.env, HERE: space.folder };
  const { stdout, stderr } = space.cli("run", "--out", "out");
  expect(space.rows("out/runs.csv")).toMatchObject(Array(5).fill({ status: "optimal" }));
  expect(space.rows("out/timings.csv").map(({ seconds, failure, note }) => [seconds === "", failure, note])).toEqual(
    Object.values(cases).map(([, failure, note]) => [failure !== "", failure, expect.stringMatching(note)]),
  );
  const [best, ...others] = space.rows("out/tables/mittelmann.csv");
  expect([best.method, ...others.map((row) => Number(row["mean (s)"]))]).toEqual(["steady", 1, 1, 1, 1]);
  expect(space.read("out/tables/problems.md")).toContain("timing: stalled");
  expect(stdout).toContain("4 runs failed in the timing pass");
  expect(stderr).toContain("see the column note in timings.csv");
});

test("a time that cannot be true, and an account that is not the last line, are set aside with a word", () => {
  const cases = {
    fine: [`echo '{"seconds": 1e-5}'`, /^$/],
    zero: [`echo '{"seconds": 0}'`, /own time of 0 s is not believed/],
    long: [`echo '{"seconds": 500}'`, /own time of 500 s is not believed/],
    early: [`echo '{"iterations": 3, "seconds": 1e-5}'; echo bye`, /JSON.*not the last line/],
    spread: [`printf '{\\n"seconds": 1e-5\\n}\\n'`, /JSON.*not the last line/],
    once: [`echo >> "$HERE/n"; echo "{\\"seconds\\": $(($(wc -l < "$HERE/n") != 3))e-5}"`, /not believed/],
  };
  const scripts = Object.entries(cases).map(([name, [text]]) => [`${name}.sh`, `${SOLVES}; ${text}`]);
  const timing = { warmup: 0, repeats: 3, seconds: 0 };
  const space = tiny(Object.fromEntries(scripts), { timing, solvers: scripts.map(([name]) => shell(name)) });
  space.env = { ...process.env, HERE: space.folder };
  expect(space.run("out").stderr).toContain("see the column note in timings.csv");
  const [fine, ...others] = space.rows("out/timings.csv");
  expect([fine, ...others].map(({ note }) => note)).toEqual(
    Object.values(cases).map(([, note]) => expect.stringMatching(note)),
  );
  expect([fine.clock, Number(fine.seconds)]).toEqual(["own", 1e-5]);
  for (const row of others) expect(row).toMatchObject({ clock: "process", seconds: row.process_seconds });
  expect(space.rows("out/runs.csv")[3]).toMatchObject({ status: "optimal", iterations: "", message: others[2].note });
});

test("an edit reruns a command, and its folder repeats it alone", () => {
  const space = new Workspace({
    "bin/mine": '#!/bin/sh\necho >> "$HERE/calls"; . ../lib/part.sh',
    "lib/part.sh": "",
    "study/p.dat-s": TINY,
    "study/config.yaml": {
      problems: { files: "p.dat-s" },
      solvers: { command: ["../bin/mine", ...FILES, "a={a}; {{b}}"], options: { a: [1, 2] }, sources: "../lib" },
    },
  });
  chmodSync(space.path("bin/mine"), 0o755);
  space.env = { ...process.env, HERE: space.folder };
  const run = (out, ...flags) => space.cli("run", "study/config.yaml", "--no-report", "--out", out, ...flags);
  run("out");
  space.write("lib/part.sh", `${SOLVES}; echo "$3"`);
  for (const out of ["out", "out"]) run(out);
  expect(space.read("calls")).toHaveLength(4);
  for (const shard of [1, 2]) run(`s${shard}`, "--shard", `${shard}/2`);
  for (const folder of ["bin", "lib", "study"]) rmSync(space.path(folder), { recursive: true });
  space.ok("merge", "s1", "s2", "--out", "merged");
  space.ok("report", "out");
  expect(space.read("calls")).toHaveLength(6);
  space.expectSameResults("merged", "out");
  const [, { run_id, status }] = space.rows("merged/runs.csv");
  expect([status, space.read(`merged/logs/${run_id}.log`)]).toEqual(["optimal", "a=2; {b}\n"]);
  expect(space.rows("out/timings.csv")[0]).toMatchObject({ clock: "process", own_seconds: "" });
  space.ok("verify", "merged");
  expect(space.read("calls")).toHaveLength(8);
});

test("peak memory is the program's", () => {
  const solvers = { command: [PYTHON, "-c", "b'x' * ({mb} << 20)", ...FILES], options: { mb: [50, 150] } };
  const space = tiny({}, { solvers });
  space.cli("run", "--out", "out", "--no-report");
  const [less, more] = space.rows("out/timings.csv").map(({ peak_mb }) => peak_mb);
  expect(Math.abs(more - less - 100)).toBeLessThan(3);
});

test("{start} is the generator's point, and a certificate is judged", () => {
  const space = new Workspace({
    "p.dat-s": "1\n1\n1\n-1\n1 1 1 1 1\n",
    "ray.sh": 'printf "1\\n1 1 1 1 1\\n" > "$2"',
    "config.yaml": {
      instances: 1,
      problems: [{ generator: "maxcut", n: 4 }, { files: "p.dat-s" }],
      solvers: [{ command: ["sh", "-c", "cp {start} {solution} # {problem}"] }, shell("ray.sh")],
    },
  });
  space.cli("run", "--out", "out", "--no-report");
  const [copied, , without, ray] = space.rows("out/runs.csv");
  expect([copied.dimacs_1 < 1e-12, copied.dimacs_3 < 1e-12, copied.gap > 0]).toEqual([true, true, true]);
  expect([without.status, ray.status]).toEqual(["unsupported", expect.stringMatching(/infeasible$/)]);
});

test("under format: cbf, the matrices come before the cones", () => {
  // min t + M with (t, u, v) in Q, u = 3, v = 4, M = 2. The reader states its dual, whose free variables
  // (0.6, 0.8, 1) are differences of six nonnegative ones.
  const problem = `VER\n3\n\nOBJSENSE\nMIN\n\nPSDVAR\n1\n1\n\nVAR\n3 1\nQ 3\n\nCON\n3 1\nL= 3\n
OBJFCOORD\n1\n0 0 0 1\n\nOBJACOORD\n1\n0 1\n\nFCOORD\n1\n2 0 0 0 1\n\nACOORD\n2\n0 1 1\n1 2 1\n\nBCOORD\n3\n0 -3\n1 -4\n2 -2\n`;
  const [, writer] = /```python\n([^`]*)/.exec(readFileSync("docs/reference/solvers.md", "utf8"));
  const command = [PYTHON, "mine.py", ...FILES];
  const space = new Workspace({
    "p.cbf": problem,
    "mine.py": `import sys, numpy as np\nsolution = sys.argv[2]\n
y, X, Z = np.array([5, 3, 4, 2]), [[[0]], [.6, 0, .8, 0, 1, 0], [1, -.6, -.8]], [[[2]], [0] * 6, [5, 3, 4]]\n${writer}`,
    "config.yaml": {
      problems: { files: "p.cbf" },
      solvers: [
        { command, format: "cbf" },
        { command, label: "sdpa" },
      ],
    },
  });
  space.run("out");
  expect(space.rows("out/runs.csv")).toMatchObject([{ status: "optimal" }, { status: "unsupported" }]);
  expect(Number(space.rows("out/runs.csv")[0].objective)).toBeCloseTo(7, 12);
});

test.for([
  ['[sh, a.sh, "{problem}", "{solution}", "{fracton}"]', "3: unknown placeholder {fracton}"],
  ['[sh, a.sh, "{problem}", "{solution}"]\n  options: { a: 1 }', "4: the option a is unused"],
  ['[sh, a.sh, "{problem}", "{solution}", "{timeLimit}"]', "3: {timeLimit} has no value"],
  ['[sh, a.sh, "{problem}"]', '3: the command needs "{solution}"'],
  ["[sh, a.sh, {problem}, {solution}]", "3: a word of a command is a text"],
  ["sh a.sh", "3: a command is a list"],
  ['[sh, b.sh, "{problem}", "{solution}"]', "3: there is no file b.sh"],
  ['[no-such-program, "{problem}", "{solution}"]', "3: the program no-such-program is not on the PATH"],
  ['[sh, a.sh, "{problem}", "{solution}"]\n  sources: b.sh', "4: no file matches b.sh"],
])("command: %s is refused", ([command, cause]) => {
  const config = `problems: { generator: maxcut }\nsolvers:\n  command: ${command}`;
  expect(new Workspace({ "a.sh": "", "config.yaml": config }).refused("run").replace(", line ", ":")).toContain(cause);
});
