// A step in the Nesterov–Todd frame, scaled by √μ so that the central point is I.

import { BlockMatrix } from "../cones/block-matrix.js";
import { mapOf } from "../linalg/arrays.js";
import { scoped } from "../linalg/heap.js";
import { plus, scaled } from "../linalg/vector.js";
import type { Iterate, Step } from "./iterate.js";

/** A step as the proofs write it. */
export interface ScaledStep {
  /** The diagonal of U = V/√μ. */
  readonly u: Float64Array;
  readonly DX: BlockMatrix;
  readonly DS: BlockMatrix;
  /** The diagonal of D_X + D_S. */
  readonly sum: Float64Array;
  /** U^-½ D_X U^-½ and U^-½ D_S U^-½ */
  readonly relativeX: BlockMatrix;
  readonly relativeS: BlockMatrix;
  /** The norm of that pair: h in de Klerk et al. 1999, ω in Peng, Roos and Terlaky 1999. */
  readonly h: number;
}

/** The step in the frame of `at`, scaled by √μ. */
export function scaleStep(at: Iterate, { dX, dS }: Step, mu: number): ScaledStep {
  return scoped(() => {
    const { G, H, v } = at.frame;
    const overRoot = 1 / Math.sqrt(mu);
    const u = scaled(v, overRoot);
    const [DX, DS] = [dX.inBasis(H).scaled(overRoot), dS.inBasis(G).scaled(overRoot)];
    const weights = BlockMatrix.fromPairs(at.cone, mapOf(u, Math.sqrt), (a, b) => 1 / (a * b));
    const [relativeX, relativeS] = [DX.hadamard(weights), DS.hadamard(weights)];
    const h = Math.sqrt(relativeX.dot(relativeX) + relativeS.dot(relativeS));
    return { u, DX, DS, sum: plus(DX.diagonalEntries(), DS.diagonalEntries()), relativeX, relativeS, h };
  });
}
