// Notes 4.4.2. The predictor goes along the affine direction to the edge of an outer neighbourhood, and the corrector
// centres back into an inner one. A radius β means ‖λ(XS) − μ‖ ≤ βμ (narrow) or λ_min(XS) ≥ (1 − β)μ (wide).
import { aho } from "../directions/aho.js";
import { Breakdown } from "../errors/errors.js";
import { combineSteps, type Iterate, type Step } from "../iterates/iterate.js";
import { isInsideWide, narrowRadius } from "../iterates/neighbourhoods.js";
import { sum } from "../linalg/real.js";
import type { Settings } from "../parameters/parameters.js";
import { centredFirst, centringMove } from "./centring.js";
import { reachesFar, sharpened } from "./long-reach.js";
import { longestWithRest } from "./search.js";
import { defineStrategy, type Move } from "./strategy.js";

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
    const traits = predictor === "aho" ? { name: aho.name, rho: 0 } : context.direction;
    let predictions = 0;

    function predict(at: Iterate): Move {
      const newton = context.factor(at, at.mu, predictor === "aho" ? aho : undefined);
      const affine = newton({ mu: 0 });
      /** α of the affine step, where α = 1 − rest is too near to 1 for a double. */
      const allBut = (rest: number): Step => combineSteps([sharpened(newton, traits, at, affine, 0)], [sum(1, -rest)]);
      const predicted = (alpha: number, rest: number): Iterate =>
        reachesFar(rest) ? at.moved(allBut(rest), 1) : at.moved(affine, alpha);
      const fits = (alpha: number, rest: number): boolean => isOuter(predicted(alpha, rest));
      if (factors === "new") {
        const [alpha, rest] = longestWithRest(fits);
        if (alpha === 0) throw new Breakdown("stalled", "no predictor step stays in the neighbourhood");
        const [next, notes] = [predicted(alpha, rest), { kind: "predictor" }];
        return { next, step: affine, mu: rest * at.mu, primalLength: alpha, dualLength: alpha, notes };
      }
      // At the predicted point μI − XS is (1 − α) of what it was, less α² ΔX ΔS. The old factors correct each part.
      const corrections = [
        newton({ mu: at.mu, share: 0 }),
        newton({ secondOrder: [{ of: affine, muShare: 1 }], share: 0 }),
      ];
      function corrected(alpha: number, rest: number): Iterate {
        const [first, weight] = reachesFar(rest) ? [allBut(rest), 1] : [affine, alpha];
        return at.moved(combineSteps([first, ...corrections], [weight, rest, alpha * alpha]), 1);
      }
      const [alpha, rest] = longestWithRest((...trial) => fits(...trial) && isInner(corrected(...trial)));
      return { next: corrected(alpha, rest), mu: rest * at.mu, primalLength: alpha, dualLength: alpha };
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
