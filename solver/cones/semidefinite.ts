// The positive semidefinite matrices of one order: a dense block, stored whole and by columns.

import { greatest, least } from "../linalg/arrays.js";
import { routines } from "../linalg/backend.js";
import { type HeapArray, scoped } from "../linalg/heap.js";
import { divideIfSparse, factorSquare, multiplyPlain } from "../linalg/mostly-zeros.js";
import { exactLeast, isDefiniteAt, lanczosLeast } from "../linalg/pencil.js";
import { type Address, TRANSPOSE_NONE } from "../linalg/routines.js";
import { wasm } from "../linalg/wasm.js";
import { INVERSE_IN_PRODUCTS, LANCZOS_ORDER } from "../tuning/linear-algebra.js";
import { addressOf, type Cone } from "./cone.js";
import { MatrixCone } from "./matrix-cone.js";

/** Squaring a matrix whose condition passes this would cost its small singular values half their digits. */
const SQUARING_LIMIT = 1e4;

/** C = op(A) op(B) for square matrices of order n. */
export function multiplySquare(flags: number, n: number, a: Address, b: Address, c: Address): void {
  if (flags === TRANSPOSE_NONE) multiplyPlain(n, a, b, c);
  else routines.multiply(flags, n, n, n, 1, a, n, b, n, 0, c, n);
}

/** One dense block. */
export class SemidefiniteCone extends MatrixCone implements Cone {
  readonly stride: number;
  readonly length: number;
  readonly packedLength: number;

  constructor(size: number, offset: number, first: number) {
    super(size, offset, first);
    this.stride = size;
    this.length = size * size;
    this.packedLength = (size * (size + 1)) / 2;
  }

  fillPairs(v: Float64Array, f: (vi: number, vj: number) => number, out: HeapArray): void {
    const { size, offset, first } = this;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) out[offset + i + j * size] = f(v[first + i], v[first + j]);
    }
  }

  blendWithTranspose(A: HeapArray, keep: number, mirror: number): void {
    wasm.blendWithTranspose(this.size, addressOf(this, A), keep, mirror);
  }

  multiply(flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void {
    multiplySquare(flags, this.size, addressOf(this, A), addressOf(this, B), addressOf(this, out));
  }

  scaleColumns(A: HeapArray, values: Float64Array, out: HeapArray): void {
    const { size, first } = this;
    const [from, to] = [addressOf(this, A), addressOf(this, out)];
    for (let j = 0; j < size; j++) wasm.scale(size, values[first + j], from + 8 * j * size, to + 8 * j * size);
  }

  columnNorms(A: HeapArray, out: Float64Array): void {
    const { size, first } = this;
    for (let j = 0, column = addressOf(this, A); j < size; j++, column += 8 * size) {
      out[first + j] = Math.sqrt(wasm.dot(size, column, column));
    }
  }

  addBilinear(total: number, a: Float64Array, K: HeapArray, b: Float64Array): number {
    const { size, offset, first } = this;
    let sum = total;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) sum += a[first + i] * K[offset + i + j * size] * b[first + j];
    }
    return sum;
  }

  cholesky(A: HeapArray): boolean {
    if (!factorSquare(this.size, addressOf(this, A))) return false;
    wasm.clearUpper(this.size, addressOf(this, A));
    return true;
  }

  choleskyInverse(L: HeapArray, out: HeapArray, work: HeapArray): void {
    const [n, l, inverse] = [this.size, addressOf(this, L), addressOf(this, out)];
    if (divideIfSparse(n, l, INVERSE_IN_PRODUCTS, undefined, inverse)) wasm.mirrorLower(n, inverse);
    else routines.choleskyInverse(n, l, inverse, addressOf(this, work));
  }

  override timesInverse(A: HeapArray, L: HeapArray, inverse: HeapArray, out: HeapArray): void {
    const [n, a, c] = [this.size, addressOf(this, A), addressOf(this, out)];
    if (!divideIfSparse(n, addressOf(this, L), 1, a, c))
      routines.multiply(TRANSPOSE_NONE, n, n, n, 1, a, n, addressOf(this, inverse), n, 0, c, n);
  }

  eigen(A: HeapArray, values: HeapArray, vectors: HeapArray | undefined, work: HeapArray): boolean {
    const [ownValues, ownVectors] = [values.address + 8 * this.first, vectors ? addressOf(this, vectors) : 0];
    return routines.eigen(this.size, addressOf(this, A), ownValues, ownVectors, work.address) !== 0;
  }

  polishColumns(squares: Float64Array, B: HeapArray, Q: HeapArray): void {
    const [from, to] = [this.first, this.first + this.size];
    if (least(squares, from, to) * SQUARING_LIMIT * SQUARING_LIMIT < greatest(squares, from, to)) {
      wasm.orthogonaliseColumns(this.size, addressOf(this, B), addressOf(this, Q));
    }
  }

  pack(A: HeapArray, weights: HeapArray, out: Address): void {
    wasm.packLower(this.size, addressOf(this, A), addressOf(this, weights), out);
  }

  unpack(packed: Address, out: HeapArray): void {
    wasm.unpackLower(this.size, packed, addressOf(this, out));
  }

  /** The boundary lies at −1/λ_min(L⁻¹ΔL⁻ᵀ). */
  stepToBoundary(A: HeapArray, L: HeapArray, delta: HeapArray, cap: number, accuracy?: number): number {
    const [n, l, d] = [this.size, addressOf(this, L), addressOf(this, delta)];
    const lowest = scoped(() => {
      if (accuracy && n >= LANCZOS_ORDER) return lanczosLeast(n, l, d, -1 / cap, accuracy);
      // Among many blocks few limit the step, and a factorisation shows that for far less than eigenvalues cost.
      return isDefiniteAt(n, addressOf(this, A), d, cap) ? 0 : exactLeast(n, l, d);
    });
    return lowest * cap >= -1 ? cap : -1 / lowest;
  }
}
