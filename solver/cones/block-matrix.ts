import { type Real, rounded } from "../digits/words.js";
import { zeros } from "../linalg/arrays.js";
import { allocate, type HeapArray, type Holder, Lease, scoped, write } from "../linalg/heap.js";
import { dotAt } from "../linalg/real.js";
import { type Address, TRANSPOSE_A, TRANSPOSE_B, TRANSPOSE_NONE } from "../linalg/routines.js";
import { largestMagnitude } from "../linalg/vector.js";
import { isWideRun, wasm } from "../linalg/wasm.js";
import type { Place, SecondFactor } from "./cone.js";
import type { ProductCone } from "./product-cone.js";
import { refuse } from "./refusals.js";

/** The matrix `sum` = Σ multiple · AB, with the symmetric factors of its terms. */
export interface Products {
  readonly sum: BlockMatrix;
  readonly terms: readonly { readonly pair: readonly [BlockMatrix, BlockMatrix]; readonly multiple: number }[];
}

/**
 * A block-diagonal matrix, symmetric or not, that lives as long as its scope and throws if it is used later.
 * Diagonal blocks cost O(n) in every operation. Methods return a new matrix, but for `add`, `assign` and `symmetrise`.
 */
export class BlockMatrix implements Holder {
  readonly holding: Lease;
  // Where the cone is not associative, the entries may not be the whole matrix. What would need the rest throws.
  /** A frame's G or H is the entries times this, and serves only `around` and `inBasis`. */
  private secondFactor?: SecondFactor = undefined;
  /** A product has lost a skew part. Its symmetric part, and all that is linear in it, is right. */
  private isPartial = false;
  /** What such a product was made of. */
  private factors?: readonly [flags: number, outer: BlockMatrix, inner: BlockMatrix] = undefined;

  /** Its entries are a copy of `data`, or else undefined. */
  constructor(
    readonly cone: ProductCone,
    data?: ArrayLike<number>,
  ) {
    this.holding = new Lease(cone.length);
    if (data) write(this.data, data);
  }

  static zeros(cone: ProductCone): BlockMatrix {
    const result = new BlockMatrix(cone);
    wasm.clear(cone.length, result.at());
    return result;
  }

