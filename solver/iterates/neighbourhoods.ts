// How far a point is from the central path. v holds the square roots of the eigenvalues of XS.

import { BlockMatrix } from "../cones/block-matrix.js";
import { cholesky } from "../cones/decompositions.js";
import { inBasisOfFactor } from "../cones/products.js";
import { log, square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Iterate } from "./iterate.js";

/** ‖U − U⁻¹‖ with U = V/√μ: the δ of Peng, Roos and Terlaky 1999, (47), and twice that of de Klerk et al. 1999, (15). */
export function proximity({ cone, frame: { v } }: Iterate, mu: number): number {
  const root = Math.sqrt(mu);
  return Math.sqrt(cone.sum(v, (vi) => square(vi / root - root / vi)));
}

/** ψ(t) = t − ln(1 + t) */
export function psi(t: number): number {
  return t - log(1 + t);
}

/** Φ = tr U² − n − ln det U² */
export function barrier({ cone, frame: { v } }: Iterate, mu: number): number {
  return cone.sum(v, (vi) => psi((vi * vi) / mu - 1));
}

/** A symmetric matrix with the eigenvalues of XS/μ, less `shift`. */
function shiftedProduct(at: Iterate, shift: number): BlockMatrix {
  return inBasisOfFactor(at).add(BlockMatrix.identity(at.cone), -shift, 1 / at.mu);
}

/** ‖λ(XS) − μ‖/μ, with μ = ⟨X,S⟩/n */
export function narrowRadius(at: Iterate): number {
  return at.isInterior ? scoped(() => shiftedProduct(at, 1).norm()) : Infinity;
}

/** Whether λ_min(XS) > γμ (Notes (66)). */
export function isInsideWide(at: Iterate, gamma: number): boolean {
  return at.isInterior && scoped(() => cholesky(shiftedProduct(at, gamma)) !== undefined);
}
