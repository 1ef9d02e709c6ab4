// Dense linear systems: the Schur matrix, and the small ones that border it. Factors overwrite their matrix.
import { routines } from "./backend.js";
import { allocateIntegers, type HeapArray, Lease } from "./heap.js";
import { quotient } from "./vector.js";
import { wasm } from "./wasm.js";

/** Solves a factored system for one right-hand side. */
export type LinearSolver = (rightSide: Float64Array) => Float64Array;

/** Reads the lower triangle. Undefined unless the matrix is positive definite. */
export function factorCholesky(order: number, matrix: HeapArray): LinearSolver | undefined {
  if (!routines.cholesky(order, matrix.byteOffset, order)) return undefined;
  const work = new Lease(order);
  return (rightSide) => {
    const x = work.array;
    x.set(rightSide);
    routines.solveLower(order, matrix.byteOffset, x.byteOffset);
    routines.solveLowerTransposed(order, matrix.byteOffset, x.byteOffset);
    return new Float64Array(x);
  };
}

/** Divides each row by its largest entry, so that pivoting does not depend on how the rows are scaled. */
function equilibrateRows(order: number, matrix: HeapArray): Float64Array {
  const sizes = new Float64Array(order);
  for (let j = 0; j < order; j++) {
    for (let i = 0; i < order; i++) sizes[i] = Math.max(sizes[i], Math.abs(matrix[i + j * order]));
  }
  for (let j = 0; j < order; j++) for (let i = 0; i < order; i++) matrix[i + j * order] /= sizes[i];
  return sizes;
}

/** Undefined if the matrix is singular. */
export function factorLu(order: number, matrix: HeapArray): LinearSolver | undefined {
  const sizes = equilibrateRows(order, matrix);
  const pivots = allocateIntegers(order);
  if (!sizes.every((size) => size > 0 && size < Infinity)) return undefined;
  if (!routines.lu(order, matrix.byteOffset, pivots.byteOffset)) return undefined;
  const work = new Lease(order);
  return (rightSide) => {
    const x = work.array;
    x.set(quotient(rightSide, sizes));
    wasm.solveLu(order, matrix.byteOffset, pivots.byteOffset, x.byteOffset);
    return new Float64Array(x);
  };
}
