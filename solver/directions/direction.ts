// Every direction solves A(ΔX) = r_p and A*(Δy) + ΔS = R_d, and its own form of ΔX S + X ΔS = μI − XS.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import type { Vector } from "../linalg/vector.js";
import type { Parameters, Values } from "../parameters/parameters.js";
import type { SchurOptions, SchurSolver } from "../schur/schur-solver.js";
import type { Terms } from "./target.js";

/** The right-hand sides of the three equations. */
export interface RightSide {
  /** r_p */
  readonly primal: Vector;
  /** R_d */
  readonly dual: BlockMatrix;
  readonly target: Terms;
  /** For a least-squares direction: adds 2⟨X, ΔX⟩ + 2yᵀΔy to its objective. */
  readonly tilt?: { readonly X: BlockMatrix; readonly y: Vector };
}

/** One factorisation, which serves any number of right-hand sides. */
export interface NewtonSystem {
  solve(rightSide: RightSide): Step;
  /** A least-squares direction, and no other, has this: the matrix whose norm it minimises. */
  misfit?(step: Step, target: Terms): BlockMatrix;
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
  /** Records with the results, once, something that the run did beside its method. */
  onNote(note: string): void;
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
  /** The Newton system at an iterate. It is called once an iteration. */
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
