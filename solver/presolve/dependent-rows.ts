// Finds the constraints whose matrix is a combination of others, or empty.

import { addOuterProducts } from "../cones/constraints/outer-sum.js";
import { allocateZeros, copyToHeap, scoped } from "../linalg/heap.js";
import type { SparseColumns } from "../linalg/sparse/columns.js";
import { factorCholesky } from "../linalg/square-systems.js";
import { dot, norm, plus, sumOf } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { entangledRows } from "./entangled-rows.js";

/** A squared sine below this, between a row and the span of those before it, marks the row for a closer look. */
const SUSPECT = 1e-10;
/** That look accepts a combination which reproduces the row to this relative error. */
const EXACT = 1e-12;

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

/** Cholesky of the Gram matrix of these rows, passing over each row that adds nothing. */
function dependenciesAmong(columns: SparseColumns): Dependency[] {
  const m = columns.pattern.height;
  const gram = allocateZeros(m * m);
  addOuterProducts(gram, { columns, weights: new Float64Array(columns.count).fill(1) });
  const factor = copyToHeap(gram);
  if (factorCholesky(m, factor) && factor.subarray(0, m).every((_, i) => factor[i * (m + 1)] > Math.sqrt(SUSPECT)))
    return [];

  const kept: number[] = [];
  const L: Float64Array[] = [];
  const forward = (rightSide: number[]): Float64Array => {
    const x = new Float64Array(kept.length + 1);
    for (const [k, line] of L.entries()) x[k] = (rightSide[k] - dot(line, x)) / line[k];
    return x;
  };
  /** Subtracts from y the combination of kept rows that is nearest to A*(y). */
  const projected = (y: Float64Array): Float64Array => {
    const overlaps = columns.times(columns.transposedTimes(y));
    let x = forward(kept.map((i) => overlaps[i]));
    const rest = y.slice();
    for (let k = kept.length - 1; k >= 0; k--) {
      const weight = x[k] / L[k][k];
      rest[kept[k]] -= weight;
      x = plus(x.subarray(0, k), L[k], -weight);
    }
    return rest;
  };
  const found: Dependency[] = [];
  for (let row = 0; row < m; row++) {
    const line = forward(kept.map((j) => gram[row + j * m]));
    const pivot = gram[row * (m + 1)] - dot(line, line);
    if (pivot > SUSPECT) {
      line[kept.length] = Math.sqrt(pivot);
      kept.push(row);
      L.push(line);
      continue;
    }
    const y = projected(projected(new Float64Array(m).fill(1, row, row + 1)));
    if (norm(columns.transposedTimes(y)) <= EXACT * sumOf(y, Math.abs)) found.push({ row, y });
  }
  return found;
}

/** One dependency for each row that the rows before it span. */
export function findDependencies(problem: Problem): Dependency[] {
  return scoped(() => {
    const entangled = entangledRows(problem);
    if (!entangled) return [];
    const { rows, norms, matrix } = entangled;
    return dependenciesAmong(matrix).map(({ row, y }) => {
      const whole = new Float64Array(problem.b.length);
      for (const [k, i] of rows.entries()) whole[i] = (y[k] * norms[row]) / norms[k];
      return { row: rows[row], y: whole };
    });
  });
}
