// Aim at σ⟨X,S⟩/n, and go a fixed share of the way to the boundary (Alizadeh, Haeberly and Overton 1994).
import { towards } from "../directions/target.js";
import { FRACTION, lengthsToBoundary } from "./boundary-steps.js";
import { defineStrategy, moveAlong } from "./strategy.js";

/** The simplest practical rule. */
export const fixedSigma = defineStrategy({
  name: "fixed-sigma",
  summary: "a constant σ, and steps most of the way to the boundary",
  direction: "hkm",
  parameters: { sigma: { about: "centring parameter σ", default: 0.5, above: 0, below: 1 }, fraction: FRACTION },
  begin: (context, { sigma, fraction }) => ({
    // A full step removes 1 − σ of the gap.
    patience: 20 + 1 / (1 - sigma),
    step(at) {
      const mu = sigma * at.mu;
      const step = context.factor(at, mu)(towards(mu));
      return moveAlong(at, step, mu, ...lengthsToBoundary(context, at, step, fraction));
    },
  }),
});
