// The second-order cones x₀ ≥ ‖x̄‖. A vector is held as a 2 by 2 matrix whose off-diagonal entries are vectors,
//
//   [ x₀ + x₁      z     ]
//   [    z      x₀ − x₁  ],   z = (x₂, x₃, …),
//
// which has the cone's two eigenvalues x₀ ± ‖x̄‖, and is the usual matrix in dimension 3. A product of two such entries
// is taken to be their inner product. That is exact for sums, entrywise products, triangular factors and Sym[AB]. It
// drops a skew part of AB, the area that the two entries span, so what has three factors takes the formulas of lorentz.ts.

import { square } from "../linalg/elementary.js";
import type { HeapArray } from "../linalg/heap.js";
import { type Address, TRANSPOSE_A, TRANSPOSE_B, TRANSPOSE_NONE } from "../linalg/routines.js";
import type { Cone, FrameArrays, SecondFactor, Triple } from "./cone.js";
import { addToTriple, congruence, frameOfCones, ROUNDING, spansArea } from "./lorentz.js";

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

  fillPairs(v: Float64Array, f: (vi: number, vj: number) => number, whole: HeapArray): void {
    const [{ count, tails, mirror, first }, out] = [this, this.own(whole)];
    for (let c = 0; c < count; c++) {
      const [v1, v2] = [v[first + 2 * c], v[first + 2 * c + 1]];
      out[2 * c] = f(v1, v1);
      out[2 * c + 1] = f(v2, v2);
      out.fill(f(v1, v2), tails[c], tails[c + 1]).fill(f(v2, v1), tails[c] + mirror, tails[c + 1] + mirror);
    }
  }

  blendWithTranspose(whole: HeapArray, keep: number, share: number): void {
    const [{ size, packedLength, mirror }, A] = [this, this.own(whole)];
    for (let t = size; t < packedLength; t++) {
      const upper = A[t];
      A[t] = keep * upper + share * A[t + mirror];
      A[t + mirror] = keep * A[t + mirror] + share * upper;
    }
  }

  multiply(flags: number, left: HeapArray, right: HeapArray, whole: HeapArray): void {
    const [{ count, tails, mirror }, A, B, out] = [this, this.own(left), this.own(right), this.own(whole)];
    const [upperOfA, upperOfB] = [flags & TRANSPOSE_A ? mirror : 0, flags & TRANSPOSE_B ? mirror : 0];
    const [lowerOfA, lowerOfB] = [mirror - upperOfA, mirror - upperOfB];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      out[i] = A[i] * B[i] + this.inner(c, A, upperOfA, B, lowerOfB);
      out[i + 1] = A[i + 1] * B[i + 1] + this.inner(c, A, lowerOfA, B, upperOfB);
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        out[t] = A[i] * B[t + upperOfB] + A[t + upperOfA] * B[i + 1];
        out[t + mirror] = A[t + lowerOfA] * B[i] + A[i + 1] * B[t + lowerOfB];
      }
    }
  }

  dropsPartOf(flags: number, left: HeapArray, right: HeapArray): boolean {
    const [{ count, tails, mirror }, A, B] = [this, this.own(left), this.own(right)];
    const [upperOfA, upperOfB] = [flags & TRANSPOSE_A ? mirror : 0, flags & TRANSPOSE_B ? mirror : 0];
    for (let c = 0; c < count; c++) {
      if (tails[c + 1] - tails[c] < 2) continue;
      if (spansArea(this, c, A, upperOfA, B, mirror - upperOfB)) return true;
      if (spansArea(this, c, A, mirror - upperOfA, B, upperOfB)) return true;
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

  around(G: HeapArray, Z: HeapArray, whole: HeapArray, _work: HeapArray, second?: SecondFactor): void {
    const [inner, out] = [this.own(Z), this.own(whole)];
    if (second) congruence(this, second, false, inner, out);
    congruence(this, this.own(G), false, second ? out : inner, out);
  }

  aroundDiagonal(G: HeapArray, values: Float64Array, out: HeapArray, work: HeapArray, second?: SecondFactor): void {
    this.own(work)
      .fill(0)
      .set(values.subarray(this.first, this.first + this.size));
    this.around(G, work, out, work, second);
  }

  inBasis(G: HeapArray, Z: HeapArray, whole: HeapArray, _work: HeapArray, second?: SecondFactor): void {
    const out = this.own(whole);
    congruence(this, this.own(G), true, this.own(Z), out);
    if (second) congruence(this, second, true, out, out);
  }

  triple({ sum, terms, C }: Triple, out: HeapArray): void {
    this.multiply(TRANSPOSE_NONE, sum, C, out);
    this.blendWithTranspose(out, 0.5, 0.5);
    for (const { A, B, multiple } of terms)
      addToTriple(this, this.own(A), this.own(B), this.own(C), multiple, this.own(out));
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

  frame({ L, S, R, G, H, v }: FrameArrays): [SecondFactor, SecondFactor] {
    const shares = [L, S, R, G, H].map((whole) => this.own(whole));
    return frameOfCones(this, shares, v.subarray(this.first)) as [SecondFactor, SecondFactor];
  }

  scaleColumns(whole: HeapArray, values: Float64Array, result: HeapArray): void {
    const [{ count, tails, mirror, first }, A, out] = [this, this.own(whole), this.own(result)];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      out[i] = A[i] * values[first + i];
      out[i + 1] = A[i + 1] * values[first + i + 1];
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        out[t] = A[t] * values[first + i + 1];
        out[t + mirror] = A[t + mirror] * values[first + i];
      }
    }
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

  cholesky(whole: HeapArray): boolean {
    const [{ count, tails, mirror }, A] = [this, this.own(whole)];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      A[i] = Math.sqrt(A[i]);
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        A[t] = 0;
        A[t + mirror] /= A[i];
      }
      A[i + 1] = Math.sqrt(A[i + 1] - this.inner(c, A, mirror, A, mirror));
      if (!(A[i] > 0 && A[i + 1] > 0)) return false;
    }
    return true;
  }

  choleskyInverse(factor: HeapArray, whole: HeapArray): void {
    const [{ count, tails, mirror }, L, out] = [this, this.own(factor), this.own(whole)];
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      const determinant = square(L[i] * L[i + 1]);
      out[i] = (this.inner(c, L, mirror, L, mirror) + square(L[i + 1])) / determinant;
      out[i + 1] = 1 / square(L[i + 1]);
      for (let t = tails[c]; t < tails[c + 1]; t++) out[t] = out[t + mirror] = (-L[i] * L[t + mirror]) / determinant;
    }
  }

  eigen(whole: HeapArray, values: HeapArray, vectors: HeapArray | undefined): boolean {
    this.diagonalise(this.own(whole), values.subarray(this.first), vectors && this.own(vectors));
    return true;
  }

  /** One Jacobi rotation Q for each cone, of 45° at most, about the axis that its off-diagonal entry gives. */
  diagonalise(A: Float64Array, values: Float64Array, Q?: Float64Array): void {
    const { count, tails, mirror } = this;
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      const [squares, half] = [this.inner(c, A, mirror, A, mirror), (A[i + 1] - A[i]) / 2];
      // The tangent of the angle is this times the length of the off-diagonal entry.
      const slope = squares === 0 ? 0 : 1 / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + squares));
      values[i] = A[i] - slope * squares;
      values[i + 1] = A[i + 1] + slope * squares;
      if (!Q) continue;
      Q[i] = Q[i + 1] = 1 / Math.sqrt(1 + slope * slope * squares);
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        Q[t] = Q[i] * slope * A[t + mirror];
        Q[t + mirror] = -Q[t];
      }
    }
  }

  polishColumns(): void {}

  pack(whole: HeapArray, weights: HeapArray, address: Address): void {
    const [A, w, out] = [
      this.own(whole),
      this.own(weights),
      new Float64Array(whole.buffer, address, this.packedLength),
    ];
    for (let t = 0; t < out.length; t++) out[t] = (A[t] * w[t]) / (t < this.size ? 1 : Math.SQRT1_2);
  }

  unpack(address: Address, whole: HeapArray): void {
    const [packed, A] = [new Float64Array(whole.buffer, address, this.packedLength), this.own(whole)];
    A.set(packed);
    for (let t = this.size; t < packed.length; t++) A[t] = A[t + this.mirror] = packed[t] * Math.SQRT1_2;
  }

  /** The boundary lies at −1/λ_min(L⁻¹ΔL⁻ᵀ). */
  stepToBoundary(_A: HeapArray, factor: HeapArray, change: HeapArray, cap: number): number {
    const [{ count, tails, mirror }, L, delta] = [this, this.own(factor), this.own(change)];
    let lowest = 0;
    for (let c = 0, i = 0; c < count; c++, i += 2) {
      let [squares, last] = [0, delta[i + 1]];
      for (let t = tails[c]; t < tails[c + 1]; t++) {
        const w = L[t + mirror] / L[i];
        squares += square(delta[t] - delta[i] * w);
        last -= w * (2 * delta[t] - delta[i] * w);
      }
      const [a, d] = [delta[i] / square(L[i]), last / square(L[i + 1])];
      lowest = Math.min(lowest, (a + d) / 2 - Math.sqrt(square((a - d) / 2) + squares / square(L[i] * L[i + 1])));
    }
    return lowest * cap >= -1 ? cap : -1 / lowest;
  }
}
