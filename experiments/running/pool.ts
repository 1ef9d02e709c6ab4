// Runs jobs on worker threads. A thread that crashes, or that a time limit cannot reach, is replaced.
import { Piscina } from "piscina";
import { messageOf } from "../../solver/errors/errors.js";
import { needsPilot } from "../external/pilot.js";
import type { RunRecord } from "../folder/journal.js";
import { packagePath } from "../installation/installation.js";
import type { Run, Task } from "../planning/plan.js";
import type { Study } from "../study/study.js";
import { bareRecord, timeLimitRecord } from "./record.js";
import { workQueues } from "./scheduler.js";

/** What each thread is given as it starts. */
export interface WorkerData {
  readonly study: Study;
  /** The result folder that holds the inputs. */
  readonly folder: string;
  readonly mode: "parallel" | "serial";
}

/** One message to a thread. */
export interface Job extends Task {
  /** `describe` gives only the facts of the problem, for the row of a run whose thread was lost. */
  readonly kind: "run" | "time" | "describe";
}

/** The study that a pool works on, its most threads, and the signal that stops it. */
export interface PoolOptions {
  readonly study: Study;
  readonly folder: string;
  readonly workers: number;
  readonly signal?: AbortSignal;
}

/** The solver checks its clock between iterations; after this much more, which covers starting a thread, that is ended. */
const GRACE_SECONDS = 3;
/** Node fires a timer with a longer delay at once. */
const LONGEST_TIMER_MS = 0x7fffffff;
/** A thread that outgrows this JavaScript heap ends alone, and its run becomes a row. Matrices lie outside it. */
const WORKER_HEAP_MB = 4096;

/**
 * Milliseconds until a job's thread is ended. A tenth is added for the last iteration to finish. A timing job gets two
 * solves beyond its settings: the one that is split by phase, and the one that runs past `timing.seconds`.
 */
function hardLimit({ timeLimit = Infinity, timing, solvers }: Study, { solver }: Task, kind: Job["kind"]): number {
  const pilot = solvers[solver].external && needsPilot(solvers[solver].goal) ? timeLimit : 0;
  const seconds =
    kind === "time" && timing ? timeLimit * (timing.warmup + timing.repeats + 2) + timing.seconds : timeLimit;
  return 1000 * (1.1 * (pilot + seconds) + GRACE_SECONDS);
}

/** Calls `onRecord` as each run ends. */
export async function runAll(
  { study, folder, workers, signal }: PoolOptions,
  kind: Job["kind"],
  runs: readonly Run[],
  onRecord: (run: Run, record: RunRecord) => void,
): Promise<void> {
  const threads = Math.min(workers, runs.length);
  if (threads === 0) return;
  const workerData: WorkerData = { study, folder, mode: threads > 1 ? "parallel" : "serial" };
  const pool = new Piscina({
    filename: packagePath("dist", "worker.js"),
    minThreads: threads,
    maxThreads: threads,
    workerData,
    recordTiming: false,
    resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB },
  });
  // A thread's failure reaches its job as well, and is recorded there.
  pool.on("error", () => {});
  let isStopped = false;
  const stop = (): Promise<void> => {
    isStopped = true;
    return pool.destroy();
  };
  signal?.addEventListener("abort", stop);

  async function attempt({ id, source, instance, solver }: Task, jobKind: Job["kind"]): Promise<RunRecord> {
    const job: Job = { id, source, instance, solver, kind: jobKind };
    const limit = hardLimit(study, job, jobKind);
    const overdue = limit < LONGEST_TIMER_MS ? new AbortController() : undefined;
    const timer = overdue && setTimeout(() => overdue.abort(), limit);
    try {
      return await pool.run(job, { signal: overdue?.signal });
    } catch (error) {
      const facts = jobKind === "run" && !isStopped ? (await attempt(job, "describe")).cells : {};
      return overdue?.signal.aborted
        ? timeLimitRecord(facts)
        : bareRecord("error", `the worker crashed: ${messageOf(error)}`, facts);
    } finally {
      clearTimeout(timer);
    }
  }

  const newQueue = workQueues(study, runs);
  try {
    signal?.throwIfAborted();
    await Promise.all(
      Array.from({ length: threads }, async () => {
        for (const run of newQueue()) {
          const record = await attempt(run, kind);
          if (isStopped) return;
          onRecord(run, record);
        }
      }),
    );
    signal?.throwIfAborted();
  } finally {
    signal?.removeEventListener("abort", stop);
    await stop();
  }
}
