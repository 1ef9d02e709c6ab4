// A SeDuMi problem in a MAT file: the variables A or At, b, c and K.

import { InputError } from "../../solver/errors/errors.js";
import { lengthOf } from "../../solver/problem/cone-layout.js";
import type { Problem } from "../../solver/problem/problem.js";
import type { Cones } from "../../solver/problem/sedumi.js";
import { runsOf, sedumiProblem } from "../../solver/problem/sedumi.js";
import { Triplets } from "../../solver/problem/triplets.js";
import type { MatMatrix, MatValue } from "./mat-file.js";
import { readMatFile } from "./mat-file.js";
import { quoted } from "./text.js";

const FIELDS = ["f", "l", "q", "r", "s"] as const;
const REAL_FORM = "write each complex matrix as the real one [Re, −Im; Im, Re]";

function matrixIn(variables: ReadonlyMap<string, MatValue>, ...names: string[]): MatMatrix {
  const name = names.find((one) => variables.has(one));
  const value = variables.get(name ?? "");
  const present = [...variables.keys()].slice(0, 12).map(quoted).join(", ") || "nothing";
  if (!value) throw new InputError(`a SeDuMi problem needs ${names.join(" or ")}, and the file has ${present}`);
  if (value.kind !== "matrix")
    throw new InputError(
      `${name} must be one matrix of numbers; SDPT3's cell arrays can be converted with its SDPT3data_SEDUMIdata`,
    );
  if (value.isComplex) throw new InputError(`${name} is complex, which is not read: ${REAL_FORM}`);
  return value;
}

function nonzerosOf(matrix: MatMatrix): number[] {
  const values: number[] = [];
  matrix.visitEntries((_row, _column, value) => void (value !== 0 && values.push(value)));
  return values;
}

function conesIn(K: MatValue | undefined, n: number): Cones {
  if (!K) return { l: n };
  if (K.kind !== "struct") throw new InputError("K must be a struct with some of the fields f, l, q, r and s");
  const sizes = (field: string): number[] => (K.fields.has(field) ? nonzerosOf(matrixIn(K.fields, field)) : []);
  if (["xcomplex", "scomplex", "ycomplex"].some((field) => sizes(field).length > 0))
    throw new InputError(`K declares complex variables, which are not read: ${REAL_FORM}`);
  const misspelt = [...K.fields.keys()].find((field) => /^[FLQRS]$/.test(field));
  if (misspelt) throw new InputError(`K has the field ${misspelt}, which SeDuMi writes as ${misspelt.toLowerCase()}`);
  return Object.fromEntries(FIELDS.map((field) => [field, sizes(field)]));
}

/** Reads the bytes of a MAT file, which may inflate to `limit`. Its refusals do not name the file. */
export function parseSedumi(bytes: Buffer, limit: number): Problem {
  const variables = readMatFile(bytes, limit);
  const [A, b, c] = [matrixIn(variables, "A", "At"), matrixIn(variables, "b"), matrixIn(variables, "c", "C")];
  const runs = runsOf(conesIn(variables.get("K"), c.rows * c.columns));
  const n = runs.reduce((total, run) => total + lengthOf(run), 0);
  // As SeDuMi does, take A either way round; its name decides only if it is square.
  const isTransposed = A.rows === A.columns ? !variables.has("A") : A.rows === n;
  const [m, width] = isTransposed ? [A.columns, A.rows] : [A.rows, A.columns];
  if (width !== n && m * width > 0) throw new InputError(`A is ${A.rows} by ${A.columns}, and K has ${n} coordinates`);

  const data = new Triplets();
  const add = (name: string, row: number, column: number, value: number): void => {
    if (!Number.isFinite(value)) throw new InputError(`${name} has an entry that is not a finite number`);
    data.add(row, column, value);
  };
  for (const [name, vector, length] of [
    ["b", b, m],
    ["c", c, n],
  ] as const) {
    const count = vector.rows * vector.columns;
    // A lone 0 stands for a vector of zeros.
    if (count !== length && !(count <= 1 && nonzerosOf(vector).length === 0))
      throw new InputError(`${name} has ${count} entries, where A and K ask for ${length}`);
    vector.visitEntries((row, column, value) => {
      const at = row + column * vector.rows;
      if (name === "b") add(name, at, -1, -value);
      else add(name, -1, at, value);
    });
  }
  A.visitEntries((row, column, value) => (isTransposed ? add("A", column, row, value) : add("A", row, column, value)));
  return sedumiProblem(runs, m, data);
}
