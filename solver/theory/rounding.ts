// How far rounding alone can move a claim. Each is a smooth function of the eigenvalues of XS over μ.
import type { Iterate } from "../iterates/iterate.js";
import { greatest } from "../linalg/vector.js";
import type { Move } from "../strategies/strategy.js";

/** No claim may miss by more. If one does, and rounding could explain it, the audit ends there without a verdict. */
export const LARGEST_ALLOWANCE = 0.03;

/** Rounding in the Schur system may leave ⟨ΔX,ΔS⟩ at up to this share of ‖X‖‖S‖; more is not excused. */
const EXCUSED_OVERLAP = 1e-10;
/** Covers the factorisations that compute the eigenvalues. */
const ROUNDINGS = 8;

/** By how much a claim about this move may miss, relatively. */
export function roundingAllowance({ X, S, cone, mu }: Iterate, { step, next, mu: aim }: Move): number {
  const [normOfX, normOfS] = [X.norm(), S.norm()];
  const [x, s] = [greatest(X.diagonalEntries()), greatest(S.diagonalEntries())];
  // An error of ε in the entries of one matrix reaches XS through the other.
  const storage = ROUNDINGS * Number.EPSILON * (x * normOfS + normOfX * s);
  // In a dense block, ΔX is what is left of terms like X ΔS S⁻¹, where S⁻¹ is about X/μ.
  const cancellation = step && !cone.isPolyhedral ? (x * step.dS.largestEntry()) / mu : 0;
  // The proofs take ⟨ΔX,ΔS⟩ = 0. Its size is the step's error along one of n² directions, so about 1/n of the whole.
  const overlap = Math.min(Math.abs(step?.dX.dot(step.dS) ?? 0), EXCUSED_OVERLAP * normOfX * normOfS);
  return (
    (storage * (1 + cancellation) + cone.order * overlap) / Math.min(mu, aim || mu, next.isInterior ? next.mu : mu)
  );
}
