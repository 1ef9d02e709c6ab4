// A linear program in a MAT file, under the names of the Netlib collections, linprog, SciPy, Gurobi or MOSEK.

import { InputError } from "../../solver/errors/errors.js";
import type { Bounds, Row, Variable } from "../../solver/problem/linear-program.js";
import { refuseIfTooLarge } from "../../solver/problem/size-limit.js";
import { standardForm } from "../mps/linear-program.js";
import { standsForInfinity } from "../mps/mps-model.js";
import { quoted } from "../text/text.js";
import { EMPTY, type MatMatrix } from "./mat-file.js";
import type { MatReader, MatVariables, Named } from "./mat-variables.js";
import { countOf, isEmpty, realMatrix, textOf, vectorOf } from "./mat-variables.js";
import { conesOf, constraintsIn } from "./sedumi.js";

const LOWER = ["lb", "lo", "l", "lbounds", "lower", "xl", "xmin", "LB", "blx"];
const UPPER = ["ub", "hi", "u", "ubounds", "upper", "xu", "xmax", "UB", "bux"];
const [EQUATIONS, INEQUALITIES] = [
  ["Aeq", "A_eq"],
  ["Aineq", "A_ub"],
];
const SENSES: Record<string, string> = { L: "<", E: "=", G: ">", "<": "<", "=": "=", ">": ">" };

/** Some rows, with the bounds of each. */
interface Constraints {
  readonly A: MatMatrix;
  boundsOf(row: number): Bounds;
}

/** Whether the file says more of a linear program than SeDuMi's form can. */
export function isLinearProgram(variables: MatVariables): boolean {
  const K = variables.find("K");
  if (K && conesOf(K).some(({ kind }) => kind !== "free" && kind !== "nonnegative")) return false;
  const bound = variables.find(...LOWER, ...UPPER, "sense", "rl", "ru", "blc", "buc");
  if (bound && !isEmpty(bound.value)) return true;
  return variables.find(...EQUATIONS, ...INEQUALITIES) !== undefined || !variables.find("c", "C");
}

function limitsOf(named: Named | undefined, length: number, absent: number, infinite = Infinity): Float64Array {
  if (!named) return new Float64Array(length).fill(absent);
  return vectorOf(named, length, true).map((limit) =>
    standsForInfinity(limit) || Math.abs(limit) >= infinite ? limit * Infinity : limit,
  );
}

/** A letter for each of so many things, where one stands for all. */
function lettersOf(named: Named, length: number, known: string): string {
  const letters = textOf(named).toUpperCase();
  if ((letters.length !== 1 && letters.length !== length) || [...letters].some((letter) => !known.includes(letter)))
    throw new InputError(
      `${named.name} must be one of the letters ${known}, or ${length} of them, not ${quoted(letters)}`,
    );
  return letters.padEnd(length, letters);
}

/** Each variable is an object here, and may become a constraint. */
function checked(A: MatMatrix, name: string, n: number): MatMatrix {
  if (isEmpty(A)) return EMPTY;
  if (A.columns !== n) throw new InputError(`${name} is ${A.rows} by ${A.columns}, and there are ${n} costs`);
  refuseIfTooLarge([-n], A.rows + n, A.stored);
  return A;
}

function withSides(A: MatMatrix, b: Named | undefined, senses: string): Constraints {
  const sides = b && senses === "=" ? vectorOf(b, A.rows) : limitsOf(b, A.rows, 0);
  return {
    A,
    boundsOf(row) {
      const sense = SENSES[senses[row] ?? senses];
      return { lower: sense === "<" ? -Infinity : sides[row], upper: sense === ">" ? Infinity : sides[row] };
    },
  };
}

/** The rows of linprog and SciPy, where a plain A beside Aeq holds the inequalities. */
function separateRows(variables: MatVariables, n: number): Constraints[] {
  const inequalities = variables.find(...EQUATIONS) ? [...INEQUALITIES, "A"] : INEQUALITIES;
  return [EQUATIONS, inequalities].flatMap((names) => {
    const A = variables.optional(...names);
    if (!A) return [];
    const b = variables.required(A.name.replace(/^(.*\.)?A/, "b"));
    return withSides(checked(realMatrix(A), A.name, n), b, names === EQUATIONS ? "=" : "<");
  });
}

/** The rows of one matrix: equations, unless they have senses or bounds. */
function jointRows(variables: MatVariables, n: number, costs: string): Constraints {
  const a = variables.find("A", "At") ? undefined : variables.take("a");
  const A = checked(a ? realMatrix(a) : constraintsIn(variables, n), a?.name ?? "A", n);
  const lower = variables.take("rl", "blc", "lhs");
  const upper = variables.take("ru", "buc", ...(lower ? ["rhs"] : []));
  if (lower || upper) {
    const [from, to] = [lower, upper].map((side, at) =>
      limitsOf(side && isEmpty(side.value) ? undefined : side, A.rows, at === 0 ? -Infinity : Infinity),
    );
    return { A, boundsOf: (row) => ({ lower: from[row], upper: to[row] }) };
  }
  const [b, sense] = [variables.required("b", "rhs"), variables.optional("sense")];
  if (!sense && costs !== "c")
    throw new InputError(
      `beside ${costs}, A may hold equations or inequalities: add the variable sense, as '=' or '<'`,
    );
  return withSides(A, b, sense ? lettersOf(sense, A.rows, Object.keys(SENSES).join("")) : "=");
}

