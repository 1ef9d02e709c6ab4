// Where one side has no strict interior, the other side's variables grow as μ over that side's residual. Removing the
// residual early then lets them reach 1e10 and more, and their rounding swamps the tolerance. Pacing keeps each
// residual, as a share of its first value, above a multiple of the same share of the gap.
import type { Iterate } from "../../iterates/iterate.js";
import { norm } from "../../linalg/vector.js";
import type { Formulation } from "../../starts/formulation.js";
import { LEAST_SIGMA, RELEASE } from "../../tuning/heuristics.js";

/** The parameter `lead`. The primal residual enters the objectives' difference multiplied by y, which may be large. */
export const LEAD = {
  about: "if paced, how many times the primal residual may be ahead of the gap",
  default: 1e3,
  min: 1,
} as const;

/** The shares of the primal and the dual residual that a step with this σ should remove. Ask once for each step. */
export function pacing(formulation: Formulation, lead: number): (at: Iterate, sigma: number) => number[] {
  if (formulation.feasible) return () => [1, 1];
  const sizesAt = (at: Iterate): number[] => {
    const { primal, dual } = formulation.view(at);
    return [norm(primal), dual.norm()];
  };
  // At a multiple of 1 a residual falls in step with the gap, as on the infeasible central path.
  const multiples = [1 / lead, 1];
  let floors = sizesAt(formulation.start).map((size, side) => (multiples[side] * size) / formulation.start.gap);
  let lastGap = Infinity;
  return (at, sigma) => {
    if (at.gap > lastGap) floors = floors.map((floor) => floor / RELEASE);
    lastGap = at.gap;
    return sizesAt(at).map((size, side) =>
      size > 0 ? Math.max(0, 1 - (floors[side] * Math.max(sigma, LEAST_SIGMA) * at.gap) / size) : 1,
    );
  };
}
