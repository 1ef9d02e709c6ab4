// Li and Mehrotra 2006, "A Small SDP": weights for the directions that maximise t under
//
//   (1) X + ΔX ⪰ 0,  S + ΔS ⪰ 0                      (2) ‖D_X‖ ≤ δc₁,  ‖D_S‖ ≤ δc₁
//   (3), (4) the affine weight is δ on both sides       (5) ⟨X,ΔS⟩ + ⟨ΔX,S⟩ ≤ δ(β₂ − 1)⟨X,S⟩
//   (6) H(XΔS + ΔX S) ⪰ δ(β₁μI − H(XS))                (7) ⟨C,X + ΔX⟩ − bᵀ(y + Δy) ≤ (1 − t)μ̄,   t ≤ δ ≤ 1.
//
// The unknowns are δ, the other primal weights, the other dual weights (the same ones on the embedding) and t.

import { BlockMatrix } from "../../cones/block-matrix.js";
import { eigen } from "../../cones/decompositions.js";
import { denseMatrix, entryOf } from "../../cones/entries.js";
import { ProductCone } from "../../cones/product-cone.js";
import { rounded } from "../../digits/words.js";
import { combineSteps, type Iterate, type Step } from "../../iterates/iterate.js";
import { scaleStep } from "../../iterates/scaled-step.js";
import { sum } from "../../linalg/real.js";
import { dot, norm, wideDot } from "../../linalg/vector.js";
import { asRounding } from "../../linalg/wasm.js";
import type { Data } from "../../starts/formulation.js";
import type { Context } from "../strategy.js";
import { type Inequality, maximiseLast } from "./inequalities.js";
import type { Symmetrisation } from "./symmetrisation.js";

/** No weighted direction may be longer than this many times c₁. */
const LARGEST_TERM = 1e3;
/** In that c₁, n counts up to here. A step is only about √n long, and would drown in the rounding of terms of order n. */
const LARGEST_ORDER = 1e3;
/** Where errors stay, a step may miss A(ΔX) = 0 by this many times what the two plain directions do, or by this share of b. */
const [LARGEST_MISS, NEGLIGIBLE_MISS] = [10, 1e-10];

/** A solution of the small SDP. */
export interface Combination {
  /** Weights of the affine direction, which is δ, of the centring direction and of each correction. */
  readonly primal: number[];
  readonly dual: number[];
  readonly t: number;
}

interface SmallSdp {
  readonly at: Iterate;
  readonly H: Symmetrisation;
  /** Affine, centring, corrections. */
  readonly directions: Step[];
  readonly beta1: number;
  readonly beta2: number;
  /** The standard step, δ · (affine + σ · centring), which is strictly feasible. */
  readonly standard: { readonly delta: number; readonly sigma: number };
}

/** ‖Σ w_k D_k‖ ≤ δc₁ as an arrow matrix, from a square root of the Gram matrix of the D_k. */
function normBound(D: BlockMatrix[], c1: number): BlockMatrix[] {
  const size = D.length;
  const { values, vectors } = eigen(denseMatrix(size, (i, j) => D[j].dot(D[i]) / (c1 * c1)));
  const root = vectors.around(values.map((value) => Math.sqrt(Math.max(0, value))));
  return D.map((_, k) =>
    denseMatrix(size + 1, (i, j) => {
      if (i === j) return k === 0 ? 1 : 0;
      return i === 0 || j === 0 ? entryOf(root, 0, i + j - 1, k) : 0;
    }),
  );
}

/** |w_k| · sizes[k] ≤ δ for k ≥ 1, as a diagonal matrix for each weight. */
function weightBounds(sizes: number[]): BlockMatrix[] {
  const cone = new ProductCone([-2 * sizes.length]);
  return sizes.map((size, k) => {
    const rows = new Float64Array(2 * sizes.length).fill(k === 0 ? 1 : 0);
    if (k > 0) rows.set([size, -size], 2 * k);
    return BlockMatrix.diagonal(cone, rows);
  });
}

/** By how much each direction misses A(ΔX) = 0, over what a step may. Nothing, if the step with these weights is within that. */
function missesOf({ constraints, b }: Data, directions: Step[], weights: number[]): number[] | undefined {
  const missOf = ({ dX }: Step): number => norm(constraints.apply(dX));
  const misses = directions.map(missOf);
  const allowed = Math.max(LARGEST_MISS * (misses[0] + misses[1]), asRounding(NEGLIGIBLE_MISS) * (1 + norm(b)));
  return missOf(combineSteps(directions, weights)) > allowed ? misses.map((miss) => miss / allowed) : undefined;
}

