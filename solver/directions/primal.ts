// Newton on S = μX⁻¹ (Alizadeh, Haeberly and Overton 1994, (5)):  ΔX + X ΔS X/μ = X − XSX/μ.
// As in `dual`, μ is one more unknown: the second-order term of a step with Δμ = −sμ is ΔX X⁻¹ΔX + sΔX.
import { scoped } from "../linalg/heap.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { RHO, rhoTarget } from "./rho.js";
import { weightedAt } from "./scaled.js";
import { addT, noMuShare, stepsOf } from "./target.js";

/** The primal form of centring. */
export const primal = defineDirection({
  name: "primal",
  summary: "Newton on S = μX⁻¹",
  parameters: { rho: RHO },
  inverts: true,
  linearise(where, { rho }) {
    const { at } = where;
    const { G, v } = at.frame;
    const P = at.X.scaled(1 / Math.sqrt(where.mu));
    const t = rhoTarget(rho);
    return eliminate(where, {
      operator: { form: "product", P, Q: P, weighted: () => weightedAt(at, (vi, vj) => (vi * vj) / where.mu) },
      aim(target) {
        const { mu, centring, affine } = target;
        const R = scoped(() => {
          // The frame gives XSX without the cancellation of the plain product.
          const linear = G.around(v.map((vi) => ((vi * vi) / where.mu) * (centring * (t(vi, mu) + vi) - affine * vi)));
          for (const { step, times, muShare = noMuShare("primal") } of stepsOf(target, "primal"))
            linear.add(step.dX.around(at.inverseX).add(step.dX, muShare), times);
          return addT(linear, target, at);
        });
        return { primalStep: (dS) => P.around(dS).add(R, 1, -1) };
      },
    });
  },
});
