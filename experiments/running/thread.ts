// One worker thread, seen from the main thread. That also runs the worker's external programs and knows its scratch
// folder, since a thread that is ended cleans nothing up, and one that waits for a program of its own cannot be ended.
import { Worker } from "node:worker_threads";
import { LONGEST_TIMER_MS, launch, type ProgramCall } from "../external/launch.js";
import { newScratchPath, removeScratch } from "../external/scratch-folder.js";
import type { RunRecord } from "../folder/journal.js";
import { packagePath } from "../installation/installation.js";
import type { Task } from "../planning/plan.js";
import type { Study } from "../study/study.js";

/** What all threads of a pool are given as they start. */
export interface Assignment {
  readonly study: Study;
  /** The result folder that holds the inputs. */
  readonly folder: string;
  readonly mode: "parallel" | "serial";
}

/** What one thread is given as it starts. */
export interface WorkerData extends Assignment {
  readonly scratch: string;
  /** Becomes 1 once the exit of the thread's program has been posted to it. */
  readonly hasExited: Int32Array;
}

/** One message to a thread. */
export interface Job extends Task {
  /** `describe` gives only the facts of the problem, for the row of a run whose thread was lost. */
  readonly kind: "run" | "time" | "describe";
}

/** One message from a thread. Its first says only that it is ready. */
export interface Reply {
  readonly record?: RunRecord;
  readonly call?: ProgramCall;
}

/** Why a thread was ended that did not reply within its limit. */
export const OVERDUE = new Error("it did not answer in time");

/** A thread that outgrows this JavaScript heap ends alone, and its run becomes a row. Matrices lie outside it. */
const WORKER_HEAP_MB = 4096;

/** A worker thread that does one job at a time. */
export class Thread {
  private readonly worker: Worker;
  private readonly scratch = newScratchPath();
  private readonly ending = new AbortController();
  private program?: Promise<void>;
  private waiting?: { resolve(reply: Reply): void; reject(cause: unknown): void };

  constructor(assignment: Assignment, matrixMib: number) {
    const hasExited = new Int32Array(new SharedArrayBuffer(4));
    this.worker = new Worker(packagePath("dist", "worker.js"), {
      workerData: { ...assignment, scratch: this.scratch, hasExited } satisfies WorkerData,
      env: { ...process.env, CENTRALPATH_MATRIX_MIB: String(matrixMib) },
      // The caller's flags, such as --input-type, are for the caller's script.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB },
    });
    const { signal } = this.ending;
    signal.addEventListener("abort", () => this.waiting?.reject(signal.reason));
    this.worker.on("error", (error) => this.ending.abort(error));
    this.worker.on("exit", (code) => this.ending.abort(new Error(`worker exited with code: ${code}`)));
    this.worker.on("message", (reply: Reply) => {
      if (signal.aborted) return;
      if (!reply.call) return this.waiting?.resolve(reply);
      this.program = launch(reply.call, signal).then((exit) => {
        this.worker.postMessage(exit);
        Atomics.store(hasExited, 0, 1);
        Atomics.notify(hasExited, 0);
      });
    });
  }

  /** Sends the job, if there is one, and waits for the next reply. If none comes in time, the cause is `OVERDUE`. */
  async reply(limitMs: number, job?: Job): Promise<Reply> {
    this.ending.signal.throwIfAborted();
    if (job) this.worker.postMessage(job);
    const timer = limitMs < LONGEST_TIMER_MS ? setTimeout(() => this.ending.abort(OVERDUE), limitMs) : undefined;
    return new Promise<Reply>((resolve, reject) => {
      this.waiting = { resolve, reject };
    }).finally(() => clearTimeout(timer));
  }

  /** Ends the thread and its program, and removes their scratch folder. */
  async end(): Promise<void> {
    this.ending.abort();
    await Promise.all([this.worker.terminate(), this.program]);
    removeScratch(this.scratch);
  }
}
