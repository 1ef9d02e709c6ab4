// In the Nesterov–Todd frame, with D_X = G⁻¹ΔX G⁻ᵀ and D_S = GᵀΔS G, most directions are one equation:
//
//   D_X + w ∘ D_S = diag(t).

import { BlockMatrix } from "../cones/block-matrix.js";
import { gram } from "../cones/products.js";
import type { Iterate } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import type { Weighted } from "../schur/schur-solver.js";
import type { Linearisation, NewtonSystem, Target } from "./direction.js";
import { productInFrame } from "./direction.js";
import { eliminate } from "./elimination.js";

interface ScaledEquation {
  /** w_ij: positive, symmetric, and 1 where v_i = v_j. Without it w = 1, the Nesterov–Todd scaling. */
  readonly weight?: (vi: number, vj: number) => number;
  /** t_i, for μ > 0. At μ = 0 it is taken to be −v_i. */
  readonly target: (v: number, mu: number) => number;
}

const UNIT_WEIGHT = (): number => 1;

/** The operator with these weights in the iterate's frame. */
export function weightedAt(
  { cone, frame: { G, H, v } }: Iterate,
  weight: (vi: number, vj: number) => number,
): Weighted {
  return { G, H, w: BlockMatrix.fromPairs(cone, v, weight) };
}

/** Between eigenvalues this near, w − 1 is of second order, and all that is computed of it is rounding. */
const COINCIDENT = 1e-8;

/**
 * Exactly one combination a_ij K_ij + a_ji K_ji turns K = D_X V + V D_S into D_X + w ∘ D_S. The direction is Newton's
 * for that symmetrisation of XS = μI, so the same combination carries D_X D_S into the second-order term.
 */
function symmetrisingWeight(vi: number, vj: number, w: number): number {
  return (1 + (Math.abs(vi - vj) <= COINCIDENT * vi ? 0 : ((w - 1) * vi) / (vi - vj))) / (vi + vj);
}

/**
 * Factors the Newton system with D_X + w ∘ D_S = diag(t) in the Nesterov–Todd frame, for your own target t and weights
 * w.
 */
export function scaledSystem(where: Linearisation, equation: ScaledEquation): NewtonSystem {
  const { at, numerics } = where;
  const { target: t, weight = numerics.schur?.needsFrame?.() ? UNIT_WEIGHT : undefined } = equation;
  const { G, H, v } = at.frame;

  function rightSide(target: Target): BlockMatrix {
    const { mu, centring, affine } = target;
    const diagonal = v.map((vi) => (centring === 0 ? 0 : centring * (t(vi, mu) + vi)) - affine * vi);
    const product = productInFrame(target, at.frame);
    if (!product) return G.around(diagonal);
    const a = BlockMatrix.fromPairs(at.cone, v, (vi, vj) => symmetrisingWeight(vi, vj, weight?.(vi, vj) ?? 1));
    const secondOrder = product.hadamard(a).symmetrise();
    return G.around(BlockMatrix.diagonal(at.cone, diagonal).add(secondOrder, -2));
  }

  // With w = 1 the operator is Z ↦ WZW, which keeps the sparsity of the data.
  const factor = weight ? BlockMatrix.fromPairs(at.cone, v, weight) : gram(G);
  const E = (Z: BlockMatrix): BlockMatrix => (weight ? G.around(Z.inBasis(G).hadamard(factor)) : factor.around(Z));
  return eliminate(where, {
    operator: weight
      ? { form: "weighted", G, H, w: factor }
      : { form: "product", P: factor, Q: factor, weighted: () => weightedAt(at, UNIT_WEIGHT) },
    aim(target) {
      const R = scoped(() => rightSide(target));
      return { primalStep: (dS) => E(dS).add(R, 1, -1) };
    },
  });
}
