// What the block matrices ask of each kind of cone. A new kind is one file, and one line in product-cone.ts.
import { Breakdown } from "../errors/errors.js";
import type { HeapArray } from "../linalg/heap.js";
import type { Address } from "../linalg/routines.js";

/** Where a block is stored: entry (i, j) lies at `offset + i + j * stride`, and a diagonal block has stride 0. */
export interface Place {
  readonly size: number;
  readonly offset: number;
  readonly stride: number;
  /** The position of its first eigenvalue among all. */
  readonly first: number;
  /** For a second-order cone, its number among them. Its size and offset are then those of its two diagonal entries. */
  readonly lorentz?: number;
}

/** Sym[sum · C], where `sum` is Σ multiple · AB. A, B and C are symmetric. */
export interface Triple {
  readonly sum: HeapArray;
  readonly terms: readonly { readonly A: HeapArray; readonly B: HeapArray; readonly multiple: number }[];
  readonly C: HeapArray;
  /** The L with C = (LLᵀ)⁻¹, if known. It may be sparse where C is not. */
  readonly factorOfInverse?: HeapArray;
}

/** X = LLᵀ and S = RRᵀ, the room for their frame, and room to work in. */
export interface FrameArrays extends Readonly<Record<"L" | "S" | "R" | "G" | "H", HeapArray>> {
  readonly v: Float64Array;
  readonly work: {
    readonly matrices: readonly [HeapArray, HeapArray, HeapArray];
    readonly spectrum: HeapArray;
    readonly forEigen: HeapArray;
  };
}

declare const ofItsCone: unique symbol;
/** For a cone that cannot multiply a frame's G or H out, the factor that follows its entries. No other may read it. */
export type SecondFactor = Float64Array & { readonly [ofItsCone]: true };

/** One factor of the product cone. Its methods get whole matrices and whole spectra, and touch its own share of them. */
export interface Cone extends Place {
  /** How many numbers it takes in a matrix, and in a packed triangle. */
  readonly length: number;
  readonly packedLength: number;

  /** out_ij = f(v_i, v_j) */
  fillPairs(v: Float64Array, f: (vi: number, vj: number) => number, out: HeapArray): void;
  /** A = keep · A + mirror · Aᵀ, where keep + mirror = 1. */
  blendWithTranspose(A: HeapArray, keep: number, mirror: number): void;
  /** out = op(A) op(B), with the flags of the routines. */
  multiply(flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void;
  /** out = A diag(values) */
  scaleColumns(A: HeapArray, values: Float64Array, out: HeapArray): void;
  columnNorms(A: HeapArray, out: Float64Array): void;
  /** total + aᵀKb */
  addBilinear(total: number, a: Float64Array, K: HeapArray, b: Float64Array): number;

  /** out = G Sym[Z] Gᵀ */
  around(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray, second?: SecondFactor): void;
  /** out = G diag(values) Gᵀ */
  aroundDiagonal(G: HeapArray, values: Float64Array, out: HeapArray, work: HeapArray, second?: SecondFactor): void;
  /** out = Gᵀ Sym[Z] G */
  inBasis(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray, second?: SecondFactor): void;
  triple(factors: Triple, out: HeapArray): void;
  /** The squared entries of Pᵀ diag(w) Q, for two matrices of eigenvectors. */
  squaredOverlap(P: HeapArray, w: Float64Array, Q: HeapArray, out: HeapArray, work: HeapArray): void;
  /** Writes the Nesterov–Todd frame, and returns the second factors of G and H if they have any. */
  frame(arrays: FrameArrays): [SecondFactor, SecondFactor] | undefined;

  /** Only for a cone that is not associative: whether op(A) op(B) has a skew part that its entries cannot hold. */
  dropsPartOf?(flags: number, A: HeapArray, B: HeapArray): boolean;
  /** Likewise: whether the entries of A differ from those of Aᵀ by more than rounding. */
  isUnsymmetric?(A: HeapArray): boolean;

  /** Overwrites A with its lower triangular factor; false unless A is positive definite. */
  cholesky(A: HeapArray): boolean;
  /** out = (LLᵀ)⁻¹ */
  choleskyInverse(L: HeapArray, out: HeapArray, work: HeapArray): void;
  /** Destroys A; false if the iteration does not converge. `work` holds three numbers an eigenvalue. */
  eigen(A: HeapArray, values: HeapArray, vectors: HeapArray | undefined, work: HeapArray): boolean;
  /** Rotates B, and Q with it, until its columns are orthogonal, if their squared norms are too spread to trust. */
  polishColumns(squares: Float64Array, B: HeapArray, Q: HeapArray): void;

  /** The lower triangle of weights ∘ A as a vector of the same norm, and back. */
  pack(A: HeapArray, weights: HeapArray, out: Address): void;
  unpack(packed: Address, out: HeapArray): void;

  /** The largest α up to `cap` that keeps A + αΔ in the cone, where A = LLᵀ; an estimate if given an `accuracy`. */
  stepToBoundary(A: HeapArray, L: HeapArray, delta: HeapArray, cap: number, accuracy?: number): number;
}

/** Ends a run in which a cone's `eigen` has failed. */
export function notConverged(): never {
  throw new Breakdown("numerical-error", "an eigenvalue iteration did not converge");
}

/** The address of a block in a matrix. */
export function addressOf({ offset }: Place, matrix: HeapArray): Address {
  return matrix.address + 8 * offset;
}
