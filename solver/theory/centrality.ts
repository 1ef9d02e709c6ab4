// The audit's own measures of distance from the central path, from the spectrum u of √(XS/μ).

import type { Spectrum } from "../iterates/spectrum.js";
import { log, square } from "../linalg/elementary.js";

/** ψ(t) = t − ln(1 + t), by its series where that would cancel. */
export function psi(t: number): number {
  return Math.abs(t) < 1e-4 ? t * t * (1 / 2 - t / 3 + (t * t) / 4) : t - log(1 + t);
}

/** Φ = tr U² − n − ln det U². Rounding u² itself would cost n times the unit roundoff. */
export function barrier(u: Spectrum): number {
  return u.sum((ui) => (ui - 1) * (ui + 1) - 2 * log(ui));
}

/** ‖U − U⁻¹‖ */
export function proximity(u: Spectrum): number {
  return u.norm((ui) => ui - 1 / ui);
}

/** ‖λ(XS) − μ‖/μ */
export function narrowRadius(u: Spectrum): number {
  return u.norm((ui) => ui * ui - 1);
}

/** λ_min(XS)/μ */
export function leastProduct(u: Spectrum): number {
  return square(u.least);
}

/** cond(G) of Notes 4.4.1: 1 for nt, and cond(XS) for both HKM directions. */
export function conditionOfG(direction: string, u: Spectrum): number {
  return direction === "nt" ? 1 : square(u.greatest / u.least);
}
