// A theorem only observes: it sees each move after the strategy has made it.

import { InputError } from "../errors/errors.js";
import { log } from "../linalg/elementary.js";
import { evaluate } from "../parameters/expression.js";
import type { Parameters, Settings } from "../parameters/parameters.js";
import type { DirectionTraits } from "../strategies/strategy.js";
import type { SolutionView } from "./solution-view.js";
import type { PointView, StepView } from "./view.js";

/** What a theorem knows of a run before it starts. */
export interface Subject {
  readonly n: number;
  readonly strategy: string;
  readonly direction: DirectionTraits;
  /** As given; a number may be an expression in n. */
  readonly settings: Settings;
  /** What the strategy declares. */
  readonly parameters?: Parameters;
  /** The first iterate, before any step that centres it. It lasts for the whole run. */
  readonly start?: PointView;
  /** Whether the iterates satisfy the linear equations. */
  readonly feasible: boolean;
  /** Whether each Newton system is solved only approximately. */
  readonly isInexact?: boolean;
  /** A parameter's value, at the run's n or at another order. */
  value(key: string, order?: number): number;
}

/** A run's facts, with the means to evaluate its settings. */
export function subjectOf(facts: Omit<Subject, "value">): Subject {
  return {
    ...facts,
    value(key, order = facts.n) {
      const setting = facts.settings[key];
      if (setting === undefined) {
        const advice = `If it may be unset, make "${key}" in run.settings a hypothesis`;
        throw new InputError(
          `a theorem asks for "${key}", which ${facts.strategy} does not have in this run. ${advice}`,
        );
      }
      return typeof setting === "string" ? evaluate(setting, order) : Number(setting);
    },
  };
}

/** lesser ≤ greater, or with `equal` lesser = greater. Both sides are free of the problem's scale. */
export interface Claim {
  readonly name: string;
  readonly lesser: number;
  readonly greater: number;
  readonly equal?: boolean;
  /** Whether it holds for every spectrum, and so tests the paper's algebra but says nothing of a run. */
  readonly universal?: boolean;
  /** By how much it may miss, in place of the audit's allowance for rounding: 0 for a count. */
  readonly allowance?: number;
}

/** The claim that the method obeyed a rule, which no rounding excuses. */
export function obeys(name: string, isObeyed: boolean): Claim {
  return { name, lesser: isObeyed ? 0 : 1, greater: isObeyed ? 1 : 0, allowance: 0 };
}

/** The claim that the relative error of an equation is 0. Its slack is minus that error. */
export function vanishes(name: string, error: number, allowance?: number): Claim {
  return { name, lesser: 1 + error, greater: 1, equal: true, allowance };
}

/** These claims, where they apply. */
export function onlyIf(applies: boolean, ...claims: Claim[]): Claim[] {
  return applies ? claims : [];
}

/** Whether a condition holds, and the words that complete "the theorem needs …". */
export type Hypothesis = [holds: boolean, needs: string];

/** What a paper proves of a method. */
export interface Theorem {
  readonly kind: "theorem";
  readonly name: string;
  /** Whether this is the theorem for the run's kind of method. */
  concerns(run: Subject): boolean;
  /** Pairs of a condition and the words for it. If one fails, the theorem does not apply. */
  hypotheses(run: Subject): Hypothesis[];
  /** What only the bound needs. A run that lacks it has no bound and may leave the cone, but its claims are checked. */
  boundNeeds?(run: Subject): Hypothesis[];
  /** Those that only the solution can decide. If one fails, or the run finds none, the theorem does not apply. */
  hypothesesAtEnd?(run: Subject, solution: SolutionView): Hypothesis[];
  /** The p in O(n^p ln(1/ε)). */
  order(run: Subject): number;
  /**
   * The most iterations that take the gap down by the factor e^logReduction. Absent if only the order is proven. `last`
   * is the run's last iterate, unless the bound is asked for at another n.
   */
  bound?(run: Subject, logReduction: number, last?: PointView): number;
  /** The factor by which a step may aim below ⟨X,S⟩/n, where that is large. Rounding is measured at that μ. */
  fall?(run: Subject): number;
  /** Returns the check of one run's moves, in order. */
  claims?(run: Subject): (step: StepView) => Claim[];
}

/**
 * Makes a theorem, or a conjecture, that a plug-in can export or that `solve` takes in `theorems`. Every run that it
 * concerns, and that meets its hypotheses, is held against its bound and its claims.
 */
export function defineTheorem(definition: Omit<Theorem, "kind" | "hypotheses" | "order"> & Partial<Theorem>): Theorem {
  const { bound } = definition;
  // Rounding up is lost in a bound this large.
  const order = (run: Subject): number =>
    bound ? exponentOf((n) => bound(subjectOf({ ...run, n }), 1e6)) : Number.NaN;
  return { hypotheses: () => [], order, ...definition, kind: "theorem" };
}

/** Equal but for rounding. */
export function isNear(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-12 * Math.abs(b);
}

/** The hypothesis of a feasible start. */
export function feasibility({ feasible }: Subject): Hypothesis {
  return [feasible, "a feasible start"];
}

/** The hypothesis of one of these directions, with Newton's target. */
export function directionAmong({ direction }: Subject, names: string[]): Hypothesis[] {
  return [
    [names.includes(direction.name), `the direction ${names.join(" or ")}`],
    [direction.rho === 0, "rho = 0"],
  ];
}

/** An order at which only the leading term of an expression in n counts. */
export const HUGE_ORDER = 1e30;

/** Whether these settings are the same at every n. One that the method lacks is. */
export function isConstant(run: Subject, ...keys: string[]): boolean {
  return keys.every((key) => !(key in run.settings) || run.value(key) === run.value(key, HUGE_ORDER));
}

/** The exponent of n in a bound whose parameters may themselves be expressions in n. */
export function exponentOf(bound: (n: number) => number): number {
  return Math.round((1e4 * log(bound(100 * HUGE_ORDER) / bound(HUGE_ORDER))) / log(100)) / 1e4;
}
