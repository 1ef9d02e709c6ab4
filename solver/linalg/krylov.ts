// Iterative solvers for a symmetric system, which see its matrix only through products.

import { MOST_KEPT } from "../tuning/linear-algebra.js";
import { square } from "./elementary.js";
import { allocate, allocateZeros, copyToHeap, type HeapArray, scoped } from "./heap.js";
import { dot, entrywise, plus, quotient } from "./vector.js";
import { wasm } from "./wasm.js";

/** The first residuals. Rounding brings their directions back, which costs many steps unless they are taken out again. */
class Basis {
  private readonly room: number;
  private readonly vectors: HeapArray;
  private readonly overlaps: HeapArray;
  private count = 0;

  constructor(
    private readonly n: number,
    mostSteps: number,
  ) {
    this.room = Math.floor(Math.min(n, mostSteps, MOST_KEPT / n)) || 0;
    [this.vectors, this.overlaps] = [allocate(n * this.room), allocate(this.room)];
  }

  /** Takes their directions out of x, keeps what is left if there is room, and returns its length. */
  extend(x: HeapArray): number {
    const [n, count, vectors, overlaps] = [this.n, this.count, this.vectors.byteOffset, this.overlaps.byteOffset];
    wasm.columnDots(n, count, vectors, x.byteOffset, overlaps);
    wasm.scale(count, -1, overlaps, overlaps);
    wasm.addColumns(n, count, vectors, overlaps, x.byteOffset);
    const length = Math.sqrt(wasm.dot(n, x.byteOffset, x.byteOffset));
    if (count < this.room) wasm.scale(n, 1 / length, x.byteOffset, vectors + 8 * n * this.count++);
    return length;
  }
}

/** The last iterate, and how many products it took. */
export interface Approximation {
  readonly x: Float64Array;
  readonly steps: number;
  readonly isAccepted: boolean;
}

/** When to stop. */
interface Stopping {
  readonly mostSteps: number;
  accepts(residual: Float64Array): boolean;
}

/** Conjugate gradients from 0 for a definite matrix, preconditioned by this diagonal. */
export function conjugateGradients(
  times: (x: Float64Array) => Float64Array,
  diagonal: Float64Array,
  rightSide: Float64Array,
  { mostSteps, accepts }: Stopping,
): Approximation {
  const roots = diagonal.map(Math.sqrt);
  return scoped(() => {
    const [basis, residual] = [new Basis(roots.length, mostSteps), copyToHeap(quotient(rightSide, roots))];
    let [x, previous]: [Float64Array, number] = [new Float64Array(roots.length), Infinity];
    for (let steps = 0, direction = x; ; steps++) {
      // Rounding may have parted the residual from the iterate.
      if (accepts(entrywise(residual, roots)))
        return { x, steps, isAccepted: steps === 0 || accepts(plus(rightSide, times(x), -1)) };
      if (steps >= mostSteps) return { x, steps, isAccepted: false };
      const squares = square(basis.extend(residual));
      direction = plus(quotient(residual, roots), direction, squares / previous);
      const image = times(direction);
      const length = squares / dot(direction, image);
      if (!(length > 0 && length < Infinity)) return { x, steps, isAccepted: false };
      residual.set(plus(residual, quotient(image, roots), -length));
      [x, previous] = [plus(x, direction, length), squares];
    }
  });
}

/** A residual is looked at after every so many steps of `minimalResiduals`. */
const STEPS_A_LOOK = 4;

/**
 * The form of conjugate gradients for an indefinite matrix (Paige and Saunders 1975), from 0. It solves the Lanczos
 * iteration's tridiagonal system by least squares, with one rotation a step.
 */
export function minimalResiduals(
  times: (x: Float64Array, out: Float64Array) => void,
  rightSide: Float64Array,
  { mostSteps, accepts }: Stopping,
): Approximation {
  const n = rightSide.length;
  const lengthOf = (x: HeapArray): number => Math.sqrt(wasm.dot(n, x.byteOffset, x.byteOffset));
  const blend = (x: HeapArray, keep: number, y: HeapArray, factor: number): void =>
    wasm.combine(n, keep, x.byteOffset, factor, y.byteOffset, x.byteOffset);
  return scoped(() => {
    const [x, residual] = [allocateZeros(n), copyToHeap(rightSide)];
    let [earlier, v, next] = [allocateZeros(n), allocateZeros(n), allocate(n)];
    let [earlierDirection, direction] = [allocateZeros(n), allocateZeros(n)];
    let [remainder, beta, earlierCosine, cosine, earlierSine, sine] = [lengthOf(residual), 0, 1, 1, 0, 0];
    blend(v, 0, residual, 1 / remainder);
    for (let steps = 0; ; steps++) {
      const isLast = steps >= mostSteps || (steps > 0 && !(beta > 0));
      const isAccepted = (isLast || steps % STEPS_A_LOOK === 0) && accepts(residual);
      if (isAccepted || isLast) return { x: new Float64Array(x), steps, isAccepted };
      times(v, next);
      blend(next, 1, earlier, -beta);
      const alpha = wasm.dot(n, v.byteOffset, next.byteOffset);
      blend(next, 1, v, -alpha);
      const nextBeta = lengthOf(next);
      if (nextBeta > 0) blend(next, 1 / nextBeta, next, 0);
      const unturned = cosine * alpha - earlierCosine * sine * beta;
      const pivot = Math.sqrt(unturned * unturned + nextBeta * nextBeta);
      if (!(pivot > 0)) return { x: new Float64Array(x), steps, isAccepted };
      blend(earlierDirection, (-earlierSine * beta) / pivot, v, 1 / pivot);
      blend(earlierDirection, 1, direction, -(sine * alpha + earlierCosine * cosine * beta) / pivot);
      [earlierDirection, direction] = [direction, earlierDirection];
      [earlierCosine, cosine, earlierSine, sine] = [cosine, unturned / pivot, sine, nextBeta / pivot];
      blend(x, 1, direction, cosine * remainder);
      remainder *= -sine;
      blend(residual, sine * sine, next, cosine * remainder);
      [earlier, v, next, beta] = [v, next, earlier, nextBeta];
    }
  });
}
