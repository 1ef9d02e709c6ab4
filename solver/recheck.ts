// The audit settles itself: a run that breaks a claim, or that rounding keeps from being judged, is repeated with more
// digits. A broken claim stands if two precisions agree on it. The run's own counts and answer stay as they are.

import { DIGITS } from "./digits/words.js";
import { messageOf } from "./errors/errors.js";
import { type Method, parametersOf } from "./method/method.js";
import type { Conditions, Result } from "./method/result.js";
import { hasSafeguard, safeguardsIn } from "./method/safeguards.js";
import { orderOf, type Problem } from "./problem/problem.js";
import { runMethod } from "./run-method.js";
import { BEYOND_PRECISION, BOUND } from "./theory/audit.js";
import { brokenIn, type Findings } from "./theory/findings.js";
import { isAffordable } from "./tuning/digits.js";

/** A repeat may take so many times the run's steps, since it does not stall where the run did. */
const MOST_STRETCH = 2;

function stepsOf({ iterations, setupIterations }: Result): number {
  return iterations + setupIterations;
}

function isDoubtful({ violations, gaveOut }: Findings): boolean {
  return violations > 0 || gaveOut === true;
}

/** The findings of the same run with these digits, or why there are none. */
function repeat(
  problem: Problem,
  method: Method,
  conditions: Conditions,
  steps: number,
  digits: number,
): Findings | string {
  if (!hasSafeguard(parametersOf(method), "digits")) return "the method has a parameter digits of its own";
  if (!isAffordable(problem, steps, digits)) return "it would cost too much";
  const { schur, maxIterations = Infinity } = method.settings;
  const settings = {
    ...method.settings,
    ...(schur === "sparse" && digits > DIGITS[0] && { schur: "dense" }),
    maxIterations: Math.min(Number(maxIterations) || Infinity, MOST_STRETCH * steps + 10),
    digits,
  };
  try {
    const result = runMethod(problem, { ...method, settings }, conditions);
    const { status, message, findings } = result;
    if (!findings || status === "time-limit" || status === "unsupported") return message;
    const isBrokenOff = (status === "stalled" || status === "numerical-error") && stepsOf(result) < steps;
    if (isBrokenOff && digits > DIGITS[0] && findings.violations === 0) return `it ends early, as ${status}`;
    return findings.theorem ? findings : String(findings.noBound);
  } catch (error) {
    // Whatever a plug-in makes of more digits, the run itself has its result.
    return messageOf(error);
  }
}

/** The claims are the repeat's. The bound is the run's own, unless only rounding made the run pass it. */
function replaced(own: Findings, wider: Findings): Findings {
  const { theorem, order, bound, noBound } = own;
  const isExcused = brokenIn(own).includes(BOUND) && !brokenIn(wider).includes(BOUND);
  return {
    ...wider,
    theorem,
    order,
    ...(isExcused ? { bound: undefined, noBound: BEYOND_PRECISION } : { bound, noBound }),
  };
}

function asRounding(doubtful: Findings, digits: number): string {
  const broken = doubtful.claims.filter(({ violations }) => violations > 0);
  const failures = broken.map(({ claim, firstViolation }) => `"${claim}" failed at step ${firstViolation}`);
  return `it was rounding: ${failures.join(", ") || "the audit ended early"}, but all claims hold with ${digits} digits`;
}

/**
 * The result, with the findings that stand after any repeats. These get what the run's `seconds` have left of the time
 * limit, and settle nothing if they meet it.
 */
export function rechecked<R extends Result>(
  result: R,
  problem: Problem,
  method: Method,
  conditions: Conditions,
  seconds: number,
): R {
  const first = result.findings;
  if (!first || !isDoubtful(first) || result.status === "time-limit") return result;
  const deadline = performance.now() + 1000 * ((conditions.timeLimit ?? Infinity) - seconds);
  const own = safeguardsIn(parametersOf(method), method.settings, orderOf(problem.blocks, problem)).digits;
  const steps = stepsOf(result);
  const saying = (findings: Findings, verdict: string, digits?: number): R => ({
    ...result,
    findings: { ...findings, recheck: { verdict, digits, first } },
  });
  const again = (digits: number): Findings | string => {
    const [{ goal, theorems }, timeLimit] = [conditions, (deadline - performance.now()) / 1000];
    const kernels = digits === own ? conditions.kernels : "wasm";
    return repeat(problem, method, { goal, theorems, timeLimit, kernels }, steps, digits);
  };
  // Otherwise a violation might vanish for another reason than the digits.
  const isRepeatable = (): boolean => {
    const same = again(own);
    return typeof same !== "string" && brokenIn(same).join() === brokenIn(first).join();
  };
  let standing = first;
  for (const digits of DIGITS.filter((more) => more > own)) {
    const wider = again(digits);
    if (typeof wider === "string") return saying(standing, `not repeated with ${digits} digits: ${wider}`);
    if (!isDoubtful(wider) && first.violations > 0 && !isRepeatable())
      return saying(first, "not settled: the run does not repeat itself, as when a plug-in keeps state between runs");
    if (!isDoubtful(wider)) return saying(replaced(first, wider), asRounding(standing, digits), digits);
    const [before, now] = [brokenIn(standing), brokenIn(wider)];
    // Where the repeat has nothing to add, the run's own steps are the ones that its trace shows.
    if (standing.gaveOut || before.join() !== now.join()) standing = replaced(first, wider);
    if (now.some((claim) => before.includes(claim))) return saying(standing, `confirmed with ${digits} digits`, digits);
  }
  const widest = DIGITS[DIGITS.length - 1];
  return saying(standing, `${standing.violations ? "found" : "still inconclusive"} with ${widest} digits`, widest);
}