  static identity(cone: ProductCone, scale = 1): BlockMatrix {
    const result = BlockMatrix.zeros(cone);
    const { data } = result;
    for (const { size, offset, stride } of cone.parts)
      for (let i = 0; i < size; i++) data[offset + i * (stride + 1)] = scale;
    return result;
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

  /** Sym[products · C] for a symmetric C. Give the L with C = (LLᵀ)⁻¹ if you have it. */
  static triple({ sum, terms }: Products, C: BlockMatrix, L?: BlockMatrix): BlockMatrix {
    const result = new BlockMatrix(C.cone);
    const factors = {
      sum: sum.data,
      terms: terms.map(({ pair: [A, B], multiple }) => ({ A: A.data, B: B.data, multiple })),
      C: C.whole().data,
      factorOfInverse: L?.data,
    };
    for (const part of C.cone.parts) part.triple(factors, result.data);
    return result;
  }

  /** All entries, in the cone's layout. This is a view of the leading words, in memory that is used again: to keep it, take a `slice()`. */
  get data(): HeapArray {
    return this.holding.array;
  }

  /** The address of one part, or of the whole. */
  at(part?: Place): Address {
    return this.data.address + (part ? 8 * part.offset : 0);
  }

  copy(): BlockMatrix {
    return new BlockMatrix(this.cone).assign(this);
  }

  /** this = other */
  assign(other: BlockMatrix): this {
    wasm.copy(this.cone.length, other.at(), this.at());
    this.secondFactor = other.secondFactor;
    this.isPartial = other.isPartial;
    return this;
  }

  /** Makes this a frame's G or H, with the factor that `Cone.frame` returned for it. */
  followBy(second: SecondFactor): void {
    this.secondFactor = second;
  }

  scaled(factor: Real): BlockMatrix {
    const result = this.blank();
    wasm.scale(this.cone.length, rounded(factor), this.at(), result.at());
    return result.addLowerWords(factor, this);
  }

  plus(other: BlockMatrix, factor: Real = 1): BlockMatrix {
    return new BlockMatrix(this.cone).combine(1, this, factor, other);
  }

  minus(other: BlockMatrix): BlockMatrix {
    return this.plus(other, -1);
  }

  /** this = keep · this + factor · other */
  add(other: BlockMatrix, factor: Real = 1, keep = 1): this {
    return this.combine(keep, this, factor, other);
  }

  /** this = (this + thisᵀ) / 2 */
  symmetrise(): this {
    this.multipliedOut().isPartial = false;
    for (const part of this.cone.parts) part.blendWithTranspose(this.data, 0.5, 0.5);
    return this;
  }

  transposed(): BlockMatrix {
    const result = this.multipliedOut().copy();
    for (const part of this.cone.parts) part.blendWithTranspose(result.data, 0, 1);
    return result;
  }

  hadamard(other: BlockMatrix): BlockMatrix {
    const result = this.blank();
    result.isPartial ||= other.multipliedOut().isPartial;
    wasm.hadamard(this.cone.length, this.at(), other.at(), result.at());
    return result;
  }

  /** On second-order cones a product is seldom a matrix: it can be added, weighted and symmetrised, but not multiplied. */
  times(other: BlockMatrix): BlockMatrix {
    return this.product(TRANSPOSE_NONE, other);
  }

  timesTransposed(other: BlockMatrix): BlockMatrix {
    return this.product(TRANSPOSE_B, other);
  }

  transposedTimes(other: BlockMatrix): BlockMatrix {
    return this.product(TRANSPOSE_A, other);
  }

  /** Sym[this · B · C] for three symmetric matrices, on every cone. */
  tripleProduct(B: BlockMatrix, C: BlockMatrix): BlockMatrix {
    const sum = this.times(B);
    if (this.looksUnsymmetric() || B.looksUnsymmetric() || C.looksUnsymmetric()) refuse("triple");
    return BlockMatrix.triple({ sum, terms: [{ pair: [this, B], multiple: 1 }] }, C);
  }

  /** this · diag(values) */
  timesDiagonal(values: Float64Array): BlockMatrix {
    const result = this.blank();
    for (const part of this.cone.parts) part.scaleColumns(this.data, values, result.data);
    return result;
  }

  /** this · Z · thisᵀ for a symmetric Z, or for the diagonal matrix of a vector. */
  around(Z: BlockMatrix | Float64Array): BlockMatrix {
    if (this.isPartial) refuse("product");
    const { cone, data, secondFactor } = this;
    const work = allocate(cone.length);
    const result = new BlockMatrix(cone);
    for (const part of cone.parts) {
      if (Z instanceof BlockMatrix) part.around(data, Z.multipliedOut().data, result.data, work, secondFactor);
      else part.aroundDiagonal(data, Z, result.data, work, secondFactor);
    }
    return result;
  }

  /** Gᵀ · Sym[this] · G */
  inBasis(G: BlockMatrix): BlockMatrix {
    if (G.isPartial) refuse("product");
    const { cone, data } = this.multipliedOut();
    const work = allocate(cone.length);
    const result = new BlockMatrix(cone);
    for (const part of cone.parts) part.inBasis(G.data, data, result.data, work, G.secondFactor);
    return result;
  }

  dot(other: BlockMatrix): number {
    return rounded(this.wideDot(other));
  }

  /** The same in the run's arithmetic, for a difference of two such numbers. */
  wideDot(other: BlockMatrix): Real {
    const { length, multiplicities, dense, diagonal, isAssociative } = this.multipliedOut().cone;
    if (other.multipliedOut().isPartial && this.isPartial) refuse("product");
    if (!multiplicities) return dotAt(length, this.at(), other.at());
    if (!isAssociative || isWideRun()) return scoped(() => dotAt(length, this.summedOverCopies().at(), other.at()));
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
    return largestMagnitude(this.multipliedOut().data);
  }

  /** aᵀ · this · b, on one copy of each block. */
  bilinear(a: Float64Array, b: Float64Array): number {
    let total = 0;
    for (const part of this.cone.parts) total = part.addBilinear(total, a, this.data, b);
    return total;
  }

  diagonalEntries(): Float64Array {
    const [{ data }, values] = [this.multipliedOut(), zeros(this.cone.rank)];
    for (const { size, offset, stride, first } of this.cone.parts) {
      for (let i = 0; i < size; i++) values[first + i] = data[offset + i * (stride + 1)];
    }
    return values;
  }

  trace(): number {
    return this.cone.sum(this.diagonalEntries(), (entry) => entry);
  }

  private multipliedOut(): this {
    return this.secondFactor ? refuse("frame") : this;
  }

  private whole(): this {
    return this.isPartial ? refuse("product") : this.multipliedOut();
  }

  private looksUnsymmetric(): boolean {
    return this.cone.parts.some((part) => part.isUnsymmetric?.(this.data));
  }

  /** Room for a linear function of this matrix. */
  private blank(): BlockMatrix {
    const result = new BlockMatrix(this.cone);
    result.isPartial = this.multipliedOut().isPartial;
    return result;
  }

  /** this = a · A + factor · B */
  private combine(a: number, A: BlockMatrix, factor: Real, B: BlockMatrix): this {
    const b = rounded(factor);
    const count = Number(A.multipliedOut().isPartial && a !== 0) + Number(B.multipliedOut().isPartial && b !== 0);
    // In PQ + QP the lost parts cancel, as the skew parts of the entries do.
    const mayCancel = count === 2 && B.looksUnsymmetric();
    wasm.combine(this.cone.length, a, A.at(), b, B.at(), this.at());
    this.isPartial = mayCancel ? this.looksUnsymmetric() : count > 0;
    return this.addLowerWords(factor, B);
  }

  /** Completes a multiple of B that has been added with the factor's leading word. */
  private addLowerWords(factor: Real, B: BlockMatrix): this {
    if (typeof factor === "number") return this;
    for (const word of factor.slice(1)) wasm.addScaled(this.cone.length, word, B.at(), this.at());
    return this;
  }

  /** this · op(G), if this still is the product GZ or GᵀZ that it completes to a congruence. */
  private asCongruence(flags: number, G: BlockMatrix): BlockMatrix | undefined {
    const [first, outer, Z] = this.factors ?? [];
    if (first === undefined || outer !== G || !Z || Z.looksUnsymmetric()) return undefined;
    if (G.product(first, Z).add(this, -1).largestEntry() > 0) return undefined;
    if (first === TRANSPOSE_A && flags === TRANSPOSE_NONE) return Z.inBasis(G);
    const isMirrored = flags === TRANSPOSE_B || (flags === TRANSPOSE_NONE && !G.looksUnsymmetric());
    return first === TRANSPOSE_NONE && isMirrored ? G.around(Z) : undefined;
  }

  private product(flags: number, other: BlockMatrix): BlockMatrix {
    if (this.isPartial) return this.asCongruence(flags, other) ?? refuse("product");
    const result = new BlockMatrix(this.cone);
    const A = this.whole().data;
    const B = other.whole().data;
    for (const part of this.cone.parts) {
      part.multiply(flags, A, B, result.data);
      if (part.dropsPartOf?.(flags, A, B)) result.isPartial = true;
    }
    if (result.isPartial) result.factors = [flags, this, other];
    return result;
  }
}
