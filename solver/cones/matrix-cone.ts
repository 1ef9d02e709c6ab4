// Cones of true matrices, dense or diagonal. Their products are associative, so longer ones follow from `multiply`.
import type { HeapArray } from "../linalg/heap.js";
import { TRANSPOSE_A, TRANSPOSE_B, TRANSPOSE_NONE } from "../linalg/routines.js";
import { wasm } from "../linalg/wasm.js";
import { addressOf, type FrameArrays, notConverged, type Place, type Triple } from "./cone.js";

/** What the semidefinite cone and the orthant share. */
export abstract class MatrixCone implements Place {
  abstract readonly stride: number;
  abstract readonly length: number;

  constructor(
    readonly size: number,
    readonly offset: number,
    readonly first: number,
  ) {}

  abstract blendWithTranspose(A: HeapArray, keep: number, mirror: number): void;
  abstract multiply(flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void;
  abstract scaleColumns(A: HeapArray, values: Float64Array, out: HeapArray): void;
  abstract columnNorms(A: HeapArray, out: Float64Array): void;
  abstract eigen(A: HeapArray, values: HeapArray, vectors: HeapArray | undefined, work: HeapArray): boolean;
  abstract polishColumns(squares: Float64Array, B: HeapArray, Q: HeapArray): void;

  /** out = A (LLᵀ)⁻¹ */
  timesInverse(A: HeapArray, _L: HeapArray, inverse: HeapArray, out: HeapArray): void {
    this.multiply(TRANSPOSE_NONE, A, inverse, out);
  }

  around(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray): void {
    this.multiply(TRANSPOSE_NONE, G, Z, work);
    this.symmetricProduct(TRANSPOSE_B, work, G, out);
  }

  aroundDiagonal(G: HeapArray, values: Float64Array, out: HeapArray, work: HeapArray): void {
    this.scaleColumns(G, values, work);
    this.symmetricProduct(TRANSPOSE_B, work, G, out);
  }

  inBasis(G: HeapArray, Z: HeapArray, out: HeapArray, work: HeapArray): void {
    this.multiply(TRANSPOSE_A, G, Z, work);
    this.symmetricProduct(TRANSPOSE_NONE, work, G, out);
  }

  triple({ sum, C, factorOfInverse }: Triple, out: HeapArray): void {
    if (factorOfInverse) this.timesInverse(sum, factorOfInverse, C, out);
    else this.multiply(TRANSPOSE_NONE, sum, C, out);
    this.blendWithTranspose(out, 0.5, 0.5);
  }

  squaredOverlap(P: HeapArray, w: Float64Array, Q: HeapArray, out: HeapArray, work: HeapArray): void {
    const [overlap, result] = [addressOf(this, work), addressOf(this, out)];
    wasm.copy(this.length, addressOf(this, P), overlap);
    this.blendWithTranspose(work, 0, 1);
    this.scaleColumns(work, w, out);
    this.multiply(TRANSPOSE_NONE, out, Q, work);
    wasm.hadamard(this.length, overlap, overlap, result);
  }

  /** From the SVD RᵀL · right = image, whose columns have the norms v: G = L · right · V^-½ and H = R · image · V^-³ᐟ². */
  frame({ L, R, G, H, v, work: { matrices, spectrum, forEigen } }: FrameArrays): undefined {
    const [B, right, image] = matrices;
    const [from, to] = [this.first, this.first + this.size];
    this.multiply(TRANSPOSE_A, R, L, B);
    this.multiply(TRANSPOSE_A, B, B, image);
    if (!this.eigen(image, spectrum, right, forEigen)) notConverged();
    this.multiply(TRANSPOSE_NONE, B, right, image);
    this.polishColumns(spectrum, image, right);
    this.columnNorms(image, v);

    this.multiply(TRANSPOSE_NONE, L, right, B);
    for (let i = from; i < to; i++) spectrum[i] = 1 / Math.sqrt(v[i]);
    this.scaleColumns(B, spectrum, G);
    this.multiply(TRANSPOSE_NONE, R, image, B);
    for (let i = from; i < to; i++) spectrum[i] = 1 / (v[i] * Math.sqrt(v[i]));
    this.scaleColumns(B, spectrum, H);
  }

  private symmetricProduct(flags: number, A: HeapArray, B: HeapArray, out: HeapArray): void {
    this.multiply(flags, A, B, out);
    this.blendWithTranspose(out, 0.5, 0.5);
  }
}
