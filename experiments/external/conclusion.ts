// Our checker's verdict on a program's answer, and why it differs from the program's own.
import { type Goal, infeasibilitiesFor, judge, ROW_ALLOWANCE, type Verdict } from "../../solver/check/verdict.js";
import { measuresOf, type Result, withoutIterations } from "../../solver/method/result.js";
import type { Solution } from "../../solver/problem/problem.js";
import { cleanRay } from "../../solver/rays/clean.js";
import type { Request } from "./program.js";

/** The result of a program's run, with what a pilot solve needs of it. */
export interface Conclusion extends Result {
  /** How many times further its worst error is than the goal allows. */
  readonly miss?: number;
  /** The largest of its four infeasibilities, as the goal measures them. */
  readonly infeasibility?: number;
  readonly claim?: (typeof CLAIMS)[number][0];
}

/** What a program's own status means. The first that matches holds. */
const CLAIMS = [
  ["limit", /max\w*[ _]*(number of )?iter|iteration[ -]limit/i],
  ["infeasible", /infeasible(?! start)|unbounded|[pd]INF|UNBD/i],
  ["solved", /^(success|optimal|solved|converged|pdOPT)(?!.*inaccurate)/i],
] as const;

const DIMACS_NAMES = [
  ...["the primal residual", "X's distance from the cone", "the dual residual", "S's distance from the cone"],
  ...["the difference of the objectives", "the relative gap"],
];

/** The error that is furthest from what the goal allows, in words. */
function worstError({ dimacs, absolute, worstRow, statedGap, doubt, gap }: Verdict, goal: Goal): string {
  const { value, feasibility = value } = goal;
  const ofDimacs = dimacs.map((error, at) => [`${DIMACS_NAMES[at]} (DIMACS ${at + 1})`, error, feasibility] as const);
  const ofAbsolute = absolute.map((error, at) => [DIMACS_NAMES[at], error, feasibility] as const);
  const ofRow = ["the error of a single row", worstRow, ROW_ALLOWANCE * feasibility] as const;
  const errors: (readonly [name: string, error: number, allowed: number])[] =
    goal.kind === "tolerance"
      ? [
          ...ofDimacs,
          ofRow,
          ["the gap over the stated objective", statedGap, value],
          ["the residuals' effect on the objective", doubt, ROW_ALLOWANCE * value],
        ]
      : [...(goal.kind === "absolute" ? ofAbsolute : ofDimacs.slice(0, 4)), ofRow, ["the gap", gap, value]];
  const [name, error, allowed] = errors.reduce((a, b) => (Math.abs(a[1]) / a[2] >= Math.abs(b[1]) / b[2] ? a : b));
  if (!Number.isFinite(error)) return "its solution is not finite";
  return `${name} is ${Math.abs(error).toExponential(1)} where the goal allows ${allowed.toExponential(1)}`;
}

function verdictOn(solution: Solution, { problem, goal, asReleased }: Request): [Verdict, Solution] {
  const verdict = judge(problem, solution, goal);
  const ray = verdict.status || asReleased ? undefined : cleanRay(problem, solution);
  const cleaned = ray && judge(problem, ray, goal);
  return ray && cleaned?.defect !== undefined ? [cleaned, ray] : [verdict, solution];
}

/** Judges a program's solution. One that proves nothing is cleaned as a ray, as the last iterate of our own is. */
export function conclude(name: string, request: Request, solution: Solution, own?: string): Conclusion {
  const [verdict, judged] = verdictOn(solution, request);
  const [claim] = CLAIMS.find(([, pattern]) => pattern.test(own ?? "")) ?? [];
  const says = own ? `${name} says "${own}"` : `${name} stopped short of the goal`;

  function message(): string {
    const { status, defect, remark } = verdict;
    if (defect !== undefined)
      return own && claim !== "infeasible" ? `${says}, but its point leads to a certificate` : "";
    if (status === "optimal") return own && claim !== "solved" ? `${says}, but its solution meets the goal` : "";
    if (claim === "infeasible") return `${says}, but its ray is no proof of that${remark ? `: ${remark}` : ""}`;
    return `${says}${claim === "solved" ? ", but" : ":"} ${remark ?? worstError(verdict, request.goal)}`;
  }

  const isCapped = claim === "limit" && !request.asReleased && (verdict.status ?? "inaccurate") === "inaccurate";
  return {
    ...withoutIterations(isCapped ? "iteration-limit" : (verdict.status ?? "stalled"), message()),
    ...measuresOf(verdict),
    solution: judged,
    miss: verdict.defect === undefined ? verdict.shortfall : 0,
    infeasibility: Math.max(...infeasibilitiesFor(request.goal, verdict)),
    claim,
  };
}
