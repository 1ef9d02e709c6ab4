// Notes 4.4.2. The predictor goes along the affine direction to the edge of an outer neighbourhood, and the corrector
// centres back into an inner one. A radius β means ‖λ(XS) − μ‖ ≤ βμ (narrow) or λ_min(XS) ≥ (1 − β)μ (wide).
import { aho } from "../directions/aho.js";
import { Breakdown } from "../errors/errors.js";
import { combineSteps, type Iterate } from "../iterates/iterate.js";
import { isInsideWide, narrowRadius } from "../iterates/neighbourhoods.js";
import type { Settings } from "../parameters/parameters.js";
import { centredFirst, centringMove } from "./centring.js";
import { longestAcceptable } from "./search.js";
import { defineStrategy, type Move, moveAlong } from "./strategy.js";

/** The predictor-corrector method in two neighbourhoods. */
export const predictorCorrector = defineStrategy({
  name: "predictor-corrector",
  summary: "affine steps to the edge of a neighbourhood, and centring steps back",
  prefersFeasible: true,
  parameters: {
    neighbourhood: { about: "shape of both neighbourhoods", choices: ["narrow", "wide"], default: "narrow" },
    inner: { about: "radius that the corrector reaches (0.5 if wide)", default: 0.25, above: 0, below: 1 },
    outer: { about: "radius that the predictor may reach (0.9 if wide)", default: 0.5, above: 0, below: 1 },
    factors: {
      about: "whether the corrector factors anew, as an iteration of its own",
      choices: ["new", "old"],
      default: "new",
    },
    predictor: { about: "the predictor's direction", choices: ["same", "aho"], default: "same" },
  },
  defaults: (_direction, given): Settings => (given.neighbourhood === "wide" ? { inner: 0.5, outer: 0.9 } : {}),
  unsupported({ inner, outer, factors, predictor }, direction) {
    if (inner >= outer) return "the inner neighbourhood must be smaller than the outer";
    const mixed = predictor === "aho" && direction.name !== "aho";
    return mixed && factors === "old" ? "a corrector cannot reuse the factors of another direction" : undefined;
  },
  needsDense: ({ predictor }) => (predictor === "aho" ? aho.needsDense : undefined),
  begin(context, { neighbourhood, inner, outer, factors, predictor }) {
    const within = (radius: number) => (at: Iterate) =>
      neighbourhood === "narrow" ? narrowRadius(at) <= radius : isInsideWide(at, 1 - radius);
    const [isInner, isOuter] = [within(inner), within(outer)];
    let predictions = 0;

    function predict(at: Iterate): Move {
      const newton = context.factor(at, at.mu, predictor === "aho" ? aho : undefined);
      const affine = newton({ mu: 0 });
      const fits = (alpha: number): boolean => isOuter(at.moved(affine, alpha));
      if (factors === "new") {
        const alpha = longestAcceptable(fits);
        if (alpha === 0) throw new Breakdown("stalled", "no predictor step stays in the neighbourhood");
        return { ...moveAlong(at, affine, (1 - alpha) * at.mu, alpha), notes: { kind: "predictor" } };
      }
      // At the predicted point μI − XS is (1 − α) of what it was, less α² ΔX ΔS. The old factors correct each part.
      const parts = [
        affine,
        newton({ mu: at.mu, share: 0 }),
        newton({ secondOrder: [{ of: affine, muShare: 1 }], share: 0 }),
      ];
      const corrected = (alpha: number): Iterate => at.moved(combineSteps(parts, [alpha, 1 - alpha, alpha * alpha]), 1);
      const alpha = longestAcceptable((length) => fits(length) && isInner(corrected(length)));
      return { next: corrected(alpha), mu: (1 - alpha) * at.mu, primalLength: alpha, dualLength: alpha };
    }

    let mustCorrect = false;
    return centredFirst(context, isInner, {
      // A predictor removes a share of order 1/√n, and correctors remove none.
      patience: 30 + 5 * Math.sqrt(context.n),
      outerIterations: () => predictions,
      step(at) {
        const corrects = mustCorrect || !isInner(at);
        mustCorrect = !corrects && factors === "new";
        if (corrects) return { ...centringMove(context, at, isInner), notes: { kind: "corrector" } };
        predictions++;
        return predict(at);
      },
    });
  },
});
