// What practical solvers add to Mehrotra's rule. With all of them off, each function here is the paper's own.
import type { Iterate, Step } from "../../iterates/iterate.js";
import { square } from "../../linalg/elementary.js";
import type { Values } from "../../parameters/parameters.js";
import { FINE, ROUGH } from "../../tuning/heuristics.js";
import { lengthsToBoundary } from "../boundary-steps.js";
import { type Context, type Move, moveAlong } from "../strategy.js";
import { LEAD, pacing } from "./pacing.js";

/** Their parameters. `attempts` is read by `method/retries.ts`, which lists the attempts. */
export const HEURISTICS = {
  adaptive: { about: "after a short prediction, centre more and keep further from the boundary", default: false },
  paced: { about: "let no residual fall far ahead of the gap", default: false },
  lanczos: { about: "estimate step lengths by Lanczos, and confirm them by Cholesky", default: false },
  lead: LEAD,
  attempts: {
    about: "after a failure, start again with other scaling, pacing and start, and then with 32 digits",
    default: 1,
    min: 1,
    max: 6,
    integer: true,
  },
} as const;

/** The places where they enter the rule. `reach` is the shorter of the prediction's two lengths. */
interface Heuristics {
  /** The primal and the dual length of the prediction. */
  predictedLengths(at: Iterate, affine: Step): [number, number];
  /** The power of the predicted share of the gap that gives σ. The paper's is 3. */
  exponent(reach: number): number;
  /** The shares of the two residuals to remove. The paper removes both whole. */
  shares(at: Iterate, sigma: number): number[];
  /** The move that goes this `fraction` of the way to the boundary. */
  move(at: Iterate, step: Step, mu: number, fraction: number, reach: number): Move;
}

/** The heuristics at work on one run. */
export function heuristicsOf(
  context: Context,
  { adaptive, paced, lanczos, lead }: Values<typeof HEURISTICS>,
): Heuristics {
  return {
    predictedLengths: (at, affine) => lengthsToBoundary(context, at, affine, 1, lanczos ? ROUGH : undefined),
    exponent: (reach) => (adaptive ? Math.max(1, 3 * square(reach)) : 3),
    shares: paced ? pacing(context.formulation, lead) : () => [1, 1],
    move(at, step, mu, fraction, reach) {
      const share = adaptive ? fraction * (0.9 + 0.1 * reach) : fraction;
      const move = (accuracy?: number) =>
        moveAlong(at, step, mu, ...lengthsToBoundary(context, at, step, share, accuracy));
      const estimated = lanczos ? move(FINE) : undefined;
      return estimated?.next.isInterior ? estimated : move();
    },
  };
}
