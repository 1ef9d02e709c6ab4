// The audit settles itself: a run that breaks a claim, or that rounding keeps from being judged, is repeated with more
// digits. A broken claim is confirmed if it fails in the repeat too, and by the same step. The run's own counts and answer stay as they are.

import { DIGITS } from "./digits/words.js";
import { messageOf } from "./errors/errors.js";
import type { TraceRow } from "./loop/trace.js";
import { type Method, parametersOf } from "./method/method.js";
import type { Conditions, Result } from "./method/result.js";
import { hasSafeguard, safeguardsIn } from "./method/safeguards.js";
import { orderOf, type Problem } from "./problem/problem.js";
import { runMethod } from "./run-method.js";
import { BEYOND_PRECISION, BOUND } from "./theory/audit.js";
import { brokenIn, type ClaimRecord, type Findings } from "./theory/findings.js";
import { isAffordable } from "./tuning/digits.js";

const WIDEST = DIGITS[DIGITS.length - 1];

/** A repeat may take so many times the run's steps, since it does not stall where the run did. */
const MOST_STRETCH = 2;

/** Two paths are the same while their gaps agree within so many allowances. Past the second, rounding may part them. */
const [SAME_PATH, FAR_FROM_ROUNDING] = [1e3, 1e-6];

/** The findings of a repeat, and ⟨X,S⟩ before each of its steps. */
interface Repeat {
  readonly findings: Findings;
  readonly gaps: readonly number[];
}

function stepsOf({ iterations, setupIterations }: Result): number {
  return iterations + setupIterations;
}

function isDoubtful({ violations, gaveOut }: Findings): boolean {
  return violations > 0 || gaveOut === true;
}

/** The same run with these digits, or why there is none. */
function repeat(
  problem: Problem,
  method: Method,
  conditions: Conditions,
  steps: number,
  digits: number,
): Repeat | string {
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
    const gaps: number[] = [];
    const onIteration = ({ iteration, gap }: TraceRow): void => {
      gaps[iteration] = gap;
    };
    const result = runMethod(problem, { ...method, settings }, { ...conditions, onIteration });
    const { status, message, findings } = result;
    if (!findings || status === "time-limit" || status === "unsupported") return message;
    const isBrokenOff = (status === "stalled" || status === "numerical-error") && stepsOf(result) < steps;
    if (isBrokenOff && digits > DIGITS[0] && findings.violations === 0) return `it ends early, as ${status}`;
    return findings.theorem ? { findings, gaps } : String(findings.noBound);
  } catch (error) {
    // Whatever a plug-in makes of more digits, the run itself has its result.
    return messageOf(error);
  }
}

/** The claims are the repeat's. The bound is the run's own, unless only rounding made the run pass it. */
function replaced(own: Findings, wider: Findings): Findings {
  const { theorem, applied, order, bound, noBound } = own;
  const isExcused = brokenIn(own).includes(BOUND) && !brokenIn(wider).includes(BOUND);
  return {
    ...wider,
    theorem,
    ...(applied && { applied }),
    order,
    ...(isExcused ? { bound: undefined, noBound: BEYOND_PRECISION } : { bound, noBound }),
  };
}

/** Whether the repeat had left the path before this violation, though rounding was still slight. It then refutes nothing. */
function strays({ claim, witness: { step, lesser, gap, allowance } }: ClaimRecord, { gaps }: Repeat): boolean {
  // A bound is about the whole path, and its witness has the gap before the last step.
  const before = claim.endsWith(BOUND) ? gaps[lesser - 1] : gaps[step - 1];
  return allowance < FAR_FROM_ROUNDING && !(Math.abs(before - gap) <= SAME_PATH * allowance * gap);
}

/** On the same path, a later failure is another event, such as the end of the repeat's own digits. */
function recurs(record: ClaimRecord, repeated: Repeat): boolean {
  const other = repeated.findings.claims.find(({ claim, violations }) => claim === record.claim && violations > 0);
  return other !== undefined && (other.witness.step <= record.witness.step || strays(record, repeated));
}

function asRounding(doubtful: Findings, digits: number): string {
  const broken = doubtful.claims.filter(({ violations }) => violations > 0);
  const failures = broken.map(({ claim, firstViolation }) => `"${claim}" failed at step ${firstViolation}`);
  const cause = doubtful.gaveOut ? "the audit ended early" : "a claim missed within its allowance";
  return `it was rounding: ${failures.join(", ") || cause}, but all claims hold with ${digits} digits`;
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
  if (!first || !(isDoubtful(first) || first.hasNearMiss) || result.status === "time-limit") return result;
  const deadline = performance.now() + 1000 * ((conditions.timeLimit ?? Infinity) - seconds);
  const own = safeguardsIn(parametersOf(method), method.settings, orderOf(problem.blocks, problem)).digits;
  const steps = stepsOf(result);
  const saying = (findings: Findings, verdict: string, digits?: number, confirmed: string[] = []): R => ({
    ...result,
    findings: { ...findings, recheck: { verdict, digits, confirmed, first } },
  });
  const again = (digits: number, measuresNoise: boolean): Repeat | string => {
    const [{ goal, theorems }, timeLimit] = [conditions, (deadline - performance.now()) / 1000];
    const kernels = digits === own ? conditions.kernels : "wasm";
    return repeat(problem, method, { goal, theorems, timeLimit, kernels, measuresNoise }, steps, digits);
  };
  // Otherwise a violation might vanish for another reason than the digits.
  const isRepeatable = (): boolean => {
    const same = again(own, conditions.measuresNoise ?? false);
    return typeof same !== "string" && brokenIn(same.findings).join() === brokenIn(first).join();
  };
  let standing = first;
  // The widest run is repeated too if it broke a claim, for the noise of that claim.
  for (const digits of DIGITS.filter((more) => more > own || (more === WIDEST && first.violations > 0))) {
    const repeated = again(digits, true);
    if (typeof repeated === "string") return saying(standing, `not repeated with ${digits} digits: ${repeated}`);
    const [wider, broken] = [repeated.findings, standing.claims.filter(({ violations }) => violations > 0)];
    const confirmed = broken.filter((record) => recurs(record, repeated)).map(({ claim }) => claim);
    if (confirmed.length > 0) {
      // Where the repeat has nothing to add, the run's own steps are the ones that its trace shows.
      const isSame = !standing.gaveOut && brokenIn(standing).join() === brokenIn(wider).join();
      return saying(isSame ? standing : replaced(first, wider), `confirmed with ${digits} digits`, digits, confirmed);
    }
    if (broken.some((record) => strays(record, repeated)))
      return saying(standing, `not settled: with ${digits} digits the run takes another path`);
    if (first.violations > 0 && wider.violations === 0 && !isRepeatable())
      return saying(first, "not settled: the run does not repeat itself, as when a plug-in keeps state between runs");
    if (!isDoubtful(wider)) return saying(replaced(first, wider), asRounding(standing, digits), digits);
    standing = replaced(first, wider);
  }
  return saying(standing, `${standing.violations ? "found" : "still inconclusive"} with ${WIDEST} digits`, WIDEST);
}
