// The right-hand side of the Newton system. As it stands in ΔX S + X ΔS = …, the third equation has
//
//   centring · μI − affine · XS + G t Gᵀ S − Σ times · ΔX′ΔS′,
//
// and each direction turns these terms into its own. In the Nesterov–Todd frame the third is D_X + w ∘ D_S = t.

import { BlockMatrix } from "../cones/block-matrix.js";
import type { Frame } from "../cones/decompositions.js";
import { Breakdown } from "../errors/errors.js";
import type { Step } from "../iterates/iterate.js";

/** The product of a primal and a dual symmetric matrix, kept as its factors. */
export type Pair = readonly [left: BlockMatrix, right: BlockMatrix];

/** A second-order term, which the right-hand side loses. */
export interface SecondOrder {
  /** A step, for the direction's own second-order term, which is ΔX ΔS for most; or any two factors. */
  readonly of: Step | Pair;
  /** By default 1. */
  readonly times?: number;
  /** The share of μ that the step removes: 1 for an affine step. Only `primal` and `dual` need it. */
  readonly muShare?: number;
}

/** A right-hand side, as a strategy states it: the sum of the terms that are present. */
export interface Target {
  /** The direction's own right-hand side towards XS = μI. At 0 it is the affine-scaling one. */
  readonly mu?: number;
  /** With `mu`, a multiple of its part μI. By default 1. */
  readonly centring?: number;
  /** With `mu`, a multiple of its part −XS. By default 1. */
  readonly affine?: number;
  /** In the Nesterov–Todd frame: a symmetric matrix, or the diagonal one of a function of v. */
  readonly t?: BlockMatrix | ((v: number) => number);
  readonly secondOrder?: readonly SecondOrder[];
  /** The share of the residuals that the step removes, or of the primal and of the dual one. By default 1. */
  readonly share?: number | readonly number[];
}

/** The third equation's part of a target, with the defaults filled in. A direction honours every term, or throws. */
export type Terms = Required<Pick<Target, "mu" | "centring" | "affine">> & Pick<Target, "t" | "secondOrder">;

/** A zero right-hand side in the third equation. */
export const NO_TERMS: Terms = { mu: 0, centring: 0, affine: 0 };

/** The target `{ mu }`, that is XS = μI, to pass to what `context.factor` returns. */
export function towards(mu: number): Terms {
  return mu > 0 ? { mu, centring: 1, affine: 1 } : { mu: 0, centring: 0, affine: 1 };
}

/** A computed symmetric matrix may differ from its transpose by this share. */
const ASYMMETRY = 1e-8;

/** Whether the matrix is symmetric but for rounding. */
export function isSymmetric(K: BlockMatrix): boolean {
  return !(K.transposed().add(K, -1).largestEntry() > ASYMMETRY * K.largestEntry());
}

/** What the direction is to solve for. */
export function termsOf(target: Target): Terms {
  const { mu, t } = target;
  if (t !== undefined && typeof t !== "function" && !(t instanceof BlockMatrix && isSymmetric(t)))
    throw new Error("a target's t must be a function of v, or a symmetric matrix");
  const usual = mu === undefined ? NO_TERMS : towards(mu);
  const { centring = usual.centring, affine = usual.affine } = target;
  const terms: Terms & Target = Object.assign({}, target, { mu: usual.mu, centring, affine });
  return terms.share === undefined ? terms : withoutShare(terms);
}

function withoutShare({ share: _, ...terms }: Terms & Target): Terms {
  return terms;
}

/** The shares of the primal and of the dual residual that the step is to remove. */
export function sharesOf({ share = 1 }: Target): [primal: number, dual: number] {
  const [primal, dual] = typeof share === "number" ? [share, share] : share;
  return [primal, dual];
}

/** B t Bᵀ, for the frame's G or H. */
export function outOfFrame(t: NonNullable<Terms["t"]>, frame: Frame, B = frame.G): BlockMatrix {
  if (t instanceof BlockMatrix) return B.around(t);
  const values = frame.v.map((v) => t(v));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new Breakdown("numerical-error", `the target's t is ${values[bad]} at v = ${frame.v[bad]}`);
  return B.around(values);
}

/** Adds G t Gᵀ to the R of ΔX + E(ΔS) = R. The frame is computed only if there is a t. */
export function addT(R: BlockMatrix, { t }: Terms, at: { readonly frame: Frame }): BlockMatrix {
  return t ? R.add(outOfFrame(t, at.frame)) : R;
}

/** The second-order terms as products, for a direction that linearises XS. */
export function pairsOf({ secondOrder = [] }: Terms): { pair: Pair; multiple: number }[] {
  return secondOrder.map(({ of, times = 1 }) => ({ pair: "dX" in of ? [of.dX, of.dS] : of, multiple: times }));
}

/** The second-order terms as steps, for a direction whose equation has no product XS to take any two factors from. */
export function stepsOf(
  { secondOrder = [] }: Terms,
  direction: string,
): { step: Step; times: number; muShare?: number }[] {
  return secondOrder.map(({ of, times = 1, muShare }) => {
    if ("dX" in of) return { step: of, times, muShare };
    const reason = `${direction} does not linearise XS, so it takes the second-order term of a step and no other product`;
    throw new Breakdown("unsupported", reason);
  });
}

/** Ends a run that leaves out the `muShare` which this direction needs. */
export function noMuShare(direction: string): never {
  throw new Breakdown("unsupported", `the second-order term of ${direction} depends on the step's muShare: give it`);
}

function sumOfPairs(terms: Terms, multiply: (pair: Pair) => BlockMatrix): BlockMatrix | undefined {
  if (!terms.secondOrder) return undefined;
  return pairsOf(terms).reduce<BlockMatrix | undefined>((total, { pair, multiple }) => {
    const term = multiply(pair);
    return total?.add(term, multiple) ?? (multiple === 1 ? term : term.add(term, 0, multiple));
  }, undefined);
}

/** What a direction that linearises the product XS subtracts from its right-hand side, as a new matrix. */
export function productTerm(terms: Terms): BlockMatrix | undefined {
  return sumOfPairs(terms, ([left, right]) => left.times(right));
}

/** That term in the frame: D_X D_S, for a step. */
export function productInFrame(terms: Terms, { G, H }: Frame): BlockMatrix | undefined {
  if (!G.cone.isAssociative) return sumOfPairs(terms, ([left, right]) => left.inBasis(H).times(right.inBasis(G)));
  const product = productTerm(terms);
  return product && H.transposedTimes(product).times(G);
}
