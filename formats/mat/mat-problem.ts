// The problem in a MAT file. Its variables' names decide among the forms of SDPT3, of SeDuMi and of a linear program.

import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { quoted } from "../text/text.js";
import { readMatFile } from "./mat-file.js";
import { accountForRest, refuseOtherForms } from "./mat-leftovers.js";
import { isLinearProgram, readLinearProgram } from "./mat-linear-program.js";
import { countOf, MatVariables, textOf, vectorOf } from "./mat-variables.js";
import { readSdpt3 } from "./sdpt3.js";
import { readSedumi } from "./sedumi.js";

const CONSTANTS = ["const", "constant", "offset", "c0", "z0", "objcon", "objconst", "obj_const", "obj_offset", "cfix"];

function constantIn(variables: MatVariables): number {
  // A longer z0 is a starting point.
  const scalars = CONSTANTS.filter((name) => {
    const value = variables.find(name)?.value;
    return value?.kind === "matrix" && countOf(value) === 1;
  });
  const constant = variables.take(...scalars);
  return constant ? vectorOf(constant, 1)[0] : 0;
}

function maximises(variables: MatVariables): boolean {
  // Gurobi's `sense` is that of the rows.
  const plain = variables.find("sense");
  const isOfObjective = plain?.value.kind === "text" && /^m/i.test(textOf(plain));
  const sense = variables.optional("modelsense", "objsense", ...(isOfObjective ? ["sense"] : []));
  const word = sense ? textOf(sense) : "min";
  if (!/^(min|max)(imi[sz]e)?$/i.test(word)) throw new InputError(`${sense?.name} is min or max, not ${quoted(word)}`);
  return /^max/i.test(word);
}

/** Reads the bytes of a MAT file, which may inflate to `limit`. Its messages do not name the file. */
export function parseMatProblem(bytes: Buffer, limit: number, warn: (message: string) => void): Problem {
  const variables = new MatVariables(readMatFile(bytes, limit));
  refuseOtherForms(variables);
  const objective = { constant: constantIn(variables), maximise: maximises(variables) };
  const read = variables.find("blk") ? readSdpt3 : isLinearProgram(variables) ? readLinearProgram : readSedumi;
  const { problem, sides } = read(variables, objective, warn);
  accountForRest(variables, sides, warn);
  return problem;
}
