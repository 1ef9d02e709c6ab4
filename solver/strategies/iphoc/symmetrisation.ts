// H_P(K) = Sym[P K P⁻¹] (Li and Mehrotra 2006). In the Nesterov–Todd frame, P = V^p G⁻¹ up to a rotation.

import { BlockMatrix } from "../../cones/block-matrix.js";
import type { Iterate } from "../../iterates/iterate.js";
import { scoped } from "../../linalg/heap.js";

/** v^p, for each direction of the commutative class. */
const POWERS = new Map<string, (v: number) => number>([
  ["nt", () => 1],
  ["hkm", Math.sqrt],
  ["dual-hkm", (v) => 1 / Math.sqrt(v)],
]);

/** The directions that are Newton's for H_P(XS) = μI. */
export const H_P_FAMILY = [...POWERS.keys(), "aho"];

/** H_P at one iterate. */
export interface Symmetrisation {
  /** H_P(AB) */
  ofProduct(A: BlockMatrix, B: BlockMatrix): BlockMatrix;
  /** A matrix K with H_P(K) = T. */
  preimage(T: BlockMatrix): BlockMatrix;
  /** Weights w such that w ∘ H_P(XS) is near I; they act as a congruence. */
  readonly balance: BlockMatrix;
}

/** The H_P of a direction of the family. */
export function symmetrisationAt(at: Iterate, direction: string): Symmetrisation {
  const power = POWERS.get(direction);
  const { G, H, v } = at.frame;
  const I = BlockMatrix.identity(at.cone);
  const transposedP = power ? H.timesDiagonal(v.map(power)) : I;
  const inverseP = power ? G.timesDiagonal(v.map((vi) => 1 / power(vi))) : I;
  return {
    ofProduct: (A, B) => scoped(() => transposedP.transposedTimes(A).times(B.times(inverseP)).symmetrise()),
    preimage: (T) => scoped(() => inverseP.times(T).timesTransposed(transposedP)),
    balance: BlockMatrix.fromPairs(at.cone, v, (vi, vj) => 1 / (power ? vi * vj : at.mu)),
  };
}
