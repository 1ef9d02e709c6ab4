// Starting an external program, and waiting for it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { messageOf } from "../../solver/errors/errors.js";
import { killTree } from "../installation/processes.js";

/** The environment that keeps a program's BLAS to one thread, as our own solver is, so that times compare. */
export const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

/** Node fires a timer with a longer delay at once. */
export const LONGEST_TIMER_MS = 0x7fffffff;

/** A program to run in a folder, for at most `timeLimit` seconds. */
export interface ProgramCall {
  readonly path: string;
  readonly args: readonly string[];
  readonly folder: string;
  readonly timeLimit?: number;
}

/** What a program printed, and how it ended if not by itself. */
export interface ProgramExit {
  readonly stdout: string;
  readonly stderr: string;
  readonly isOverdue: boolean;
  readonly signal: string | null;
  /** Why it could not be started. */
  readonly failure?: string;
}

function optionsOf({ folder, timeLimit = Infinity }: ProgramCall) {
  const timeout = 1000 * timeLimit < LONGEST_TIMER_MS ? Math.ceil(1000 * timeLimit) : undefined;
  return { cwd: folder, env: { ...process.env, ...ONE_THREAD }, timeout };
}

/** Blocks the thread, which nothing can interrupt until the program ends. */
export function launchBlocking(call: ProgramCall): ProgramExit {
  const options = { ...optionsOf(call), encoding: "latin1", killSignal: "SIGKILL", maxBuffer: Infinity } as const;
  const { stdout, stderr, signal, error } = spawnSync(call.path, call.args, options);
  const isOverdue = (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
  return { stdout: stdout ?? "", stderr: stderr ?? "", isOverdue, signal, failure: error?.message };
}

/** An abort kills the program at once. The promise is fulfilled when it is gone, and never rejected. */
export async function launch(call: ProgramCall, abort: AbortSignal): Promise<ProgramExit> {
  const { timeout, ...options } = optionsOf(call);
  const exit = { stdout: "", stderr: "", isOverdue: false, signal: null };
  let kill = (): void => {};
  const timer =
    timeout &&
    setTimeout(() => {
      exit.isOverdue = true;
      kill();
    }, timeout);
  try {
    const child = spawn(call.path, call.args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    kill = () => {
      if (child.pid && child.exitCode === null && child.signalCode === null) killTree(child.pid);
      for (const stream of child.stdio) stream?.destroy();
    };
    abort.addEventListener("abort", kill);
    for (const name of ["stdout", "stderr"] as const)
      child[name]?.setEncoding("latin1").on("data", (text) => {
        exit[name] += text;
      });
    const [, signal] = await once(child, "close");
    return { ...exit, signal };
  } catch (error) {
    return { ...exit, failure: messageOf(error) };
  } finally {
    clearTimeout(timer);
    abort.removeEventListener("abort", kill);
  }
}
