import type { Real } from "../digits/words.js";
import type { Triplets } from "./triplets.js";

/**
 * A run of coordinates and what they must satisfy. `rotated` means 2x₀x₁ ≥ ‖rest‖². `semidefinite` has the size² entries
 * of a matrix, column by column, of which only the symmetric part counts.
 */
export interface ConeRun {
  readonly kind: "free" | "zero" | "nonnegative" | "nonpositive" | "second-order" | "rotated" | "semidefinite";
  readonly size: number;
  /** For a rotated cone: it is held as x₀/boost and x₁·boost, which leaves it the same cone. */
  readonly boost?: number;
}

/** A program in its author's terms. Row −1 of `data` is c, and column −1 is b. */
export interface ConicProgram {
  readonly variables: readonly ConeRun[];
  readonly constraints: readonly ConeRun[];
  readonly data: Triplets;
  readonly constant: Real;
  readonly maximise: boolean;
}

/** Some variables, each as a sum of multiples of others. */
export type Substitution = ReadonlyMap<number, readonly (readonly [variable: number, factor: number])[]>;

/** How to find the author's variables in a solution. */
export interface ConicStatement {
  /** They are the first coordinates of X in these runs, or else they are y. */
  readonly runs?: readonly ConeRun[];
  readonly variables: readonly ConeRun[];
  /** Those that are not held as they are. */
  readonly substitution?: Substitution;
}
