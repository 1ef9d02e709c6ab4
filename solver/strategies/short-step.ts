// Full steps to σμ, with σ = 1 − 0.3/√n, inside the narrow neighbourhood ‖λ(XS) − μ‖ ≤ 0.3μ (Notes, Proposition 3).
// The search takes the least σ whose full step stays inside.
import { towards } from "../directions/target.js";
import { narrowRadius } from "../iterates/neighbourhoods.js";
import { centredFirst } from "./centring.js";
import { reachesFar, sharpened } from "./long-reach.js";
import { longestWithRest } from "./search.js";
import { defineStrategy, type Move, moveAlong, STEP_RULE } from "./strategy.js";

/** Both the radius of the neighbourhood and √n θ. */
const SHORT_STEP_CONSTANT = 0.3;

/** Short-step path following. */
export const shortStep = defineStrategy({
  name: "short-step",
  summary: "full steps to (1 − θ)μ inside the narrow neighbourhood",
  prefersFeasible: true,
  parameters: {
    step: STEP_RULE,
    theta: {
      about: "share θ = 1 − σ of μ that a step removes",
      default: `${SHORT_STEP_CONSTANT}/sqrt(n)`,
      above: 0,
      below: 1,
    },
    radius: { about: "radius of the neighbourhood, over μ", default: SHORT_STEP_CONSTANT, above: 0, below: 1 },
  },
  unsupported: (_values, _direction, start) =>
    start === "infeasible" ? "a full step would remove all infeasibility at once, and so leave the cone" : undefined,
  begin: (context, { step: rule, theta, radius }) =>
    centredFirst(context, (at) => narrowRadius(at) <= radius, {
      // A step removes θ of the gap.
      patience: 30 + 1 / theta,
      step(at) {
        const newton = context.factor(at, (1 - theta) * at.mu);
        function fullStep(sigma: number): Move {
          const mu = sigma * at.mu;
          const step = newton(towards(mu));
          return moveAlong(at, reachesFar(sigma) ? sharpened(newton, context.direction, at, step, mu) : step, mu, 1);
        }
        if (rule === "theory") return fullStep(1 - theta);
        const [, least] = longestWithRest((_, sigma) => narrowRadius(fullStep(sigma).next) <= radius, theta);
        return fullStep(least);
      },
    }),
});
