// A SeDuMi problem in a MAT file: the variables A or At, b, c and K.

import { InputError } from "../../solver/errors/errors.js";
import { ConeLayout } from "../../solver/problem/cone-layout.js";
import type { ConeRun } from "../../solver/problem/conic-statement.js";
import { runsOf, sedumiProblem } from "../../solver/problem/sedumi.js";
import { refuseIfTooLarge } from "../../solver/problem/size-limit.js";
import { Triplets } from "../../solver/problem/triplets.js";
import type { MatMatrix } from "./mat-file.js";
import type { MatReader, MatVariables, Named } from "./mat-variables.js";
import { countOf, isZero, REAL_FORM, realMatrix, sizesOf, vectorOf } from "./mat-variables.js";

const FIELDS = ["f", "l", "q", "r", "s"];

function whyUnread(field: string): string {
  if (/^[xsy]complex$/.test(field)) return `K declares complex variables, which are not read: ${REAL_FORM}`;
  if (/^[FLQRS]$/.test(field)) return `K has the field ${field}, which SeDuMi writes as ${field.toLowerCase()}`;
  if (field === "z")
    return `K.z is not read. If it lists Hermitian matrices, as in SeDuMi, ${REAL_FORM}. If it counts equations, as in SCS, write CBF`;
  return `K.${field} is not read: the cones are ${FIELDS.join(", ")}. If it is no cone, remove the field`;
}

/** The runs of the struct K. */
export function conesOf({ name, value }: Named): ConeRun[] {
  if (value.kind !== "struct")
    throw new InputError(`${name} must be a struct with some of the fields f, l, q, r and s`);
  const given = [...value.fields].filter(([, sizes]) => !isZero(sizes));
  const [unread] = given.find(([field]) => !FIELDS.includes(field)) ?? [];
  if (unread !== undefined) throw new InputError(whyUnread(unread));
  return runsOf(
    Object.fromEntries(given.map(([field, sizes]) => [field, sizesOf({ name: `K.${field}`, value: sizes })])),
  );
}

/** The matrix with its rows as columns. */
export function transposed(matrix: MatMatrix): MatMatrix {
  return {
    ...matrix,
    rows: matrix.columns,
    columns: matrix.rows,
    visitEntries: (visit) => matrix.visitEntries((row, column, value) => visit(column, row, value)),
  };
}

function isSame(first: MatMatrix, second: MatMatrix): boolean {
  if (first.rows !== second.rows || first.columns !== second.columns) return false;
  const entries = new Map<number, number>();
  first.visitEntries((row, column, value) => void (value !== 0 && entries.set(row + column * first.rows, value)));
  let agrees = true;
  second.visitEntries((row, column, value) => {
    agrees &&= value === (entries.get(row + column * first.rows) ?? 0);
    entries.delete(row + column * first.rows);
  });
  return agrees && entries.size === 0;
}

/** A or At, with n columns. As in SeDuMi it may lie either way round, and its name decides only if it is square. */
export function constraintsIn(variables: MatVariables, n: number): MatMatrix {
  const named = variables.required("A", "At");
  const A = realMatrix(named);
  const twin = variables.find("At")?.value;
  if (twin?.kind === "matrix" && isSame(A, transposed(twin))) variables.take("At");
  const upright = (A.rows === A.columns ? named.name.endsWith("At") : A.rows === n) ? transposed(A) : A;
  if (upright.columns !== n && countOf(A) > 0)
    throw new InputError(`A is ${A.rows} by ${A.columns}, and ${variables.find("K") ? "K" : "c"} has ${n} coordinates`);
  return upright;
}

/** Without K, all of x is nonnegative. */
export const readSedumi: MatReader = (variables, objective) => {
  const [K, c] = [variables.find("K"), variables.required("c", "C")];
  const costs = countOf(realMatrix(c));
  const layout = new ConeLayout(K ? conesOf(K) : runsOf({ l: costs }));
  const n = layout.length;
  const A = constraintsIn(variables, n);
  variables.take("K");
  const b = variables.required("b");
  if (costs !== n && costs === A.rows && costs > 1)
    throw new InputError("K has the size of b and not of c, as in SCS, whose form is not read: write CBF");
  refuseIfTooLarge(layout.blocks, A.rows, A.stored);
  const data = new Triplets();
  vectorOf(b, A.rows).forEach((value, row) => void data.add(row, -1, -value));
  vectorOf(c, n).forEach((value, column) => void data.add(-1, column, value));
  A.visitEntries((row, column, value) => data.add(row, column, value));
  return { problem: sedumiProblem(layout.runs, A.rows, data, objective), sides: [n, A.rows] };
};
