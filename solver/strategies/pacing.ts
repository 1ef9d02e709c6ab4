// Where one side has no strict interior, the other side's variables grow as μ over that side's residual. Removing the
// residual early then lets them reach 1e10 and more, and their rounding swamps the tolerance. Pacing keeps each
// residual, as a share of its first value, above a multiple of the same share of the gap.
import type { Iterate } from "../iterates/iterate.js";
import { norm } from "../linalg/vector.js";
import type { Formulation } from "../starts/formulation.js";

/**
 * The multiples, primal and dual. At 1 a residual falls in step with the gap, as on the infeasible central path. The
 * primal one enters the objectives' difference multiplied by y, which may be large, so it may lead by three digits.
 */
const PACES = [1e-3, 1];
/** Whatever its σ, a step that stops short of the boundary leaves a few hundredths of the gap. */
const LEAST_SIGMA = 0.03;

/** The shares of the primal and the dual residual that a step with this σ should remove. */
export function pacing(formulation: Formulation): (at: Iterate, sigma: number) => number[] {
  if (formulation.feasible) return () => [];
  const sizesAt = (at: Iterate): number[] => {
    const { primal, dual } = formulation.view(at);
    return [norm(primal), dual.norm()];
  };
  const floors = sizesAt(formulation.start).map((size, side) => (PACES[side] * size) / formulation.start.gap);
  return (at, sigma) =>
    sizesAt(at).map((size, side) =>
      size > 0 ? Math.max(0, 1 - (floors[side] * Math.max(sigma, LEAST_SIGMA) * at.gap) / size) : 1,
    );
}
