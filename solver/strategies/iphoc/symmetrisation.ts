// H_P(K) = Sym[P K P⁻¹] (Li and Mehrotra 2006). In the Nesterov–Todd frame, P = V^p G⁻¹ up to a rotation.

import { BlockMatrix } from "../../cones/block-matrix.js";
import type { Pair } from "../../directions/target.js";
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
  /** H_P(AB), for a primal A and a dual B. */
  ofProduct(A: BlockMatrix, B: BlockMatrix): BlockMatrix;
  /** An A and a B with H_P(AB) = T. */
  preimage(T: BlockMatrix): Pair;
  /** Weights w such that w ∘ H_P(XS) is near I; they act as a congruence. */
  readonly balance: BlockMatrix;
}

/** The H_P of a direction of the family. */
export function symmetrisationAt(at: Iterate, direction: string): Symmetrisation {
  const power = POWERS.get(direction);
  const { cone, frame, S, mu } = at;
  const { G, H, v } = frame;
  const balance = BlockMatrix.fromPairs(cone, v, (vi, vj) => 1 / (power ? vi * vj : mu));
  if (!power)
    return { ofProduct: (A, B) => A.times(B).symmetrise(), preimage: (T) => [T, BlockMatrix.identity(cone)], balance };
  const ratio = (vi: number, vj: number): number => power(vi) / power(vj);
  const ratios = BlockMatrix.fromPairs(cone, v, ratio);
  // In the frame S is V, so H_P(AS) multiplies each entry of A by a number.
  const inverse = (vi: number, vj: number): number => 2 / (ratio(vi, vj) * vj + ratio(vj, vi) * vi);
  return {
    ofProduct: (A, B) => scoped(() => A.inBasis(H).times(B.inBasis(G)).hadamard(ratios).symmetrise()),
    preimage: (T) => [scoped(() => G.around(T.hadamard(BlockMatrix.fromPairs(cone, v, inverse)))), S],
    balance,
  };
}
