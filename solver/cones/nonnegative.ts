// The nonnegative orthant: a diagonal block, stored as a vector, so that every operation costs O(n).
import { type HeapArray, writeReal } from "../linalg/heap.js";
import type { Address } from "../linalg/routines.js";
import { wasm } from "../linalg/wasm.js";
import { addressOf, type Cone } from "./cone.js";
import { MatrixCone } from "./matrix-cone.js";

/** All diagonal and 1 by 1 blocks of a problem, as one. */
export class NonnegativeCone extends MatrixCone implements Cone {
  readonly stride = 0;
  readonly length: number;
  readonly packedLength: number;

  constructor(size: number, offset: number, first: number) {
    super(size, offset, first);
    this.length = this.packedLength = size;
  }

  fillPairs(v: Float64Array, f: (vi: number, vj: number) => number, out: HeapArray): void {
    const { size, offset, first } = this;
    for (let i = 0; i < size; i++) out[offset + i] = f(v[first + i], v[first + i]);
  }

  blendWithTranspose(): void {}

  multiply(_flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void {
    wasm.hadamard(this.size, addressOf(this, A), addressOf(this, B), addressOf(this, out));
  }

  scaleColumns(A: HeapArray, values: Float64Array, out: HeapArray): void {
    const { size, offset, first } = this;
    for (let i = 0; i < size; i++) writeReal(out, offset + i, values[first + i]);
    this.multiply(0, A, out, out);
  }

  columnNorms(A: HeapArray, out: Float64Array): void {
    const { size, offset, first } = this;
    for (let i = 0; i < size; i++) out[first + i] = Math.abs(A[offset + i]);
  }

  addBilinear(total: number, a: Float64Array, K: HeapArray, b: Float64Array): number {
    const { size, offset, first } = this;
    let sum = total;
    for (let i = 0; i < size; i++) sum += a[first + i] * K[offset + i] * b[first + i];
    return sum;
  }

  cholesky(A: HeapArray): boolean {
    return wasm.roots(this.size, addressOf(this, A), addressOf(this, A)) !== 0;
  }

  choleskyInverse(L: HeapArray, out: HeapArray): void {
    wasm.inverseSquares(this.size, addressOf(this, L), addressOf(this, out));
  }

  eigen(A: HeapArray, values: HeapArray, vectors: HeapArray | undefined): boolean {
    wasm.copy(this.size, addressOf(this, A), values.address + 8 * this.first);
    vectors?.fill(1, this.offset, this.offset + this.size);
    return true;
  }

  polishColumns(): void {}

  pack(A: HeapArray, weights: HeapArray, out: Address): void {
    wasm.hadamard(this.size, addressOf(this, A), addressOf(this, weights), out);
  }

  unpack(packed: Address, out: HeapArray): void {
    wasm.copy(this.size, packed, addressOf(this, out));
  }

  stepToBoundary(A: HeapArray, _L: HeapArray, delta: HeapArray, cap: number): number {
    let length = cap;
    for (let i = this.offset; i < this.offset + this.size; i++) {
      if (!(A[i] + length * delta[i] >= 0)) length = -A[i] / delta[i];
    }
    return length;
  }
}
