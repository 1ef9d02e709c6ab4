// Newton on S = μX⁻¹ (Alizadeh, Haeberly and Overton 1994, (5)):  ΔX + X ΔS X/μ = X − XSX/μ.
// A predictor treats μ as one more unknown, as in `dual`; its second-order term is ΔX X⁻¹ΔX + ΔX.
import { scoped } from "../linalg/heap.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { RHO, rhoTarget } from "./rho.js";
import { weightedAt } from "./scaled.js";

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
      aim({ mu, centring, affine, predictor }) {
        const R = scoped(() => {
          // The frame gives XSX without the cancellation of the plain product.
          const linear = G.around(v.map((vi) => ((vi * vi) / where.mu) * (centring * (t(vi, mu) + vi) - affine * vi)));
          if (!predictor) return linear;
          const { dX } = predictor.step;
          return linear.add(dX.around(at.inverseX).add(dX), predictor.length * predictor.length);
        });
        return { primalStep: (dS) => P.around(dS).add(R, 1, -1) };
      },
    });
  },
});