/** Poses the small SDP and solves it loosely. */
export function chooseWeights(
  { n, formulation, solveSubproblem }: Context,
  { at, H, directions, beta1, beta2, standard }: SmallSdp,
): Combination {
  const { X, S, cone, gap, mu } = at;
  const { coupled, data } = formulation;
  const dualShift = coupled ? 0 : directions.length - 1;
  const count = directions.length + dualShift + 1;
  const dualIndex = (k: number): number => (k === 0 ? 0 : k + dualShift);

  /** constant + Σ primal weight · primal[k] + Σ dual weight · dual[k] + t · ofT ⪰ 0 */
  function inequality(
    constant: BlockMatrix,
    primal: BlockMatrix[],
    dual: BlockMatrix[],
    ofT?: BlockMatrix,
  ): Inequality {
    const slopes: (BlockMatrix | undefined)[] = [...primal];
    for (const [k, slope] of dual.entries()) slopes[dualIndex(k)] = slopes[dualIndex(k)]?.plus(slope) ?? slope;
    slopes[count - 1] = ofT;
    return [constant, ...slopes];
  }

  const scaled = directions.map((step) => scaleStep(at, step, mu));
  const [DX, DS] = [scaled.map((step) => step.DX), scaled.map((step) => step.DS)];
  const I = BlockMatrix.identity(cone);
  // The slides leave c₁ open. Their analysis has it of order n√μ, and the standard step must fit.
  const fit = 2 * Math.max(...[DX, DS].map(([affine, centring]) => affine.plus(centring, standard.sigma).norm()));
  const c1 = Math.max(n, fit);
  const noArrow = BlockMatrix.zeros(new ProductCone([directions.length + 1]));

  const byX = directions.map(({ dX }) => H.ofProduct(dX, S));
  byX[0].add(H.ofProduct(X, S)).add(I, -beta1 * mu);
  const byS = directions.map(({ dS }) => H.ofProduct(X, dS));
  const balanced = (matrices: BlockMatrix[]): BlockMatrix[] => matrices.map((matrix) => matrix.hadamard(H.balance));

  // On the embedding the two objectives differ by ⟨X,S⟩ exactly. The rows are (5), (7), δ − t and 1 − δ.
  const objectiveGap = coupled ? gap : rounded(sum(data.C.wideDot(X), wideDot(data.b, at.y), -1));
  const muBar = Math.max(objectiveGap, gap);
  const row = (...values: number[]): BlockMatrix =>
    BlockMatrix.diagonal(new ProductCone([-4]), Float64Array.from(values));
  const primalRows = directions.map(({ dX }) => row(-dX.dot(S) / gap, -dX.dot(coupled ? S : data.C) / muBar, 0, 0));
  primalRows[0].add(row(beta2 - 1, 0, 1, -1));
  const dualRows = directions.map(({ dy, dS }) =>
    row(-dS.dot(X) / gap, (coupled ? -dS.dot(X) : dot(data.b, dy)) / muBar, 0, 0),
  );
  const rows = inequality(row(0, 1 - objectiveGap / muBar, 0, 1), primalRows, dualRows, row(0, -1, -1, 0));

  /** The standard step of length δ, with t a margin below its largest. */
  function standardWeights(delta: number, margin: number): Float64Array {
    const w = new Float64Array(count);
    [w[0], w[1], w[dualIndex(1)]] = [delta, delta * standard.sigma, delta * standard.sigma];
    const allowedBy7 = rows.reduce(
      (total, slope, k) => total + (slope?.diagonalEntries()[1] ?? 0) * (k === 0 ? 1 : w[k - 1]),
      0,
    );
    w[count - 1] = Math.min(delta, allowedBy7) - margin;
    return w;
  }

  const [relativeX, relativeS] = [scaled.map((step) => step.relativeX), scaled.map((step) => step.relativeS)];
  const slides = [
    inequality(I, relativeX, []),
    inequality(I, [], relativeS),
    inequality(noArrow, normBound(DX, c1), []),
    inequality(noArrow, [], normBound(DS, c1)),
    inequality(BlockMatrix.zeros(cone), balanced(byX), balanced(byS)),
    rows,
  ];
  const none = BlockMatrix.zeros(new ProductCone([-2 * directions.length]));
  function solve(bounds?: BlockMatrix[]): Combination {
    const w = maximiseLast(
      solveSubproblem,
      bounds ? [...slides, inequality(none, bounds, []), inequality(none, [], bounds)] : slides,
      standardWeights(standard.delta / 2, standard.delta / 2),
      standardWeights(1, 0),
    );
    return { primal: directions.map((_, k) => w[k]), dual: directions.map((_, k) => w[dualIndex(k)]), t: w[count - 1] };
  }

  // Where half of a direction is 0, or two are parallel, (2) leaves weights free to blow up the rounding in them.
  const longest = LARGEST_TERM * Math.max(Math.min(n, LARGEST_ORDER), fit);
  const sizes = scaled.map((step, k) => (k === 0 ? 0 : (step.DX.norm() + step.DS.norm()) / longest));
  const free = solve();
  const isLong = sizes.some((size, k) => size * Math.max(Math.abs(free.primal[k]), Math.abs(free.dual[k])) > 1);
  const chosen = isLong ? solve(weightBounds(sizes)) : free;
  const misses = formulation.keepsErrors && missesOf(data, directions, chosen.primal);
  return misses ? solve(weightBounds(sizes.map((size, k) => Math.max(size, misses[k])))) : chosen;
}
