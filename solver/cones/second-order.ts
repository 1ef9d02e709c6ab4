// The second-order cones x₀ ≥ ‖x̄‖. A vector is held as a 2 by 2 matrix whose off-diagonal entries are vectors,
//
//   [ x₀ + x₁      z     ]
//   [    z      x₀ − x₁  ],   z = (x₂, x₃, …),
//
// which has the cone's two eigenvalues x₀ ± ‖x̄‖, and is the usual matrix in dimension 3. A product of two such entries
// is taken to be their inner product. That is exact for sums, entrywise products, triangular factors and Sym[AB]. It
// drops a skew part of AB, the area that the two entries span, so what has three factors takes the formulas of
// `assembly/lorentz.ts`. The arithmetic is there and in `assembly/second-order.ts`. This file only measures.

import { square } from "../linalg/elementary.js";
import { allocate, copyIntegers, type HeapArray, read, write } from "../linalg/heap.js";
import { type Address, TRANSPOSE_A, TRANSPOSE_B, TRANSPOSE_NONE } from "../linalg/routines.js";
import { wasm } from "../linalg/wasm.js";
import { addressOf, type Cone, type FrameArrays, type SecondFactor, type Triple } from "./cone.js";
import { refuse } from "./refusals.js";

/** Relative differences up to this are taken for rounding. */
const ROUNDING = 1e-12;

/** All second-order cones of a problem, as one factor: first every diagonal, then every upper entry, then every lower. */
export class SecondOrderCones implements Cone {
  readonly stride = 0;
  readonly size: number;
  readonly length: number;
  readonly packedLength: number;
  readonly count: number;
  /** Cone c has its diagonal at 2c and 2c + 1, its upper entry from `tails[c]` to `tails[c + 1]`, and its lower `mirror` later. */
  readonly tails: Int32Array;
  readonly mirror: number;
  /** All that, for the routines. */
  private readonly layout: Address;
  private readonly room: HeapArray;

  constructor(
    dimensions: readonly number[],
    readonly offset: number,
    readonly first: number,
  ) {
    [this.count, this.size] = [dimensions.length, 2 * dimensions.length];
    this.tails = new Int32Array(this.count + 1).fill(this.size);
    for (const [c, dimension] of dimensions.entries()) this.tails[c + 1] = this.tails[c] + dimension - 2;
    this.packedLength = this.tails[this.count];
    this.mirror = this.packedLength - this.size;
    this.length = this.packedLength + this.mirror;
    this.layout = copyIntegers([this.count, this.mirror, ...this.tails]).byteOffset;
    this.room = allocate(this.packedLength);
  }

  /** This factor's share of a whole matrix, as a view. */
  own(A: Float64Array): Float64Array {
    return A.subarray(this.offset, this.offset + this.length);
  }

  /** The inner product of an off-diagonal entry of cone c in A with one in B. A shift of `mirror` picks the lower. */
  inner(c: number, A: Float64Array, shiftOfA: number, B: Float64Array, shiftOfB: number): number {
    let total = 0;
    for (let t = this.tails[c]; t < this.tails[c + 1]; t++) total += A[t + shiftOfA] * B[t + shiftOfB];
    return total;
  }

  /** The coordinates (x₀, x̄) in Sym[A] of the cones from `from` to `to` − 1, times a factor. */
  coordinates(A: HeapArray, factor = 1, from = 0, to = this.count): Float64Array {
    wasm.toCoordinates(this.layout, from, to, addressOf(this, A), factor, this.room.byteOffset);
    return read(this.room, 0, this.tails[to] - this.tails[from] + 2 * (to - from));
  }

  /** Adds to those cones of A this multiple of such coordinates. */
  addCoordinates(x: ArrayLike<number>, factor: number, A: HeapArray, from = 0, to = this.count): void {
    write(this.room, x);
    wasm.addCoordinates(this.layout, from, to, this.room.byteOffset, factor, addressOf(this, A));
  }

