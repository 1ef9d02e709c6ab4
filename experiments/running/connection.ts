// How messages reach a worker thread: directly, or through a process that holds only that thread.

import { fork } from "node:child_process";
import { Worker } from "node:worker_threads";
import type { ProgramCall, ProgramExit } from "../external/launch.js";
import type { RunRecord } from "../folder/journal-line.js";
import { CHECKED_ACCESS, checksAccess } from "../installation/address-space.js";
import { packagePath } from "../installation/installation.js";
import type { Task } from "../planning/plan.js";
import type { HuntOutcome, HuntTask } from "../study/hunt.js";
import type { Study } from "../study/study.js";

/** What all threads of a pool are given as they start. */
export interface Assignment {
  readonly study: Study;
  /** The result folder that holds the inputs. */
  readonly folder: string;
  readonly mode: "parallel" | "serial";
}

/** What one thread is started from. */
export interface ThreadStart extends Assignment {
  readonly scratch: string;
  readonly matrixMib: number;
}

/** What one thread is given as it starts. */
export interface WorkerData extends ThreadStart {
  /** Becomes 1 once the exit of the thread's program has been posted to it. */
  readonly hasExited: Int32Array;
}

/** One message to a thread. */
export interface Job extends Task {
  /** `describe` gives only the facts of the problem, for the row of a run whose thread was lost. */
  readonly kind: "run" | "time" | "describe";
  /** Where to keep the run's solution, if anywhere. */
  readonly solutionPath?: string;
}

/** A message that asks a thread to do a task of a hunt. */
export interface HuntJob {
  readonly kind: "hunt";
  readonly task: HuntTask;
}

/** One message from a thread. Its first says only that it is ready. */
export interface Reply extends HuntOutcome {
  readonly record?: RunRecord;
  /** Lines of the trace, sent ahead while the run goes on. Its record has the rest. */
  readonly lines?: string;
  readonly call?: ProgramCall;
}

/** A thread that has been started. */
export interface Connection {
  send(message: Job | HuntJob | ProgramExit): void;
  terminate(): Promise<unknown>;
}

type Connect = (start: ThreadStart, onReply: (reply: Reply) => void, onEnd: (cause: Error) => void) => Connection;

/** A thread that outgrows this JavaScript heap ends alone, and its run becomes a row. Matrices lie outside it. */
const WORKER_HEAP_MB = 4096;

/** Starts a thread in this process. */
export const inThread: Connect = (start, onReply, onEnd) => {
  const hasExited = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(packagePath("dist", "worker.js"), {
    workerData: { ...start, hasExited } satisfies WorkerData,
    env: { ...process.env, CENTRALPATH_MATRIX_MIB: String(start.matrixMib) },
    // The caller's flags, such as --input-type, are for the caller's script.
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MB },
  });
  worker.on("message", onReply).on("error", onEnd);
  worker.on("exit", (code) => onEnd(new Error(`worker exited with code: ${code}`)));
  return {
    send(message) {
      worker.postMessage(message);
      if ("kind" in message) return;
      Atomics.store(hasExited, 0, 1);
      Atomics.notify(hasExited, 0);
    },
    terminate: () => worker.terminate(),
  };
};

/** Starts a thread in a process of its own. When V8 itself is refused memory, it aborts the whole process. */
export const inProcess: Connect = (start, onReply, onEnd) => {
  const execArgv = checksAccess() ? [CHECKED_ACCESS] : [];
  const child = fork(packagePath("dist", "worker-process.js"), { execArgv, serialization: "advanced" });
  const closed = new Promise((resolve) => child.on("close", resolve));
  child.on("message", (message: Reply | string) =>
    typeof message === "string" ? onEnd(new Error(message)) : onReply(message),
  );
  child.on("error", onEnd).on("exit", (code, signal) => {
    onEnd(new Error(`its process ended with ${signal ?? `code ${code}`}, probably out of memory under a ulimit`));
  });
  // A message fails only if the process has ended, and its exit says why.
  const send = (message: object): void => void child.send?.(message, () => {});
  send(start);
  return {
    send,
    terminate() {
      child.kill("SIGKILL");
      return closed;
    },
  };
};
