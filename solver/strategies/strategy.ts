// A strategy decides how μ falls and how far to step.

import type { Goal } from "../check/verdict.js";
import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Direction, Numerics } from "../directions/direction.js";
import type { Newton } from "../directions/released-types.js";
import type { Terms } from "../directions/target.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import type { Parameters, Settings, Values } from "../parameters/parameters.js";
import type { Problem, Solution } from "../problem/problem.js";
import type { Formulation } from "../starts/formulation.js";
import type { Merit } from "./merit.js";

/** One iteration. */
export interface Move {
  readonly next: Iterate;
  /** The μ aimed at. */
  readonly mu: number;
  readonly primalLength: number;
  readonly dualLength: number;
  /** The direction, where the move is along a straight line. */
  readonly step?: Step;
  /** A step that only prepares the method's start. These are counted apart. */
  readonly setup?: boolean;
  /** How often μ was reduced since the move before. */
  readonly updates?: number;
  /** For the trace. */
  readonly notes?: Settings;
}

/** One solution of a system that `factor` made. */
export interface NewtonSolve {
  readonly at: Iterate;
  /** Present if it is not the run's. */
  readonly direction?: Direction;
  /** The terms, if they are only multiples of μI and −XS. */
  readonly usual?: Terms;
  readonly step: Step;
}

/** The direction as the strategies and theorems know it: under its plainest name, and with its ρ. */
export interface DirectionTraits {
  readonly name: string;
  readonly rho: number;
  readonly inverts?: boolean;
}

interface Submethod {
  readonly direction: Direction;
  readonly strategy: Strategy;
  readonly settings: Settings;
}

/** All that a strategy has to work with. */
export interface Context {
  /** The order of the cone; on the embedding it is the problem's plus 2. */
  readonly n: number;
  readonly formulation: Formulation;
  readonly direction: DirectionTraits;
  readonly numerics: Numerics;
  /** The ε of the theorems, if the run is to stop by it from a feasible start. */
  readonly epsilon?: number;
  /** Assembles and factors the Newton system of the run's direction, or of another in its default setting. */
  factor(at: Iterate, mu: number, direction?: Direction): Newton;
  /** A copy that lasts until the run ends; a matrix made in a step lasts only for that step. `assign` overwrites it. */
  keep(matrix: BlockMatrix): BlockMatrix;
  /** Runs another method on a problem that arises within a step. Settings that are left out take their defaults. */
  solveSubproblem(problem: Problem, formulation: Formulation, method: Submethod, goal: Goal): Solution;
}

/** A strategy at work on one run. */
export interface Stepper {
  /** Returns nothing once the method's own stopping rule is met. */
  step(at: Iterate): Move | undefined;
  /**
   * The run has stalled after this many steps without a tenth of progress by any measure. Allow ten times what the
   * method's schedule needs for that, and some more for the first steps, which may only mend feasibility. The
   * default, 10,000 + 100n, is meant to outlast any correct method.
   */
  readonly patience?: number;
  /** Present if the method stops by its own rule: the largest gap that this rule can leave. Ten ε at most counts. */
  allowedGap?(): number;
  /** Updates of μ, where they are not one a step. */
  outerIterations?(): number;
}

/** A rule for how μ falls and how far to step. */
export interface Strategy<P extends Parameters = Parameters> {
  readonly kind: "strategy";
  readonly name: string;
  readonly summary: string;
  readonly parameters: P;
  /** Whether it is meant for a feasible start, so that a file gets the embedding by default. */
  readonly prefersFeasible?: boolean;
  /** Its default start, whatever the problem brings. */
  readonly start?: "feasible" | "infeasible" | "embedding";
  /** Its default direction, if not `nt`; "none" if it takes none. */
  readonly direction?: string;
  /** Why it has no meaning on second-order cones, if it has none. */
  readonly needsMatrices?: string;
  /** Why it cannot run with more than 16 digits, if it cannot. */
  readonly needsDoubles?: string;
  /** Why these values take no Schur solver but `dense`, if they take none. */
  needsDense?(values: Values<P>): string | undefined;
  /** Defaults that depend on the direction's name or on the settings given. */
  defaults?(direction: string, given: Settings): Settings;
  /** Why this combination has no meaning at the order n, if it has none. It may also refuse the values. */
  unsupported?(values: Values<P>, direction: DirectionTraits, start: string, n: number): string | undefined;
  /** The same strategy with these further choices for its parameter `merit`. */
  withMerits?(merits: readonly Merit[]): Strategy;
  /** Called once a run. The `step` of what it returns is called once an iteration. */
  begin(context: Context, values: Values<P>): Stepper;
}

/** Makes a strategy. `begin` is called once a run, and the `step` that it returns once an iteration. */
export function defineStrategy<const P extends Parameters = Record<never, never>>(
  definition: Omit<Strategy<P>, "kind" | "parameters"> & { readonly parameters?: P },
): Strategy<P> {
  return { kind: "strategy", parameters: {} as P, ...definition };
}

/** The move from `at` along a step that aimed at `mu`, for a strategy's `step` to return. */
export function moveAlong(at: Iterate, step: Step, mu: number, primalLength: number, dualLength = primalLength): Move {
  return { next: at.moved(step, primalLength, dualLength), step, mu, primalLength, dualLength };
}

/** The parameter `step`. */
export const STEP_RULE = {
  about: "the proof's own step, or a search that is at least as good by the proof's measure",
  choices: ["theory", "search"],
  default: "theory",
} as const;