/** linprog applies a short bound to the first variables only, where its author may have meant all. */
function refuseShortBounds(variables: MatVariables, n: number): void {
  for (const [names, none] of [
    [LOWER, -Infinity],
    [UPPER, Infinity],
  ] as const) {
    const bound = variables.find(...names);
    if (!bound || n === 1 || isEmpty(bound.value) || countOf(realMatrix(bound)) > 1) continue;
    if (limitsOf(bound, 1, none)[0] !== none)
      throw new InputError(
        `the single number ${bound.name} bounds only x1 in linprog, but may be meant for all of x: give it ${n} entries, with ${none < 0 ? "-Inf" : "Inf"} for no bound`,
      );
  }
}

/** `usual` is the lower bound that the file's form implies, if its users agree on one. */
function variableBounds(variables: MatVariables, n: number, usual: number | undefined): Float64Array[] {
  const [K, lb, ub] = [variables.take("K"), variables.optional(...LOWER), variables.optional(...UPPER)];
  const lone = [lb, ub].find((one) => one && n > 1 && /\b[lu]$/.test(one.name) && countOf(realMatrix(one)) === 1);
  if (lone)
    throw new InputError(`the single number ${lone.name} may be a bound on all of x: name it lb or ub, or remove it`);
  // LIPSOL's files name their infinity.
  const big = variables.optional("BIG");
  const infinite = big ? vectorOf(big, 1)[0] : Infinity;
  if (!K && !lb && usual === undefined)
    throw new InputError("without lb, x may be free or nonnegative: add lb, as -Inf or 0");
  const [lower, upper] = [limitsOf(lb, n, K ? -Infinity : (usual ?? 0), infinite), limitsOf(ub, n, Infinity, infinite)];
  let first = 0;
  for (const { kind, size } of K ? conesOf(K) : []) {
    const own = lower.subarray(first, first + size);
    if (kind === "nonnegative" && !lb) own.fill(0);
    if (kind === "nonnegative" && own.some((bound) => bound < 0))
      throw new InputError(`${lb?.name} is negative where K.l says x ≥ 0: remove one of the two`);
    first += size;
  }
  if (K && first !== n) throw new InputError(`K has ${first} coordinates, and there are ${n} costs`);
  return [lower, upper];
}

function relaxIntegers(variables: MatVariables, columns: readonly Variable[], warn: (message: string) => void): void {
  const [vtype, listed] = [variables.optional("vtype"), variables.optional("intcon", "integrality", "ints")];
  const types = vtype ? lettersOf(vtype, columns.length, "CIB") : "";
  for (const [j, column] of columns.entries())
    if (types[j] === "B") [column.lower, column.upper] = [Math.max(column.lower, 0), Math.min(column.upper, 1)];
  if (listed || /[IB]/.test(types)) warn("integrality is ignored, so the relaxation is solved");
}

/** Where two users of the same names would mean different programs, it refuses. */
export const readLinearProgram: MatReader = (variables, objective, warn) => {
  const costName = ["f", "obj"].find((name) => variables.find(name) && !variables.find("c", "C")) ?? "c";
  const c = costName === "c" ? variables.required("c", "C") : variables.required(costName);
  const n = countOf(realMatrix(c));
  if (n === 0) throw new InputError(`${c.name} is empty: give a cost for each variable`);
  refuseIfTooLarge([-n], n);
  const isSeparate = variables.find(...EQUATIONS, ...INEQUALITIES) !== undefined;
  const [isMosek, isScipy] = [variables.find("blc", "buc"), variables.find("A_eq", "A_ub")];
  const isFree = isMosek || (isSeparate && costName === "f");
  const isUnclear = (isSeparate && !isScipy) || costName === "f";
  if (isMosek && !objective.maximise) warn("MOSEK's struct does not hold the sense, so the objective is minimised");
  if (isFree && isEmpty(variables.find(...LOWER, "K")?.value ?? EMPTY))
    warn("there are no lower bounds, so x may be negative");
  const groups = isSeparate ? separateRows(variables, n) : [jointRows(variables, n, costName)];
  if (isUnclear) refuseShortBounds(variables, n);
  const [lower, upper] = variableBounds(variables, n, isFree ? -Infinity : isUnclear ? undefined : 0);
  const columns = Array.from(
    vectorOf(c, n),
    (cost, j): Variable => ({ name: `x${j + 1}`, cost, lower: lower[j], upper: upper[j], coefficients: new Map() }),
  );
  relaxIntegers(variables, columns, warn);
  const rows: Row[] = [];
  for (const { A, boundsOf } of groups) {
    A.visitEntries((i, j, value) => void (value !== 0 && columns[j].coefficients.set(rows.length + i, value)));
    for (let i = 0; i < A.rows; i++) rows.push({ name: `row ${rows.length + 1}`, ...boundsOf(i) });
  }
  const impossible = [...columns, ...rows].find((one) => one.lower === Infinity || one.upper === -Infinity);
  if (impossible) throw new InputError(`${impossible.name} has a lower bound of +∞ or an upper bound of −∞`);
  const problem = standardForm({ variables: columns, rows, ...objective, isNumbered: true });
  refuseIfTooLarge(problem.blocks, problem.b.length, problem.entries.value.length);
  return { problem, sides: [n, rows.length, ...groups.map(({ A }) => A.rows)] };
};
