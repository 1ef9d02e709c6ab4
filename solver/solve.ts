import { adviceOnDigits, GOAL_KINDS, type Goal, isSolved } from "./check/verdict.js";
import { DIGITS } from "./digits/words.js";
import type { Direction } from "./directions/direction.js";
import { InputError } from "./errors/errors.js";
import { BACKENDS } from "./linalg/backend.js";
import type { TraceRow } from "./loop/trace.js";
import type { ExtendedRegistry, Extension } from "./method/extension.js";
import { extendedWith } from "./method/extension.js";
import { misspeltMember } from "./method/members.js";
import { chooseParts, type Method, resolveMethod } from "./method/method.js";
import { ownKeysOf } from "./method/own-names.js";
import { PRACTICAL } from "./method/presets.js";
import type { Result } from "./method/result.js";
import { findName } from "./parameters/names.js";
import { canonicalSettings, type Setting, type Settings, valuesAt } from "./parameters/parameters.js";
import { type Problem, startsFromOwnPoint } from "./problem/problem.js";
import { rechecked } from "./recheck.js";
import { runMethod } from "./run-method.js";
import type { Merit } from "./strategies/merit.js";
import type { Strategy } from "./strategies/strategy.js";
import type { Theorem } from "./theory/theorem.js";

/** What a solve and a study both may set. */
export const CONDITIONS = {
  tolerance: { about: "stop when all six DIMACS errors are below this", above: 0, below: 1 },
  epsilon: { about: "stop when the absolute gap ⟨X,S⟩ is below this, as the theorems do", above: 0 },
  reduction: { about: "stop when the gap ⟨X,S⟩ is below this share of the first gap", above: 0, below: 1 },
  absolute: { about: "stop when the gap ⟨X,S⟩ and the 2-norms of both residuals are at most this", above: 0 },
  timeLimit: { about: "seconds a run may take", above: 0 },
  kernels: { about: "linear algebra; only wasm gives the same bits everywhere", choices: BACKENDS, default: "wasm" },
} as const;

const DEFAULT_GOAL: Goal = { kind: "tolerance", value: 1e-7 };

/** What `solve` may be told. A number may also be an expression in n, such as "sqrt(n)". */
export interface SolveOptions {
  /** A whole method by name, which the other options override. Without a strategy it is "practical". */
  readonly preset?: string;
  readonly direction?: string | Direction;
  readonly strategy?: string | Strategy;
  readonly merit?: string | Merit;
  /** Your own theorems, which the run is held against if they concern it. */
  readonly theorems?: readonly Theorem[];
  /** Directions, strategies, merits and theorems that the other options may name, as a plug-in's exports are. */
  readonly definitions?: readonly Extension[];
  /** "feasible", "infeasible" or "embedding". */
  readonly start?: string;
  /** Stop when all six DIMACS errors are below this. Give one of the four goals at most. */
  readonly tolerance?: number;
  /** Stop when the gap ⟨X,S⟩ is below this. */
  readonly epsilon?: number;
  /** Stop when the gap is below this share of the first gap. */
  readonly reduction?: number;
  /** Stop when the gap and the 2-norms of both residuals are at most this. */
  readonly absolute?: number;
  /** The seconds that the solve may take. */
  readonly timeLimit?: number;
  /** The linear algebra: "wasm", the default, or "openblas". */
  readonly kernels?: string;
  /** Hears of each iterate, as a row of the trace. */
  readonly onIteration?: (row: TraceRow) => void;
  /** Any parameter of the direction or the strategy, and any safeguard. */
  readonly [parameter: string]: Setting | object | undefined;
}

/** What `solve` returns. */
export interface SolveResult extends Result {
  /** The direction, strategy and start that ran, and the value of every parameter. */
  readonly method: Settings;
  /** Without any repeat of the audit. */
  readonly seconds: number;
}

/** The goal that these keys set, or the default. */
export function goalOf(given: Partial<Record<Goal["kind"], number>>): Goal {
  const goals = GOAL_KINDS.flatMap((kind) => {
    const value = given[kind];
    return value === undefined ? [] : { kind, value };
  });
  if (goals.length > 1) throw new InputError(`give ${goals[0].kind} or ${goals[1].kind}, not both`);
  return goals[0] ?? DEFAULT_GOAL;
}

/** The digits that a method's settings ask for. A plug-in's own parameter of that name may have any value. */
export function digitsIn({ digits }: Settings): number {
  return DIGITS.find((known) => known === Number(digits)) ?? DIGITS[0];
}

/** The method as names and settings. */
export function describeMethod({ direction, strategy, start, settings }: Method): Settings {
  return { ...(direction && { direction: direction.name }), strategy: strategy.name, start: start.name, ...settings };
}

/** Options that may hold a definition in place of a name, as plain settings and the registry that they refer to. */
export function separateDefinitions({
  theorems = [],
  definitions = [],
  ...rest
}: SolveOptions): [Settings, ExtendedRegistry] {
  const own = [rest.direction, rest.strategy, rest.merit].filter((part) => typeof part === "object");
  const slip = [...own, ...theorems, ...definitions].map(misspeltMember).find(Boolean);
  if (slip) throw new InputError(slip);
  const given = [...Object.entries(rest), ...own.map(({ kind, name }) => [kind, name])];
  return [
    Object.fromEntries(given.filter(([, value]) => value !== undefined)),
    extendedWith([...new Set([...own, ...theorems, ...definitions])]),
  ];
}

/**
 * Solves a problem. The status is the independent checker's, and the objective is in the problem's own terms. Without
 * a strategy it runs the preset `practical`. It throws an `InputError` for an option that it does not know.
 */
export function solve(problem: Problem, { onIteration, ...options }: SolveOptions = {}): SolveResult {
  const began = performance.now();
  const [settings, registry] = separateDefinitions(options);
  const ownKeys = ownKeysOf(chooseParts(settings, registry));
  const conditionKeys = Object.keys(CONDITIONS).filter((key) => !ownKeys.includes(key));
  const [ofMethod, ofRun] = [false, true].map((wanted) =>
    Object.fromEntries(Object.entries(settings).filter(([key]) => Boolean(findName(key, conditionKeys)) === wanted)),
  );
  const method = resolveMethod(ofMethod, startsFromOwnPoint(problem), registry, CONDITIONS, PRACTICAL);
  const { kernels, timeLimit, ...stop } = valuesAt(CONDITIONS, canonicalSettings(CONDITIONS, ofRun), 1);
  const conditions = { goal: goalOf(stop), kernels, timeLimit, onIteration, theorems: registry.theorems };
  const ran = runMethod(problem, method, conditions);
  const seconds = (performance.now() - began) / 1000;
  const { regularisations: _, ...result } = rechecked(ran, problem, method, conditions, seconds);
  const advice = result.solution && !isSolved(result) && adviceOnDigits(conditions.goal, digitsIn(method.settings));
  const message = [result.message, advice].filter(Boolean).join("; ");
  return { ...result, message, method: describeMethod(method), seconds };
}
