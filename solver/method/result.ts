// What a run is given beside its method, and what it returns.

import type { Goal, Status, Verdict } from "../check/verdict.js";
import { formatDecimal } from "../digits/decimal.js";
import { DIGITS } from "../digits/words.js";
import type { Numerics } from "../directions/direction.js";
import type { Iterate } from "../iterates/iterate.js";
import type { Backend } from "../linalg/backend.js";
import type { TraceRow } from "../loop/trace.js";
import type { Solution } from "../problem/problem.js";
import type { Move } from "../strategies/strategy.js";
import type { Findings } from "../theory/findings.js";
import type { Theorem } from "../theory/theorem.js";

/** What a run needs beside its problem and its method. */
export interface Conditions {
  readonly goal: Goal;
  readonly kernels: Backend;
  /** In seconds; it is checked between iterations. */
  readonly timeLimit?: number;
  readonly onIteration?: (row: TraceRow) => void;
  /** Sees every move, even one that leaves the cone. Its matrices last only for the call. */
  readonly onMove?: (from: Iterate, move: Move) => void;
  /** Whether trace rows have `proximity` and `barrier`. */
  readonly centrality?: boolean;
  /** Whether to hold the run against its theorem; by default it is. */
  readonly audit?: boolean;
  /** Whether to measure how much the claims of the user's theorems magnify rounding. That asks each theorem twice. */
  readonly measuresNoise?: boolean;
  /** The user's own, which come before the built-in ones. */
  readonly theorems?: readonly Theorem[];
  readonly timed?: Numerics["timed"];
}

/** How a run ended, what it cost, and what the checker and the audit found. */
export interface Result {
  readonly status: Status;
  /** Why the run ended, unless it is solved. */
  readonly message: string;
  /** In the problem's own terms. Absent for an infeasible problem. */
  readonly objective?: number;
  /** The same as decimal text with all its digits, if the run had 32 or 64. */
  readonly preciseObjective?: string;
  readonly iterations: number;
  /** Centring or warm-start steps before the method proper. */
  readonly setupIterations: number;
  readonly outerIterations: number;
  /** The six DIMACS errors, by the checker. */
  readonly dimacs?: readonly number[];
  readonly maxDimacs?: number;
  /** For an infeasible problem, how far the solution is from an exact certificate. */
  readonly defect?: number;
  /** ⟨X,S⟩ of the solution. */
  readonly gap?: number;
  /** The order of the cone that the method ran on, with its first and last ⟨X,S⟩. */
  readonly order?: number;
  readonly initialGap?: number;
  readonly finalGap?: number;
  /** The Schur solver that was chosen; `safeguards` names any that helped it. And all steps of conjugate gradients. */
  readonly schur?: string;
  readonly cgSteps?: number;
  /** What presolve and the safeguards did. */
  readonly safeguards: readonly string[];
  readonly findings?: Findings;
  readonly solution?: Solution;
}

/** A result, with the counts that its `safeguards` put in words. */
export interface RunResult extends Result {
  /** The factorisations that needed a shift. */
  readonly regularisations?: number;
}

/** The result of a run that never began to iterate. */
export function withoutIterations(status: Status, message: string): Result {
  return { status, message, iterations: 0, setupIterations: 0, outerIterations: 0, safeguards: [] };
}

/** The part of a result that the checker supplies. */
export function measuresOf({
  objective,
  preciseObjective: words,
  dimacs,
  maxDimacs,
  defect,
  gap,
}: Verdict): Partial<Result> {
  const precise = words && { preciseObjective: formatDecimal(words, DIGITS[0] * words.length) };
  return { objective, ...precise, dimacs, maxDimacs, defect, gap };
}
