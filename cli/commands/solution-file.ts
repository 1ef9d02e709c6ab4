// What `solve --solution` writes.
import { accessSync, constants, existsSync, realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { SolveResult } from "../../api/solve.js";
import type { Cell } from "../../experiments/folder/columns.js";
import { writeWhole } from "../../experiments/folder/whole-file.js";
import { formatSolution } from "../../formats/sdpa/csdp-solution.js";
import { withFile } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { warn } from "../terminal/output.js";

/** Refuses, before any work, a path that cannot be written or that is the problem's own. */
export function checkSolutionPath(out: string, file: string): void {
  withFile(out, () => accessSync(dirname(out), constants.W_OK));
  if (existsSync(out) && realpathSync(out) === realpathSync(file))
    throw InputError.at(out, undefined, "the solution would overwrite the problem");
}

function namedRows({ statement }: Problem, result: SolveResult): Cell[][] {
  const { cut, preciseVariables: variables = result.variables, preciseDuals: duals = result.duals } = result;
  if (cut) return cut.sides.flatMap((side, at) => side.map((name) => ["side", name, at + 1]));
  if (!(statement && variables && duals)) return [];
  return [
    ...statement.variables.map(({ name }) => ["variable", name, variables[name]]),
    ...statement.rows.map(({ name }) => ["dual", name, duals[name]]),
  ];
}

/** A .csv file gets the answer by name, where the problem has names. Any other gets CSDP's layout. */
export async function writeSolution(out: string, problem: Problem, result: SolveResult): Promise<void> {
  const write = (text: string): void => withFile(out, () => writeWhole(out, text));
  if (/\.csv$/i.test(out) && ((problem.statement && !problem.statement.isNumbered) || problem.vertices)) {
    const { csvText } = await import("../../experiments/folder/csv.js");
    const rows = namedRows(problem, result);
    if (rows.length === 0) warn(`${out} has only its header: this run, which is ${result.status}, gives no answer`);
    write(csvText([["kind", "name", "value"], ...rows]));
  } else if (result.solution) write(formatSolution(problem, result.solution));
}
