// Newton on X = μS⁻¹ (Alizadeh, Haeberly and Overton 1994, (6)):  ΔX + μ S⁻¹ΔS S⁻¹ = μS⁻¹ − X.
// At μ = 0 that is singular. A predictor therefore treats μ as one more unknown, with Δμ = −μ, which gives the
// tangent to the path. The second-order term of a step with Δμ = −sμ is μ S⁻¹(ΔS S⁻¹ΔS + sΔS)S⁻¹.
import { scoped } from "../linalg/heap.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { centreOfX, RHO } from "./rho.js";
import { weightedAt } from "./scaled.js";
import { addT, noMuShare, stepsOf } from "./target.js";

/** The dual form of centring. */
export const dual = defineDirection({
  name: "dual",
  summary: "Newton on X = μS⁻¹",
  parameters: { rho: RHO },
  inverts: true,
  linearise(where, { rho }) {
    const { at } = where;
    const P = at.inverseS.scaled(Math.sqrt(where.mu));
    return eliminate(where, {
      operator: { form: "product", P, Q: P, weighted: () => weightedAt(at, (vi, vj) => where.mu / (vi * vj)) },
      aim(target) {
        const { mu, centring, affine } = target;
        const R = scoped(() => {
          const linear = centreOfX(at, mu, rho).add(at.X, -affine, centring);
          for (const { step, times, muShare = noMuShare("dual") } of stepsOf(target, "dual"))
            linear.add(P.around(step.dS.around(at.inverseS).add(step.dS, muShare)), times);
          return addT(linear, target, at);
        });
        return { primalStep: (dS) => P.around(dS).add(R, 1, -1) };
      },
    });
  },
});
