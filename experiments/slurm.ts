// A study as a Slurm job array. Every task appends to the result folder's journal, so the folder must be on a file
// system that the nodes share. Shards that end with runs missing are submitted again.

import { execFile } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { InputError } from "../solver/errors/errors.js";
import { Journal } from "./folder/journal.js";
import { MANIFEST, manifestText, readManifest, storedStudy } from "./folder/manifest.js";
import { writeWhole } from "./folder/ownership.js";
import { packagePath } from "./installation/installation.js";
import { type PlannedStudy, planStudy } from "./planning/plan-study.js";
import type { Shard } from "./planning/shards.js";
import { shardsHolding } from "./planning/shards.js";
import { isSameCode } from "./planning/versions.js";
import type { Library } from "./plugins/catalogue.js";
import { fillJournal, missingRuns } from "./running/fill-journal.js";
import type { StudyOptions } from "./running/options.js";

const FOLDER = "slurm";
/** Submissions in a row that may finish no run. */
const MOST_FRUITLESS_ROUNDS = 3;
/** Polling starts briskly and slows down, to spare the scheduler. */
const [FIRST_POLL_MS, LAST_POLL_MS] = [500, 30_000];
/** Each pause is then about a twentieth of the time so far, which bounds how late the end is noticed. */
const POLL_GROWTH = 1.05;

async function call(program: string, args: string[], cwd?: string): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd })).stdout.trim();
  } catch (error) {
    const { code, stderr } = error as { code?: string; stderr?: string };
    throw new InputError(
      code === "ENOENT"
        ? `${program} is not on the PATH: --slurm needs a Slurm login node`
        : `${program} failed: ${stderr?.trim()}`,
    );
  }
}

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A user's text reaches sbatch as arguments, never through a shell or a script. */
async function submit({ study, folder }: PlannedStudy, shards: number[]): Promise<string> {
  const { partition, account, time, memory, cpus } = study.slurm;
  const flags = {
    "job-name": `centralpath-${study.name}`,
    array: shards.join(),
    partition,
    account,
    time,
    mem: memory,
    "cpus-per-task": cpus,
    output: "task-%A-%a.log",
  };
  const args = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`));
  return (await call("sbatch", ["--parsable", ...args, "task.sh"], join(folder, FOLDER))).split(";")[0];
}

/** A scheduler that does not answer may well be running the job still. */
async function isQueued(job: string): Promise<boolean> {
  return call("squeue", ["--noheader", "--jobs", job, "--format", "%i"]).then(
    Boolean,
    ({ message }: Error) => !/invalid job id|not on the PATH/i.test(message),
  );
}

/** Fills the journal by job arrays, and waits until no run is missing. An abort cancels the array. */
export async function fillOnCluster(
  planned: PlannedStudy,
  journal: Journal,
  { signal, onProgress, onWarning }: StudyOptions,
): Promise<void> {
  const { study, folder, versions } = planned;
  const count = study.slurm.array;
  mkdirSync(join(folder, FOLDER), { recursive: true });
  writeWhole(join(folder, FOLDER, MANIFEST), manifestText(study, versions));
  const command = [process.execPath, packagePath("dist", "cli.js"), "slurm-task", resolve(folder)]
    .map(shellWord)
    .join(" ");
  writeWhole(join(folder, FOLDER, "task.sh"), `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID/${count}"\n`);

  const remaining = () => {
    journal.refresh();
    const { unsolved, untimed } = missingRuns(planned, journal);
    return [...new Set([...unsolved, ...untimed])];
  };
  let missing = remaining();
  const total = missing.length;
  for (let [round, fruitless] = [0, 0]; missing.length > 0; round++) {
    if (fruitless === MOST_FRUITLESS_ROUNDS)
      throw new Error(
        `${missing.length} runs are missing after ${round} submissions: see the logs in ${join(folder, FOLDER)}`,
      );
    const [before, shards] = [missing.length, shardsHolding(planned.runs, missing, count)];
    if (round > 0) onWarning?.(`${before} runs are missing: submitting task ${shards.join(", ")} again`);
    const job = await submit(planned, shards);
    try {
      for (let [pause, isOpen] = [FIRST_POLL_MS, true]; isOpen; pause = Math.min(LAST_POLL_MS, POLL_GROWTH * pause)) {
        await sleep(pause, undefined, { signal });
        isOpen = await isQueued(job);
        missing = remaining();
        onProgress?.({ pass: "solving", done: total - missing.length, total });
      }
    } finally {
      if (signal?.aborted) await call("scancel", [job]);
    }
    fruitless = missing.length < before ? 0 : fruitless + 1;
  }
}

/** One task of the array. */
export async function runClusterTask(folder: string, library: Library, shard: Shard): Promise<void> {
  const { study, versions } = readManifest(folder, join(FOLDER, MANIFEST));
  const planned = planStudy(storedStudy(folder, study), library, folder, shard);
  if (!isSameCode(planned.versions, versions))
    throw new Error("the code or an external program on this node differs from the submitter's");
  await fillJournal(planned, new Journal(folder), { workers: study.slurm.cpus });
}
