// H_P(K) = Sym[P K P⁻¹] (Li and Mehrotra 2006). In the Nesterov–Todd frame, P = diag(p) G⁻¹ up to a rotation.

import { BlockMatrix } from "../../cones/block-matrix.js";
import type { Frame } from "../../cones/decompositions.js";
import { guTohScaling } from "../../directions/gt.js";
import type { Pair } from "../../directions/target.js";
import type { Iterate } from "../../iterates/iterate.js";
import { scoped } from "../../linalg/heap.js";

/** p, for each direction of the commutative class. */
const DIAGONALS = new Map<string, (frame: Frame) => Float64Array>([
  ["nt", ({ v }) => v.map(() => 1)],
  ["hkm", ({ v }) => v.map(Math.sqrt)],
  ["dual-hkm", ({ v }) => v.map((vi) => 1 / Math.sqrt(vi))],
  ["gt", (frame) => guTohScaling(frame).map(Math.sqrt)],
]);

/** The directions that are Newton's for H_P(XS) = μI. */
export const H_P_FAMILY = [...DIAGONALS.keys(), "aho"];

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
  const { cone, frame, S, mu } = at;
  const { G, H, v } = frame;
  const p = DIAGONALS.get(direction)?.(frame);
  const balance = BlockMatrix.fromPairs(cone, v, (vi, vj) => 1 / (p ? vi * vj : mu));
  if (!p)
    return { ofProduct: (A, B) => A.times(B).symmetrise(), preimage: (T) => [T, BlockMatrix.identity(cone)], balance };
  const indices = v.map((_, i) => i);
  const ratios = BlockMatrix.fromPairs(cone, indices, (i, j) => p[i] / p[j]);
  // In the frame S is V, so H_P(AS) multiplies each entry of A by a number.
  const inverse = (i: number, j: number): number => 2 / ((p[i] / p[j]) * v[j] + (p[j] / p[i]) * v[i]);
  return {
    ofProduct: (A, B) => scoped(() => A.inBasis(H).times(B.inBasis(G)).hadamard(ratios).symmetrise()),
    preimage: (T) => [scoped(() => G.around(T.hadamard(BlockMatrix.fromPairs(cone, indices, inverse)))), S],
    balance,
  };
}
