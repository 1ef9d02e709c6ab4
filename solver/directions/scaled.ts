// In the Nesterov–Todd frame, with D_X = G⁻¹ΔX G⁻ᵀ and D_S = GᵀΔS G, most directions are one equation:
//
//   D_X + w ∘ D_S = diag(t).

import { BlockMatrix } from "../cones/block-matrix.js";
import { gram } from "../cones/products.js";
import type { Iterate } from "../iterates/iterate.js";
import { mapOf } from "../linalg/arrays.js";
import { square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Weighted } from "../schur/schur-solver.js";
import type { Linearisation, NewtonSystem, Numerics } from "./direction.js";
import { eliminate } from "./elimination.js";
import type { Terms } from "./target.js";
import { addT, productInFrame } from "./target.js";

/** A direction by its weights and its target. */
export interface ScaledEquation {
  /** w_ij: positive, symmetric, and 1 where v_i = v_j. Without it w = 1, the Nesterov–Todd scaling. */
  readonly weight?: (vi: number, vj: number) => number;
  /** In place of `weight`, a q_i > 0 for each v_i: the weights of H_P with P = diag(√q) G⁻¹. */
  readonly scaling?: Float64Array;
  /** t_i. Where it is no number at μ = 0, its limit is taken. */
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

/** Two values of √μ/v, 2⁻⁶⁴ and its square, which scale exactly; and the share of v by which t may differ at them. */
const [SMALL, SETTLED] = [1 / square(0x1_0000_0000), 1e-6];

/** t at μ = 0, or its limit there. Without one it is Newton's, and the results say so. */
function affineTarget(t: ScaledEquation["target"], v: number, { onNote }: Numerics): number {
  const own = t(v, 0);
  if (Number.isFinite(own)) return own;
  const [near, nearer] = [SMALL, SMALL * SMALL].map((ratio) => t(v, square(ratio * v)));
  if (Math.abs(near - nearer) <= SETTLED * v) return nearer;
  onNote("took Newton's t = −v at μ = 0, where the direction's target has no limit");
  return -v;
}

/** The w of an equation, unless it is 1, and the a that go with it. */
function weightsOf({ at, numerics }: Linearisation, equation: ScaledEquation): { w?: BlockMatrix; a(): BlockMatrix } {
  const [{ cone }, { v }] = [at, at.frame];
  const { scaling: q, weight = numerics.schur?.needsFrame?.() ? UNIT_WEIGHT : undefined } = equation;
  if (!q)
    return {
      w: weight && BlockMatrix.fromPairs(cone, v, weight),
      a: () => BlockMatrix.fromPairs(cone, v, (vi, vj) => symmetrisingWeight(vi, vj, weight?.(vi, vj) ?? 1)),
    };
  if (equation.weight || q.length !== v.length)
    throw new Error("scaledSystem takes either a weight, or a scaling with one number for each v");
  const indices = mapOf(v, (_, i) => i);
  const over = (f: (i: number, j: number) => number): BlockMatrix =>
    BlockMatrix.fromPairs(cone, indices, (i, j) => f(i, j) / (q[i] * v[j] + q[j] * v[i]));
  return { w: over((i, j) => q[i] * v[i] + q[j] * v[j]), a: () => over((i) => q[i]) };
}

/** Factors the Newton system with this equation. */
export function scaledSystem(where: Linearisation, equation: ScaledEquation): NewtonSystem {
  const [{ at, numerics }, { target: t }] = [where, equation];
  const { G, H, v } = at.frame;
  const { w, a } = weightsOf(where, equation);

  function rightSide(target: Terms): BlockMatrix {
    const { mu, centring, affine } = target;
    // centring · (t(μ) − t(0)) + affine · t(0), as Newton's terms and what t(0) differs from Newton's −v.
    const diagonal = mapOf(v, (vi) => {
      const usual =
        (centring === 0 ? 0 : centring * ((mu > 0 ? t(vi, mu) : affineTarget(t, vi, numerics)) + vi)) - affine * vi;
      return affine === centring ? usual : usual + (affine - centring) * (affineTarget(t, vi, numerics) + vi);
    });
    const product = productInFrame(target, at.frame);
    if (!product) return G.around(diagonal);
    return G.around(BlockMatrix.diagonal(at.cone, diagonal).add(product.hadamard(a()).symmetrise(), -2));
  }

  // With w = 1 the operator is Z ↦ WZW, which keeps the sparsity of the data.
  const factor = w ?? gram(G);
  const E = (Z: BlockMatrix): BlockMatrix => (w ? G.around(Z.inBasis(G).hadamard(w)) : factor.around(Z));
  return eliminate(where, {
    operator: w
      ? { form: "weighted", G, H, w }
      : { form: "product", P: factor, Q: factor, weighted: () => weightedAt(at, UNIT_WEIGHT) },
    aim(target) {
      const R = scoped(() => addT(rightSide(target), target, at));
      return { primalStep: (dS) => E(dS).add(R, 1, -1) };
    },
  });
}
