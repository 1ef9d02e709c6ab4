import { kernels } from "../linalg/backend.js";
import { allocate, allocateZeros, type HeapArray, type Holder } from "../linalg/heap.js";
import { type Address, TRANSPOSE_A, TRANSPOSE_B } from "../linalg/kernels.js";
import { wasm } from "../linalg/wasm.js";
import type { Part, ProductCone } from "./product-cone.js";

/** A right factor of at least this order and at most this share of nonzeros is multiplied entry by entry. */
const SPARSE_ORDER = 32;
const SPARSE_SHARE = 0.15;

/** C = op(A) op(B) for square matrices of order n. */
export function multiplySquare(flags: number, n: number, a: Address, b: Address, c: Address): void {
  if (flags === 0 && n >= SPARSE_ORDER && wasm.countNonzeros(n * n, b) <= SPARSE_SHARE * n * n) {
    wasm.clear(n * n, c);
    for (let j = 0; j < n; j++) wasm.addColumns(n, n, a, b + 8 * j * n, c + 8 * j * n);
  } else {
    kernels.multiply(flags, n, n, n, 1, a, n, b, n, 0, c, n);
  }
}

/**
 * A block-diagonal matrix, symmetric or not, that lives as long as its scope. Diagonal blocks cost O(n) in every
 * operation. Methods return a new matrix, except for the verbs `add` and `symmetrise`.
 */
export class BlockMatrix implements Holder {
  constructor(
    readonly cone: ProductCone,
    readonly data: HeapArray = allocate(cone.length),
  ) {}

  static zeros(cone: ProductCone): BlockMatrix {
    return new BlockMatrix(cone, allocateZeros(cone.length));
  }

  static identity(cone: ProductCone, scale = 1): BlockMatrix {
    return BlockMatrix.diagonal(cone, new Float64Array(cone.order).fill(scale));
  }

  static diagonal(cone: ProductCone, values: Float64Array): BlockMatrix {
    const result = BlockMatrix.zeros(cone);
    for (const { size, offset, stride, first } of cone.parts) {
      for (let i = 0; i < size; i++) result.data[offset + i * (stride + 1)] = values[first + i];
    }
    return result;
  }

  /** The matrix with entries f(v_i, v_j) inside the blocks. */
  static fromPairs(cone: ProductCone, v: Float64Array, f: (vi: number, vj: number) => number): BlockMatrix {
    const result = new BlockMatrix(cone);
    const { data } = result;
    for (const { size, offset, first } of cone.dense) {
      for (let j = 0; j < size; j++) {
        for (let i = 0; i < size; i++) data[offset + i + j * size] = f(v[first + i], v[first + j]);
      }
    }
    const { size, offset, first } = cone.diagonal;
    for (let i = 0; i < size; i++) data[offset + i] = f(v[first + i], v[first + i]);
    return result;
  }

  get holding(): HeapArray {
    return this.data;
  }

  /** The address of one part, or of the whole. */
  at(part?: Part): Address {
    return this.data.byteOffset + (part ? 8 * part.offset : 0);
  }

  copy(): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    wasm.copy(this.cone.length, this.at(), result.at());
    return result;
  }

  scaled(factor: number): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    wasm.scale(this.cone.length, factor, this.at(), result.at());
    return result;
  }

  plus(other: BlockMatrix, factor = 1): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    wasm.combine(this.cone.length, 1, this.at(), factor, other.at(), result.at());
    return result;
  }

  minus(other: BlockMatrix): BlockMatrix {
    return this.plus(other, -1);
  }

  /** this = keep · this + factor · other */
  add(other: BlockMatrix, factor = 1, keep = 1): this {
    wasm.combine(this.cone.length, keep, this.at(), factor, other.at(), this.at());
    return this;
  }

  /** this = (this + thisᵀ) / 2 */
  symmetrise(): this {
    for (const part of this.cone.dense) wasm.blendWithTranspose(part.size, this.at(part), 0.5, 0.5);
    return this;
  }

  transposed(): BlockMatrix {
    const result = this.copy();
    for (const part of this.cone.dense) wasm.blendWithTranspose(part.size, result.at(part), 0, 1);
    return result;
  }

  hadamard(other: BlockMatrix): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    wasm.hadamard(this.cone.length, this.at(), other.at(), result.at());
    return result;
  }

  times(other: BlockMatrix): BlockMatrix {
    return this.product(0, other);
  }

  timesTransposed(other: BlockMatrix): BlockMatrix {
    return this.product(TRANSPOSE_B, other);
  }

  transposedTimes(other: BlockMatrix): BlockMatrix {
    return this.product(TRANSPOSE_A, other);
  }

  /** this · diag(values) */
  timesDiagonal(values: Float64Array): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    for (const part of this.cone.dense) {
      const { size, first } = part;
      const [from, to] = [this.at(part), result.at(part)];
      for (let j = 0; j < size; j++) wasm.scale(size, values[first + j], from + 8 * j * size, to + 8 * j * size);
    }
    const { size, offset, first } = this.cone.diagonal;
    for (let i = 0; i < size; i++) result.data[offset + i] = this.data[offset + i] * values[first + i];
    return result;
  }

  /** this · Z · thisᵀ for a symmetric Z, or for the diagonal matrix of a vector. */
  around(Z: BlockMatrix | Float64Array): BlockMatrix {
    return (Z instanceof BlockMatrix ? this.times(Z) : this.timesDiagonal(Z)).timesTransposed(this).symmetrise();
  }

  /** Gᵀ · this · G, where this is symmetric. */
  inBasis(G: BlockMatrix): BlockMatrix {
    return G.transposedTimes(this).times(G).symmetrise();
  }

  dot(other: BlockMatrix): number {
    return wasm.dot(this.cone.length, this.at(), other.at());
  }

  /** The Frobenius norm. */
  norm(): number {
    return Math.sqrt(this.dot(this));
  }

  diagonalEntries(): Float64Array {
    const values = new Float64Array(this.cone.order);
    for (const { size, offset, stride, first } of this.cone.parts) {
      for (let i = 0; i < size; i++) values[first + i] = this.data[offset + i * (stride + 1)];
    }
    return values;
  }

  trace(): number {
    return this.diagonalEntries().reduce((total, entry) => total + entry, 0);
  }

  private product(flags: number, other: BlockMatrix): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    const { dense, diagonal } = this.cone;
    for (const part of dense) multiplySquare(flags, part.size, this.at(part), other.at(part), result.at(part));
    wasm.hadamard(diagonal.size, this.at(diagonal), other.at(diagonal), result.at(diagonal));
    return result;
  }
}
