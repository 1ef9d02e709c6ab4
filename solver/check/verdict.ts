// The checker's last word on a run: the solver never grades itself.

import { DIGITS } from "../digits/words.js";
import type { Problem, Solution } from "../problem/problem.js";
import { againstDual, againstPrimal } from "./certificates.js";
import { type Errors, errorsOf } from "./errors.js";
import { roundoffOf, widenedSolution, widthOfSolution, workingWidth } from "./precision.js";
import { overCopies } from "./sums.js";

/** Every way in which a run can end. */
export const STATUSES = [
  "optimal",
  "inaccurate",
  "primal-infeasible",
  "dual-infeasible",
  "iteration-limit",
  "time-limit",
  "stalled",
  "numerical-error",
  "unsupported",
  "error",
] as const;
/** How a run ended. Only the checker can say `optimal`, `inaccurate` or that a problem is infeasible. */
export type Status = (typeof STATUSES)[number];

/** Whether the checker accepted a solution or a certificate of infeasibility. */
export function isSolved({ status }: { readonly status?: unknown }): boolean {
  return status === "optimal" || status === "primal-infeasible" || status === "dual-infeasible";
}

/** The keys that say when a run is done. Each is also a column of runs.csv. */
export const GOAL_KINDS = ["epsilon", "tolerance", "reduction", "absolute"] as const;

/**
 * `tolerance` bounds all six DIMACS errors. `epsilon` bounds the absolute gap ⟨X,S⟩, and the four infeasibilities.
 * `reduction` bounds those four, and the gap over its first value; a run turns it into an ε as it starts.
 * `absolute` bounds the gap and the four infeasibilities as they are, not over the size of the data.
 */
export interface Goal {
  readonly kind: (typeof GOAL_KINDS)[number];
  readonly value: number;
  /** The bound on the infeasibilities, where it is not the value. */
  readonly feasibility?: number;
}

/** The goal of a run that starts at this gap. */
export function fromGap(goal: Goal, firstGap: number): Goal {
  return goal.kind === "reduction" ? { kind: "epsilon", value: goal.value * firstGap, feasibility: goal.value } : goal;
}

/** Says so if rounding with these digits keeps any run from the goal, and which digits would serve. */
export function adviceOnDigits({ kind, value }: Goal, digits: number): string | undefined {
  const roundoffWith = (own: number): number => roundoffOf(own / DIGITS[0]);
  if (value >= roundoffWith(digits)) return undefined;
  const enough = DIGITS.find((own) => value >= ROOM * roundoffWith(own));
  const remedy = enough ? `set digits to ${enough}` : `the most that digits allows is ${DIGITS.at(-1)}`;
  return `the ${kind} ${value} is below the rounding of ${digits} digits: ${remedy}`;
}

/** A goal is worth trying if it is this many times the unit roundoff. */
const ROOM = 100;
/** A solution that misses its goal with all errors below this is `inaccurate`. */
const NEARLY = 1e-4;
/** A ray with a defect below this is worth a remark. */
const REMARKABLE = 1e-6;
/** In double, the rounding of the checker's own sums could decide a bound below this, so they are done again with more words. */
const DELICATE = 1e-14;
/** A single row may be this many times worse, on its own scale or in its effect on the objective, than the norms allow. */
export const ROW_ALLOWANCE = 10;

/** What a point proves, with its errors. */
export interface Verdict extends Omit<Errors, "objective"> {
  /** Absent if the point proves nothing. */
  readonly status?: Status;
  readonly objective?: number;
  readonly maxDimacs: number;
  /** How many times further the worst error is than the goal allows. */
  readonly shortfall: number;
  /** The gap over the goal's ε, where it is above it. */
  readonly gapOverEpsilon?: number;
  /** The defect of the certificate, for an infeasible problem. */
  readonly defect?: number;
  /** What a point that proves nothing still shows, or what is amiss with one that meets the goal. */
  readonly remark?: string;
}

