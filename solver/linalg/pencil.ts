// The least eigenvalue of the pencil (Δ, A), that is of L⁻¹ΔL⁻ᵀ, for one dense positive definite A = LLᵀ.

import { LANCZOS_STEPS } from "../tuning/linear-algebra.js";
import { routines } from "./backend.js";
import { allocate, allocateZeros } from "./heap.js";
import { congruenceOnVectors, factorSquare } from "./mostly-zeros.js";
import type { Address } from "./routines.js";
import { isWideRun, routinesFor, wasm } from "./wasm.js";

/** Its multiples give a starting vector that looks random and is the same everywhere. */
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

/** By a full eigen-decomposition. */
export function exactLeast(n: number, l: Address, delta: Address): number {
  const scaled = allocate(n * n).address;
  const values = allocate(4 * n);
  wasm.copy(n * n, delta, scaled);
  routines.divideByTranspose(n, l, scaled);
  wasm.blendWithTranspose(n, scaled, 0, 1);
  routines.divideByTranspose(n, l, scaled);
  // The scaled matrix is of the size of its eigenvalues, so its leading words settle a step length.
  return (isWideRun() ? routinesFor(1) : routines).eigen(n, scaled, values.address, 0, values.address + 8 * n)
    ? values[0]
    : Number.NaN;
}

/** The least eigenvalue of a tridiagonal matrix, and the last component of its vector. */
function leastRitzPair(diagonal: number[], beside: number[]): [number, number] {
  const k = diagonal.length;
  const matrix = allocateZeros(k * k);
  const vectors = allocate(k * k);
  const values = allocate(4 * k);
  for (let i = 0; i < k; i++) matrix[i * (k + 1)] = diagonal[i];
  for (let i = 0; i < k - 1; i++) matrix[i * (k + 1) + 1] = beside[i];
  routinesFor(1).eigen(k, matrix.address, values.address, vectors.byteOffset, values.address + 8 * k);
  return [values[0], vectors[k - 1]];
}

/** A Ritz value less its residual, which is nearly always a lower bound. Values above `floor` need no accuracy. */
export function lanczosLeast(n: number, l: Address, delta: Address, floor: number, accuracy: number): number {
  const basis = allocate(n * (LANCZOS_STEPS + 1));
  const column = (k: number): Address => basis.byteOffset + 8 * n * k;
  const work = allocate(n).address;
  for (let i = 0; i < n; i++) basis[i] = (((i + 1) * (i + 1) * GOLDEN_FRACTION) % 1) - 0.5;
  wasm.scale(n, 1 / Math.sqrt(wasm.dot(n, column(0), column(0))), column(0), column(0));
  const apply = congruenceOnVectors(n, l, delta);
  const diagonal: number[] = [];
  const beside: number[] = [];
  for (let k = 1; ; k++) {
    const next = column(k);
    wasm.copy(n, column(k - 1), work);
    apply(work, next);
    diagonal.push(wasm.dot(n, column(k - 1), next));
    for (let j = k - 1; j >= 0; j--) wasm.addScaled(n, -wasm.dot(n, column(j), next), column(j), next);
    const length = Math.sqrt(wasm.dot(n, next, next));
    const exhausted = k === LANCZOS_STEPS || !(length > 1e-10 * Math.abs(diagonal[0]));
    if (exhausted || (k >= 6 && k % 2 === 0)) {
      const [value, last] = leastRitzPair(diagonal, beside);
      const residual = Math.abs(length * last);
      if (exhausted || residual <= accuracy * Math.abs(value) || value - 4 * residual > floor) return value - residual;
    }
    beside.push(length);
    wasm.scale(n, 1 / length, next, next);
  }
}

/** Whether A + length · Δ is positive definite. */
export function isDefiniteAt(n: number, a: Address, delta: Address, length: number): boolean {
  const trial = allocate(n * n).address;
  wasm.combine(n * n, 1, a, length, delta, trial);
  return factorSquare(n, trial);
}
