// After Gu and Toh: H_P(XS + ΔX S + X ΔS) = μI with P = diag(√q) G⁻¹, where q_i = ‖G e_i‖/‖G⁻ᵀe_i‖. Of all P that make
// PXSP⁻¹ diagonal, this one has each row as long as the same column of P⁻¹.
// In the frame, w_ij = (q_i v_i + q_j v_j)/(q_i v_j + q_j v_i).
import { BlockMatrix } from "../cones/block-matrix.js";
import type { Frame } from "../cones/decompositions.js";
import { scoped } from "../linalg/heap.js";
import { defineDirection } from "./direction.js";
import { RHO, rhoTarget } from "./rho.js";
import { scaledSystem } from "./scaled.js";

/** The q of a frame. ‖B e_i‖² is taken from BᵀIB, a product that every cone has. */
export function guTohScaling({ G, H }: Frame): Float64Array {
  const [ofG, ofH] = [G, H].map((B) => scoped(() => BlockMatrix.identity(B.cone).inBasis(B).diagonalEntries()));
  return ofG.map((squares, i) => Math.sqrt(squares) / Math.sqrt(ofH[i]));
}

/** The direction of Gu and Toh. */
export const gt = defineDirection({
  name: "gt",
  summary: "Gu–Toh: H_P with P = diag(√q) G⁻¹, where q balances the columns of G and G⁻ᵀ",
  parameters: { rho: RHO },
  linearise: (where, { rho }) => scaledSystem(where, { scaling: guTohScaling(where.at.frame), target: rhoTarget(rho) }),
});
