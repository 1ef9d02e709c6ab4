// min ⟨C,X⟩ with A(X) = b, X ⪰ 0;  max bᵀy with A*(y) + S = C, S ⪰ 0.

import type { Real } from "../digits/words.js";
import type { ConicStatement } from "./conic-statement.js";
import type { Statement } from "./linear-program.js";

/** One array a block: n² entries for a dense block, n for a diagonal one. */
export type Blocks = Float64Array[];

/** A primal-dual point in plain arrays, or a certificate of infeasibility. `toMatrix` gives X or S in full. */
export interface Solution {
  readonly X: Blocks;
  readonly y: Float64Array;
  readonly S: Blocks;
  /** For a certificate that was cleaned: the digits of its ray beyond double precision, to be added to X or to y. */
  readonly remainder?: { readonly X?: Blocks; readonly y?: Float64Array };
}

/** How the problem's source states it: its objective is sign · ours + offset, and its primal may be our dual. */
export interface Terms {
  readonly sign: 1 | -1;
  readonly offset: number;
  /** The offset with its lower words, in the problem of a wide run. */
  readonly preciseOffset?: Real;
  readonly swapsSides: boolean;
}

/** The fields of `Terms` that hold this offset. */
export function offsetTerms(offset: Real): Pick<Terms, "offset" | "preciseOffset"> {
  return typeof offset === "number" ? { offset } : { offset: offset[0], preciseOffset: offset };
}

/** The terms of a problem that is stated as ours is. */
export const MINIMISATION: Terms = { sign: 1, offset: 0, swapsSides: false };
/** The terms of max ⟨−C,X⟩. */
export const MAXIMISATION: Terms = { sign: -1, offset: 0, swapsSides: false };
/** The terms of min cᵀx with C + Σ x_i A_i ⪰ 0, which is our dual with b = c and x = −y. */
export const INEQUALITIES: Terms = { sign: -1, offset: 0, swapsSides: true };

/**
 * The nonzeros of C (matrix 0) and A_1, …, A_m. Matrix k owns the entries from `starts[k]` to `starts[k + 1] − 1`,
 * sorted by block, column and row. Indices count from 0, and row ≥ column.
 */
