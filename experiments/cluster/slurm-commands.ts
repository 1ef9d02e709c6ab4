// How to call sbatch, squeue, scancel and scontrol, and how to read their answers.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { InputError, messageOf } from "../../solver/errors/errors.js";

/** A job array. Its id means something only on its own cluster, which is absent for the default one. */
export interface SlurmJob {
  readonly id: string;
  readonly cluster?: string;
}

/** Slurm's own default. Task ids lie below it. */
const MAX_ARRAY_SIZE = 1001;
const ANSWER_MS = 120_000;
/** A user's filters would hide our job from squeue and scancel, and SBATCH_WAIT would keep sbatch from returning. */
const UNWANTED = /^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/;
const HAS_ENDED = /invalid job id|already completing or completed/i;

/** A user's text reaches Slurm as arguments, never through a shell or a script. */
async function call(program: string, args: string[], options: { cwd?: string; signal?: AbortSignal }): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED.test(name)));
  // An sbatch that is cut off may have submitted a job that nobody knows of.
  const timeout = program === "sbatch" ? 0 : ANSWER_MS;
  try {
    return (await promisify(execFile)(program, args, { ...options, env, timeout })).stdout;
  } catch (error) {
    const { code, stderr, killed } = error as { code?: string; stderr?: string; killed?: boolean };
    if (code === "ENOENT") throw new InputError(`${program} is not on the PATH: --slurm needs a Slurm login node`);
    throw new InputError(`${program} failed: ${stderr?.trim() || (killed ? "no answer" : messageOf(error).trim())}`);
  }
}

function flagsOf(values: Record<string, string | number | undefined>): string[] {
  return Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`));
}

/** The job as a message names it. */
export function nameOf({ id, cluster }: SlurmJob): string {
  return `job ${id}${cluster ? ` on cluster ${cluster}` : ""}`;
}

/** The highest task id, and so the most tasks, that one array may have. */
export async function arrayCapacity(signal?: AbortSignal): Promise<number> {
  const args = [...flagsOf({ clusters: process.env.SBATCH_CLUSTERS || undefined }), "show", "config"];
  const config = await call("scontrol", args, { signal }).catch(() => "");
  const [, size = MAX_ARRAY_SIZE] = /^MaxArraySize\s*=\s*(\d+)/m.exec(config) ?? [];
  const [, tasks = Infinity] = /max_array_tasks=(\d+)/.exec(config) ?? [];
  return Math.max(1, Math.min(Number(size) - 1, Number(tasks)));
}

/** Submits a script, given with its arguments, to run in `folder`. */
export async function sbatch(
  folder: string,
  flags: Parameters<typeof flagsOf>[0],
  script: string[],
): Promise<SlurmJob> {
  const answer = await call("sbatch", ["--parsable", ...flagsOf(flags), ...script], { cwd: folder });
  // A site's wrapper may print notices around the line `id` or `id;cluster`.
  const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(answer) ?? [];
  if (!id) throw new Error(`sbatch printed no job id: ${answer.trim()}`);
  return { id, cluster };
}

/** The working folder of a job that is queued or running, and nothing for one that has ended. */
export async function squeue({ id, cluster }: SlurmJob, signal?: AbortSignal): Promise<string | undefined> {
  const args = ["--noheader", "--all", ...flagsOf({ clusters: cluster, jobs: id, format: "%F %Z" })];
  const answer = await call("squeue", args, { signal }).catch(unlessEnded);
  // With --clusters there is a heading, in spite of --noheader.
  return answer
    .split("\n")
    .find((line) => line.startsWith(`${id} `))
    ?.slice(id.length + 1);
}

/** Cancels every task of a job. */
export async function scancel({ id, cluster }: SlurmJob): Promise<void> {
  await call("scancel", [...flagsOf({ clusters: cluster }), id], {}).catch(unlessEnded);
}

function unlessEnded(error: unknown): string {
  if (HAS_ENDED.test(messageOf(error))) return "";
  throw error;
}
