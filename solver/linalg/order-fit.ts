// Weighted least squares for equations order + x_a + x_b = x_c among binary orders. The last unknown stays 0.
import { allocate, allocateZeros, copyToHeap, type HeapArray, scoped } from "./heap.js";
import { dot, largestMagnitude, plus, quotient } from "./vector.js";
import { wasm } from "./wasm.js";

/** The fit stops after so many steps at most. */
const MOST_STEPS = 200;

/** In the layout of `assembly/units.ts`. */
export interface OrderEquations {
  readonly unknowns: Int32Array;
  readonly order: HeapArray;
  readonly weight: HeapArray;
}

/** Replaces each number by log₂ of its magnitude. */
export function toBinaryOrders(x: HeapArray): void {
  wasm.binaryOrders(x.length, x.byteOffset);
}

function gradient({ unknowns, order, weight }: OrderEquations, x: Float64Array, share: number): Float64Array {
  return scoped(() => {
    const [at, total] = [copyToHeap(x).byteOffset, allocateZeros(x.length)];
    const [orders, weights] = [order.byteOffset, weight.byteOffset];
    wasm.addGradient(order.length, unknowns.byteOffset, orders, weights, at, share, total.byteOffset);
    return new Float64Array(total).fill(0, -1);
  });
}

/**
 * Conjugate gradients on the normal equations, preconditioned by their diagonal, until no unknown is pulled by more than
 * `settled` binary orders.
 */
export function fit(equations: OrderEquations, from: Float64Array, settled: number): Float64Array {
  const { unknowns, weight } = equations;
  const diagonal = allocate(from.length).fill(Number.EPSILON);
  wasm.addCurvature(weight.length, unknowns.byteOffset, weight.byteOffset, diagonal.byteOffset);
  let [x, slope, direction, previous] = [from, gradient(equations, from, 1), from, Infinity];
  for (let step = 0; step < MOST_STEPS; step++) {
    const pull = quotient(slope, diagonal);
    if (largestMagnitude(pull) < settled) break;
    const squares = dot(slope, pull);
    direction = plus(pull, direction, squares / previous);
    const image = gradient(equations, direction, 0);
    const length = squares / dot(direction, image);
    [x, slope, previous] = [plus(x, direction, -length), plus(slope, image, -length), squares];
  }
  return x;
}

/** Writes by how much each equation misses at x, and returns the least. */
export function misfitsOf({ unknowns, order }: OrderEquations, x: Float64Array, out: HeapArray): number {
  return wasm.misfits(order.length, unknowns.byteOffset, order.byteOffset, copyToHeap(x).byteOffset, out.byteOffset);
}

/** The same equations, with less weight on those whose misfit is far below −`outlier`. */
export function discounted(equations: OrderEquations, misfit: HeapArray, outlier: number): OrderEquations {
  const weight = allocate(misfit.length);
  wasm.discount(misfit.length, equations.weight.byteOffset, misfit.byteOffset, outlier, weight.byteOffset);
  return { ...equations, weight };
}
