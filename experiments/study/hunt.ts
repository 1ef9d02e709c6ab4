// A search for one solver's worst problems, as plain data.

import type { Check } from "../../solver/theory/findings.js";

/** What a hunt can make extreme. */
export const OBJECTIVES = ["iterations", "bound", "slack", "ratio", "failure"] as const;

/** The problems among which a hunt searches. */
export interface Shape {
  /** Each has a number of repeats of its own; −1 is one diagonal entry. */
  readonly blocks: readonly number[];
  readonly m: number;
  /** Present if the search also chooses the start's spectrum. */
  readonly start?: "any";
  /** The first μ, if the strategy takes one. The spectrum's scale is then free against it. */
  readonly firstMu?: number;
}

/** One solver's part of an entry under `hunt`. */
export interface Hunt extends Shape {
  /** Its place among the study's solvers. */
  readonly solver: number;
  /** The values of n, rising. */
  readonly orders: readonly number[];
  readonly evaluations: number;
  readonly maxIterations: number;
  /** If present, a run is only its first so many steps. */
  readonly steps?: number;
  readonly objective: (typeof OBJECTIVES)[number];
  /** For `slack`, the claim's name, or a part that no other name has. */
  readonly claim?: string;
  /** For `ratio`, the place of the solver whose count is the divisor. */
  readonly against?: number;
  /** The family of the problems found, and that of the random ones of the same shape. */
  readonly family: string;
  readonly randomFamily: string;
}

/** Whether the objective varies smoothly with the problem, as a count does not. */
export function isSmooth({ objective }: Pick<Hunt, "objective">): boolean {
  return objective === "slack" || objective === "failure";
}

/** A problem at every n, as numbers that may take any value. */
export interface Candidate {
  /** A block's repeats are in proportion to n^weight, so a rare block stays rare as n grows. */
  readonly weights: readonly number[];
  /** For each constraint, the inverse sinh of its entries: one step then moves small and huge entries alike. */
  readonly rows: readonly (readonly number[])[];
  /** The ln v of a start X = S = diag(v) other than I. */
  readonly spectrum?: readonly number[];
}

/** Where a smooth search draws its candidates: a normal distribution for each of their numbers. */
export interface Cloud {
  readonly mean: readonly number[];
  readonly spreads: readonly number[];
  /** Evaluations since the last gain. */
  readonly idle: number;
}

/** A claim that a run breaks, or without `claim` its failure to reach the goal. */
export interface Fault {
  readonly claim?: string;
  readonly step: number;
  /** How plainly it shows; 0 is just barely. */
  readonly depth: number;
}

/** A fault that more digits have confirmed, and the candidate that has it. */
export interface Lead extends Fault {
  /** Whether it is what the hunt looks for, and no find by the way. */
  readonly isHunted: boolean;
  readonly candidate: Candidate;
}

/** A stretch of one chain's climb. Where it ends depends on nothing else. */
export interface Leg {
  readonly n: number;
  readonly from: Candidate;
  readonly cloud?: Cloud;
  readonly evaluations: number;
  /** The key of its random stream. */
  readonly seed: string;
}

/** Where a leg ended: at a candidate with its scores, or at one that earns nothing, with the reason. */
export type Summit = {
  readonly candidate: Candidate;
  /** Absent once a smooth search has no more to gain there. */
  readonly cloud?: Cloud;
  readonly lead?: Lead;
  /** The runs that a plug-in ended with an error, and the first one's message. */
  readonly errors?: { readonly count: number; readonly first: string };
} & ({ readonly guide: number; readonly worth: number } | { readonly cause: string });

/** The end of the search at one n: its best summit, with the best lead and the errors of all its legs. */
export interface Ending {
  readonly n: number;
  readonly summit: Summit;
}

/** One check of a named claim. */
export interface NamedCheck extends Check {
  readonly claim: string;
}

/** What a counterexample shows: a claim that fails, or else how the run fails. */
export interface Refutation {
  readonly step: number;
  readonly check?: NamedCheck;
  readonly failure?: string;
  /** Those of the widest run that shows it. */
  readonly digits: number;
}

/** What a search has to show at one n. */
export interface Conclusion {
  /** The tightest check of the hunted claim, on the best problem. */
  readonly nearest?: NamedCheck;
  /** With the texts of its two files. */
  readonly counterexample?: Refutation & { readonly n: number; readonly json: string; readonly latex: string };
}

/** What a worker can do for the hunt at this place in the study. */
export type HuntTask = { readonly hunt: number } & ({ readonly leg: Leg } | { readonly ending: Ending });

/** What comes of a task. */
export interface HuntOutcome {
  readonly summit?: Summit;
  readonly conclusion?: Conclusion;
  /** A fault in a theorem, which ends the hunt. */
  readonly refusal?: string;
}
