// Every direction solves A(ΔX) = r_p and A*(Δy) + ΔS = R_d, and its own form of ΔX S + X ΔS = μI − XS.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import type { Frame } from "../cones/decompositions.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import { square } from "../linalg/elementary.js";
import type { Vector } from "../linalg/vector.js";
import type { Parameters, Values } from "../parameters/parameters.js";
import type { SchurOptions, SchurSolver } from "../schur/schur-solver.js";

/** The product of two symmetric matrices, kept as its factors. */
export type Pair = readonly [left: BlockMatrix, right: BlockMatrix];

/** The right-hand side centring · μI − affine · XS − (the predictor's second-order term) − product. */
export interface Target {
  readonly mu: number;
  readonly centring: number;
  readonly affine: number;
  /** An affine-scaling step, of which `length` is taken. */
  readonly predictor?: { readonly step: Step; readonly length: number };
  /** Any further term; only the directions of the H_P family are given one. */
  readonly product?: BlockMatrix;
  /** Likewise, the sum of these products of two symmetric matrices. In this form it serves second-order cones too. */
  readonly pairs?: readonly Pair[];
}

/** A zero right-hand side in the third equation. */
export const NO_TARGET: Target = { mu: 0, centring: 0, affine: 0 };
/** The affine-scaling target, XS = 0. */
export const AFFINE: Target = { mu: 0, centring: 0, affine: 1 };

/** The target XS = μI, to pass to what `context.factor` returns. At μ = 0 it is the affine-scaling target. */
export function towards(mu: number): Target {
  return mu > 0 ? { mu, centring: 1, affine: 1 } : AFFINE;
}

/** The target's products that are known by their factors, each with its multiple. */
export function pairsOf({ predictor, pairs = [] }: Target): { pair: Pair; multiple: number }[] {
  const given = pairs.map((pair) => ({ pair, multiple: 1 }));
  return predictor
    ? [{ pair: [predictor.step.dX, predictor.step.dS], multiple: square(predictor.length) }, ...given]
    : given;
}

function sumOfPairs(target: Target, multiply: (pair: Pair) => BlockMatrix): BlockMatrix | undefined {
  return pairsOf(target).reduce<BlockMatrix | undefined>((total, { pair, multiple }) => {
    const term = multiply(pair);
    return total?.add(term, multiple) ?? (multiple === 1 ? term : term.add(term, 0, multiple));
  }, undefined);
}

/** What a direction that linearises the product XS subtracts from its right-hand side, as a new matrix. */
export function productTerm(target: Target): BlockMatrix | undefined {
  const { product } = target;
  const term = sumOfPairs(target, ([left, right]) => left.times(right));
  return product ? (term?.add(product) ?? product.copy()) : term;
}

/** That term in the frame: D_X D_S, for a predictor. */
export function productInFrame(target: Target, { G, H }: Frame): BlockMatrix | undefined {
  if (G.cone.secondOrder && !target.product)
    return sumOfPairs(target, ([left, right]) => left.inBasis(H).times(right.inBasis(G)));
  const product = productTerm(target);
  return product && H.transposedTimes(product).times(G);
}

/** The right-hand sides of the three equations. */
export interface RightSide {
  /** r_p */
  readonly primal: Vector;
  /** R_d */
  readonly dual: BlockMatrix;
  readonly target: Target;
  /** For a least-squares direction: adds 2⟨X, ΔX⟩ + 2yᵀΔy to its objective. */
  readonly tilt?: { readonly X: BlockMatrix; readonly y: Vector };
}

/** One factorisation, which serves any number of right-hand sides. */
export interface NewtonSystem {
  solve(rightSide: RightSide): Step;
  /** A least-squares direction, and no other, has this: the matrix whose norm it minimises. */
  misfit?(step: Step, target: Target): BlockMatrix;
}

/** How hard to try for an exact solution of the linear system. None of this changes the direction's definition. */
export interface Numerics extends SchurOptions {
  /** By default `dense`. */
  readonly schur?: SchurSolver;
  readonly refine: number;
  /** An error in A(ΔX) = r_p is not worth refining once its norm, over these sizes, is below `negligible`. */
  readonly rowSizes: Float64Array;
  readonly negligible: number;
  /** ⟨X,S⟩ over the size of the objective, if a later step can mend an error of that order; else 0. */
  relativeGap(at: Iterate): number;
}

/** Where a direction builds its Newton system, and with what. */
export interface Linearisation {
  readonly at: Iterate;
  readonly constraints: Constraints;
  /** The μ at which to linearise; it matters only where the equation is not linear in μ. */
  readonly mu: number;
  readonly numerics: Numerics;
}

/** A search direction: how XS = μI is made linear and symmetric. */
export interface Direction<P extends Parameters = Parameters> {
  readonly kind: "direction";
  readonly name: string;
  readonly summary: string;
  readonly parameters: P;
  /** Whether it linearises an inverse, X⁻¹ or S⁻¹, and so has no limit at μ = 0. */
  readonly inverts?: boolean;
  /** Why it has no meaning on second-order cones, if it has none. */
  readonly needsMatrices?: string;
  /** Why it takes no Schur solver but `dense`, if it takes none. */
  readonly needsDense?: string;
  linearise(where: Linearisation, values: Values<P>): NewtonSystem;
  /** Why these values have no meaning, if they have none. */
  unsupported?(values: Values<P>): string | undefined;
  /** The name of the direction that this one equals for these values, `rho` aside. */
  sameAs?(values: Values<P>): string | undefined;
}

/**
 * Makes a direction that a plug-in can export, or that `solve` takes in place of a name. `linearise` is called once an
 * iteration, and usually returns a `scaledSystem`.
 */
export function defineDirection<const P extends Parameters = Record<never, never>>(
  definition: Omit<Direction<P>, "kind" | "parameters"> & { readonly parameters?: P },
): Direction<P> {
  return { kind: "direction", parameters: {} as P, ...definition };
}
