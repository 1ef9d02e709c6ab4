import { realAt } from "../../digits/words.js";
import { routines } from "../../linalg/backend.js";
import { allocate, allocateIntegers, allocateZeros, type HeapArray, writeReal } from "../../linalg/heap.js";
import { type Address, TRANSPOSE_B } from "../../linalg/routines.js";
import { isWideRun, wasm } from "../../linalg/wasm.js";
import type { Entries } from "../../problem/problem.js";
import { DENSE_PIECE_SHARE, LEAST_PACKED, SPARSE_COST } from "../../tuning/linear-algebra.js";
import type { Cone } from "../cone.js";
import type { ProductCone } from "../product-cone.js";
import { factorsOf, type Span } from "./low-rank.js";
import { SparseLists } from "./sparse-lists.js";

/** What constraint `id` has in one part of the cone. The diagonal part joins several blocks, hence several spans. */
export interface Piece {
  readonly id: number;
  readonly spans: Span[];
  nonzeros: number;
}

/** The constraints that touch one part of the cone, numbered from the fullest to the sparsest. */
export class Slice {
  readonly count: number;
  /** The first `denseCount` are the columns of `dense`; the rest are in `sparse`, under the same numbers. */
  readonly denseCount: number;
  readonly dense: HeapArray;
  readonly sparse: SparseLists;
  readonly ids: Int32Array;
  /** Whether the ids ascend. */
  readonly isInOrder: boolean;
  /** Numbers in one matrix of this part. */
  readonly length: number;
  /** One number a constraint: the result of the `…Dots` methods. */
  readonly values: HeapArray;
  readonly highestRank: number;
  private readonly factors: SparseLists;
  private readonly firstFactor: Int32Array;

  constructor(
    readonly part: Cone,
    pieces: Piece[],
    entries: Entries,
    cone: ProductCone,
  ) {
    pieces.sort((a, b) => b.nonzeros - a.nonzeros || a.id - b.id);
    this.length = part.length;
    this.count = pieces.length;
    this.denseCount = pieces.filter(({ nonzeros }) => nonzeros >= DENSE_PIECE_SHARE * this.length).length;
    this.ids = allocateIntegers(this.count);
    this.isInOrder = pieces.every(({ id }, k) => k === 0 || pieces[k - 1].id < id);
    this.values = allocate(this.count);
    this.dense = allocateZeros(this.length * this.denseCount);
    const capacity = pieces.slice(this.denseCount).reduce((total, { nonzeros }) => total + nonzeros, 0);
    this.sparse = new SparseLists(this.count, capacity);
    for (let k = 0; k < this.count; k++) this.store(k, pieces[k], entries, cone);
    const spans = part.stride ? pieces.map(({ spans }) => spans[0]) : [];
    ({ lists: this.factors, firsts: this.firstFactor } = factorsOf(
      entries,
      spans,
      part.stride,
      part.stride && this.denseCount,
    ));
    this.highestRank = spans.reduce((most, _, k) => Math.max(most, this.rank(k)), 0);
  }

  /** The number of columns of L in A_k = LRᵀ, or 0 where A_k is only stored whole. */
  rank(k: number): number {
    return (this.firstFactor[k + 1] - this.firstFactor[k]) / 2;
  }

  /** Whether entries of a product of this rank, taken one by one for constraints `first` on, beat the whole product. */
  prefersSampling(first: number, rank: number): boolean {
    const sampled = SPARSE_COST * rank * this.sparse.sizeFrom(first);
    return first >= this.denseCount && sampled < this.length * (rank + 2) + SPARSE_COST * this.sparse.sizeFrom(first);
  }

  /** Whether the constraints from `first` on have so many entries that four of them should share each pass. */
  prefersFours(first: number): boolean {
    return !isWideRun() && this.part.stride > 0 && first + 4 <= this.count && this.sparse.sizeFrom(first) > this.length;
  }

  /** values[k] = ⟨A_k, B⟩ for the sparse constraints from `first` on. */
  sparseDots(first: number, b: Address): void {
    const { starts, entries } = this.sparse;
    const from = Math.max(first, this.denseCount);
    wasm.sparseDots(from, this.count, starts, entries, b, this.part.stride, this.values.address);
  }

  /** values[k] = ⟨A_k, B⟩ for all constraints. */
  dots(b: Address): void {
    wasm.columnDots(this.length, this.denseCount, this.dense.address, b, this.values.address);
    this.sparseDots(0, b);
  }

