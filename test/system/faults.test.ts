// Needs Linux, for its limits, its signals and /proc.
import { spawn } from "node:child_process";
import { chmodSync, mkdirSync, rmSync, utimesSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test, vi } from "vitest";
import { procFile } from "../../experiments/installation/processes.js";
import { CLI, Workspace } from "../support/cli.js";

const PROBLEMS = { generator: "maxcut", n: 2 };
const RUN = ["run", "--out", "out", "--no-report"];
const SOLVES = 'echo "0 0" > "$2"';
const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });
const outcomes = (space) => space.rows("out/runs.csv").map(({ status, message }) => `${status}: ${message}`);
const limited = (limit, ...args) => ["sh", "-c", `ulimit ${limit}; exec "$@"`, "sh", process.execPath, ...args];

/** A study whose csdp runs the script in `behaviour`, and which has a temporary folder of its own. */
function withProgram(behaviour, config = {}) {
  const space = new Workspace({
    "config.yaml": { problems: PROBLEMS, solvers: [{}, { external: "csdp" }], ...config },
    "bin/csdp": '#!/bin/sh\n. "$HERE/behaviour"\n',
    behaviour,
  });
  chmodSync(space.path("bin/csdp"), 0o755);
  mkdirSync(space.path("tmp"));
  space.env = { PATH: `${space.path("bin")}:${process.env.PATH}`, TMPDIR: space.path("tmp"), HERE: space.folder };
  return space;
}

/** Starts a command whose csdp is a script around a program that does not end, and waits for that. */
async function startEndless(space, ...args) {
  space.write("behaviour", 'sleep 600 & echo $! > "$HERE/pid"; wait');
  const started = space.start(...args);
  await until(() => expect(space.read("pid")).toMatch(/\n/));
  const expectNothingLeft = async () => {
    expect(space.list("tmp")).toEqual([]);
    await until(() => expect(procFile(`${Number(space.read("pid"))}/cmdline`)).toBe(""));
  };
  return { ...started, expectNothingLeft };
}

test("a killed, starved or cramped program leaves the study incomplete, and is retried alone", () => {
  const space = withProgram("");
  for (const [behaviour, cause] of [
    [`${SOLVES}; kill -KILL $$`, "csdp was killed by SIGKILL"],
    ["echo 'Storage allocation failed!'", "Storage allocation failed!"],
    [`${SOLVES}; ln -s /dev/full probe`, "ENOSPC"],
  ]) {
    space.write("behaviour", behaviour);
    expect(space.cli(...RUN)).toMatchObject({ status: 3, stderr: expect.stringContaining("is incomplete") });
    expect(outcomes(space)).toEqual(["optimal: ", expect.stringContaining(cause)]);
  }
  space.write("behaviour", SOLVES);
  expect(space.run("out").stderr).toContain("1 done, 1 to do");
  expect([outcomes(space)[1], space.list("tmp")]).toEqual([expect.stringMatching(/^stalled/), []]);
});

test("a fault in the timing pass gives no time", () => {
  const behaviour = `[ -e "$HERE/ran" ] && kill -KILL $$; touch "$HERE/ran"; ${SOLVES}`;
  const space = withProgram(behaviour, { solvers: { external: "csdp" }, timing: { repeats: 2, seconds: 0.01 } });
  expect(space.cli(...RUN).status).toBe(3);
  expect(space.rows("out/timings.csv")[0].seconds).toBe("");
  space.write("behaviour", SOLVES);
  space.run("out");
  expect(space.rows("out/timings.csv")[0].mode).toBe("tinybench");
});

test("a run that lacks memory is retried, and gives the same bytes in 8 GB of address space", () => {
  const space = new Workspace({
    "mine.ts": `import { defineDirection, scaledSystem } from "centralpath";
        export default defineDirection({ name: "large", summary: "", linearise(context) {
          if (process.env.SWELL) context.at.X.constructor.zeros({ length: 2 ** 28 });
          return scaledSystem(context, { target: (v, mu) => mu / v - v });
        } });`,
    "config.yaml": { plugins: "./mine.ts", problems: PROBLEMS, solvers: { direction: ["large", "nt"] } },
  });
  space.run("free");
  space.env = { ...process.env, SWELL: "1" };
  expect(space.exec(...limited("-v 3000000", CLI, ...RUN)).status).toBe(3);
  expect(outcomes(space)).toEqual([expect.stringContaining("out of memory: the system refuses"), "optimal: "]);
  space.env = process.env;
  const { status, stderr } = space.exec(...limited("-v 8000000", CLI, ...RUN));
  expect([status, stderr]).toEqual([0, expect.stringContaining("1 done, 1 to do")]);
  space.expectSameResults("out", "free");
});

