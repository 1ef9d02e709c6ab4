/** The byte address of a column-major matrix or a vector in the WebAssembly memory. */
export type Address = number;

/** Flags of `multiply`: which factors are transposed. */
export const [TRANSPOSE_NONE, TRANSPOSE_A, TRANSPOSE_B] = [0, 1, 2];
/** Only the lower triangle of the product is wanted; the rest is left undefined. */
export const LOWER_ONLY = 4;

/** The cubic-cost dense routines, which a back end provides. A status of 0 means failure. */
export interface Routines {
  /** C = α op(A) op(B) + βC, where C is m by n and k is the inner dimension. */
  multiply(
    flags: number,
    m: number,
    n: number,
    k: number,
    alpha: number,
    a: Address,
    strideA: number,
    b: Address,
    strideB: number,
    beta: number,
    c: Address,
    strideC: number,
  ): void;
  /** A = LLᵀ in the lower triangle; the upper one is left undefined. */
  cholesky(n: number, a: Address, stride: number): number;
  /** out = (LLᵀ)⁻¹; `work` holds n² numbers. */
  choleskyInverse(n: number, l: Address, out: Address, work: Address): void;
  /** B = B L⁻ᵀ */
  divideByTranspose(n: number, l: Address, b: Address): void;
  solveLower(n: number, l: Address, x: Address): void;
  solveLowerTransposed(n: number, l: Address, x: Address): void;
  lu(n: number, a: Address, pivots: Address): number;
  qr(m: number, n: number, a: Address, taus: Address): void;
  /** Ascending eigenvalues, and the vectors unless `vectors` is 0. Destroys A; `work` holds 3n numbers. */
  eigen(n: number, a: Address, values: Address, vectors: Address, work: Address): number;
}