/** The status that a ray proves, or else a remark if it comes near to that. */
function infeasibility(problem: Problem, solution: Solution): Pick<Verdict, "status" | "defect" | "remark"> {
  const words = workingWidth(problem, widthOfSolution(solution));
  const { X, y, remainder } = widenedSolution(solution, words);
  const sides = problem.terms.swapsSides ? (["dual", "primal"] as const) : (["primal", "dual"] as const);
  const evidence = [
    againstPrimal(problem, y, remainder?.y),
    againstDual(problem, overCopies(problem, X), remainder?.X && overCopies(problem, remainder.X)),
  ];
  const proven = evidence.findIndex(({ isProof }) => isProof);
  if (proven >= 0) return { status: `${sides[proven]}-infeasible`, defect: evidence[proven].defect };
  const near = evidence.findIndex(({ defect }) => defect <= REMARKABLE);
  if (near < 0) return {};
  const factor = (1 / Math.max(evidence[near].defect, 2 * roundoffOf(words))).toExponential(0).replace("+", "");
  return {
    remark: `the ${sides[near]} has no solution, or only ones about ${factor} times larger than its data suggest`,
  };
}

/** Beside a huge bound the goal allows a miss of whole units, which may be all that makes a program infeasible. */
function reservation({ miss }: Errors, goal: Goal): string | undefined {
  if (!miss || miss.by <= Math.max(NEARLY, ROW_ALLOWANCE * goal.value)) return undefined;
  return `a bound of ${miss.name} is missed by ${miss.by.toPrecision(2)}, which is little only beside its size`;
}

/** The four infeasibilities, as this goal measures them. */
export function infeasibilitiesFor(
  goal: Goal,
  { dimacs, absolute }: Pick<Errors, "dimacs" | "absolute">,
): readonly number[] {
  return goal.kind === "absolute" ? absolute : dimacs.slice(0, 4);
}

function verdictOn(problem: Problem, solution: Solution, errors: Errors, goal: Goal, allowedGap: number): Verdict {
  const { dimacs, worstRow, statedGap, doubt, gap } = errors;
  const maxDimacs = Math.max(...dimacs.map(Math.abs));
  // The data are rounded too, so even a residual of 0 shows no more than the roundoff.
  const ofRows = Math.max(worstRow / ROW_ALLOWANCE, roundoffOf(widthOfSolution(solution)));
  const unfeasibility = Math.max(...infeasibilitiesFor(goal, errors), ofRows);
  const worst = Math.max(ofRows, maxDimacs, statedGap, doubt / ROW_ALLOWANCE);
  const shortfall =
    goal.kind === "tolerance"
      ? worst / goal.value
      : Math.max(unfeasibility / (goal.feasibility ?? goal.value), Math.abs(gap) / allowedGap);
  const remark = reservation(errors, goal);
  const gapOverEpsilon =
    (goal.kind === "epsilon" || goal.kind === "absolute") && gap > goal.value ? gap / goal.value : undefined;
  const measured = { maxDimacs, shortfall, gapOverEpsilon, ...errors };
  if (shortfall <= 1 && Number.isFinite(worst))
    return { status: remark ? "inaccurate" : "optimal", remark, ...measured };
  if (worst <= NEARLY && !solution.remainder) return { status: "inaccurate", ...measured };
  const shown = infeasibility(problem, solution);
  return { ...measured, ...shown, ...(shown.status && { objective: undefined, preciseObjective: undefined }) };
}

/** `allowedGap` is what a method's own stopping rule may leave in place of ε. */
export function judge(problem: Problem, solution: Solution, goal: Goal, allowedGap = goal.value): Verdict {
  const verdictWith = (words: number): Verdict =>
    verdictOn(problem, solution, errorsOf(problem, solution, words), goal, allowedGap);
  const verdict = verdictWith(1);
  const isDelicate = (goal.feasibility ?? goal.value) < DELICATE && widthOfSolution(solution) === 1;
  const closer = verdict.status === "optimal" && isDelicate ? verdictWith(2) : verdict;
  return closer.status === verdict.status ? verdict : closer;
}
