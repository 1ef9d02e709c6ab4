// Mehrotra's predictor-corrector rule (Alizadeh, Haeberly and Overton 1994, their reference [5]). An affine step
// predicts the gap, σ = (predicted gap / gap)³, and the same factors give the step to σμ with the second-order term.

import type { Iterate, Step } from "../iterates/iterate.js";
import { pow, square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import { FRACTION } from "./boundary-steps.js";
import { HEURISTICS, heuristicsOf } from "./practical/heuristics.js";
import { defineStrategy } from "./strategy.js";

function gapAfter({ X, S, gap }: Iterate, { dX, dS }: Step, [alpha, beta]: [number, number]): number {
  return Math.max(0, gap + alpha * dX.dot(S) + beta * X.dot(dS) + alpha * beta * dX.dot(dS));
}

/** The rule that practical solvers use. */
export const mehrotra = defineStrategy({
  name: "mehrotra",
  summary: "σ from an affine prediction, with its second-order term",
  direction: "hkm",
  parameters: { fraction: FRACTION, ...HEURISTICS },
  begin(context, values) {
    const heuristics = heuristicsOf(context, values);

    function correctedStep(at: Iterate): { step: Step; mu: number; reach: number } {
      const newton = context.factor(at, at.mu);
      const affine = newton({ mu: 0 });
      const lengths = heuristics.predictedLengths(at, affine);
      const reach = Math.min(...lengths);
      const sigma = Math.min(1, pow(gapAfter(at, affine, lengths) / at.gap, heuristics.exponent(reach)));
      // The series of an inverse converges only inside the cone, so its second-order term is taken at the cone's edge.
      const secondOrder = [{ of: affine, times: context.direction.inverts ? square(reach) : 1, muShare: 1 }];
      const mu = sigma * at.mu;
      return { step: newton({ mu, secondOrder, share: heuristics.shares(at, sigma) }), mu, reach };
    }

    return {
      // A whole run takes about 15 steps, and one that stands still this long does not recover.
      patience: 12,
      step(at) {
        const { step, mu, reach } = scoped(() => correctedStep(at));
        return heuristics.move(at, step, mu, values.fraction, reach);
      },
    };
  },
});
