// Against shell scripts that stand in for Slurm. They are all that is on the PATH.
import { chmodSync, realpathSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { JobArrays } from "../../experiments/cluster/job-arrays.js";
import { Workspace } from "../support/cli.js";

vi.mock("node:timers/promises", () => ({ setTimeout: async () => {} }));
afterEach(() => vi.unstubAllEnvs());

const TIMED_OUT = "echo Socket timed out >&2; exit 1";
/** True for a program's first so many calls. */
const forCalls = (count) => `[ $call -le ${count} ]`;
const running = (folder = "$HOME/slurm") => `echo "71 ${folder}"`;

function cluster(scripts, variables = {}) {
  const space = new Workspace({
    "config.yaml": { problems: { generator: "maxcut", n: 4 }, solvers: { direction: "nt" } },
  });
  for (const [name, body] of Object.entries({ sbatch: "echo $((70 + call))", squeue: "", scancel: "", ...scripts })) {
    const log = `"$HOME/${name}.log"`;
    const script = `#!/bin/sh\necho "$*" >> ${log}\ncall=0; while read _; do call=$((call + 1)); done < ${log}\n${body}\n`;
    chmodSync(space.write(`bin/${name}`, script), 0o755);
  }
  space.env = { PATH: space.path("bin"), HOME: realpathSync(space.folder), ...variables };
  for (const [name, value] of Object.entries(space.env)) vi.stubEnv(name, value);
  const said = [];
  const say = (message) => said.push(message);
  const open = () => new JobArrays(space.path("slurm"), { onWarning: say }, say);
  const arrays = open();
  return {
    space,
    said,
    arrays,
    open,
    submit: (shards = [1]) => arrays.submit({ name: "s", slurm: { array: 2500, cpus: 1 } }, ["/bin/echo"], shards),
    calls: (name) => (space.has(`${name}.log`) ? space.read(`${name}.log`).trimEnd().split("\n") : []),
  };
}

test("a job on another cluster is watched and cancelled there", async () => {
  const { arrays, submit, said, calls } = cluster({
    sbatch: "echo Welcome; echo '71;far'",
    squeue: `case "$*" in *--clusters=far*) echo CLUSTER: far; ! ${forCalls(2)} || ${running()};; esac`,
  });
  await submit();
  await arrays.cancel();
  await arrays.wait(() => {});
  expect(said).toEqual(["submitted job 71 on cluster far, with 1 task", "cancelled job 71 on cluster far"]);
  expect([calls("scancel"), calls("squeue").length]).toEqual([["--clusters=far 71"], 3]);
});

test("the user's filters reach neither squeue nor scancel, and sbatch keeps its settings", async () => {
  const seen = 'echo "$SQUEUE_STATES$SQUEUE_PARTITION$SCANCEL_STATE$SBATCH_WAIT$SBATCH_QOS" >> "$HOME/seen.log"';
  const { arrays, submit, calls } = cluster(
    { sbatch: `${seen}; echo 71`, squeue: seen, scancel: seen },
    { SQUEUE_STATES: "PD", SQUEUE_PARTITION: "gpu", SCANCEL_STATE: "PENDING", SBATCH_WAIT: "1", SBATCH_QOS: "long" },
  );
  await submit();
  await arrays.cancel();
  await arrays.wait(() => {});
  expect(calls("seen")).toEqual(["long", "long", "long"]);
});

test("a failure of squeue is told once and is not the job's end; an unknown id is", async () => {
  const squeue = `if ${forCalls(3)}; then ${TIMED_OUT}; fi; echo Invalid job id specified >&2; exit 1`;
  const { arrays, submit, said, calls } = cluster({ squeue });
  await submit();
  await arrays.wait(() => {});
  expect([said.slice(1), calls("squeue").length]).toEqual([
    ["will ask again about job 71: squeue failed: Socket timed out"],
    4,
  ]);
});

test("an squeue that keeps failing stops the wait, and an attempt to attach", async () => {
  const { arrays, open, submit } = cluster({ squeue: TIMED_OUT });
  await submit();
  await expect(arrays.wait(() => {})).rejects.toThrow(/job 71 may still be running.*Socket timed out/);
  await expect(open().attach()).rejects.toThrow(/job 71 may still be running/);
});

test("an answer of sbatch without an id is an error", async () => {
  await expect(cluster({ sbatch: "echo Try later" }).submit()).rejects.toThrow("sbatch printed no job id: Try later");
});

test.for([
  [TIMED_OUT, ["1,1000", "1", "500"]],
  ["echo 'MaxArraySize    = 2001'", ["1,1000-1001", "500"]],
  ["echo 'MaxArraySize = 9999'; echo 'SchedulerParameters = max_array_tasks=999'", ["1", "1-2", "502"]],
])("every shard gets a task id that the cluster allows: %s", async ([scontrol, expected]) => {
  const { space, submit, calls } = cluster({ scontrol });
  await submit([1, 1000, 1001, 2500]);
  const submitted = calls("sbatch").map((line) => /--array=(\S+).* (\d+)$/.exec(line));
  expect(submitted.map(([, ids]) => ids)).toEqual(expected);
  const shardOf = (id, offset) =>
    space.exec("/bin/sh", "-c", `SLURM_ARRAY_TASK_ID=${id} /bin/sh slurm/task.sh ${offset}`).stdout;
  const shards = submitted.flatMap(([, ids, offset]) => ids.split(/[,-]/).map((id) => shardOf(id, offset)));
  expect(shards.join("")).toBe("1/2500\n1000/2500\n1001/2500\n2500/2500\n");
});

test.for([
  [running(), ["71"]],
  [running("/another/study"), []],
  ["", []],
])("a later command takes over only a job that still works in its folder: %s", async ([squeue, cancelled]) => {
  const { open, submit, calls } = cluster({ squeue });
  await submit();
  const later = open();
  await later.attach();
  await later.cancel();
  expect(calls("scancel")).toEqual(cancelled);
});

test("the command prints the id, says that scancel failed, and then attaches without submitting", async () => {
  const task = 'if [ -e "$HOME/go" ]; then SLURM_ARRAY_TASK_ID=1 /bin/sh "$HOME/out/slurm/task.sh" 0';
  const { space, calls } = cluster({
    squeue: `${task}; else ${running("$HOME/out/slurm")}; [ ! -e "$HOME/again" ] || : > "$HOME/go"; fi`,
    scancel: TIMED_OUT,
  });
  const { child, ended } = space.start("run", "--slurm", "--no-report", "--out", "out");
  child.stderr.on("data", (text) => text.includes("slurm: submitted job 71") && child.kill("SIGINT"));
  expect(await ended).toEqual({ status: 130, stderr: expect.stringContaining("job 71 may still be running: scancel") });
  space.write("again", "");
  expect(space.run("out", "--slurm").stderr).toContain("slurm: attached to job 71");
  expect([calls("sbatch").length, space.rows("out/runs.csv")[0].status]).toEqual([1, "optimal"]);
});

test("a hang-up leaves the array running", async () => {
  const { space, calls } = cluster({ squeue: running("$HOME/out/slurm") });
  const { child, ended } = space.start("run", "--slurm", "--no-report", "--out", "out");
  child.stderr.on("data", (text) => text.includes("slurm: submitted job 71") && child.kill("SIGHUP"));
  expect([(await ended).status, calls("scancel"), space.read("out/slurm/jobs.txt")]).toEqual([130, [], "71 \n"]);
});
