// A config's `command` as a program. No shell sees its words.
import { formatCbf } from "../../formats/cbf/cbf-writer.js";
import { formatSolution, parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../formats/sdpa/sdpa-writer.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Command, LoadedStudy } from "../study/study.js";
import { findProgram } from "./find-program.js";
import { accountInJson, PROBLEM_FILE, type Program, SOLUTION_FILE } from "./program.js";

const PROBLEM_FILES = { sdpa: PROBLEM_FILE, cbf: "problem.cbf" };
const START_FILE = "start.txt";
/** The names that we use in a program's folder. */
export const RESERVED_FILES = [...Object.values(PROBLEM_FILES), SOLUTION_FILE, START_FILE, "probe"];

/** The placeholders that every command has. */
export const PLACEHOLDERS = ["problem", "solution", "start", "tolerance", "timeLimit"] as const;
/** `{name}`, or `{{name}}` for those very characters in single braces. */
const PLACEHOLDER = /\{(\{[a-z_][\w.-]*\})\}|\{([a-z_][\w.-]*)\}/gi;

/** The names of the placeholders in a word. */
export function placeholdersIn(word: string): string[] {
  return [...word.matchAll(PLACEHOLDER)].flatMap(([, , name]) => name ?? []);
}

/** A word with these placeholders filled in. Others stay as they are. */
export function filled(word: string, values: Readonly<Record<string, unknown>>): string {
  return word.replace(PLACEHOLDER, (whole, literal?: string, name = "") =>
    Object.hasOwn(values, name) ? String(values[name]) : (literal ?? whole),
  );
}

/** The path of a command's first word, unless that is one of its own files. It throws if the program is missing. */
export function installedProgram({ words: [first], files }: Command): string | undefined {
  if (files.some(({ name }) => `./${name}` === first)) return undefined;
  const path = findProgram(first);
  if (path) return path;
  throw new InputError(
    `the program ${first} ${/[\\/]/.test(first) ? "is missing, or cannot be run" : "is not on the PATH"}`,
  );
}

/** It runs on the result folder's copies of its files, so a file that was not stored cannot count unnoticed. */
export function commandProgram(name: string, command: Command, bytesOf: LoadedStudy["bytesOf"]): Program {
  const { words, format } = command;
  const takesStart = words.flatMap(placeholdersIn).includes("start");
  return {
    name,
    whyUnsupported({ secondOrder, start }) {
      if (secondOrder && format !== "cbf") return `${name} takes second-order cones only under format: cbf`;
      return takesStart && !start ? `${name} takes {start}, and the problem has no starting point` : undefined;
    },
    call({ problem, goal, options, timeLimit }) {
      const paths = { problem: PROBLEM_FILES[format], solution: SOLUTION_FILE, start: START_FILE };
      const values = { ...options, ...paths, tolerance: goal.value, timeLimit };
      return {
        path: installedProgram(command) ?? words[0],
        args: words.slice(1).map((word) => filled(word, values)),
        files: {
          ...Object.fromEntries(command.files.map((file) => [file.name, bytesOf(file)])),
          [paths.problem]: format === "cbf" ? formatCbf(problem) : formatSdpa(problem),
          ...(takesStart && problem.start && { [START_FILE]: formatSolution(problem, problem.start) }),
        },
      };
    },
    read: (text, problem) => parseSolution("its solution", text, problem),
    account: accountInJson,
  };
}
