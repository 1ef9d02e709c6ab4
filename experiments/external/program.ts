// What the harness needs to know of an outside solver. A config's `command` and each `external` are instances.
import type { Goal } from "../../solver/check/verdict.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import type { Problem, Solution } from "../../solver/problem/problem.js";

/** The names of a program's input and output, in the folder where it runs. */
export const [PROBLEM_FILE, SOLUTION_FILE] = ["problem.dat-s", "solution.txt"];

/** A program's stopping rule, in its own measures. */
export interface Tolerances {
  readonly gap: number;
  readonly feasibility: number;
}

/** What a program is asked to do. */
export interface Request {
  /** With its repeated blocks written out. */
  readonly problem: Problem;
  readonly goal: Goal;
  readonly options?: Settings;
  readonly timeLimit?: number;
  /** What to ask of the program, where a pilot solve has shown that the goal's own numbers are too loose. */
  readonly tolerances?: Tolerances;
  /** Whether its answer is judged as in a released study, where no ray was cleaned and a missing count was 0. */
  readonly asReleased?: boolean;
}

/** A program's command line, and the files that it finds, by their paths from the folder where it runs. */
export interface Call {
  readonly path: string;
  readonly args: readonly string[];
  readonly files: Readonly<Record<string, string | Uint8Array>>;
}

/** What a program says of its own run. It is recorded, and decides no verdict. */
export interface Account {
  readonly iterations?: number;
  readonly seconds?: number;
  readonly status?: string;
  readonly version?: string;
  /** Why something that looks like an account was not read. */
  readonly remark?: string;
}

/** An outside solver, which writes `SOLUTION_FILE`. */
export interface Program {
  /** For messages. */
  readonly name: string;
  /** Why it cannot be given this problem, if it cannot. */
  whyUnsupported(problem: Problem): string | undefined;
  call(request: Request): Call;
  /** Reads its solution file, and throws if that is malformed. */
  read(text: string, problem: Problem): Solution;
  /** From its standard output and its solution file, which is "" if it wrote none. */
  account(output: string, solution: string): Account;
}

const ACCOUNT_KEYS = {
  iterations: ["a whole number", (value: unknown) => Number.isSafeInteger(value) && Number(value) >= 0],
  seconds: ["a number of seconds", (value: unknown) => Number.isFinite(value) && Number(value) >= 0],
  status: ["a text", (value: unknown) => typeof value !== "object"],
  version: ["a text", (value: unknown) => typeof value !== "object"],
} as const;

/** The start of an object with one of these keys. It may be a line of progress, so its numbers are not taken. */
const STRAY_ACCOUNT = new RegExp(`\\{[^{}]*["'](${Object.keys(ACCOUNT_KEYS).join("|")})["']\\s*:`);
const UNREAD = "its JSON is not read, since it is not the last line of standard output, on a line of its own";

/** The account in a last line of JSON, if the output ends in one. It throws if that line is faulty. */
export function accountInJson(output: string): Account {
  const line = output.trim().split("\n").at(-1)?.trim() ?? "";
  if (!/^\{\s*["']/.test(line)) return STRAY_ACCOUNT.test(output) ? { remark: UNREAD } : {};
  let given: Record<string, unknown>;
  try {
    given = JSON.parse(Buffer.from(line, "latin1").toString());
  } catch {
    throw new Error(`its last line is not valid JSON: ${line.slice(0, 200)}`);
  }
  const pairs = Object.entries(given).filter(([, value]) => value !== null);
  for (const [key, value] of pairs) {
    if (!Object.hasOwn(ACCOUNT_KEYS, key))
      throw new Error(`its last line has "${key}", and may have only ${Object.keys(ACCOUNT_KEYS).join(", ")}`);
    const [expected, isValid] = ACCOUNT_KEYS[key as keyof typeof ACCOUNT_KEYS];
    if (!isValid(value)) throw new Error(`"${key}" in its last line must be ${expected}, not ${JSON.stringify(value)}`);
  }
  const isText = (key: string): boolean => key === "status" || key === "version";
  return Object.fromEntries(pairs.map(([key, value]) => [key, isText(key) ? String(value) : value]));
}
