// Eliminating ΔX and ΔS from a Newton system leaves the Schur system
//
//   M Δy = r,   M_ij = ⟨A_i, E(A_j)⟩.
//
// A direction describes its operator E, and a Schur solver decides how to form and factor M.
import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import type { LinearSolver } from "../linalg/square-systems.js";

/** E, in the most special of three forms that it has. The first two make M symmetric and positive definite. */
export type SchurOperator =
  /** E(Z) = Sym[PZQ] for symmetric P and Q, which keeps the sparsity of the data. */
  | { readonly form: "product"; readonly P: BlockMatrix; readonly Q: BlockMatrix }
  /** E(Z) = G (w ∘ GᵀZG) Gᵀ for positive weights w. */
  | { readonly form: "weighted"; readonly G: BlockMatrix; readonly w: BlockMatrix }
  | { readonly form: "general"; apply(Z: BlockMatrix): BlockMatrix };

/** What a Schur solver may do, and whom it tells. */
export interface SchurOptions {
  /** Whether to shift the diagonal of a matrix that cannot be factored. */
  readonly regularise: boolean;
  onRegularised(): void;
  /** Runs `work`, and books its time under `phase` if the run is being profiled. */
  timed<T>(phase: "schur" | "factor" | "direction", work: () => T): T;
}

/** One way to solve the Schur system. */
export interface SchurSolver {
  readonly name: string;
  /** Its result serves any number of right-hand sides. It throws a `Breakdown` if M is singular. */
  factor(constraints: Constraints, operator: SchurOperator, options: SchurOptions): LinearSolver;
}
