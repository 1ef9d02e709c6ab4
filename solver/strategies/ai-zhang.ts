// After Ai and Zhang 2005, and Li and Terlaky 2010. With μ = ⟨X,S⟩/n and r = τμ − v², stay in the wide neighbourhood
//
//   ‖r⁺‖ ≤ βτμ,
//
// by taking all of the step for t = r⁺/v, and α of the step for t = r⁻/v. The proof's α is √(βτ/n), and the search
// takes the largest that stays inside.
import { towards } from "../directions/target.js";
import { combineSteps, type Iterate } from "../iterates/iterate.js";
import { spectrumOf } from "../iterates/spectrum.js";
import { centredFirst } from "./centring.js";
import { longestAcceptable } from "./search.js";
import { defineStrategy, moveAlong } from "./strategy.js";

/** Path following in a wide neighbourhood, in O(√n) steps. */
export const aiZhang = defineStrategy({
  name: "ai-zhang",
  summary: "all of the step that raises small eigenvalues of XS, and some of the step that lowers the rest",
  prefersFeasible: true,
  parameters: {
    step: {
      about: "the proof's α, or the largest up to 1 that stays inside",
      choices: ["theory", "search"],
      default: "theory",
    },
    tau: { about: "share τ of μ to aim at", default: 0.25, above: 0, below: 1 },
    beta: { about: "radius β of the neighbourhood, over τμ", default: 0.5, above: 0, below: 1 },
  },
  unsupported: (_, { rho, inverts }) =>
    rho === 0 && !inverts
      ? undefined
      : "it splits the target of Newton's method on XS = μI, which this direction lacks",
  begin(context, { step: rule, tau, beta }) {
    const proven = Math.sqrt((beta * tau) / context.n);
    const isInside = (at: Iterate): boolean =>
      at.isInterior && spectrumOf(at, tau * at.mu).norm((u) => Math.max(0, 1 - u * u)) <= beta;
    return centredFirst(context, isInside, {
      // Under the theorem, a step removes more than α(1 − τ)/2 of the gap.
      patience: 30 + 3 / (proven * (1 - tau)),
      step(at) {
        const mu = tau * at.mu;
        const newton = context.factor(at, mu);
        const [whole, raising] = [newton(towards(mu)), newton({ t: (v) => Math.max(0, mu / v - v), share: 0 })];
        // α of the whole step has α of both parts, so 1 − α of the raising part is still to add.
        const move = (alpha: number) => moveAlong(at, combineSteps([whole, raising], [1, 1 / alpha - 1]), mu, alpha);
        return move(rule === "theory" ? proven : longestAcceptable((alpha) => isInside(move(alpha).next), proven));
      },
    });
  },
});
