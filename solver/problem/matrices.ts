// The library's view of problems and solutions: full n by n matrices.

import { Matrix } from "ml-matrix";
import { datumAt, isPrecise, mapped, product, setDatum, sum } from "../digits/data-arithmetic.js";
import type { Real } from "../digits/words.js";
import { InputError } from "../errors/errors.js";
import { requireKeys } from "../parameters/names.js";
import { forKey, SettingError } from "../parameters/parameters.js";
import { EntryList } from "./entry-list.js";
import {
  addMatrix,
  type Blocks,
  type Entries,
  INEQUALITIES,
  MINIMISATION,
  orderOf,
  type Problem,
  positionIn,
  zeroBlocks,
} from "./problem.js";
import { checkedRepeats } from "./repeats.js";
import { refuseIfTooLarge } from "./size-limit.js";

type Row = readonly number[] | Float64Array;
type FullMatrix = Matrix | readonly Row[];

/** A primal-dual point as full matrices. */
export interface FullPoint {
  readonly X: FullMatrix;
  readonly y: ArrayLike<number>;
  readonly S: FullMatrix;
}

/** What `problemFromMatrices` takes. */
export interface ProblemMatrices {
  /** Block sizes; −k is a diagonal block of order k. By default there is one dense block. */
  readonly blocks?: readonly number[];
  /** How many identical copies each block stands for. C, A and `start` describe one copy of each, and b the whole. */
  readonly repeats?: ArrayLike<number>;
  /** Which blocks are second-order cones. Each is a diagonal block, whose diagonal is the vector (x₀, x̄). */
  readonly secondOrder?: readonly boolean[];
  readonly C: FullMatrix;
  readonly A: readonly FullMatrix[];
  readonly b: ArrayLike<number>;
  /** A strictly feasible point, for the `feasible` start. */
  readonly start?: FullPoint;
}

/** What `problemFromInequalities` takes. */
export interface Inequalities {
  /** Block sizes, one for each inequality; −k is k scalar ones, on the diagonal. By default there is one block. */
  readonly blocks?: readonly number[];
  readonly c: ArrayLike<number>;
  /** The constant matrix, unless it comes first in `F`. */
  readonly F0?: FullMatrix;
  /** A matrix for each entry of c. */
  readonly F: readonly FullMatrix[];
}

/** The two triangles, and the entries outside the blocks, may be off by this share of the largest entry. */
const ROUNDING = 1e-10;

function rowsOf(matrix: FullMatrix): readonly Row[] {
  return "to2DArray" in matrix ? matrix.to2DArray() : matrix;
}

function entryOf(values: ArrayLike<number>, i: number): Real {
  return values instanceof Float64Array ? datumAt(values, i) : values[i];
}

function isMatrix(value: unknown): boolean {
  return Array.isArray(value) ? value.every((row) => row?.length >= 0) : "to2DArray" in Object(value);
}

function toBlocks(name: string, matrix: FullMatrix, sizes: readonly number[]): Blocks {
  const [rows, n] = [rowsOf(matrix), orderOf(sizes)];
  if (rows.length !== n || rows.some((row) => row.length !== n))
    throw new SettingError(name, `${name} must be ${n} by ${n}, as the blocks add up to`);
  if (!rows.every((row) => row.every(Number.isFinite)))
    throw new SettingError(name, `${name} has an entry that is not a finite number`);
  const noise =
    ROUNDING *
    rows.reduce(
      (most, row) => (row as readonly number[]).reduce((inner, value) => Math.max(inner, Math.abs(value)), most),
      0,
    );
  const blocks = zeroBlocks(sizes);
  let first = 0;
  for (const [index, size] of sizes.entries()) {
    const end = first + Math.abs(size);
    for (let i = first; i < end; i++) {
      for (const [j, value] of rows[i].entries()) {
        const isInside = size < 0 ? i === j : j >= first && j < end;
        if (Math.abs(isInside ? value - rows[j][i] : value) > noise) {
          throw new SettingError(
            name,
            `${name} is ${isInside ? "not symmetric" : "not zero outside its blocks"}: see row ${i + 1}, column ${j + 1}`,
          );
        }
        if (isInside)
          setDatum(
            blocks[index],
            positionIn(size, i - first, j - first),
            product(0.5, sum(entryOf(rows[i], j), entryOf(rows[j], i))),
          );
      }
    }
    first = end;
  }
  return blocks;
}

/** The flags as a problem holds them: nothing if none is set. It refuses flags that do not fit the blocks. */
export function checkedCones(blocks: readonly number[], secondOrder?: readonly boolean[]): boolean[] | undefined {
  if (secondOrder && (secondOrder.length !== blocks.length || blocks.some((size, at) => secondOrder[at] && size > -2)))
    throw new SettingError(
      "secondOrder",
      "secondOrder must say true or false of each block, and true only of a size of −2 or less",
    );
  return secondOrder?.some(Boolean) ? [...secondOrder] : undefined;
}

function toVector(name: string, values: ArrayLike<number>, m: number, each = "constraint"): Float64Array {
  const vector = Float64Array.from(values, (value) => value ?? Number.NaN);
  if (vector.length !== m || !vector.every(Number.isFinite))
    throw new SettingError(name, `${name} must be finite numbers, one for each ${each}: ${m} in all`);
  return mapped(vector, (own, i) => (isPrecise() ? entryOf(values, i) : own));
}

/** The point in the blocks of a problem. Refuses one that does not fit them. */
export function toSolution(
  { X, y, S }: FullPoint,
  blocks: readonly number[],
  m: number,
): NonNullable<Problem["start"]> {
  return { X: toBlocks("X", X, blocks), y: toVector("y", y, m), S: toBlocks("S", S, blocks) };
}

