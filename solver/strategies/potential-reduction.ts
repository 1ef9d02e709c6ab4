// Vandenberghe and Boyd's rule, as Alizadeh, Haeberly and Overton 1994 use it: aim at μ = ⟨X,S⟩/(n + ν√n), and
// choose the two step lengths that minimise the potential
//
//   (n + ν√n) ln ⟨X,S⟩ − ln det X − ln det S.

import { eigenvalues } from "../cones/decompositions.js";
import { towards } from "../directions/target.js";
import { scaleStep } from "../iterates/scaled-step.js";
import { log } from "../linalg/elementary.js";
import { endOfRay, logDeterminant } from "./merits.js";
import { minimiser } from "./search.js";
import { defineStrategy, moveAlong } from "./strategy.js";

/** Rounds of the plane search, which takes each length in turn. */
const ROUNDS = 3;

/** The parameter `nu`. */
export const NU = { about: "weight ν of the gap in the potential", default: 1, min: 1 } as const;

/** Primal-dual potential reduction. */
export const potentialReduction = defineStrategy({
  name: "potential-reduction",
  summary: "a plane search on the primal-dual potential",
  prefersFeasible: true,
  parameters: { nu: NU },
  begin({ n, formulation, factor }, { nu }) {
    const weight = n + nu * Math.sqrt(n);
    const cap = formulation.feasible ? Infinity : 1;
    return {
      // A step lowers the potential by a constant, and the gap weighs ν√n in it.
      patience: 30 + Math.sqrt(n),
      step(at) {
        const mu = at.gap / weight;
        const step = factor(at, mu)(towards(mu));
        const { relativeX, relativeS } = scaleStep(at, step, mu);
        const [x, s] = [eigenvalues(relativeX), eigenvalues(relativeS)];
        const [byX, byS, byBoth] = [step.dX.dot(at.S), at.X.dot(step.dS), step.dX.dot(step.dS)];
        const potential = (a: number, b: number): number =>
          weight * log(1 + (a * byX + b * byS + a * b * byBoth) / at.gap) -
          logDeterminant(at.cone, x, a) -
          logDeterminant(at.cone, s, b);
        let alpha = minimiser((length) => potential(length, length), Math.min(cap, endOfRay(x, s)));
        let beta = alpha;
        for (let round = 0; round < (formulation.coupled ? 0 : ROUNDS); round++) {
          alpha = minimiser((length) => potential(length, beta), Math.min(cap, endOfRay(x)));
          beta = minimiser((length) => potential(alpha, length), Math.min(cap, endOfRay(s)));
        }
        return moveAlong(at, step, mu, alpha, beta);
      },
    };
  },
});
