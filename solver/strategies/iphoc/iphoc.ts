// Li and Mehrotra 2006. One factorisation gives the affine direction, the centring direction and some corrections.
// A small SDP weighs them, and the step backtracks into the wide infeasible neighbourhood
//
//   λ_min H(XS) ≥ γμ,    ⟨X,S⟩ ≥ γ_p‖r_p‖,    ⟨X,S⟩ ≥ γ_d‖R_d‖,
//
// with the gap at most (1 − αδ(1 − β₂)) of what it was.

import { BlockMatrix } from "../../cones/block-matrix.js";
import { cholesky } from "../../cones/decompositions.js";
import type { Newton } from "../../directions/released-types.js";
import { Breakdown } from "../../errors/errors.js";
import { combineSteps, type Iterate, type Step } from "../../iterates/iterate.js";
import { isInsideWide } from "../../iterates/neighbourhoods.js";
import { scoped } from "../../linalg/heap.js";
import { asRounding } from "../../linalg/wasm.js";
import { lengthsToBoundary } from "../boundary-steps.js";
import { centredFirst } from "../centring.js";
import { defineStrategy, type Move, moveAlong } from "../strategy.js";
import { centralityCorrectors, repeatedCorrectors, taylorTerms, withoutRounding } from "./corrections.js";
import { type Combination, chooseWeights } from "./small-sdp.js";
import { H_P_FAMILY, symmetrisationAt } from "./symmetrisation.js";

/** The small SDP's step gives way to the standard step below the first length, and the run stalls below the second. */
const [SHORTEST_CHOSEN, SHORTEST_STANDARD] = [1e-2, 1e-10];
/** The slides' ε_p and ε_d: residuals below this share of the first no longer hold the gap up. */
const NEGLIGIBLE_RESIDUAL = 1e-14;

/** The small SDP's step ends at the cone's boundary, so the search backs off a little at first: 1, 0.98, 0.97, …. */
function shortened(alpha: number): number {
  return Math.max(alpha / 2, Math.min(0.98, 1 - 1.5 * (1 - alpha)));
}

/** The infeasible path-following method with higher-order corrections. */
export const iphoc = defineStrategy({
  name: "iphoc",
  summary: "higher-order corrections, weighed by a small SDP",
  direction: "hkm",
  parameters: {
    corrections: { about: "number j of correction directions", default: 2, min: 0, max: 10, integer: true },
    corrector: {
      about: "Taylor terms, Gondzio's centrality correctors, or Mehrotra's corrector repeated",
      choices: ["taylor", "gondzio", "jarre-wechs"],
      default: "taylor",
    },
    beta1: { about: "least centring β₁", default: 0.01, above: 0, below: 1 },
    beta2: { about: "most centring β₂", default: 0.9, above: 0, below: 1 },
    gamma: { about: "width γ of the neighbourhood", default: 0.001, above: 0, below: 1 },
    normLimit: { about: "stop when ‖X‖ or ‖S‖ passes this w*", default: 1e15, above: 0 },
  },
  unsupported({ beta1, beta2 }, { name, rho }) {
    if (beta1 >= beta2) return "beta1 must be below beta2";
    return H_P_FAMILY.includes(name) && rho === 0
      ? undefined
      : `the small SDP is stated in H_P: it needs one of ${H_P_FAMILY.join(", ")}, with rho = 0`;
  },
  begin(context, { corrections, corrector, beta1, beta2, gamma, normLimit }) {
    const { formulation, direction } = context;
    const sigma = Math.sqrt(beta1 * beta2);
    const firstGap = formulation.start.gap;
    /** Both residuals fall by the same factors, so with γ_p = γ gap₀/‖r_p⁰‖, and γ_d likewise, one number serves. */
    let residualShare = formulation.feasible ? 0 : 1;

    function isCentral(at: Iterate): boolean {
      if (direction.name !== "aho") return isInsideWide(at, gamma);
      const shifted = (): BlockMatrix =>
        at.X.times(at.S)
          .symmetrise()
          .add(BlockMatrix.identity(at.cone), -gamma * at.mu);
      return at.isInterior && scoped(() => cholesky(shifted()) !== undefined);
    }

    function backtrack(
      at: Iterate,
      directions: Step[],
      { primal, dual, t }: Combination,
      shortest: number,
    ): Move | undefined {
      const [step, delta] = [combineSteps(directions, primal, dual), primal[0]];
      for (let alpha = 1; alpha >= shortest; alpha = shortened(alpha)) {
        const share = residualShare * (1 - alpha * delta);
        const fits = scoped(() => {
          const next = at.moved(step, alpha);
          const keepsPace = share <= asRounding(NEGLIGIBLE_RESIDUAL) || next.gap >= gamma * share * firstGap;
          return keepsPace && next.gap <= (1 - alpha * delta * (1 - beta2)) * at.gap && isCentral(next);
        });
        if (!fits) continue;
        residualShare = share;
        const notes = {
          t,
          delta,
          primalWeights: primal.join("/"),
          dualWeights: dual.join("/"),
          fallback: shortest === SHORTEST_STANDARD,
        };
        return { ...moveAlong(at, step, primal[1] * at.mu, alpha), notes };
      }
      return undefined;
    }

    return centredFirst(context, isCentral, {
      // Its steps are long, so this many without progress have shrunk to nothing.
      patience: 20,
      step(at) {
        if (Math.max(at.X.norm(), at.S.norm()) > normLimit)
          throw new Breakdown("stalled", `‖X‖ or ‖S‖ passed w* = ${normLimit}`);
        const solve = context.factor(at, at.mu);
        const affine = solve({ mu: 0 });
        // If half of the affine direction is only rounding, so is every Taylor term, and often that half of the others.
        const cleaned = withoutRounding(at, affine);
        const newton: Newton = cleaned === affine ? solve : (target) => withoutRounding(at, solve(target));
        const H = symmetrisationAt(at, direction.name);
        // The affine direction has one weight for both halves, and removes residuals however small.
        const basic = [affine, newton({ mu: at.mu, affine: 0, share: 0 })];
        const reach = (step: Step): number => Math.min(...lengthsToBoundary(context, at, step, 1));
        const standard = combineSteps(basic, [1, sigma]);
        const delta = reach(standard);
        const correctors = {
          taylor: () => taylorTerms(newton, cleaned, corrections),
          gondzio: () => centralityCorrectors({ at, newton, H }, standard, reach, corrections),
          "jarre-wechs": () =>
            repeatedCorrectors({ at, newton }, cleaned, combineSteps([basic[1]], [sigma]), corrections),
        };
        const directions = basic.concat(correctors[corrector]());
        const chosen = scoped(() =>
          chooseWeights(context, { at, H, directions, beta1, beta2, standard: { delta, sigma } }),
        );
        const weights = [delta, delta * sigma];
        const move =
          (chosen.t > 0 ? backtrack(at, directions, chosen, SHORTEST_CHOSEN) : undefined) ??
          backtrack(at, basic, { primal: weights, dual: weights, t: 0 }, SHORTEST_STANDARD);
        if (!move) throw new Breakdown("stalled", "no step stays in the neighbourhood");
        return move;
      },
    });
  },
});