/** The full matrix of a solution's X or S. */
export function toMatrix({ blocks: sizes }: Pick<Problem, "blocks">, blocks: Blocks): Matrix {
  const matrix = Matrix.zeros(orderOf(sizes), orderOf(sizes));
  let first = 0;
  for (const [index, size] of sizes.entries()) {
    for (const [at, value] of blocks[index].entries()) {
      matrix.set(first + (size < 0 ? at : at % size), first + (size < 0 ? at : Math.floor(at / size)), value);
    }
    first += Math.abs(size);
  }
  return matrix;
}

/** `nameOf` says what the user calls matrix k. */
function toEntries(matrices: readonly FullMatrix[], blocks: readonly number[], nameOf: (k: number) => string): Entries {
  if (blocks.length === 0 || !blocks.every((size) => Number.isInteger(size) && size !== 0)) {
    throw new SettingError("blocks", "blocks must be a list of integers other than 0");
  }
  refuseIfTooLarge(blocks, matrices.length - 1);
  const list = new EntryList();
  for (const [k, matrix] of matrices.entries()) list.addBlocks(k, blocks, toBlocks(nameOf(k), matrix, blocks));
  return list.finish(matrices.length - 1);
}

/** The keys of `problemFromMatrices`. */
export const MATRIX_KEYS = ["C", "A", "b", "blocks", "repeats", "secondOrder", "start"];

/** The problem min ⟨C,X⟩ with ⟨A_i,X⟩ = b_i and X ⪰ 0, from full symmetric matrices: `number[][]` or ml-matrix. */
export function problemFromMatrices(given: ProblemMatrices): Problem {
  return problemWithNames(given, (k) => (k === 0 ? "C" : `A[${k - 1}]`));
}

/** `problemFromMatrices`, where `nameOf` says what the user calls matrix k. A refusal has that name, or a key, as its own key. */
export function problemWithNames(given: ProblemMatrices, nameOf: (k: number) => string): Problem {
  requireKeys("problemFromMatrices", given, MATRIX_KEYS);
  if (!(isMatrix(given?.C) && Array.isArray(given.A) && given.A.every(isMatrix) && given.b))
    throw new InputError("give C, a matrix; A, a list of matrices; and b, a list of numbers");
  const { C, A, b, blocks = [rowsOf(C).length], repeats, secondOrder, start } = given;
  requireKeys("start", start, ["X", "y", "S"]);
  return {
    blocks: [...blocks],
    entries: toEntries([C, ...A], blocks, nameOf),
    repeats: forKey("repeats", () => checkedRepeats(blocks, repeats)),
    secondOrder: checkedCones(blocks, secondOrder),
    b: toVector("b", b, A.length),
    terms: MINIMISATION,
    start: start && toSolution(start, blocks, A.length),
  };
}

/**
 * The problem min cᵀx with F₀ + Σ x_i F_i ⪰ 0, from full symmetric matrices: `number[][]` or ml-matrix. `solve` answers
 * with `x` and the objective cᵀx. Its status `primal-infeasible` means that no x fits, and `dual-infeasible` that cᵀx
 * has no lower bound if any does. `solution.S` is F₀ + Σ x_i F_i, and `solution.X` is its multiplier. To maximise,
 * negate c and the objective.
 *
 * @throws InputError if the sizes do not fit together, or a matrix is not symmetric.
 * @example
 * // The least t with [[t, 3], [3, 1]] ⪰ 0 is 9.
 * const { x } = solve(problemFromInequalities({ c: [1], F0: [[0, 3], [3, 1]], F: [[[1, 0], [0, 0]]] }));
 */
export function problemFromInequalities(given: Inequalities): Problem {
  requireKeys("problemFromInequalities", given, ["c", "F0", "F", "blocks"]);
  const { c, F0, F, blocks } = given;
  if (!(c?.length >= 0 && Array.isArray(F)))
    throw new InputError("give c, a list of numbers; F0, a matrix; and F, a list of matrices");
  const matrices = F0 ? [F0, ...F] : F;
  if (matrices.length !== c.length + 1) {
    throw new InputError(
      `F must have ${F0 ? "" : "F0 and then "}a matrix for each entry of c, so ${c.length + (F0 ? 0 : 1)}, but has ${F.length}`,
    );
  }
  const nameOf = (k: number): string => (F0 && k === 0 ? "F0" : `F[${F0 ? k - 1 : k}]`);
  const stray = matrices.findIndex((matrix) => !isMatrix(matrix));
  if (stray >= 0) throw new InputError(`${nameOf(stray)} must be a matrix: a list of rows, or an ml-matrix`);
  const sizes = [...(blocks ?? [rowsOf(matrices[0]).length])];
  const entries = toEntries(matrices, sizes, nameOf);
  return { blocks: sizes, entries, b: toVector("c", c, c.length, "variable"), terms: INEQUALITIES };
}

/** The inverse of `problemFromMatrices`, for a problem from any source. */
export function matricesOf(problem: Problem): {
  blocks: number[];
  repeats?: number[];
  secondOrder?: boolean[];
  C: Matrix;
  A: Matrix[];
  b: number[];
} {
  const matrix = (k: number): Matrix => toMatrix(problem, addMatrix(problem, k, 1, zeroBlocks(problem.blocks)));
  return {
    blocks: [...problem.blocks],
    ...(problem.secondOrder && { secondOrder: [...problem.secondOrder] }),
    ...(problem.repeats && { repeats: [...problem.repeats] }),
    C: matrix(0),
    A: Array.from(problem.b, (_, i) => matrix(i + 1)),
    b: [...problem.b],
  };
}
