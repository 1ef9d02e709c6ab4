// S has the sparsity of the data, and in a good order so has its factor. Each operation here looks for the zeros in a
// square matrix that is stored whole, and takes the dense routine if they are too few.

import { FOR_PIVOT, FOR_PRODUCT, FOR_VECTOR, FOREIGN_SPEED, LEAST_SPARSE_ORDER } from "../tuning/linear-algebra.js";
import { routines } from "./backend.js";
import { allocate, allocateIntegers, allocateZeros, scoped } from "./heap.js";
import { type Address, TRANSPOSE_NONE } from "./routines.js";
import { isWideRun, wasm } from "./wasm.js";

/** The height of a strip in `assembly/strips.ts`. */
const STRIP = 12;

type Nonzeros = [starts: Address, rows: Address, values: Address];

/** These routines exist in double precision only. */
function mayPay(n: number): boolean {
  return n >= LEAST_SPARSE_ORDER && !isWideRun();
}

/** Every list takes the same room, so that the heap can use it again. */
function roomFor(n: number): Nonzeros {
  const most = Math.ceil(FOR_PRODUCT * n * n) + n;
  return [allocateIntegers(n + 2).fill(0).byteOffset, allocateIntegers(most).byteOffset, allocate(most).byteOffset];
}

function nonzerosOf(n: number, a: Address, share: number): Nonzeros | undefined {
  if (!mayPay(n)) return undefined;
  const lists = roomFor(n);
  return wasm.listNonzeros(n, a, share * n * n, ...lists) ? lists : undefined;
}

function againstRoutines(share: number): number {
  return routines === wasm ? share : share / FOREIGN_SPEED;
}

/** C = AB */
export function multiplyPlain(n: number, a: Address, b: Address, c: Address): void {
  const isDone =
    mayPay(n) &&
    scoped(() => {
      const lists = nonzerosOf(n, b, againstRoutines(FOR_PRODUCT));
      if (lists) wasm.timesColumns(n, a, ...lists, c, allocateZeros(2 * STRIP * n).byteOffset);
      return lists !== undefined;
    });
  if (!isDone) routines.multiply(TRANSPOSE_NONE, n, n, n, 1, a, n, b, n, 0, c, n);
}

/** C = A (LLᵀ)⁻¹ by two sparse solves, if they cost less than so many dense products. Without an A it is I. */
export function divideIfSparse(n: number, l: Address, products: number, a: Address | undefined, c: Address): boolean {
  return (
    mayPay(n) &&
    scoped(() => {
      const byColumns = nonzerosOf(n, l, againstRoutines((products * FOR_PRODUCT) / 2));
      if (!byColumns) return false;
      const byRows = roomFor(n);
      wasm.transposeColumns(n, ...byColumns, ...byRows);
      if (a === undefined) wasm.setIdentity(n, c);
      wasm.divideByColumns(n, a ?? c, c, ...byColumns, ...byRows, allocateZeros(STRIP * n).byteOffset);
      return true;
    })
  );
}

/** A = LLᵀ in the lower triangle; false unless A is positive definite. */
export function factorSquare(n: number, a: Address): boolean {
  const done = !mayPay(n)
    ? 0
    : scoped(() => wasm.factorWhileSparse(n, a, FOR_PIVOT, allocateIntegers(n).byteOffset, allocate(n).byteOffset));
  return done >= 0 && routines.cholesky(n - done, a + 8 * done * (n + 1), n) !== 0;
}

/** The function that sets out = L⁻¹ΔL⁻ᵀx, and destroys x. It lasts as long as the present scope. */
export function congruenceOnVectors(n: number, l: Address, delta: Address): (x: Address, out: Address) => void {
  const ofL = nonzerosOf(n, l, FOR_VECTOR);
  const ofDelta = ofL && nonzerosOf(n, delta, 2 * FOR_VECTOR);
  return (x, out) => {
    if (ofL) wasm.solveColumnsTransposed(n, ...ofL, x);
    else routines.solveLowerTransposed(n, l, x);
    wasm.clear(n, out);
    if (ofDelta) wasm.addSparseColumns(0, n, ...ofDelta, x, out);
    else wasm.addColumns(n, n, delta, x, out);
    if (ofL) wasm.solveColumns(n, ...ofL, out);
    else routines.solveLower(n, l, out);
  };
}
