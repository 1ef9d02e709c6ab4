// The job arrays of one result folder. They are noted in a file, so that a later command can attach to them.
import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../solver/errors/errors.js";
import { writeWhole } from "../folder/whole-file.js";
import type { StudyOptions } from "../running/options.js";
import type { Study } from "../study/study.js";
import { arrayCapacity, nameOf, type SlurmJob, sbatch, scancel, squeue } from "./slurm-commands.js";
import { arraysOf, rangeText } from "./task-ranges.js";

const [JOBS, SCRIPT] = ["jobs.txt", "task.sh"];
/** Polling starts briskly and slows down, to spare the scheduler. */
const [FIRST_POLL_MS, LAST_POLL_MS] = [500, 30_000];
/** Each pause is then about a twentieth of the time so far, which bounds how late the end is noticed. */
const POLL_GROWTH = 1.05;
/** With doubling pauses this is about five minutes, which outlasts a restart of the scheduler. */
const MOST_FAILED_POLLS = 15;

function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Submits, watches and cancels the arrays that work in `folder`. `tell` hears of each job's id. */
export class JobArrays {
  private open: SlurmJob[] = [];

  constructor(
    private readonly folder: string,
    private readonly options: Pick<StudyOptions, "signal" | "onWarning">,
    private readonly tell: (message: string) => void,
  ) {
    mkdirSync(folder, { recursive: true });
  }

  /** Takes over what an earlier command left running. An id that works elsewhere was reused, or this folder copied. */
  async attach(): Promise<void> {
    const path = join(this.folder, JOBS);
    const noted = existsSync(path) ? readFileSync(path, "utf8") : "";
    for (const [, id, cluster] of noted.matchAll(/^(\d+) *(\S+)?/gm)) {
      const job = { id, cluster };
      if ((await this.workingFolder(job)) !== realpathSync(this.folder)) continue;
      this.open.push(job);
      this.tell(`attached to ${nameOf(job)}, which is still running`);
    }
  }

  /** Runs `command` with each shard as its last argument. Task ids are limited, so each array has an offset. */
  async submit({ name, slurm }: Study, command: string[], shards: number[]): Promise<void> {
    const { partition, account, time, memory, cpus, array } = slurm;
    const words = command.map(shellWord).join(" ");
    writeWhole(join(this.folder, SCRIPT), `#!/bin/sh\nexec ${words} "$(($1 + SLURM_ARRAY_TASK_ID))/${array}"\n`);
    const capacity = await arrayCapacity(this.options.signal);
    for (const { offset, ids } of arraysOf(shards, capacity)) {
      this.options.signal?.throwIfAborted();
      const flags = {
        "job-name": `centralpath-${name}`,
        array: rangeText(ids),
        partition,
        account,
        time,
        mem: memory,
        "cpus-per-task": cpus,
        output: "task-%A-%a.log",
      };
      const job = await sbatch(this.folder, flags, [SCRIPT, String(offset)]);
      this.open.push(job);
      this.tell(`submitted ${nameOf(job)}, with ${ids.length} task${ids.length > 1 ? "s" : ""}`);
      writeWhole(join(this.folder, JOBS), this.open.map(({ id, cluster = "" }) => `${id} ${cluster}\n`).join(""));
    }
  }

  /** Returns when every array has ended. */
  async wait(afterPoll: () => void): Promise<void> {
    for (let pause = FIRST_POLL_MS; this.open.length > 0; pause = Math.min(LAST_POLL_MS, POLL_GROWTH * pause)) {
      await sleep(pause, undefined, { signal: this.options.signal });
      while (this.open.length > 0 && (await this.workingFolder(this.open[0])) === undefined) this.open.shift();
      afterPoll();
    }
  }

  /** Cancels every array, and warns of each that may go on. */
  async cancel(): Promise<void> {
    for (const job of this.open)
      await scancel(job).then(
        () => this.tell(`cancelled ${nameOf(job)}`),
        (error) => this.options.onWarning?.(`${nameOf(job)} may still be running: ${messageOf(error)}`),
      );
  }

  /** A scheduler that does not answer may well be running the job still, so a failure never counts as its end. */
  private async workingFolder(job: SlurmJob): Promise<string | undefined> {
    const { signal, onWarning } = this.options;
    for (let [failures, pause] = [1, FIRST_POLL_MS]; ; failures++, pause = Math.min(LAST_POLL_MS, 2 * pause)) {
      try {
        return await squeue(job, signal);
      } catch (error) {
        signal?.throwIfAborted();
        if (failures === MOST_FAILED_POLLS)
          throw new Error(
            `${nameOf(job)} may still be running, and the same command attaches to it: ${messageOf(error)}`,
          );
        if (failures === 1) onWarning?.(`will ask again about ${nameOf(job)}: ${messageOf(error)}`);
      }
      await sleep(pause, undefined, { signal });
    }
  }
}
