// One worker thread, seen from the main thread. That also runs the worker's external programs and knows its scratch
// folder, since a thread that is ended cleans nothing up, and one that waits for a program of its own cannot be ended.

import { LONGEST_TIMER_MS, launch } from "../external/launch.js";
import { newScratchPath, removeScratch } from "../external/scratch-folder.js";
import { isMemoryCapped } from "../installation/address-space.js";
import type { HuntJob } from "./connection.js";
import { type Assignment, type Connection, inProcess, inThread, type Job, type Reply } from "./connection.js";

/** Why a thread was ended that did not reply within its limit. */
export const OVERDUE = new Error("it did not answer in time");

/** A worker thread that does one job at a time. */
export class Thread {
  private readonly worker: Connection;
  private readonly scratch = newScratchPath();
  private readonly ending = new AbortController();
  private program?: Promise<void>;
  private waiting?: { resolve(reply: Reply): void; reject(cause: unknown): void };

  /** `onLines` takes what the thread sends ahead of a record. If it throws, the job fails with that cause. */
  constructor(assignment: Assignment, matrixMib: number, onLines?: (lines: string) => void) {
    const { signal } = this.ending;
    signal.addEventListener("abort", () => this.waiting?.reject(signal.reason));
    this.worker = (isMemoryCapped() ? inProcess : inThread)(
      { ...assignment, scratch: this.scratch, matrixMib },
      (reply) => {
        if (signal.aborted) return;
        try {
          if (reply.lines) onLines?.(reply.lines);
          else if (reply.call) this.program = launch(reply.call, signal).then(this.worker.send);
          else this.waiting?.resolve(reply);
        } catch (cause) {
          this.ending.abort(cause);
        }
      },
      (cause) => this.ending.abort(cause),
    );
  }

  /** Sends the job, if there is one, and waits for the next reply. If none comes in time, the cause is `OVERDUE`. */
  async reply(limitMs: number, job?: Job | HuntJob): Promise<Reply> {
    this.ending.signal.throwIfAborted();
    if (job) this.worker.send(job);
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
