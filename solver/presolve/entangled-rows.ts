// A row with a position of its own is in no dependency. Removing such rows frees more, and the rest are entangled.

import { ExactSums } from "../digits/exact-sums.js";
import { patternOf, SparseColumns } from "../linalg/sparse/columns.js";
import { entrywise } from "../linalg/vector.js";
import { constraintNorms, type Problem, positionIn } from "../problem/problem.js";

/** Each round is a pass over the data, and a long chain frees only a row or two in each. */
const PEELING_ROUNDS = 20;

/** Some constraints as the rows of a sparse matrix, each of length 1, with a column for each position that they use. */
export interface RowVectors {
  readonly rows: readonly number[];
  readonly norms: Float64Array;
  readonly matrix: SparseColumns;
  /** What the entries in each column have been multiplied by, so that lengths are those of matrices. */
  readonly weights: Float64Array;
  /** The columns in which a row of the matrix has its entries. */
  columnsOf(row: number): Int32Array;
  /** A*(y) in those columns, from the problem's own numbers and without the rounding of a sum. */
  adjoint(y: Float64Array): Float64Array;
}

/** The position of each entry among all entries of X, and last the number of those. */
function positionsOf({ blocks, entries: { block, row, column } }: Problem): Int32Array {
  const [sizes, offsets] = [Int32Array.from(blocks), new Int32Array(blocks.length + 1)];
  for (const [at, size] of blocks.entries()) offsets[at + 1] = offsets[at] + (size < 0 ? -size : size * size);
  const positions = new Int32Array(block.length + 1).fill(offsets[blocks.length], -1);
  for (let e = 0; e < block.length; e++)
    positions[e] = offsets[block[e]] + positionIn(sizes[block[e]], row[e], column[e]);
  return positions;
}

function addUses(users: Int32Array, positions: Int32Array, from: number, to: number, change: number): void {
  for (let e = from; e < to; e++) users[positions[e]] += change;
}

function hasOwnPosition(users: Int32Array, positions: Int32Array, from: number, to: number): boolean {
  let isAlone = false;
  for (let e = from; e < to && !isAlone; e++) isAlone = users[positions[e]] === 1;
  return isAlone;
}

function vectorsOf(problem: Problem, rows: number[], positions: Int32Array, users: Int32Array): RowVectors {
  const { starts, block, row, column, value } = problem.entries;
  const matrix = new SparseColumns(
    patternOf(
      rows.length,
      users.filter((count) => count > 0),
    ),
  );
  // From here on, `users` tells the column of each position, and `positions` that of each entry.
  for (let position = 0, j = 0; position < users.length; position++) if (users[position] > 0) users[position] = j++;
  const next = matrix.pattern.starts.slice();
  const all = constraintNorms(problem);
  const norms = Float64Array.from(rows, (i) => all[i] || 1);
  const roots = Float64Array.from(problem.blocks, (_, at) =>
    Math.sqrt((problem.secondOrder?.[at] ? 0.5 : 1) * (problem.repeats?.[at] ?? 1)),
  );
  const [{ values }, indices] = [matrix, matrix.pattern.rows];
  const weights = new Float64Array(matrix.count);
  rows.forEach((i, k) => {
    for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
      positions[e] = users[positions[e]];
      const at = next[positions[e]]++;
      indices[at] = k;
      weights[positions[e]] = (row[e] === column[e] ? 1 : Math.sqrt(2)) * roots[block[e]];
      values[at] = (weights[positions[e]] * value[e]) / norms[k];
    }
  });
  return {
    rows,
    norms,
    matrix,
    weights,
    columnsOf: (k) => positions.subarray(starts[rows[k] + 1], starts[rows[k] + 2]),
    adjoint(y) {
      const sums = new ExactSums(weights.length);
      for (const i of rows) for (let e = starts[i + 1]; e < starts[i + 2]; e++) sums.add(positions[e], y[i], value[e]);
      return entrywise(weights, sums.values());
    },
  };
}

/** The entangled ones among these rows, if there are any. */
export function entangledRows(problem: Problem, among: number[]): RowVectors | undefined {
  const [{ starts }, positions] = [problem.entries, positionsOf(problem)];
  const users = new Int32Array(positions[positions.length - 1]);
  for (const i of among) addUses(users, positions, starts[i + 1], starts[i + 2], 1);
  const stays = (i: number): boolean => {
    const isFree = hasOwnPosition(users, positions, starts[i + 1], starts[i + 2]);
    if (isFree) addUses(users, positions, starts[i + 1], starts[i + 2], -1);
    return !isFree;
  };
  let rows = among;
  for (let round = 0, before = Infinity; round < PEELING_ROUNDS && rows.length < before; round++) {
    before = rows.length;
    rows = rows.filter(stays);
  }
  return rows.length > 0 ? vectorsOf(problem, rows, positions, users) : undefined;
}

/** The rows of the matrix, shortest first, apart by whether earlier ones fill their pattern as the terms of a sum do. */
export function byCover({ rows, matrix, columnsOf }: RowVectors): { covered: number[]; uncovered: number[] } {
  const { starts } = matrix.pattern;
  const patterns = rows.map((_, row) => columnsOf(row));
  const [covered, uncovered]: number[][] = [[], []];
  // Each uncovered row is filed under its shortest column.
  const filed = new Map<number, Int32Array[]>();
  const [usedBy, filledFor] = [0, 1].map(() => new Int32Array(matrix.count).fill(-1));
  for (const row of Array.from(rows.keys()).sort((a, b) => patterns[a].length - patterns[b].length)) {
    const own = patterns[row];
    for (const j of own) usedBy[j] = row;
    for (const j of own)
      for (const term of filed.get(j) ?? [])
        if (term.every((column) => usedBy[column] === row)) for (const column of term) filledFor[column] = row;
    const isCovered = own.every((j) => filledFor[j] === row);
    (isCovered ? covered : uncovered).push(row);
    if (isCovered) continue;
    const rarest = own.reduce((best, j) => (starts[j + 1] - starts[j] < starts[best + 1] - starts[best] ? j : best));
    if (!filed.get(rarest)?.push(own)) filed.set(rarest, [own]);
  }
  return { covered, uncovered };
}
