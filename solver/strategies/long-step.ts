// Notes 4.4.1: aim at σμ, and stay in the wide neighbourhood λ_min(XS) ≥ γμ by the step (72),
//
//   α = min{1, 2σ(1 − γ) / ((1 − 2σ + σ²/γ) n √cond(G))}.
//
// The search takes the longest step that stays inside.
import { towards } from "../directions/target.js";
import { isInsideWide } from "../iterates/neighbourhoods.js";
import { greatest, least } from "../linalg/arrays.js";
import { square } from "../linalg/elementary.js";
import { centredFirst } from "./centring.js";
import { longestAcceptable } from "./search.js";
import { defineStrategy, moveAlong, STEP_RULE } from "./strategy.js";

/** Notes (72), given cond(G). */
function longStepLength(n: number, sigma: number, gamma: number, condition: number): number {
  return Math.min(
    1,
    (2 * sigma * (1 - gamma)) / ((1 - 2 * sigma + (sigma * sigma) / gamma) * n * Math.sqrt(condition)),
  );
}

/** Long-step path following. */
export const longStep = defineStrategy({
  name: "long-step",
  summary: "damped steps to σμ inside the wide neighbourhood",
  prefersFeasible: true,
  parameters: {
    step: STEP_RULE,
    sigma: { about: "centring parameter σ", default: 0.5, above: 0, below: 1 },
    gamma: { about: "least eigenvalue of XS, over μ", default: 0.5, above: 0, below: 1 },
  },
  begin(context, { step: rule, sigma, gamma }) {
    const { n, direction } = context;
    return centredFirst(context, (at) => isInsideWide(at, gamma), {
      // A step removes α(1 − σ) of the gap at least, and cond(G) ≤ n/γ.
      patience: 30 + 1 / ((1 - sigma) * longStepLength(n, sigma, gamma, n / gamma)),
      step(at) {
        const mu = sigma * at.mu;
        const step = context.factor(at, mu)(towards(mu));
        // cond(G) is that of XS for both HKM directions. Those outside the commutative class borrow it.
        const condition = direction.name === "nt" ? 1 : square(greatest(at.frame.v) / least(at.frame.v));
        const proven = longStepLength(n, sigma, gamma, condition);
        if (rule === "theory") return moveAlong(at, step, mu, proven);
        return moveAlong(
          at,
          step,
          mu,
          longestAcceptable((length) => isInsideWide(at.moved(step, length), gamma), proven),
        );
      },
    });
  },
});
