// The library's view of problems and solutions: full n by n matrices.
import { Matrix } from "ml-matrix";
import { InputError } from "../errors/errors.js";
import { EntryList } from "./entry-list.js";
import { addMatrix, type Blocks, MINIMISATION, orderOf, type Problem, positionIn, zeroBlocks } from "./problem.js";
import { whyTooLarge } from "./size-limit.js";

type FullMatrix = Matrix | readonly (readonly number[])[];

/** A primal-dual point as full matrices. */
export interface FullPoint {
  readonly X: FullMatrix;
  readonly y: ArrayLike<number>;
  readonly S: FullMatrix;
}

interface ProblemMatrices {
  /** Block sizes; −k is a diagonal block of order k. By default there is one dense block. */
  readonly blocks?: readonly number[];
  readonly C: FullMatrix;
  readonly A: readonly FullMatrix[];
  readonly b: ArrayLike<number>;
  /** A strictly feasible point, for the `feasible` start. */
  readonly start?: FullPoint;
}

/** The two triangles, and the entries outside the blocks, may be off by this share of the largest entry. */
const ROUNDING = 1e-10;

function rowsOf(matrix: FullMatrix): readonly (readonly number[])[] {
  return "to2DArray" in matrix ? matrix.to2DArray() : matrix;
}

function toBlocks(name: string, matrix: FullMatrix, sizes: readonly number[]): Blocks {
  const [rows, n] = [rowsOf(matrix), orderOf(sizes)];
  if (rows.length !== n || rows.some((row) => row.length !== n))
    throw new InputError(`${name} must be ${n} by ${n}, as the blocks add up to`);
  if (!rows.every((row) => row.every(Number.isFinite)))
    throw new InputError(`${name} has an entry that is not a finite number`);
  const noise =
    ROUNDING * rows.reduce((most, row) => row.reduce((inner, value) => Math.max(inner, Math.abs(value)), most), 0);
  const blocks = zeroBlocks(sizes);
  let first = 0;
  for (const [index, size] of sizes.entries()) {
    const end = first + Math.abs(size);
    for (let i = first; i < end; i++) {
      for (const [j, value] of rows[i].entries()) {
        const isInside = size < 0 ? i === j : j >= first && j < end;
        if (Math.abs(isInside ? value - rows[j][i] : value) > noise) {
          throw new InputError(
            `${name} is ${isInside ? "not symmetric" : "not zero outside its blocks"}: see row ${i + 1}, column ${j + 1}`,
          );
        }
        if (isInside) blocks[index][positionIn(size, i - first, j - first)] = (value + rows[j][i]) / 2;
      }
    }
    first = end;
  }
  return blocks;
}

function toVector(name: string, values: ArrayLike<number>, m: number): Float64Array {
  const vector = Float64Array.from(values);
  if (vector.length !== m || !vector.every(Number.isFinite))
    throw new InputError(`${name} must be ${m} finite numbers, one for each constraint`);
  return vector;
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

/** The problem min ⟨C,X⟩ with ⟨A_i,X⟩ = b_i and X ⪰ 0, from full symmetric matrices: `number[][]` or ml-matrix. */
export function problemFromMatrices({ C, A, b, blocks = [rowsOf(C).length], start }: ProblemMatrices): Problem {
  if (blocks.length === 0 || !blocks.every((size) => Number.isInteger(size) && size !== 0)) {
    throw new InputError("blocks must be a list of integers other than 0");
  }
  const tooLarge = whyTooLarge(blocks, A.length);
  if (tooLarge) throw new InputError(tooLarge);
  const list = new EntryList();
  for (const [k, matrix] of [C, ...A].entries())
    list.addBlocks(k, blocks, toBlocks(k === 0 ? "C" : `A[${k - 1}]`, matrix, blocks));
  return {
    blocks: [...blocks],
    b: toVector("b", b, A.length),
    entries: list.finish(A.length),
    terms: MINIMISATION,
    start: start && toSolution(start, blocks, A.length),
  };
}

/** The inverse of `problemFromMatrices`, for a problem from any source. */
export function matricesOf(problem: Problem): { blocks: number[]; C: Matrix; A: Matrix[]; b: number[] } {
  const matrix = (k: number): Matrix => toMatrix(problem, addMatrix(problem, k, 1, zeroBlocks(problem.blocks)));
  return {
    blocks: [...problem.blocks],
    C: matrix(0),
    A: Array.from(problem.b, (_, i) => matrix(i + 1)),
    b: [...problem.b],
  };
}
