// A run's solution is written beside the journal, under the run's key and before its line. So it resumes and merges as
// the line does. Compiling gives it a second name, the run's id, in solutions/.

import {
  appendFileSync,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
} from "node:fs";
import { join } from "node:path";
import { solutionText } from "../../formats/json/json-solution.js";
import { valuesOf } from "../../generators/answers/answer.js";
import { widthOfSolution } from "../../solver/check/precision.js";
import { decimalText } from "../../solver/digits/decimal.js";
import { DIGITS, wordsIn } from "../../solver/digits/words.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import type { Result } from "../../solver/method/result.js";
import { preciseOf } from "../../solver/problem/precise.js";
import type { Problem } from "../../solver/problem/problem.js";
import type { Run } from "../planning/plan.js";
import { MachineFault } from "../study/machine-fault.js";
import { JOURNAL } from "./journal.js";
import { PIECE } from "./long-text.js";
import { makeWhole } from "./whole-file.js";

const SOLUTIONS = "solutions";
/** Any other file in solutions/ is the user's. */
const OURS = /^r[0-9a-f]{15}\.json$/;

/** Where the journal keeps the solution of the run with this key. */
export function journalledSolution(folder: string, key: string): string {
  return join(folder, JOURNAL, `${key}.json`);
}

/** Writes the result's solution or certificate, whole or not at all, and says whether it has one. */
export function keepSolution(path: string, problem: Problem, result: Result): boolean {
  const { status, objective, preciseObjective, solution } = result;
  if (!solution || status === "time-limit" || status === "error") return false;
  const { blocks, repeats, secondOrder, terms } = problem;
  const { preciseX, preciseVariables, preciseDuals, ...answer } =
    status === "optimal" || status === "inaccurate" ? valuesOf(problem, solution) : {};
  const words = widthOfSolution(solution);
  const { preciseOffset } = (words > 1 ? preciseOf(problem) : problem).terms;
  const facts = {
    status,
    objective,
    ...answer,
    sign: terms.sign,
    offset: terms.offset,
    repeats,
    second_order: secondOrder,
    digits: words > 1 ? DIGITS[0] * words : undefined,
  };
  const precise = {
    objective: preciseObjective,
    x: preciseX,
    variables: preciseVariables,
    duals: preciseDuals,
    offset: preciseOffset === undefined ? undefined : decimalText(wordsIn(preciseOffset).slice(0, words)),
  };
  try {
    makeWhole(path, (draft) => {
      let pending = "";
      for (const text of solutionText(facts, blocks, solution, precise)) {
        pending += text;
        if (pending.length < PIECE) continue;
        appendFileSync(draft, pending);
        pending = "";
      }
      appendFileSync(draft, pending);
    });
  } catch (error) {
    throw new MachineFault(`the solution cannot be written (${messageOf(error)})`);
  }
  return true;
}

/** Gives a journal's solution another name. It takes no more room, where the file system has links. */
export function shareSolution(from: string, to: string): void {
  if (!existsSync(from))
    throw InputError.at(from, undefined, "the journal has lost this solution: run its study again with --fresh");
  makeWhole(to, (draft) => {
    try {
      linkSync(from, draft);
    } catch {
      copyFileSync(from, draft);
    }
  });
}

/** Leaves in solutions/ those of these runs only. The earlier ones go with their rows, if those have an `archive`. */
export function publishSolutions(folder: string, runs: readonly Run[], archive?: string): void {
  const own = join(folder, SOLUTIONS);
  for (const name of existsSync(own) ? readdirSync(own).filter((name) => OURS.test(name)) : []) {
    if (archive) {
      mkdirSync(join(archive, SOLUTIONS), { recursive: true });
      renameSync(join(own, name), join(archive, SOLUTIONS, name));
    } else rmSync(join(own, name));
  }
  if (runs.length > 0) mkdirSync(own, { recursive: true });
  for (const { id, key } of runs) shareSolution(journalledSolution(folder, key), join(own, `${id}.json`));
}