test("a run that makes Node abort under a cap on memory is a row, and the study goes on", () => {
  const problems = { generator: "maxcut", n: [4, 1500] };
  const space = new Workspace({ "config.yaml": { problems, solvers: { direction: "nt", maxIterations: 1 } } });
  expect(space.exec(...limited("-c 0; ulimit -d 250000", CLI, ...RUN)).status).toBe(3);
  expect(outcomes(space)).toEqual([
    expect.stringMatching(/^iteration-limit/),
    expect.stringContaining("out of memory"),
  ]);
});

test("a worker in a process of its own runs external programs, and gives the same bytes", () => {
  const space = withProgram(SOLVES);
  space.run("free");
  expect(space.exec(...limited("-d 2000000", CLI, ...RUN)).status).toBe(0);
  space.expectSameResults("out", "free");
});

test("a closed terminal is an interruption like any other", async () => {
  const space = withProgram('trap "" HUP; echo > "$HERE/began"; sleep 600');
  const command = `trap : HUP; exec 3<&0; "$NODE" "$CLI" ${RUN.join(" ")} <&3 & wait; kill -HUP $!; wait $!; echo $? > code`;
  const env = { ...space.env, NODE: process.execPath, CLI, SHELL: "/bin/sh" };
  const terminal = spawn("script", ["-qc", command, "/dev/null"], { cwd: space.folder, env });
  await until(() => expect(space.has("began")).toBe(true));
  terminal.kill("SIGKILL");
  await until(() => expect(space.read("code")).toMatch(/\n/));
  expect([space.read("code"), space.has("out/.lock"), space.list("tmp")]).toEqual(["130\n", false, []]);
});

test("verify names the fault of this machine that kept it from a run", () => {
  const space = withProgram(SOLVES, { timeLimit: 1 });
  space.run("out");
  space.write("behaviour", "sleep 600");
  expect(space.cli("verify", "out")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/incomplete.*time limit/),
  });
  space.env.TMPDIR = space.path("missing");
  expect(space.cli("verify", "out")).toMatchObject({
    status: 3,
    stderr: expect.stringMatching(/incomplete.*1 run.*temporary folder cannot be written/),
  });
});

test("the library says how to fit in a capped address space, and then does", () => {
  const config = JSON.stringify({ problems: PROBLEMS, solvers: {} });
  const script = `import { runExperiment } from ${JSON.stringify(resolve("dist/index.js"))};
      console.log((await runExperiment(${config}, { out: "out", report: false })).statuses);`;
  const space = new Workspace();
  const command = limited("-v 8000000", "--input-type=module", "-e", script);
  const [, flag] = /NODE_OPTIONS=([-\w]+)/.exec(space.exec(...command).stderr);
  space.env = { ...process.env, NODE_OPTIONS: flag };
  expect(space.exec(...command).stdout).toMatch(/optimal: \D*1/);
});

test.for([
  ["SIGTERM", RUN],
  ["SIGINT", ["verify", "out"]],
])("%s ends an external program, and leaves no scratch folder", async ([signal, command]) => {
  const space = withProgram(SOLVES);
  if (command !== RUN) space.run("out");
  const { child, ended, expectNothingLeft } = await startEndless(space, ...command);
  child.kill(signal);
  expect((await ended).status).toBe(130);
  await expectNothingLeft();
});

test("a suspended owner keeps its lock, and stops cleanly if it loses it", async () => {
  const space = withProgram("");
  const { child, ended, expectNothingLeft } = await startEndless(space, ...RUN);
  child.kill("SIGSTOP");
  try {
    utimesSync(space.path("out/.lock"), 0, 0);
    expect(space.refused(...RUN)).toContain(`process ${child.pid}`);
    rmSync(space.path("out/.lock"));
    space.write("behaviour", SOLVES);
    space.run("out", "--fresh");
  } finally {
    child.kill("SIGCONT");
  }
  expect(await ended).toEqual({ status: 1, stderr: expect.stringContaining("took or removed its lock") });
  expect(outcomes(space)).toEqual(["optimal: ", expect.stringMatching(/^stalled/)]);
  await expectNothingLeft();
});

test("a time limit that passes in suspension is no result", () => {
  // GNU time may stand between the study and its program.
  const study = `p=$PPID; grep -qx time /proc/$p/comm && p=$(cut -d " " -f 4 /proc/$p/stat)`;
  const space = withProgram(`${study}; kill -STOP $p; sleep 0.6; kill -CONT $p; sleep 600`, {
    timeLimit: 0.5,
    solvers: { external: "csdp" },
  });
  expect(space.cli(...RUN).status).toBe(3);
  expect(outcomes(space)[0]).toContain("suspended");
});
