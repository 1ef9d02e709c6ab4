// A config's `command` as a program. No shell sees its words.
import { formatCbf } from "../../formats/cbf/cbf-writer.js";
import { formatSolution, parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../formats/sdpa/sdpa-writer.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Blocks, Problem, Solution } from "../../solver/problem/problem.js";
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

/** The problem's blocks in the order of its file. CBF lists the matrices first, then the vectors, and no empty block. */
function blocksInFile({ blocks }: Problem, format: Command["format"]): number[] {
  const all = [...blocks.keys()];
  return format === "cbf" ? [1, -1].flatMap((sign) => all.filter((at) => Math.sign(blocks[at]) === sign)) : all;
}

function formatStart(problem: Problem, { X, y, S }: Solution, order: number[]): string {
  const listed = <T>(all: readonly T[]): T[] => order.map((at) => all[at]);
  return formatSolution({ ...problem, blocks: listed(problem.blocks) }, { X: listed(X), y, S: listed(S) });
}

function readSolution(text: string, problem: Problem, order: number[]): Solution {
  const { X, y, S } = parseSolution("its solution", text, {
    ...problem,
    blocks: order.map((at) => problem.blocks[at]),
  });
  const inPlace = (listed: Blocks): Blocks => {
    const blocks = problem.blocks.map((): Float64Array => new Float64Array());
    for (const [place, at] of order.entries()) blocks[at] = listed[place];
    return blocks;
  };
  return { X: inPlace(X), y, S: inPlace(S) };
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
          ...(takesStart &&
            problem.start && { [START_FILE]: formatStart(problem, problem.start, blocksInFile(problem, format)) }),
        },
      };
    },
    read: (text, problem) => readSolution(text, problem, blocksInFile(problem, format)),
    account: accountInJson,
  };
}