export interface Entries {
  readonly starts: Int32Array;
  readonly block: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

/** min ⟨C,X⟩ with ⟨A_i,X⟩ = b_i and X ⪰ 0. `generate`, `readProblem` and `problemFromMatrices` make one. */
export interface Problem {
  /** Block sizes; −k is a diagonal block of order k. */
  readonly blocks: readonly number[];
  /** How many identical copies each block stands for, if any is above 1. All matrices hold one copy; b is the whole. */
  readonly repeats?: readonly number[];
  /** Which of the diagonal blocks, if any, hold a vector with x₀ ≥ ‖x̄‖ in place of nonnegative entries. */
  readonly secondOrder?: readonly boolean[];
  /** Whether its source has free variables, each of which is a pair of diagonal entries here. Presolve removes them. */
  readonly hasFreeVariables?: boolean;
  readonly b: Float64Array;
  readonly entries: Entries;
  readonly terms: Terms;
  /** The linear program of which this is the standard form, if it is one. */
  readonly statement?: Statement;
  /** The names of the vertices, if this is the max-cut relaxation of a graph. */
  readonly vertices?: readonly string[];
  /** For a conic program, where its own variables are. */
  readonly conic?: ConicStatement;
  /** An interior point, which a generator provides. */
  readonly start?: Solution;
  /** The first μ from that point, for a strategy whose `mu0` is not set. */
  readonly firstMu?: number;
  /** Set if that point is meant to miss the equations, however narrowly. A wide run then leaves it where it is. */
  readonly startsOutside?: true;
  /** The optimal objective in the problem's own terms, where a generator knows it. */
  readonly optimum?: number;
  /** Whether the trace should hold y, so that the path can be drawn. */
  readonly tracesY?: boolean;
  /** A file's problem starts from its `start` only on request. */
  readonly fromFile?: boolean;
}

/** Whether the `feasible` start is the default for it. */
export function startsFromOwnPoint({ start, fromFile }: Problem): boolean {
  return start !== undefined && !fromFile;
}

/** What a problem says of its blocks, beside their sizes. */
export type BlockKinds = Pick<Problem, "repeats" | "secondOrder">;

/** The total order n. A second-order cone has two eigenvalues, whatever its dimension. */
export function orderOf(blocks: readonly number[], { repeats, secondOrder }: BlockKinds = {}): number {
  return blocks.reduce((order, size, at) => order + (secondOrder?.[at] ? 2 : Math.abs(size)) * (repeats?.[at] ?? 1), 0);
}

/** Whether each index of the block is a nonnegative variable of its own. */
export function isOrthant({ blocks, secondOrder }: Pick<Problem, "blocks" | "secondOrder">, block: number): boolean {
  return blocks[block] <= 1 && !secondOrder?.[block];
}

/** `isOrthant` for every block, as 1 or 0, for a pass over the entries. */
export function orthantsOf(problem: Pick<Problem, "blocks" | "secondOrder">): Uint8Array {
  return Uint8Array.from(problem.blocks, (_, block) => Number(isOrthant(problem, block)));
}

/** Numbers for each index of each block, with those of a second-order cone raised to their largest. */
export function sharedWithinCones({ secondOrder }: BlockKinds, sizes: Float64Array[]): Float64Array[] {
  return sizes.map((own, block) =>
    secondOrder?.[block] ? own.slice().fill(own.reduce((a, b) => Math.max(a, b))) : own,
  );
}

/** The zero matrix with these block sizes. */
export function zeroBlocks(blocks: readonly number[]): Blocks {
  return blocks.map((size) => new Float64Array(size < 0 ? -size : size * size));
}

/** scale × I, with these block sizes. */
export function scaledIdentity(sizes: readonly number[], scale = 1): Blocks {
  const blocks = zeroBlocks(sizes);
  for (const [at, size] of sizes.entries())
    for (let k = 0; k < Math.abs(size); k++) blocks[at][positionIn(size, k, k)] = scale;
  return blocks;
}

/** Where entry (row, column) of a block of this size lies in its array. */
export function positionIn(size: number, row: number, column: number): number {
  return size < 0 ? row : row + column * size;
}

/** target += factor · matrix k */
export function addMatrix(
  { blocks, entries }: Pick<Problem, "blocks" | "entries">,
  k: number,
  factor: number,
  target: Blocks,
): Blocks {
  for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++) {
    const block = entries.block[e];
    const row = entries.row[e];
    const column = entries.column[e];
    target[block][positionIn(blocks[block], row, column)] += factor * entries.value[e];
    if (row !== column) target[block][column + row * blocks[block]] += factor * entries.value[e];
  }
  return target;
}

/** The largest magnitude in matrix k. */
export function largestEntry({ entries: { starts, value } }: Problem, k: number): number {
  let largest = 0;
  for (let e = starts[k]; e < starts[k + 1]; e++) largest = Math.max(largest, Math.abs(value[e]));
  return largest;
}

/** The Frobenius norm of matrix k. */
export function matrixNorm(problem: Problem, k: number): number {
  return Math.sqrt(sumOfSquares(problem.entries, k, problem.repeats, problem.secondOrder));
}

function sumOfSquares(
  entries: Entries,
  k: number,
  repeats?: readonly number[],
  secondOrder?: readonly boolean[],
): number {
  const { starts, block, row, column, value } = entries;
  let total = 0;
  for (let e = starts[k]; e < starts[k + 1]; e++) {
    // A second-order cone's trace inner product is twice the Euclidean one, so its data count half.
    const share = secondOrder?.[block[e]] ? 0.5 : row[e] === column[e] ? 1 : 2;
    total += share * (repeats?.[block[e]] ?? 1) * value[e] * value[e];
  }
  return total;
}

/** ‖A_i‖ for every constraint. */
export function constraintNorms(problem: Problem): Float64Array {
  return problem.b.map((_, i) => matrixNorm(problem, i + 1));
}
