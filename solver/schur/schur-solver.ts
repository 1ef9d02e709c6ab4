// Eliminating ΔX and ΔS from a Newton system leaves the Schur system
//
//   M Δy = r,   M_ij = ⟨A_i, E(A_j)⟩.
//
// A direction describes its operator E, and a Schur solver decides how to solve with M.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import { productTerms, type SchurTerms, weightedTerms } from "../cones/constraints/schur-terms.js";
import { Breakdown } from "../errors/errors.js";
import type { Vector } from "../linalg/vector.js";

/** E(Z) = G (w ∘ GᵀZG) Gᵀ for positive weights w. H is G⁻ᵀ. */
export interface Weighted {
  readonly G: BlockMatrix;
  readonly H: BlockMatrix;
  readonly w: BlockMatrix;
}

/** An E that makes M symmetric and positive definite. */
export type SymmetricOperator =
  /** E(Z) = Sym[PZQ] for symmetric P and Q, which keeps the sparsity of the data. */
  | { readonly form: "product"; readonly P: BlockMatrix; readonly Q: BlockMatrix; weighted(): Weighted }
  | ({ readonly form: "weighted" } & Weighted);

/** E, in the most special of three forms that it has. */
export type SchurOperator = SymmetricOperator | { readonly form: "general"; apply(Z: BlockMatrix): BlockMatrix };

/** What a Schur solver may do, and whom it tells. */
export interface SchurOptions {
  /** Whether to shift the diagonal of a matrix that cannot be factored. */
  readonly regularise: boolean;
  onRegularised(): void;
  /** Runs `work`, and books its time under `phase` if the run is being profiled. */
  timed<T>(phase: "schur" | "factor" | "direction", work: () => T): T;
}

/** ΔX = F + E(A*(Δy)) with A(ΔX) = r_p. The Schur system has r = r_p − A(F). */
export interface Equations {
  readonly F: BlockMatrix;
  readonly primal: Vector;
  /** The iterate's μ, which is the scale of an error in the first equation. */
  readonly mu: number;
  /** Whether this error in the second is small enough. */
  accepts(error: Vector): boolean;
}

/** They serve any number of right-hand sides. */
export interface SchurFactors {
  solve(r: Vector): Vector;
  /** Δy with ΔX = E(A*(Δy)), if the factors give ΔX more accurately than Δy does. */
  lift?(r: Vector): { readonly dy: Vector; readonly dX: BlockMatrix };
}

/** An iteration, which may find ΔX too, or may give up and hand over factors. */
interface SchurIteration {
  approximate(equations: Equations): { readonly dy: Vector; readonly dX?: BlockMatrix } | SchurFactors;
}

/** One way to solve the Schur systems of a run. */
export interface SchurSolver {
  readonly name: "dense" | "sparse" | "cg" | "qr";
  /** Whether a direction should work in the frame, since products with X and S⁻¹ would lose what the solver gains. */
  needsFrame?(): boolean;
  /** It throws a `Breakdown` if M is singular. */
  factor(constraints: Constraints, operator: SchurOperator, options: SchurOptions): SchurFactors | SchurIteration;
  /** For an iterative solver, all its steps so far. */
  steps?(): number;
  /** What it has done that the results should record. */
  notes?(): string[];
}

/** One that always factors. */
export interface FactoringSolver extends SchurSolver {
  factor(constraints: Constraints, operator: SchurOperator, options: SchurOptions): SchurFactors;
}

/** Why a direction with the general form takes no solver but `dense`. */
export const UNSYMMETRIC = "its Schur matrix is not symmetric";

/** Ends the run unless M is symmetric. */
export function symmetric(operator: SchurOperator): SymmetricOperator {
  if (operator.form === "general")
    throw new Breakdown("unsupported", `the direction needs schur dense: ${UNSYMMETRIC}`);
  return operator;
}

/** E itself. */
export function functionOf(operator: SchurOperator): (Z: BlockMatrix) => BlockMatrix {
  if (operator.form === "general") return operator.apply;
  if (operator.form === "product") return (Z) => operator.P.tripleProduct(Z, operator.Q);
  return (Z) => operator.G.around(Z.inBasis(operator.G).hadamard(operator.w));
}

/** E as weights in a frame. */
export function weightedForm(operator: SymmetricOperator): Weighted {
  return operator.form === "weighted" ? operator : operator.weighted();
}

/** Each cone's share of M. */
export function termsOf(operator: SymmetricOperator): SchurTerms {
  return operator.form === "product" ? productTerms(operator.P, operator.Q) : weightedTerms(operator.G, operator.w);
}
