// Finds the constraints whose matrix is a combination of others, or empty.

import { scoped } from "../linalg/heap.js";
import type { SparseColumns } from "../linalg/sparse/columns.js";
import { gramFactoriser } from "../linalg/sparse/gram.js";
import { norm, plus, sumOf } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { roomForFactor } from "../problem/size-limit.js";
import { entangledRows } from "./entangled-rows.js";

/** A squared sine below this, between a row and the span of those before it, marks the row for a closer look. */
const SUSPECT = 1e-10;
/** That look accepts a combination which reproduces the row to this relative error. */
const EXACT = 1e-12;
/** Added in turn to the Gram matrix's diagonal of ones, until rounding lets it be factored. */
const SHIFTS = [1e-15, 1e-14, 1e-13, 1e-11];
/** A diagonal entry that takes its row out of the system. */
const LEFT_OUT = 1e100;

/** Σ y_i A_i = 0, where y is 1 at `row`. */
export interface Dependency {
  readonly row: number;
  readonly y: Float64Array;
}

/** The problem with these constraints only. */
export function selectRows(problem: Problem, rows: number[]): Problem {
  const { starts, ...fields } = problem.entries;
  const matrices = [0, ...rows.map((i) => i + 1)];
  const newStarts = new Int32Array(matrices.length + 1);
  for (const [at, k] of matrices.entries()) newStarts[at + 1] = newStarts[at] + starts[k + 1] - starts[k];
  const size = newStarts[matrices.length];
  const entries = {
    block: new Int32Array(size),
    row: new Int32Array(size),
    column: new Int32Array(size),
    value: new Float64Array(size),
  };
  for (const field of ["block", "row", "column", "value"] as const) {
    for (const [at, k] of matrices.entries())
      entries[field].set(fields[field].subarray(starts[k], starts[k + 1]), newStarts[at]);
  }
  return { ...problem, b: Float64Array.from(rows, (i) => problem.b[i]), entries: { starts: newStarts, ...entries } };
}

/** The rows that add nothing to those that are eliminated before them. */
function dependenciesAmong(columns: SparseColumns, room: number): Dependency[] {
  const m = columns.pattern.height;
  const factor = gramFactoriser(columns, room);
  for (const shift of factor ? SHIFTS : []) {
    const pivots = scoped(() => factor?.(() => shift)?.pivots());
    if (!pivots) continue;
    // A dependent row's pivot is the shift times the squared length of its combination.
    const isSuspect = (row: number): boolean => pivots[row] <= SUSPECT + 10 * m * shift;
    const suspects = Array.from(pivots.keys()).filter(isSuspect);
    if (suspects.length === 0) return [];
    const ofOthers = factor?.((_, row) => (isSuspect(row) ? LEFT_OUT : shift));
    if (!ofOthers) continue;
    /** Subtracts from y the combination of the other rows that is nearest to A*(y). */
    const projected = (y: Float64Array): Float64Array =>
      plus(y, ofOthers.solve(columns.times(columns.transposedTimes(y))), -1);
    return suspects.flatMap((row) => {
      const y = projected(projected(projected(new Float64Array(m).fill(1, row, row + 1))));
      for (const other of suspects) y[other] = Number(other === row);
      return norm(columns.transposedTimes(y)) <= EXACT * sumOf(y, Math.abs) ? { row, y } : [];
    });
  }
  return [];
}

/** One dependency for each row that others span. It finds none where their Gram matrix is too costly to factor. */
export function findDependencies(problem: Problem): Dependency[] {
  return scoped(() => {
    const entangled = entangledRows(problem);
    if (!entangled) return [];
    const { rows, norms, matrix } = entangled;
    return dependenciesAmong(matrix, roomForFactor(problem.blocks, problem.b.length, problem.entries.value.length)).map(
      ({ row, y }) => {
        const whole = new Float64Array(problem.b.length);
        for (const [k, i] of rows.entries()) whole[i] = (y[k] * norms[row]) / norms[k];
        return { row: rows[row], y: whole };
      },
    );
  });
}
