// Starting an outside program, and waiting for it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { messageOf } from "../../solver/errors/errors.js";
import { killTree } from "../installation/processes.js";
import { Excerpt } from "./excerpt.js";

/** The environment that keeps a program's BLAS to one thread, as our own solver is, so that times compare. */
export const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };

/** Node fires a timer with a longer delay at once. */
export const LONGEST_TIMER_MS = 0x7fffffff;

/** A program that prints more than this is ended. */
export const MOST_OUTPUT_MB = 64;
/** How long a child that has left the program's group may keep its output open. */
const LINGER_MS = 1000;

/** A program to run in a folder, for at most `timeLimit` seconds. */
export interface ProgramCall {
  readonly path: string;
  readonly args: readonly string[];
  readonly folder: string;
  readonly timeLimit?: number;
}

/** What a program printed, a byte to a character, and how it ended. */
export interface ProgramExit {
  readonly stdout: string;
  readonly stderr: string;
  /** From its start to its end, by the wall clock. */
  readonly seconds: number;
  /** How long it took to start it. A busy machine may let it run in that time, before `seconds` counts. */
  readonly startSeconds?: number;
  /** Why we ended it, if we did. */
  readonly cut?: "time" | "output";
  readonly code: number | null;
  readonly signal: string | null;
  /** Why it could not be started. */
  readonly failure?: string;
}

function optionsOf({ folder, timeLimit = Infinity }: ProgramCall) {
  const timeout = 1000 * timeLimit < LONGEST_TIMER_MS ? Math.ceil(1000 * timeLimit) : undefined;
  // Python would hold back its last lines, and the log of a run that is ended would lack them.
  return { cwd: folder, env: { ...process.env, ...ONE_THREAD, PYTHONUNBUFFERED: "1" }, timeout };
}

/** Blocks the thread, which nothing can interrupt until the program ends. */
export function launchBlocking(call: ProgramCall): ProgramExit {
  const maxBuffer = MOST_OUTPUT_MB << 20;
  const options = { ...optionsOf(call), encoding: "latin1", killSignal: "SIGKILL", maxBuffer } as const;
  const began = performance.now();
  const { stdout, stderr, status: code, signal, error, pid } = spawnSync(call.path, call.args, options);
  const seconds = (performance.now() - began) / 1000;
  const cause = (error as NodeJS.ErrnoException | undefined)?.code;
  const cut = cause === "ETIMEDOUT" ? "time" : cause === "ENOBUFS" ? "output" : undefined;
  return { stdout: stdout ?? "", stderr: stderr ?? "", seconds, cut, code, signal, failure: pid ? undefined : cause };
}

/** The group holds even those of a program's children whose parent has ended. */
function killGroup(leader: number): void {
  try {
    process.kill(-leader, "SIGKILL");
  } catch {
    // It is empty, or the system has no groups.
  }
}

/** An abort kills the program at once. The promise is fulfilled when it and its children are gone, and never rejected. */
export async function launch(call: ProgramCall, abort: AbortSignal): Promise<ProgramExit> {
  const { timeout, ...options } = optionsOf(call);
  const output = { stdout: new Excerpt(), stderr: new Excerpt() };
  let cut: ProgramExit["cut"];
  let timer: NodeJS.Timeout | undefined;
  let kill = (): void => {};
  const cutFor = (cause: typeof cut): void => {
    cut ??= cause;
    kill();
  };
  try {
    const detached = process.platform !== "win32";
    const asked = performance.now();
    const child = spawn(call.path, call.args, { ...options, detached, stdio: ["ignore", "pipe", "pipe"] });
    const began = performance.now();
    let seconds = 0;
    kill = () => {
      if (child.pid && child.exitCode === null && child.signalCode === null) killTree(child.pid);
      for (const stream of child.stdio) stream?.destroy();
    };
    abort.addEventListener("abort", kill);
    if (timeout) timer = setTimeout(cutFor, timeout, "time");
    child.on("exit", () => {
      seconds = (performance.now() - began) / 1000;
      if (child.pid) killGroup(child.pid);
      clearTimeout(timer);
      timer = setTimeout(kill, LINGER_MS);
    });
    for (const name of ["stdout", "stderr"] as const)
      child[name]?.setEncoding("latin1").on("data", (text) => {
        output[name].add(text);
        if (output.stdout.length + output.stderr.length > MOST_OUTPUT_MB << 20) cutFor("output");
      });
    const [code, signal] = await once(child, "close");
    const startSeconds = (began - asked) / 1000;
    return { stdout: output.stdout.text(), stderr: output.stderr.text(), seconds, startSeconds, cut, code, signal };
  } catch (error) {
    return { stdout: "", stderr: "", seconds: 0, code: null, signal: null, failure: messageOf(error) };
  } finally {
    clearTimeout(timer);
    abort.removeEventListener("abort", kill);
  }
}
