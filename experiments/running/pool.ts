// Runs jobs on worker threads. A thread that crashes, or that a time limit cannot reach, is replaced.

import { messageOf } from "../../solver/errors/errors.js";
import { MOST_PILOTS } from "../external/pilot.js";
import type { RunRecord } from "../folder/journal-line.js";
import { isEmpty } from "../folder/long-text.js";
import { isPassingFault } from "../folder/passing-fault.js";
import { shareAddressSpace } from "../installation/address-space.js";
import type { Run, Task } from "../planning/plan.js";
import { MACHINE_FAILED, MachineFault } from "../study/machine-fault.js";
import type { Study } from "../study/study.js";
import type { Assignment, Job } from "./connection.js";
import { bareRecord, timeLimitRecord } from "./record.js";
import { workQueues } from "./scheduler.js";
import { Spool } from "./spool.js";
import { OVERDUE, Thread } from "./thread.js";

/** The study that a pool works on, its most threads, and the signal that stops it. */
export interface PoolOptions {
  /** Without it, no solution is kept. */
  solutionPathOf?(run: Run): string;
  readonly study: Study;
  readonly folder: string;
  /** Where a long trace waits for the end of its run. */
  readonly spoolFolder: string;
  readonly workers: number;
  readonly signal?: AbortSignal;
}

/** The solver checks its clock between iterations; after this much more, its thread is ended. */
const GRACE_SECONDS = 3;
/** A thread starts in under a second, but a cluster's file system can be very slow. */
const START_LIMIT_MS = 120_000;

/**
 * Milliseconds until a job's thread is ended. A tenth is added for the last iteration to finish. A timing job gets two
 * solves beyond its settings: the one that is split by phase, and the one that runs past `timing.seconds`.
 */
function hardLimit({ timeLimit = Infinity, timing, solvers }: Study, { solver, kind }: Job): number {
  const pilots = solvers[solver].external ? MOST_PILOTS : 0;
  const seconds =
    kind === "time" && timing ? timeLimit * (timing.warmup + timing.repeats + 2) + timing.seconds : timeLimit;
  return 1000 * (1.1 * ((pilots && pilots * timeLimit) + seconds) + GRACE_SECONDS);
}

/** Does one job after another, on a thread that it starts whenever it has none. */
class Runner {
  private thread?: Thread;
  private isStopped = false;

  constructor(
    private readonly assignment: Assignment,
    private readonly matrixMib: number,
    private readonly spool: Spool,
  ) {}

  /** A job's failure is its record. Only a thread that cannot start is an error, since no job would fare better. */
  async attempt({ id, source, instance, solver }: Task, kind: Job["kind"], solutionPath?: string): Promise<RunRecord> {
    const thread = this.thread ?? (await this.start());
    this.spool.clear();
    const job: Job = { id, source, instance, solver, kind, solutionPath };
    try {
      const { record } = await thread.reply(hardLimit(this.assignment.study, job), job);
      if (!record) throw new Error("it sent no record");
      // Only its end makes a thread give back its memory.
      if (isPassingFault(record.cells)) await this.dropThread();
      // A run that ended without a result has no trace, whatever it sent ahead.
      return isEmpty(record.trace) ? record : { ...record, trace: this.spool.followedBy(record.trace) };
    } catch (error) {
      await this.dropThread();
      const facts = kind === "run" ? (await this.attempt(job, "describe")).cells : {};
      if (error instanceof MachineFault) return bareRecord("error", error.message, facts);
      return error === OVERDUE
        ? timeLimitRecord(facts)
        : bareRecord("error", `the worker crashed: ${messageOf(error)}`, facts);
    }
  }

  /** Rejects the attempt under way, and all later ones. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.dropThread();
    this.spool.clear();
  }

  private async start(): Promise<Thread> {
    if (this.isStopped) throw new Error("the study was stopped");
    try {
      const thread = new Thread(this.assignment, this.matrixMib, (lines) => this.spool.add(lines));
      this.thread = thread;
      await thread.reply(START_LIMIT_MS);
      return thread;
    } catch (error) {
      throw new Error(`a worker thread cannot start: ${messageOf(error)}`, { cause: error });
    }
  }

  private async dropThread(): Promise<void> {
    await this.thread?.end();
    this.thread = undefined;
  }
}

/**
 * Calls `onRecord` as each run ends; the trace can be read only during that call. However it ends, no thread, external
 * program or scratch folder is left.
 */
export async function runAll(
  { study, folder, spoolFolder, workers, signal, solutionPathOf }: PoolOptions,
  kind: Job["kind"],
  runs: readonly Run[],
  onRecord: (run: Run, record: RunRecord) => void,
): Promise<void> {
  if (runs.length === 0) return;
  signal?.throwIfAborted();
  const { threads, matrixMib } = shareAddressSpace(Math.min(workers, runs.length));
  const assignment: Assignment = { study, folder, mode: threads > 1 ? "parallel" : "serial" };
  const runners = Array.from({ length: threads }, () => new Runner(assignment, matrixMib, new Spool(spoolFolder)));
  const stop = () => Promise.allSettled(runners.map((runner) => runner.stop()));
  let resumptions = 0;
  const onResumed = () => resumptions++;
  const newQueue = workQueues(study, runs);

  async function work(runner: Runner): Promise<void> {
    for (const run of newQueue()) {
      const before = resumptions;
      const record = await runner.attempt(run, kind, solutionPathOf?.(run));
      signal?.throwIfAborted();
      // The clock runs on while a process is suspended.
      const isFalseLimit = record.cells.status === "time-limit" && resumptions > before;
      onRecord(
        run,
        isFalseLimit ? bareRecord("error", `${MACHINE_FAILED}the run was suspended`, record.cells) : record,
      );
    }
  }

  signal?.addEventListener("abort", stop);
  process.on("SIGCONT", onResumed);
  try {
    await Promise.all(runners.map(work));
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", stop);
    process.off("SIGCONT", onResumed);
    await stop();
  }
}
