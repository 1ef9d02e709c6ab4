// Newton on X = μS⁻¹ (Alizadeh, Haeberly and Overton 1994, (6)):  ΔX + μ S⁻¹ΔS S⁻¹ = μS⁻¹ − X.
// At μ = 0 that is singular. A predictor therefore treats μ as one more unknown, with Δμ = −μ, which gives the
// tangent to the path and the second-order term μ S⁻¹(ΔS S⁻¹ΔS + ΔS)S⁻¹.
import { scoped } from "../linalg/heap.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { centreOfX, RHO } from "./rho.js";
import { weightedAt } from "./scaled.js";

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
      aim({ mu, centring, affine, predictor }) {
        const R = scoped(() => {
          const linear = centreOfX(at, mu, rho).add(at.X, -affine, centring);
          if (!predictor) return linear;
          const { dS } = predictor.step;
          return linear.add(P.around(dS.around(at.inverseS).add(dS)), predictor.length * predictor.length);
        });
        return { primalStep: (dS) => P.around(dS).add(R, 1, -1) };
      },
    });
  },
});
