// Alizadeh, Haeberly and Overton 1994: each side steps min(1, τα̂), where α̂ is its step to the boundary.

import { stepToBoundary } from "../cones/boundary.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import type { Context } from "./strategy.js";

/** The parameter `fraction`. */
export const FRACTION = { about: "share τ of the way to the boundary", default: 0.95, above: 0, below: 1 } as const;

/**
 * The primal and the dual length that go this `fraction` of the way to the boundary, and 1 at most. Given an
 * `accuracy`, they are estimates, which the caller must confirm.
 */
export function lengthsToBoundary(
  context: Context,
  at: Iterate,
  step: Step,
  fraction: number,
  accuracy?: number,
): [number, number] {
  const primal = Math.min(1, fraction * stepToBoundary(at.X, at.L, step.dX, 1 / fraction, accuracy));
  const dual = Math.min(1, fraction * stepToBoundary(at.S, at.R, step.dS, 1 / fraction, accuracy));
  return context.formulation.coupled ? [Math.min(primal, dual), Math.min(primal, dual)] : [primal, dual];
}
