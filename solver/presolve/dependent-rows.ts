// Finds the constraints whose matrix is a combination of others, or empty.

import { BlockMatrix } from "../cones/block-matrix.js";
import { Constraints } from "../cones/constraints/constraints.js";
import { productSchur } from "../cones/constraints/schur-matrix.js";
import { ProductCone } from "../cones/product-cone.js";
import { copyToHeap, scoped } from "../linalg/heap.js";
import { factorCholesky } from "../linalg/square-systems.js";
import { dot, plus, quotient, sumOf } from "../linalg/vector.js";
import { constraintNorms, type Problem, positionIn } from "../problem/problem.js";

/** A squared sine below this, between a row and the span of those before it, marks the row for a closer look. */
const SUSPECT = 1e-10;
/** That look accepts a combination which reproduces the row to this relative error. */
const EXACT = 1e-12;
/** Each round is a pass over the data, and a long chain frees only a row or two in each. */
const PEELING_ROUNDS = 20;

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

/** A row with a position of its own is in no dependency. Removing such rows frees more; these are the rest. */
function entangledRows({ blocks, b, entries: { starts, block, row, column } }: Problem): number[] {
  const counts = blocks.map((size) => new Int32Array(size < 0 ? -size : size * size));
  /** Changes the number of rows that use the position of an entry, and returns it. */
  const users = (e: number, change = 0): number => {
    const [own, at] = [counts[block[e]], positionIn(blocks[block[e]], row[e], column[e])];
    own[at] += change;
    return own[at];
  };
  for (let e = starts[1]; e < starts[b.length + 1]; e++) users(e, 1);
  const peel = (i: number): boolean => {
    let isAlone = false;
    for (let e = starts[i + 1]; e < starts[i + 2] && !isAlone; e++) isAlone = users(e) === 1;
    if (isAlone) for (let e = starts[i + 1]; e < starts[i + 2]; e++) users(e, -1);
    return isAlone;
  };
  let rows = Array.from(b, (_, i) => i);
  for (let round = 0, before = Infinity; round < PEELING_ROUNDS && rows.length < before; round++) {
    before = rows.length;
    rows = rows.filter((i) => !peel(i));
  }
  return rows;
}

/** Cholesky of the Gram matrix of the normalised rows, passing over each row that adds nothing. */
function dependenciesAmong(problem: Problem): Dependency[] {
  const m = problem.b.length;
  const constraints = new Constraints(problem, new ProductCone(problem.blocks, problem));
  const norms = constraintNorms(problem).map((size) => size || 1);
  const I = BlockMatrix.identity(constraints.cone);
  const gram = productSchur(constraints, I, I);
  for (let j = 0; j < m; j++) for (let i = j; i < m; i++) gram[i + j * m] /= norms[i] * norms[j];
  const factor = copyToHeap(gram);
  if (factorCholesky(m, factor) && norms.every((_, i) => factor[i * (m + 1)] > Math.sqrt(SUSPECT))) return [];

  const kept: number[] = [];
  const L: Float64Array[] = [];
  const forward = (rightSide: number[]): Float64Array => {
    const x = new Float64Array(kept.length + 1);
    for (const [k, line] of L.entries()) x[k] = (rightSide[k] - dot(line, x)) / line[k];
    return x;
  };
  /** Subtracts from y the combination of kept rows that is nearest to A*(y). */
  const projected = (y: Float64Array): Float64Array => {
    const overlaps = scoped(() => quotient(constraints.apply(constraints.adjoint(y)), norms));
    let x = forward(kept.map((i) => overlaps[i]));
    const rest = y.slice();
    for (let k = kept.length - 1; k >= 0; k--) {
      const weight = x[k] / L[k][k];
      rest[kept[k]] -= weight / norms[kept[k]];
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
    const size = sumOf(y, (weight, i) => Math.abs(weight) * norms[i]);
    if (scoped(() => constraints.adjoint(y).norm()) <= EXACT * size) found.push({ row, y });
  }
  return found;
}

/** One dependency for each row that the rows before it span. */
export function findDependencies(problem: Problem): Dependency[] {
  const rows = entangledRows(problem);
  if (rows.length === 0) return [];
  return scoped(() => dependenciesAmong(rows.length === problem.b.length ? problem : selectRows(problem, rows))).map(
    ({ row, y }) => {
      const whole = new Float64Array(problem.b.length);
      for (const [k, i] of rows.entries()) whole[i] = y[k];
      return { row: rows[row], y: whole };
    },
  );
}
