// Dense linear systems: the Schur matrix, and the small ones that border it. Factors overwrite their matrix.
import { routines } from "./backend.js";
import { allocateIntegers, copyToHeap, type HeapArray, Lease, read, write } from "./heap.js";
import { withProgress } from "./progress.js";
import { quotient } from "./vector.js";
import { wasm } from "./wasm.js";

/** Solves a factored system for one right-hand side. */
export type LinearSolver = (rightSide: Float64Array) => Float64Array;

/** Reads the lower triangle. Undefined unless the matrix is positive definite. */
export function factorCholesky(order: number, matrix: HeapArray): LinearSolver | undefined {
  const operations = (order * order * order) / 3;
  if (!withProgress(order, operations, () => routines.cholesky(order, matrix.byteOffset, order))) return undefined;
  const work = new Lease(order);
  return (rightSide) => {
    const x = work.array;
    write(x, rightSide);
    routines.solveLower(order, matrix.byteOffset, x.byteOffset);
    routines.solveLowerTransposed(order, matrix.byteOffset, x.byteOffset);
    return read(x);
  };
}

/** Divides each row by its largest entry, so that pivoting does not depend on how the rows are scaled. */
function equilibrateRows(order: number, matrix: HeapArray): Float64Array {
  const sizes = new Float64Array(order);
  for (let j = 0; j < order; j++) {
    for (let i = 0; i < order; i++) sizes[i] = Math.max(sizes[i], Math.abs(matrix[i + j * order]));
  }
  const divisors = copyToHeap(sizes).byteOffset;
  for (let j = 0, column = matrix.byteOffset; j < order; j++, column += 8 * order)
    wasm.divide(order, column, divisors, column);
  return sizes;
}

/** Undefined if the matrix is singular. */
export function factorLu(order: number, matrix: HeapArray): LinearSolver | undefined {
  const sizes = equilibrateRows(order, matrix);
  const pivots = allocateIntegers(order);
  if (!sizes.every((size) => size > 0 && size < Infinity)) return undefined;
  const operations = (2 * order * order * order) / 3;
  if (!withProgress(order, operations, () => routines.lu(order, matrix.byteOffset, pivots.byteOffset)))
    return undefined;
  const work = new Lease(order);
  return (rightSide) => {
    const x = work.array;
    write(x, quotient(rightSide, sizes));
    wasm.solveLu(order, matrix.byteOffset, pivots.byteOffset, x.byteOffset);
    return read(x);
  };
}
