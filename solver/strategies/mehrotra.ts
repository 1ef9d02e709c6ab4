// Mehrotra's predictor-corrector rule (Alizadeh, Haeberly and Overton 1994, their reference [5]). An affine step
// predicts the gap, σ = (predicted gap / gap)³, and the same factors give the step to σμ with the second-order term.

import { AFFINE, towards } from "../directions/direction.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import { pow, square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Settings } from "../parameters/parameters.js";
import { FRACTION, lengthsToBoundary } from "./boundary-steps.js";
import { LEAD, pacing } from "./pacing.js";
import { defineStrategy, moveAlong } from "./strategy.js";

/** Relative accuracy of the Lanczos estimates, for the prediction and for the step that is taken. */
const [ROUGH, FINE] = [5e-2, 5e-3];

/**
 * The first keeps y from drifting where the primal has no interior. The second is for data that mislead presolve. The
 * third finds the most central ray of an infeasible problem, where the infeasible start finds an extreme one.
 */
const RETRIES: readonly Settings[] = [
  { equilibrate: "always", lead: 1 },
  { equilibrate: "never", paced: false, eliminate: false, qrLast: false },
  { start: "embedding" },
];

function gapAfter({ X, S, gap }: Iterate, { dX, dS }: Step, [alpha, beta]: [number, number]): number {
  return Math.max(0, gap + alpha * dX.dot(S) + beta * X.dot(dS) + alpha * beta * dX.dot(dS));
}

/** The rule that practical solvers use. */
export const mehrotra = defineStrategy({
  name: "mehrotra",
  summary: "σ from an affine prediction, with its second-order term",
  direction: "hkm",
  parameters: {
    fraction: FRACTION,
    adaptive: { about: "after a short prediction, centre more and keep further from the boundary", default: false },
    paced: { about: "let no residual fall far ahead of the gap", default: false },
    lanczos: { about: "estimate step lengths by Lanczos, and confirm them by Cholesky", default: false },
    lead: LEAD,
    attempts: {
      about: "after a failure, start again with other scaling, pacing and start",
      default: 1,
      min: 1,
      max: 4,
      integer: true,
    },
  },
  retries: ({ attempts }) => RETRIES.slice(0, attempts - 1),
  begin(context, { fraction, adaptive, paced, lanczos, lead }) {
    const sharesToRemove = paced ? pacing(context.formulation, lead) : () => [];

    function correctedStep(at: Iterate): { step: Step; mu: number; reach: number } {
      const newton = context.factor(at, at.mu);
      const affine = newton(AFFINE);
      const lengths = lengthsToBoundary(context, at, affine, 1, lanczos ? ROUGH : undefined);
      const reach = Math.min(...lengths);
      const exponent = adaptive ? Math.max(1, 3 * square(reach)) : 3;
      const sigma = Math.min(1, pow(gapAfter(at, affine, lengths) / at.gap, exponent));
      // The series of an inverse converges only inside the cone, so its second-order term is taken at the cone's edge.
      const predictor = { step: affine, length: context.direction.inverts ? reach : 1 };
      const mu = sigma * at.mu;
      return { step: newton({ ...towards(mu), predictor }, ...sharesToRemove(at, sigma)), mu, reach };
    }

    return {
      // A whole run takes about 15 steps, and one that stands still this long does not recover.
      patience: 12,
      step(at) {
        const { step, mu, reach } = scoped(() => correctedStep(at));
        const share = adaptive ? fraction * (0.9 + 0.1 * reach) : fraction;
        const move = (accuracy?: number) =>
          moveAlong(at, step, mu, ...lengthsToBoundary(context, at, step, share, accuracy));
        const estimated = lanczos ? move(FINE) : undefined;
        return estimated?.next.isInterior ? estimated : move();
      },
    };
  },
});
