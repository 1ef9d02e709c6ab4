// A search for one solver's worst problems, as plain data.

/** What a hunt can make extreme. */
export const OBJECTIVES = ["iterations", "bound", "slack", "ratio"] as const;

/** The problems among which a hunt searches. */
export interface Shape {
  /** Each has a number of repeats of its own; −1 is one diagonal entry. */
  readonly blocks: readonly number[];
  readonly m: number;
}

/** One solver's part of an entry under `hunt`. */
export interface Hunt extends Shape {
  /** Its place among the study's solvers. */
  readonly solver: number;
  /** The values of n, rising. */
  readonly orders: readonly number[];
  readonly evaluations: number;
  readonly maxIterations: number;
  readonly objective: (typeof OBJECTIVES)[number];
  /** For `slack`, the claim's name. */
  readonly claim?: string;
  /** For `ratio`, the place of the solver whose count is the divisor. */
  readonly against?: number;
  /** The family of the problems found, and that of the random ones of the same shape. */
  readonly family: string;
  readonly randomFamily: string;
}

/** A problem at every n, as numbers that may take any value. */
export interface Candidate {
  /** A block's repeats are in proportion to n^weight, so a rare block stays rare as n grows. */
  readonly weights: readonly number[];
  /** For each constraint, the inverse sinh of its entries: one step then moves small and huge entries alike. */
  readonly rows: readonly (readonly number[])[];
}

/** A stretch of one chain's climb. Where it ends depends on nothing else. */
export interface Leg {
  /** The hunt's place in the study. */
  readonly hunt: number;
  readonly n: number;
  readonly from: Candidate;
  readonly evaluations: number;
  /** The key of its random stream. */
  readonly seed: string;
}

/** Where a leg ended: at a candidate with its scores, or at one that earns nothing, with the reason. */
export type Summit =
  | { readonly candidate: Candidate; readonly guide: number; readonly worth: number }
  | { readonly candidate: Candidate; readonly cause: string };