  fillPairs(v: Float64Array, f: (vi: number, vj: number) => number, whole: HeapArray): void {
    const [{ count, tails, mirror, first }, out] = [this, this.own(whole)];
    for (let c = 0; c < count; c++) {
      const [v1, v2] = [v[first + 2 * c], v[first + 2 * c + 1]];
      out[2 * c] = f(v1, v1);
      out[2 * c + 1] = f(v2, v2);
      out.fill(f(v1, v2), tails[c], tails[c + 1]).fill(f(v2, v1), tails[c] + mirror, tails[c + 1] + mirror);
    }
  }

  blendWithTranspose(A: HeapArray, keep: number, share: number): void {
    wasm.blendCones(this.layout, addressOf(this, A), keep, share);
  }

  multiply(flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void {
    wasm.multiplyCones(this.layout, flags, addressOf(this, A), addressOf(this, B), addressOf(this, out));
  }

  dropsPartOf(flags: number, left: HeapArray, right: HeapArray): boolean {
    const [{ count, tails, mirror }, A, B] = [this, this.own(left), this.own(right)];
    const [upperOfA, upperOfB] = [flags & TRANSPOSE_A ? mirror : 0, flags & TRANSPOSE_B ? mirror : 0];
    for (let c = 0; c < count; c++) {
      if (tails[c + 1] - tails[c] < 2) continue;
      if (this.spansArea(c, A, upperOfA, B, mirror - upperOfB)) return true;
      if (this.spansArea(c, A, mirror - upperOfA, B, upperOfB)) return true;
    }
    return false;
  }

  isUnsymmetric(whole: HeapArray): boolean {
    const [{ count, tails, mirror }, A] = [this, this.own(whole)];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        const size = Math.abs(A[i]) + Math.abs(A[i + 1]) + Math.abs(A[t]);
        if (Math.abs(A[t] - A[t + mirror]) > ROUNDING * size) return true;
      }
    }
    return false;
  }

  around(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray, second?: SecondFactor): void {
    if (second) this.congruence(this.holding(second, work), false, Z, out);
    this.congruence(G, false, second ? out : Z, out);
  }

  aroundDiagonal(G: HeapArray, values: Float64Array, out: HeapArray, work: HeapArray, second?: SecondFactor): void {
    wasm.clear(this.length, addressOf(this, out));
    this.around(G, this.withDiagonal(values, out), out, work, second);
  }

  inBasis(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray, second?: SecondFactor): void {
    this.congruence(G, true, Z, out);
    if (second) this.congruence(this.holding(second, work), true, out, out);
  }

  triple({ sum, terms, C }: Triple, out: HeapArray): void {
    this.multiply(TRANSPOSE_NONE, sum, C, out);
    this.blendWithTranspose(out, 0.5, 0.5);
    const [third, result] = [addressOf(this, C), addressOf(this, out)];
    for (const { A, B, multiple } of terms)
      wasm.addToTriple(this.layout, addressOf(this, A), addressOf(this, B), third, multiple, result);
  }

  squaredOverlap(left: HeapArray, w: Float64Array, right: HeapArray, whole: HeapArray, work: HeapArray): void {
    const [P, Q, overlap, out] = [this.own(left), this.own(right), this.own(work), this.own(whole)];
    overlap.set(P);
    this.blendWithTranspose(work, 0, 1);
    this.scaleColumns(work, w, whole);
    this.multiply(TRANSPOSE_NONE, whole, right, work);
    for (let t = 0; t < out.length; t++) out[t] = square(overlap[t]);
    // The skew part that the product drops has a square too.
    for (let c = 0, i = 0; c < this.count; c++, i += 2) {
      const area = this.inner(c, P, 0, P, 0) * this.inner(c, Q, 0, Q, 0) - square(this.inner(c, P, 0, Q, 0));
      out[i] += square(w[this.first + i + 1]) * area;
      out[i + 1] += square(w[this.first + i]) * area;
    }
  }

  frame({ L, S, R, G, H, v, work: { matrices, spectrum } }: FrameArrays): [SecondFactor, SecondFactor] {
    const [{ layout, first, size, offset, length }, turns] = [this, [matrices[0], matrices[1]]];
    const shares = [L, S, R, G, H, ...turns].map((whole) => addressOf(this, whole));
    wasm.frameOfCones(layout, ...shares, spectrum.address + 8 * first);
    v.set(spectrum.subarray(first, first + size), first);
    return turns.map((turn) => read(turn, offset, offset + length)) as [SecondFactor, SecondFactor];
  }

  scaleColumns(A: HeapArray, values: Float64Array, out: HeapArray): void {
    wasm.scaleCones(this.layout, addressOf(this, A), addressOf(this, this.withDiagonal(values, out)));
  }

  columnNorms(whole: HeapArray, out: Float64Array): void {
    const [{ count, mirror, first }, A] = [this, this.own(whole)];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      out[first + i] = Math.sqrt(square(A[i]) + this.inner(c, A, mirror, A, mirror));
      out[first + i + 1] = Math.sqrt(square(A[i + 1]) + this.inner(c, A, 0, A, 0));
    }
  }

  addBilinear(total: number, a: Float64Array, whole: HeapArray, b: Float64Array): number {
    const [{ count, tails, mirror, first }, K] = [this, this.own(whole)];
    let sum = total;
    for (let c = 0, i = first; c < count; c++, i += 2) {
      sum += a[i] * K[2 * c] * b[i] + a[i + 1] * K[2 * c + 1] * b[i + 1];
      for (let t = tails[c]; t < tails[c + 1]; t++) sum += a[i] * K[t] * b[i + 1] + a[i + 1] * K[t + mirror] * b[i];
    }
    return sum;
  }

  cholesky(A: HeapArray): boolean {
    return wasm.factorCones(this.layout, addressOf(this, A)) !== 0;
  }

  choleskyInverse(L: HeapArray, out: HeapArray): void {
    wasm.invertCones(this.layout, addressOf(this, L), addressOf(this, out));
  }

  eigen(A: HeapArray, values: HeapArray, vectors: HeapArray | undefined): boolean {
    const [ownValues, ownVectors] = [values.address + 8 * this.first, vectors ? addressOf(this, vectors) : 0];
    wasm.diagonaliseCones(this.layout, addressOf(this, A), ownValues, ownVectors);
    return true;
  }

  polishColumns(): void {}

  pack(A: HeapArray, weights: HeapArray, out: Address): void {
    wasm.packCones(this.layout, addressOf(this, A), addressOf(this, weights), out);
  }

  unpack(packed: Address, out: HeapArray): void {
    wasm.unpackCones(this.layout, packed, addressOf(this, out));
  }

  /** The boundary lies at −1/λ_min(L⁻¹ΔL⁻ᵀ). */
  stepToBoundary(_A: HeapArray, L: HeapArray, delta: HeapArray, cap: number): number {
    const lowest = wasm.leastOfCones(this.layout, addressOf(this, L), addressOf(this, delta));
    return lowest * cap >= -1 ? cap : -1 / lowest;
  }

  private congruence(G: HeapArray, isTransposed: boolean, Z: HeapArray, out: HeapArray): void {
    if (!wasm.congruence(this.layout, addressOf(this, G), isTransposed, addressOf(this, Z), addressOf(this, out)))
      refuse("congruence");
  }

  private holding(second: SecondFactor, work: HeapArray): HeapArray {
    write(work, second, this.offset);
    return work;
  }

  private withDiagonal(values: Float64Array, A: HeapArray): HeapArray {
    write(A, values.subarray(this.first, this.first + this.size), this.offset);
    return A;
  }

  /** Whether the off-diagonal entries of cone c at these shifts span an area that is more than rounding in AB. */
  private spansArea(c: number, A: Float64Array, shiftOfA: number, B: Float64Array, shiftOfB: number): boolean {
    const [uu, vv] = [this.inner(c, A, shiftOfA, A, shiftOfA), this.inner(c, B, shiftOfB, B, shiftOfB)];
    const along = this.inner(c, A, shiftOfA, B, shiftOfB) / vv;
    let across = 0;
    for (let t = this.tails[c]; t < this.tails[c + 1]; t++) across += square(A[t + shiftOfA] - along * B[t + shiftOfB]);
    const sizes = (square(A[2 * c]) + square(A[2 * c + 1]) + uu) * (square(B[2 * c]) + square(B[2 * c + 1]) + vv);
    return across * vv > square(ROUNDING) * sizes;
  }
}
