// The further attempts of `preset: practical`: what each changes, and when it is made.
import type { Goal } from "../check/verdict.js";
import { describeSettings, type Settings, valuesAt } from "../parameters/parameters.js";
import type { Problem } from "../problem/problem.js";
import { HEURISTICS } from "../strategies/practical/heuristics.js";
import { WIDER_ATTEMPT } from "../tuning/heuristics.js";
import { type Method, parametersOf } from "./method.js";
import { releasedRetries } from "./released.js";
import type { Result } from "./result.js";
import { SAFEGUARDS, statesZeta } from "./safeguards.js";

/** A further attempt. */
interface Retry {
  /** How it differs from the first attempt. */
  readonly changes: Settings;
  /** Whether it is worth making on this problem. By default it is. */
  suits?(problem: Problem, method: Method): boolean;
  /** A plug-in's own attempt changes even what the user set. */
  readonly isOwn?: boolean;
}

/** What a number of X costs in an iteration beside the Schur matrix, in operations. */
const COST_OF_NUMBER = 1000;

/** The operations of an iteration if all data were dense, which bounds them for any sparsity and any Schur solver. */
function denseCostOf({ blocks, b: { length: m } }: Problem): number {
  const numbers = blocks.reduce((total, n) => total + (n < 0 ? -n : (n * (n + 1)) / 2), 0);
  const cubes = blocks.reduce((total, n) => total + (n < 0 ? 0 : n * n * n), 0);
  return (m * m * m) / 3 + m * cubes + (m * m + COST_OF_NUMBER) * numbers;
}

/** Whether the problem is small, and `digits` is not a plug-in's own parameter. */
function suitsMoreDigits(problem: Problem, method: Method): boolean {
  return denseCostOf(problem) <= WIDER_ATTEMPT && parametersOf(method).digits === SAFEGUARDS.digits;
}

/** In order; `attempts: k` takes the first k − 1. */
const RETRIES: readonly Retry[] = [
  // Keeps y from drifting where the primal has no interior.
  { changes: { equilibrate: "always", lead: 1 } },
  // For data that mislead presolve.
  { changes: { equilibrate: "never", paced: false, eliminate: false, qrLast: false } },
  // Finds the most central ray of an infeasible problem, where the infeasible start finds an extreme one.
  { changes: { start: "embedding" } },
  // Where rounding is what stopped the others.
  { changes: { digits: 32 }, suits: suitsMoreDigits },
  // The infeasible start jams, whatever the digits, once the solution is far larger than it.
  { changes: { digits: 32, start: "embedding" }, suits: suitsMoreDigits },
];

/** Where the gap is the worst of the errors that remain, the problem is ill-posed, and only more digits end better. */
export function deservesRetry({ status, dimacs = [], maxDimacs = 0 }: Result, goal: Goal, isWider: boolean): boolean {
  const isIllPosed = maxDimacs > goal.value && dimacs.slice(4).some((error) => Math.abs(error) === maxDimacs);
  return status === "stalled" || status === "numerical-error" || (status === "inaccurate" && (isWider || !isIllPosed));
}

/** The further attempts that a method asks for at the order n. */
export function retriesOf({ strategy, settings }: Method, n: number): readonly Retry[] {
  const values = valuesAt(strategy.parameters, settings, n);
  if (strategy.parameters.attempts === HEURISTICS.attempts) return RETRIES.slice(0, Number(values.attempts) - 1);
  return releasedRetries(strategy, values).map((changes) => ({ changes, isOwn: true }));
}

/** The user's keys that these attempts would otherwise change. Beside the settings, they decide the result. */
export function keysHeld(retries: readonly Retry[], { chosen = [] }: Method): string[] {
  return chosen.filter((key) => retries.some(({ changes, isOwn }) => !isOwn && key in changes)).sort();
}

/** The changes of those that suit the problem. They leave alone what the user set, and repeat no attempt. */
export function changesOf(retries: readonly Retry[], method: Method, problem: Problem): Settings[] {
  const { start, settings, chosen = [] } = method;
  // With ζ the user has chosen the start. And presolve is off, so an attempt that changes only its options would repeat one.
  const held = statesZeta(parametersOf(method), settings) ? [...chosen, "start", "equilibrate", "eliminate"] : chosen;
  const nameOf = (changes: Settings): string => describeSettings({ start: start.name, ...settings, ...changes });
  const tried = new Set([nameOf({})]);
  return retries
    .filter(({ suits }) => suits?.(problem, method) ?? true)
    .map(({ changes, isOwn }) =>
      Object.fromEntries(Object.entries(changes).filter(([key]) => isOwn || !held.includes(key))),
    )
    .filter((changes) => !tried.has(nameOf(changes)) && tried.add(nameOf(changes)));
}
