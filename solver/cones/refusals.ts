// What has no meaning on second-order cones, and what to write in its place.
import { Breakdown } from "../errors/errors.js";

const REASONS = {
  frame:
    "the method multiplies whole matrices, which second-order cones do not have: " +
    "use a frame's G and H only in G.around(Z) and Z.inBasis(G)",
  product:
    "on second-order cones a product AB is not a matrix, and can be neither multiplied nor measured: " +
    "use A.tripleProduct(B, C) for Sym[ABC], A.around(B) for ABA, or AB's symmetrise()",
  triple: "on second-order cones tripleProduct needs three symmetric factors: for GZGᵀ use G.around(Z)",
  congruence:
    "on second-order cones around and inBasis need a G that is symmetric, triangular, a matrix of eigenvectors " +
    "or a frame's: apply one such factor after another",
};

/** Ends a run that does with a second-order cone what only a matrix allows. */
export function refuse(what: keyof typeof REASONS): never {
  throw new Breakdown("unsupported", REASONS[what]);
}