  /** values[k] = ⟨A_k, UWᵀ⟩ for the sparse constraints from `first` on. If it prefers packing, `work` holds 4n · rank numbers. */
  sampledDots(first: number, rank: number, u: Address, w: Address, work: Address): void {
    const { starts, entries } = this.sparse;
    const out = this.values.address;
    if (this.prefersPacking(first))
      wasm.packedDots(first, this.count, starts, entries, this.part.size, rank, u, w, work, out);
    else wasm.sampledDots(first, this.count, starts, entries, this.part.size, rank, u, w, out);
  }

  /** Whether the constraints from `first` on have enough entries to repay packing a product's factors. */
  prefersPacking(first: number): boolean {
    return !isWideRun() && this.sparse.sizeFrom(first) > LEAST_PACKED + 2 * this.part.size;
  }

  /** B += Σ values[k] A_k, for k from `first` to `last` − 1. */
  addCombination(b: Address, first = 0, last = this.count): void {
    const { denseCount, length, sparse } = this;
    const weights = this.values.address;
    const denseRun = Math.min(last, denseCount) - first;
    if (denseRun > 0) wasm.addColumns(length, denseRun, this.denseAt(first), weights + 8 * first, b);
    wasm.addSparse(Math.max(first, denseCount), last, sparse.starts, sparse.entries, weights, b, this.part.stride);
  }

  denseAt(k: number): Address {
    return this.dense.address + 8 * k * this.length;
  }

  /** U = PL and W = QR, where A_k = LRᵀ. */
  transformFactors(k: number, p: Address, q: Address, u: Address, w: Address): void {
    const { starts, entries } = this.factors;
    const middle = this.firstFactor[k] + this.rank(k);
    wasm.timesSparse(this.firstFactor[k], middle, starts, entries, this.part.size, p, u);
    wasm.timesSparse(middle, this.firstFactor[k + 1], starts, entries, this.part.size, q, w);
  }

  /** out = P A_k Qᵀ; `u` and `w` are work space of the part's size. */
  transform(k: number, p: Address, q: Address, out: Address, u: Address, w: Address): void {
    const n = this.part.size;
    if (!this.part.stride) {
      wasm.clear(n, out);
      writeReal(this.values, k, 1);
      this.addCombination(out, k, k + 1);
      wasm.hadamard(n, p, out, out);
      wasm.hadamard(n, q, out, out);
    } else if (this.rank(k) > 0) {
      this.transformFactors(k, p, q, u, w);
      routines.multiply(TRANSPOSE_B, n, n, this.rank(k), 1, u, n, w, n, 0, out, n);
    } else {
      routines.multiply(0, n, n, n, 1, p, n, this.denseAt(k), n, 0, u, n);
      routines.multiply(TRANSPOSE_B, n, n, n, 1, u, n, q, n, 0, out, n);
    }
  }

  /** ⟨A_k, P A_k Q⟩ on a dense block; `image`, `u` and `w` are work space of its size. */
  ownProduct(k: number, p: Address, q: Address, image: Address, u: Address, w: Address): number {
    if (k < this.denseCount) {
      this.transform(k, p, q, image, u, w);
      return wasm.dot(this.length, this.denseAt(k), image);
    }
    const { starts, entries } = this.sparse;
    this.transformFactors(k, p, q, u, w);
    wasm.sampledDots(k, k + 1, starts, entries, this.part.size, this.rank(k), u, w, this.values.address);
    return this.values[k];
  }

  private store(k: number, { id, spans }: Piece, { block, row, column, value }: Entries, cone: ProductCone): void {
    const { stride, first } = this.part;
    const base = k * this.length;
    this.ids[k] = id;
    for (let at = 0; at < spans.length; at++) {
      const { from, to } = spans[at];
      const shift = cone.places[block[from]].first - first;
      for (let e = from; e < to; e++) {
        const i = row[e] + shift;
        const j = column[e] + shift;
        if (k >= this.denseCount) this.sparse.push(i, j, realAt(value, e), i === j ? 0.5 : 1);
        else {
          writeReal(this.dense, base + i + j * stride, realAt(value, e));
          writeReal(this.dense, base + j + i * stride, realAt(value, e));
        }
      }
    }
    this.sparse.endList();
  }
}
