// The audit's own μ for an update loop (de Klerk et al. 1999, section 4; Peng, Roos and Terlaky 1999, section 4):
//
//   while the iterate is centred, μ ← (1 − θ)μ;  otherwise step towards μ.

import type { Spectrum } from "../iterates/spectrum.js";
import { type Claim, type Hypothesis, obeys, type Subject } from "./theorem.js";
import type { StepView } from "./view.js";

/** Two values of μ this near are the same; and a test of centrality that changes within it is a tie. */
const TIE = 1e-9;
/** Ends the loop of a θ too small to move μ. */
const MOST_UPDATES = 2e6;

/** The rule of an update loop, in the theorem's own formulas. */
interface Rule {
  readonly theta: number;
  isCentred(u: Spectrum): boolean;
  /** By default the start's ⟨X,S⟩/n. */
  readonly firstMu?: number;
}

/** Where the rule stands at one step. */
interface Stage {
  /** The μ that the step must aim at. */
  readonly mu: number;
  /** How often μ fell just before this step, and its value before the last of those updates. */
  readonly updates: number;
  readonly formerMu: number;
  /** The steps since the last update, with this one. */
  readonly steps: number;
  /** Whether μ has fallen at all, so that the steps since then began near the path. */
  readonly isRecentring: boolean;
  /** That the method kept to the rule. */
  readonly claims: Claim[];
}

/** The run's `mu0`, if it has one. */
export function firstMuOf(run: Subject): number | undefined {
  return run.settings.mu0 === undefined ? undefined : run.value("mu0");
}

/** What the bounds of small and large updates need. Their lemmas about one step hold from any first μ. */
export function ownFirstMu(run: Subject): Hypothesis[] {
  return [[firstMuOf(run) === undefined, "the start's own μ in place of mu0"]];
}

/** The factor by which a step may aim below ⟨X,S⟩/n. */
export function fallOf(run: Subject): number {
  return Math.max(1, (run.start?.mu ?? 0) / (firstMuOf(run) ?? Infinity)) / (1 - run.value("theta"));
}

/** Follows one run: call what it returns once for each step, in order. */
export function schedule({ theta, isCentred, firstMu }: Rule): (step: StepView) => Stage {
  let mu: number;
  let [steps, isRecentring] = [0, firstMu === undefined];
  return ({ iteration, before, mu: aim }) => {
    mu ??= firstMu ?? before.mu;
    const centredAt = (value: number): boolean => isCentred(before.spectrum(value));
    /** The method's word counts only where rounding decides. */
    function isDue(): boolean {
      const [word, own] = [aim < mu * (1 - theta / 2), centredAt(mu)];
      return own === word || centredAt(mu * (1 - TIE)) === word || centredAt(mu * (1 + TIE)) === word ? word : own;
    }
    let [updates, formerMu] = [0, mu];
    for (; updates < MOST_UPDATES && isDue(); updates++) [formerMu, mu] = [mu, mu * (1 - theta)];
    steps = updates ? 1 : steps + 1;
    isRecentring ||= updates > 0;
    const claims = [
      ...(iteration === 1 && firstMu === undefined ? [obeys("the start is centred", updates > 0)] : []),
      { name: "μ follows the schedule", lesser: aim / mu, greater: 1, equal: true, allowance: TIE },
      obeys("μ falls only when centred", aim >= mu * (1 - TIE)),
      obeys("a step is taken only when not centred", aim <= mu * (1 + TIE)),
    ];
    return { mu, updates, formerMu, steps, isRecentring, claims };
  };
}
