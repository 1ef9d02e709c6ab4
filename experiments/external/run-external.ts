import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { judge } from "../../solver/check/verdict.js";
import { messageOf } from "../../solver/errors/errors.js";
import type { Result } from "../../solver/method/result.js";
import { measuresOf, withoutIterations } from "../../solver/method/result.js";
import { MachineFault } from "../study/machine-fault.js";
import type { ProgramCall, ProgramExit } from "./launch.js";
import { launchBlocking } from "./launch.js";
import { type Program, type Request, SOLUTION_FILE } from "./program.js";
import { inScratchFolder } from "./scratch-folder.js";

/** Where a program works, and who starts it. */
export interface Host {
  /** A path for the scratch folder; by default a new one. */
  readonly scratch?: string;
  launch(call: ProgramCall): ProgramExit;
}

/** A program raises these against itself, and would do so again. Any other signal came from outside. */
const OWN_CRASHES = ["SIGSEGV", "SIGABRT", "SIGFPE", "SIGILL", "SIGTRAP"];
/** How CSDP, SDPA, OpenBLAS and the loader tell of a lack of memory, and a shell of a killed program. */
const COMPLAINT =
  /^.*(allocation (still )?failed|(failed to|cannot|couldn't) (allocate|map)|bad_alloc|memory exhausted|out of memory|\bkilled\b).*$/im;
/** More than a block of any usual file system. */
const PROBE_BYTES = 1 << 16;

/** Throws if the machine, and not the problem, decided how the program ended. */
function refuseMachineFault(name: string, folder: string, { stdout, stderr, signal, failure }: ProgramExit): void {
  if (failure) throw new MachineFault(`${name} could not be started (${failure})`);
  if (signal && !OWN_CRASHES.includes(signal)) throw new MachineFault(`${name} was killed by ${signal}`);
  const [complaint] = COMPLAINT.exec(`${stdout}\n${stderr}`) ?? [];
  if (complaint) throw new MachineFault(`${name} says "${complaint.trim()}"`);
  // Neither program notices a failed write, and a solution that is cut short may well read as a poor one.
  writeFileSync(join(folder, "probe"), Buffer.alloc(PROBE_BYTES));
}

/** Our checker's verdict on what a program left in its folder and on its standard output. */
function judgeExternal(program: Program, { problem, goal }: Request, folder: string, output: string): Result {
  const { name } = program;
  try {
    if (!existsSync(join(folder, SOLUTION_FILE)))
      throw new Error(`its last words were "${output.trim().split("\n").at(-1)?.slice(0, 200)}"`);
    const text = readFileSync(join(folder, SOLUTION_FILE), "latin1");
    const { iterations = Number.NaN } = program.account(output, text);
    const verdict = judge(problem, program.read(text, problem), goal);
    const message =
      verdict.status === undefined || verdict.status === "inaccurate" ? `${name} stopped short of the tolerance` : "";
    return {
      ...withoutIterations(verdict.status ?? "stalled", message),
      ...measuresOf(verdict),
      iterations,
      outerIterations: iterations,
    };
  } catch (error) {
    return withoutIterations("error", `${name} gave no solution: ${messageOf(error)}`);
  }
}

/** Solves a problem with an outside program. The status is our checker's, and a fault of the machine is thrown. */
export function runExternal(program: Program, request: Request, host: Host = { launch: launchBlocking }): Result {
  return inScratchFolder((folder) => {
    const { path, args, files } = program.call(request);
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
    const exit = host.launch({ path, args, folder, timeLimit: request.timeLimit });
    if (exit.isOverdue) return withoutIterations("time-limit", "");
    refuseMachineFault(program.name, folder, exit);
    if (exit.signal) return withoutIterations("error", `${program.name} crashed with ${exit.signal}`);
    return judgeExternal(program, request, folder, exit.stdout);
  }, host.scratch);
}
