// The loop of de Klerk et al. 1999, section 4, and of Peng, Roos and Terlaky 1999, section 4:
//
//   while the iterate is within τ of the path, μ ← (1 − θ)μ;  otherwise take a damped step towards μ.

import type { Direction } from "../directions/direction.js";
import { towards } from "../directions/target.js";
import { Breakdown } from "../errors/errors.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import { centredFirst } from "./centring.js";
import type { Context, Stepper } from "./strategy.js";
import { moveAlong } from "./strategy.js";

/** A θ so small that μ hardly moves would otherwise loop without a step, out of reach of every limit. */
const MOST_UPDATES_IN_A_ROW = 1e6;
/** Of the iterate's own μ. No point is near the path at a μ below this. */
const LEAST_SHARE = 1e-40;

/** What makes the loop one method. */
export interface UpdateRule {
  readonly theta: number;
  /** Whether the iterate is near enough to the path at this μ. */
  isCentred(at: Iterate, mu: number): boolean;
  /** How far to go along a step towards μ; `cap` at most. */
  length(at: Iterate, step: Step, mu: number, cap: number): number;
  /** Present if the loop stops on nμ < ε and not on the gap: the most that ⟨X,S⟩ can be at a centred point. */
  largestGap?(mu: number): number;
  /** By default the run's. */
  readonly direction?: Direction;
  /** By default the start's ⟨X,S⟩/n, and the start is then centred first. */
  readonly firstMu?: number;
  readonly patience?: number;
}

/** The loop, for one run. */
export function updateLoop(context: Context, rule: UpdateRule): Stepper {
  const { n, epsilon, formulation } = context;
  const { theta, isCentred, length, largestGap, direction, firstMu } = rule;
  const stopsOnMu = largestGap !== undefined && epsilon !== undefined;
  // A step beyond 1 would overshoot the linear equations.
  const cap = formulation.feasible ? Infinity : 1;
  let mu: number;
  let outerIterations = 0;

  return centredFirst(context, (at) => firstMu !== undefined || isCentred(at, at.mu), {
    // After a large update the proofs allow a number of steps of order n to recentre.
    patience: rule.patience ?? 100 + 10 * n,
    outerIterations: () => outerIterations,
    // A run that is cut short gets no more than the stopping rule would have left it.
    allowedGap: stopsOnMu ? () => largestGap(Math.min(mu ?? Infinity, epsilon / n)) : undefined,
    step(at) {
      mu ??= firstMu ?? at.mu;
      let updates = 0;
      for (; isCentred(at, mu); updates++) {
        if (stopsOnMu && n * mu < epsilon) return undefined;
        if (updates === MOST_UPDATES_IN_A_ROW) throw new Breakdown("stalled", "θ is too small to move μ");
        if (mu < LEAST_SHARE * at.mu)
          throw new Breakdown("stalled", "the merit's proximity stays within τ however far μ falls, so no step is due");
        mu *= 1 - theta;
        outerIterations++;
      }
      const step = context.factor(at, mu, direction)(towards(mu));
      return Object.assign(moveAlong(at, step, mu, length(at, step, mu, cap)), { updates });
    },
  });
}
