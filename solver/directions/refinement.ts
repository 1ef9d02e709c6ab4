// Iterative refinement of A(ΔX) = r_p by conjugate residuals, with the Schur factors as preconditioner. Near the
// optimum a trial ΔX carries more rounding than the error that it should mend. So the step is built from the very
// matrices whose effect was measured, and never computed again from Δy.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Step } from "../iterates/iterate.js";
import { zeros } from "../linalg/arrays.js";
import { dot, entrywise, norm, plus, quotient, type Vector } from "../linalg/vector.js";
import type { Linearisation } from "./direction.js";

/** The trial matrices together hold at most this many numbers, though never fewer than two are allowed. */
const MOST_STORED = 4e6;
/** A step that removes a large residual may miss it by this share. */
const SHARE_OF_RESIDUAL = 1e-3;

interface Trial {
  readonly dX: BlockMatrix;
  readonly dy: Vector;
}

/** `trialFor` gives a change that meets the other two equations and has A(ΔX) near its argument. `step` is changed. */
export function refined(
  { constraints, numerics }: Linearisation,
  step: Step,
  primal: Vector,
  trialFor: (error: Vector) => Trial,
): Step {
  if (numerics.refine === 0) return step;
  const { rowSizes, negligible } = numerics;
  const rounds = Math.min(numerics.refine, Math.max(2, MOST_STORED / constraints.cone.length));
  const enough = Math.max(negligible, SHARE_OF_RESIDUAL * norm(quotient(primal, rowSizes)));
  const earlier: (Trial & { image: Vector })[] = [];
  let error = quotient(plus(primal, constraints.apply(step.dX), -1), rowSizes);
  let change: Vector = zeros(primal.length);
  while (earlier.length < rounds && norm(error) > enough) {
    let { dX, dy } = trialFor(entrywise(error, rowSizes));
    let image = quotient(constraints.apply(dX), rowSizes);
    for (const other of earlier) {
      const overlap = dot(image, other.image) / dot(other.image, other.image);
      [dX, dy, image] = [dX.add(other.dX, -overlap), plus(dy, other.dy, -overlap), plus(image, other.image, -overlap)];
    }
    const length = dot(error, image) / dot(image, image);
    if (!Number.isFinite(length)) break;
    step.dX.add(dX, length);
    [change, error] = [plus(change, dy, length), plus(error, image, -length)];
    earlier.push({ dX, dy, image });
  }
  return earlier.length === 0
    ? step
    : { dX: step.dX, dy: plus(step.dy, change), dS: constraints.addAdjoint(step.dS, change, -1) };
}
