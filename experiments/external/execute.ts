// Runs a program once, in a folder of its own, and gathers what it left. Nothing here judges a solution.
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf } from "../../solver/errors/errors.js";
import type { Problem, Solution } from "../../solver/problem/problem.js";
import { MachineFault } from "../study/machine-fault.js";
import { MOST_OUTPUT_MB, type ProgramCall, type ProgramExit } from "./launch.js";
import { launchMetered } from "./peak-memory.js";
import { type Account, type Call, type Program, type Request, SOLUTION_FILE } from "./program.js";
import { inScratchFolder } from "./scratch-folder.js";

/** Where a program works, and who starts it. */
export interface Host {
  /** A path for the scratch folder; by default a new one. */
  readonly scratch?: string;
  launch(call: ProgramCall): ProgramExit;
}

/** What is kept of a program's run, however it ended. */
export interface Execution {
  readonly account: Account;
  readonly log: string;
  readonly seconds: number;
  readonly startSeconds?: number;
  readonly peakMb?: number;
}

/** A program's solution, or why there is none. */
type Answer = { readonly solution: Solution } | { readonly status: "time-limit" | "error"; readonly message: string };

/** A program raises these against itself, and would do so again. Any other signal came from outside. */
const OWN_CRASHES = ["SIGSEGV", "SIGABRT", "SIGFPE", "SIGILL", "SIGTRAP"];
/** How solvers, OpenBLAS, Python and the loader tell of a lack of memory, and a shell of a killed program. */
const COMPLAINT =
  /^.*(allocation (still )?failed|(failed to|cannot|couldn't) (allocate|map)|bad_alloc|memory exhausted|out of memory|MemoryError|\bkilled\b).*$/im;
/** More than a block of any usual file system. */
const PROBE_BYTES = 1 << 16;
/** Node holds no longer text. */
const LONGEST_TEXT = 500 << 20;

const decoded = (bytes: string): string => Buffer.from(bytes, "latin1").toString();

/** Writes the files, and returns the working folder. That lies deep enough for those whose paths begin with `..`. */
function layOut(scratch: string, files: Call["files"]): string {
  const depth = Math.max(0, ...Object.keys(files).map((name) => name.split("/").lastIndexOf("..") + 1));
  const folder = join(scratch, ...Array(depth + 1).fill("centralpath-run"));
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents, { mode: 0o700 });
  }
  return folder;
}

/** Throws if the machine, and not the problem, decided how the program ended. */
function refuseMachineFault(name: string, folder: string, exit: ProgramExit): void {
  const { stdout, stderr, code, signal, failure } = exit;
  if (failure) throw new MachineFault(`${name} could not be started (${failure})`);
  if (signal && !OWN_CRASHES.includes(signal)) throw new MachineFault(`${name} was killed by ${signal}`);
  const hasEndedWell = code === 0 && statSync(join(folder, SOLUTION_FILE), { throwIfNoEntry: false });
  const [complaint] = hasEndedWell ? [] : (COMPLAINT.exec(`${stdout}\n${stderr}`) ?? []);
  if (complaint) throw new MachineFault(`${name} says "${complaint.trim()}"`);
  // Few programs notice a failed write, and a solution that is cut short may well read as a poor one.
  writeFileSync(join(folder, "probe"), Buffer.alloc(PROBE_BYTES));
}

/** Undefined if there is no file. It may spend 200 bytes on each number of the solution, and 4 MB on anything else. */
function solutionText(folder: string, { blocks, b }: Problem): string | undefined {
  const path = join(folder, SOLUTION_FILE);
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file) return undefined;
  if (!file.isFile()) throw new Error("its solution is not a plain file");
  const numbers = blocks.reduce((total, size) => total + 2 * (size < 0 ? -size : size * size), b.length);
  const most = Math.min(LONGEST_TEXT, (4 << 20) + 200 * numbers);
  if (file.size > most)
    throw new Error(`its solution has ${file.size} bytes, and the limit for this problem is ${most}`);
  return readFileSync(path, "latin1");
}

/** The exit code and the last line, without the scratch folder's name, which would differ from run to run. */
function lastWords({ code, stdout, stderr }: ProgramExit, scratch: string): string {
  const line =
    decoded(stderr.trim() || stdout.trim())
      .split("\n")
      .at(-1) ?? "";
  const words = line
    .replaceAll(scratch, "")
    .replace(/\p{Cc}/gu, " ")
    .slice(0, 200);
  return `${code ? `it exited with code ${code}, and ` : ""}${words ? `its last words were "${words}"` : "it printed nothing"}`;
}

/** A fault of the machine is thrown. An exit code decides nothing, since solvers use them for their statuses. */
export function execute(program: Program, request: Request, host: Host): Answer & { readonly execution: Execution } {
  const { name } = program;
  const { problem, timeLimit } = request;
  return inScratchFolder((scratch) => {
    const { path, args, files } = program.call(request);
    const folder = layOut(scratch, files);
    const exit = launchMetered(host.launch, { path, args, folder, timeLimit }, join(scratch, "peak-memory"));
    const log = decoded(exit.stdout + (exit.stderr && `\n[standard error]\n${exit.stderr}`));
    const { seconds, startSeconds, peakMb } = exit;
    let execution: Execution = { account: {}, log, seconds, startSeconds, peakMb };
    const failed = (cause: string) => ({ status: "error", message: `${name} ${cause}`, execution }) as const;
    if (exit.cut === "time") return { status: "time-limit", message: "", execution };
    if (exit.cut === "output") return failed(`printed more than ${MOST_OUTPUT_MB} MB, and was ended`);
    refuseMachineFault(name, folder, exit);
    if (exit.signal) return failed(`crashed with ${exit.signal}`);
    try {
      const text = solutionText(folder, problem);
      execution = { ...execution, account: program.account(exit.stdout, text ?? "") };
      if (text === undefined) return failed(`gave no solution: ${lastWords(exit, scratch)}`);
      return { solution: program.read(text, problem), execution };
    } catch (error) {
      return failed(`gave no usable answer: ${messageOf(error)}${exit.code ? `; ${lastWords(exit, scratch)}` : ""}`);
    }
  }, host.scratch);
}
