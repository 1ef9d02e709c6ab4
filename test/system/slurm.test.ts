// Starts a private Slurm of one node on loopback. Needs root, and slurmctld, slurmd, slurm-client and munge.
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync, mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { hostname } from "node:os";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { NAME } from "../support/awkward-names.js";
import { Workspace } from "../support/cli.js";
import { STUDY, STUDY_FILES } from "../support/samples.js";

const slurm = { partition: "main", time: "10:00", memory: "300M", array: 4 };
const space = new Workspace({ ...STUDY_FILES, "config.yaml": { ...STUDY, name: NAME, slurm } });
const daemons = [];
const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

function freePort() {
  const server = createServer();
  return new Promise((found) =>
    server.listen(0, "127.0.0.1", () => {
      const { port } = server.address();
      server.close(() => found(port));
    }),
  );
}

beforeAll(async () => {
  const [host, { path }] = [hostname().split(".")[0], space];
  const [controllerPort, nodePort] = await Promise.all([freePort(), freePort()]);
  const settings = `ClusterName=test
    SlurmctldHost=${host}(127.0.0.1)
    SlurmctldPort=${controllerPort}
    SlurmdPort=${nodePort}
    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
    AuthInfo=socket=${path("munge.socket")}
    SlurmUser=root
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    SlurmdParameters=config_overrides
    SchedulerParameters=batch_sched_delay=0,sched_interval=1
    MaxArraySize=5
    StateSaveLocation=${path("state")}
    SlurmdSpoolDir=${path("spool")}
    SlurmctldPidFile=${path("controller.pid")}
    SlurmdPidFile=${path("node.pid")}
    NodeName=${host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
    PartitionName=main Nodes=ALL State=UP\n`;
  space.env = { ...process.env, SLURM_CONF: space.write("slurm.conf", settings.replace(/^ +/gm, "")) };
  chmodSync(space.folder, 0o755);
  chmodSync(space.write("munge.key", randomBytes(128)), 0o600);
  for (const folder of ["state", "spool"]) mkdirSync(path(folder));
  const start = (program, ...args) => daemons.push(spawn(program, args, { env: space.env, stdio: "ignore" }));
  const files = ["key", "pid", "seed"].map((kind) => `--${kind}-file=${path(`munge.${kind}`)}`);
  start("munged", "--foreground", "--force", `--socket=${path("munge.socket")}`, ...files);
  await eventually(() => expect(space.has("munge.socket")).toBe(true));
  start("slurmctld", "-D");
  start("slurmd", "-D");
  await eventually(() => expect(space.exec("sinfo", "--noheader", "--format", "%T").stdout).toBe("idle\n"));
});

afterAll(async () => {
  for (const daemon of daemons.toReversed()) {
    if (daemon.kill()) await new Promise((ended) => daemon.on("exit", ended));
  }
});

test("a job array with one task cancelled gives the bytes of one worker, and a report", async () => {
  space.run("local", "--workers", "1");
  const out = "it's a $folder";
  const { ended } = space.start("run", "--slurm", "--out", out);
  const last = await eventually(
    () => /\d+_4$/m.exec(space.exec("squeue", "--noheader", "--array", "--format", "%i").stdout)[0],
  );
  expect(space.exec("scancel", last).status).toBe(0);
  expect(await ended).toEqual({ status: 0, stderr: expect.stringContaining("submitting task 4 again") });
  space.expectSameResults(out, "local");
  expect(space.has(`${out}/report.html`)).toBe(true);
});

test("a killed command's arrays are attached to, whatever squeue's variables and MaxArraySize", async () => {
  const config = space.write("wide.yaml", { ...STUDY, name: NAME, slurm: { ...slurm, array: 6 } });
  const [plain, args] = [space.env, ["run", config, "--slurm", "--no-report", "--out", "wide one"]];
  const setPartition = (state) => space.exec("scontrol", "update", "PartitionName=main", `State=${state}`);
  setPartition("DOWN");
  space.env = { ...plain, SQUEUE_PARTITION: "other", SQUEUE_STATES: "FAILED", SQUEUE_FORMAT2: "name" };
  const killed = space.start(...args);
  await eventually(() => expect(space.read("wide one/slurm/jobs.txt")).toMatch(/^(\d+ \n){2}$/));
  killed.child.kill("SIGKILL");
  const { child, ended } = space.start(...args);
  space.env = plain;
  await new Promise((heard) => child.stderr.on("data", (text) => /attached|submitted/.test(text) && heard()));
  setPartition("UP");
  const { status, stderr } = await ended;
  expect([status, stderr.match(/attached|submitt/g)]).toEqual([0, ["attached", "attached"]]);
  space.run("alone");
  space.expectSameResults("wide one", "alone");
});

test("a partition that does not exist is refused in Slurm's words", () => {
  const config = space.write("wrong.yaml", { ...STUDY, slurm: { partition: "none; touch run" } });
  expect(space.refused("run", config, "--slurm")).toMatch(/sbatch failed: .*invalid partition/i);
});
