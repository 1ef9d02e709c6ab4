// H_P with P = S^½ (Li and Mehrotra 2006):  ΔX = μS⁻¹ − X − Sym[X ΔS S⁻¹].  It needs no eigenvectors.

import { BlockMatrix } from "../cones/block-matrix.js";
import { scoped } from "../linalg/heap.js";
import { plus } from "../linalg/vector.js";
import { defineDirection } from "./direction.js";
import { eliminate } from "./elimination.js";
import { centreOfX, RHO, rhoTarget } from "./rho.js";
import { scaledSystem, weightedAt } from "./scaled.js";
import { addT, pairsOf, productTerm } from "./target.js";

const weight = (vi: number, vj: number): number => (vi / vj + vj / vi) / 2;

/** The direction of Helmberg, Kojima and Monteiro, which CSDP and SDPA use. */
export const hkm = defineDirection({
  name: "hkm",
  summary: "Helmberg–Kojima–Monteiro: H_P with P = S^½",
  parameters: { rho: RHO },
  linearise(where, { rho }) {
    const { at, constraints, numerics } = where;
    if (numerics.schur?.needsFrame?.()) return scaledSystem(where, { weight, target: rhoTarget(rho) });
    const { X, inverseS } = at;
    return eliminate(where, {
      operator: { form: "product", P: X, Q: inverseS, weighted: () => weightedAt(at, weight) },
      aim(target) {
        const { mu, centring, affine } = target;
        const usual = () => (centring ? centreOfX(at, mu, rho).add(X, -affine, centring) : X.scaled(-affine));
        const R = scoped(() => addT(usual(), target, at));
        const product = productTerm(target);
        // The second-order term joins X ΔS, so that one dense product with S⁻¹ serves both.
        const left = (dS: BlockMatrix): BlockMatrix => (product ? X.times(dS).add(product) : X.times(dS));
        return {
          primalStep(dS) {
            const terms = [{ pair: [X, dS] as const, multiple: 1 }, ...pairsOf(target)];
            return BlockMatrix.triple({ sum: left(dS), terms }, inverseS, at.R).add(R, 1, -1);
          },
          measured: at.cone.isAssociative
            ? (dS) => plus(constraints.apply(R), constraints.applyToProduct(left(dS), inverseS), -1)
            : undefined,
        };
      },
    });
  },
});
