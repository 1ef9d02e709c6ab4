import { type HeapArray, type Holder, Lease, scoped } from "../linalg/heap.js";
import { type Address, TRANSPOSE_A, TRANSPOSE_B, TRANSPOSE_NONE } from "../linalg/routines.js";
import { largestMagnitude } from "../linalg/vector.js";
import { wasm } from "../linalg/wasm.js";
import type { Place } from "./cone.js";
import { congruence } from "./lorentz.js";
import type { ProductCone } from "./product-cone.js";
import { noMatrices } from "./second-order.js";

/**
 * A block-diagonal matrix, symmetric or not, that lives as long as its scope and throws if it is used later.
 * Diagonal blocks cost O(n) in every operation. Methods return a new matrix, but for `add`, `assign` and `symmetrise`.
 */
export class BlockMatrix implements Holder {
  readonly holding: Lease;
  /** On second-order cones, a frame is this matrix times one more factor, and serves only `around` and `inBasis`. */
  turn?: Float64Array;

  /** Its entries are a copy of `data`, or else undefined. */
  constructor(
    readonly cone: ProductCone,
    data?: ArrayLike<number>,
  ) {
    this.holding = new Lease(cone.length);
    if (data) this.data.set(data);
  }

  static zeros(cone: ProductCone): BlockMatrix {
    const result = new BlockMatrix(cone);
    wasm.clear(cone.length, result.at());
    return result;
  }

  static identity(cone: ProductCone, scale = 1): BlockMatrix {
    return BlockMatrix.diagonal(cone, new Float64Array(cone.rank).fill(scale));
  }

  static diagonal(cone: ProductCone, values: Float64Array): BlockMatrix {
    const result = BlockMatrix.zeros(cone);
    const { data } = result;
    for (const { size, offset, stride, first } of cone.parts) {
      for (let i = 0; i < size; i++) data[offset + i * (stride + 1)] = values[first + i];
    }
    return result;
  }

  /** The matrix with entries f(v_i, v_j) inside the blocks. */
  static fromPairs(cone: ProductCone, v: Float64Array, f: (vi: number, vj: number) => number): BlockMatrix {
    const result = new BlockMatrix(cone);
    for (const part of cone.parts) part.fillPairs(v, f, result.data);
    return result;
  }

  /** All entries, in the cone's layout. This is a view of memory that is used again: to keep it, take a `slice()`. */
  get data(): HeapArray {
    return this.holding.array;
  }

  /** The address of one part, or of the whole. */
  at(part?: Place): Address {
    return this.data.byteOffset + (part ? 8 * part.offset : 0);
  }

  copy(): BlockMatrix {
    return new BlockMatrix(this.cone).assign(this);
  }

  /** this = other */
  assign(other: BlockMatrix): this {
    wasm.copy(this.cone.length, other.at(), this.at());
    this.turn = other.turn;
    return this;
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
    for (const part of this.cone.parts) part.blendWithTranspose(this.data, 0.5, 0.5);
    return this;
  }

  transposed(): BlockMatrix {
    const result = this.copy();
    for (const part of this.cone.parts) part.blendWithTranspose(result.data, 0, 1);
    return result;
  }

  hadamard(other: BlockMatrix): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    wasm.hadamard(this.cone.length, this.at(), other.at(), result.at());
    return result;
  }

  times(other: BlockMatrix): BlockMatrix {
    return this.plain().product(TRANSPOSE_NONE, other.plain());
  }

  timesTransposed(other: BlockMatrix): BlockMatrix {
    return this.plain().product(TRANSPOSE_B, other.plain());
  }

  transposedTimes(other: BlockMatrix): BlockMatrix {
    return this.plain().product(TRANSPOSE_A, other.plain());
  }

  /** this · diag(values) */
  timesDiagonal(values: Float64Array): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    for (const part of this.cone.parts) part.scaleColumns(this.data, values, result.data);
    return result;
  }

  /** this · Z · thisᵀ for a symmetric Z, or for the diagonal matrix of a vector. */
  around(Z: BlockMatrix | Float64Array): BlockMatrix {
    const left = Z instanceof BlockMatrix ? this.product(TRANSPOSE_NONE, Z) : this.timesDiagonal(Z);
    const result = left.product(TRANSPOSE_B, this).symmetrise();
    const cones = this.cone.secondOrder;
    if (!cones) return result;
    const out = cones.own(result.data);
    out.set(cones.own((Z instanceof BlockMatrix ? Z : BlockMatrix.diagonal(this.cone, Z)).data));
    for (const factor of [this.turn, cones.own(this.data)]) if (factor) congruence(cones, factor, false, out, out);
    return result;
  }

  /** Gᵀ · Sym[this] · G */
  inBasis(G: BlockMatrix): BlockMatrix {
    const result = G.product(TRANSPOSE_A, this).product(TRANSPOSE_NONE, G).symmetrise();
    const cones = this.cone.secondOrder;
    if (!cones) return result;
    const out = cones.own(result.data);
    congruence(cones, cones.own(G.data), true, cones.own(this.data), out);
    if (G.turn) congruence(cones, G.turn, true, out, out);
    return result;
  }

  dot(other: BlockMatrix): number {
    const { length, multiplicities, dense, diagonal } = this.cone;
    if (!multiplicities) return wasm.dot(length, this.at(), other.at());
    if (this.cone.secondOrder) return scoped(() => wasm.dot(length, this.summedOverCopies().at(), other.at()));
    const [a, b, shift] = [this.data, other.data, diagonal.first - diagonal.offset];
    let total = 0;
    for (const part of dense)
      total += multiplicities[part.first] * wasm.dot(part.length, this.at(part), other.at(part));
    for (let i = diagonal.offset; i < length; i++) total += multiplicities[i + shift] * a[i] * b[i];
    return total;
  }

  /** The sum of each block's copies: this very matrix, if no block is repeated. */
  summedOverCopies(): BlockMatrix {
    return this.cone.multiplicities ? this.timesDiagonal(this.cone.multiplicities) : this;
  }

  /** The Frobenius norm. */
  norm(): number {
    return Math.sqrt(this.dot(this));
  }

  /** The largest magnitude of an entry. */
  largestEntry(): number {
    return largestMagnitude(this.data);
  }

  /** aᵀ · this · b, on one copy of each block. */
  bilinear(a: Float64Array, b: Float64Array): number {
    let total = 0;
    for (const part of this.cone.parts) total = part.addBilinear(total, a, this.data, b);
    return total;
  }

  diagonalEntries(): Float64Array {
    const [{ data }, values] = [this, new Float64Array(this.cone.rank)];
    for (const { size, offset, stride, first } of this.cone.parts) {
      for (let i = 0; i < size; i++) values[first + i] = data[offset + i * (stride + 1)];
    }
    return values;
  }

  trace(): number {
    return this.cone.sum(this.diagonalEntries(), (entry) => entry);
  }

  private plain(): this {
    return this.turn ? noMatrices() : this;
  }

  private product(flags: number, other: BlockMatrix): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    for (const part of this.cone.parts) part.multiply(flags, this.data, other.data, result.data);
    return result;
  }
}
