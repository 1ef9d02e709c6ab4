import { Breakdown } from "../errors/errors.js";
import type { BlockMatrix } from "./block-matrix.js";

/**
 * The largest α up to `cap` with A + αΔ ⪰ 0, where A = LLᵀ. Given an `accuracy`, large blocks get a Lanczos estimate,
 * which the caller must confirm.
 */
export function stepToBoundary(
  A: BlockMatrix,
  L: BlockMatrix,
  delta: BlockMatrix,
  cap: number,
  accuracy?: number,
): number {
  // The orthant is the cheapest, and what it rules out the dense blocks need not examine.
  const length = [A.cone.diagonal, A.cone.secondOrder ?? [], A.cone.dense]
    .flat()
    .reduce((longest, part) => part.stepToBoundary(A.data, L.data, delta.data, longest, accuracy), cap);
  if (!(length >= 0)) throw new Breakdown("numerical-error", "the search direction is not finite");
  return length;
}
