// Small and large updates: the update loop on a merit function. With the barrier of de Klerk et al. 1999 it stops on
// ⟨X,S⟩ ≤ ε. With the proximity of Peng, Roos and Terlaky 1999 it stops, centred, on nμ < ε.

import { scaleStep } from "../iterates/scaled-step.js";
import { square } from "../linalg/elementary.js";
import type { Settings } from "../parameters/parameters.js";
import type { Merit } from "./merit.js";
import { ruleOf } from "./merit-rule.js";
import { BARRIER, PROXIMITY, searchedLength } from "./merits.js";
import { type Context, defineStrategy, STEP_RULE, type Stepper, type Strategy } from "./strategy.js";
import { updateLoop } from "./update-loop.js";

/** The built-in merit functions. */
export const MERIT_NAMES = ["proximity", "barrier"];

interface Rule {
  readonly step: "theory" | "search";
  readonly merit: string;
  readonly theta: number;
  readonly tau: number;
  readonly mu0?: number;
}

function follow(context: Context, { step: rule, merit: name, theta, tau, mu0: firstMu }: Rule, own?: Merit): Stepper {
  if (own) return updateLoop(context, { theta, firstMu, ...ruleOf(own, rule === "search", tau) });
  const merit = name === "barrier" ? BARRIER : PROXIMITY;
  return updateLoop(context, {
    theta,
    firstMu,
    isCentred: (at, mu) => merit.isCentred(merit.delta(at, mu), tau),
    largestGap: name === "proximity" ? (mu) => mu * square(Math.sqrt(context.n) + tau) : undefined,
    length(at, step, mu, cap) {
      const scaled = scaleStep(at, step, mu);
      return rule === "theory" ? Math.min(cap, merit.theoryLength(scaled)) : searchedLength(merit, scaled, cap);
    },
  });
}

type Defaults = { readonly theta: number | string; readonly tau: number | string };

function updateStrategy(
  name: string,
  summary: string,
  proximity: Defaults,
  barrier: Defaults,
  merits: readonly Merit[] = [],
): Strategy {
  const ownMerit = (merit: unknown): Merit | undefined => merits.find((own) => own.name === merit);
  const withBarrier = (key: keyof Defaults): string =>
    barrier[key] === proximity[key] ? "" : ` (${barrier[key]} with the barrier)`;
  return defineStrategy({
    name,
    summary,
    prefersFeasible: true,
    parameters: {
      step: STEP_RULE,
      merit: {
        about: "what the steps reduce (barrier for scaled-gauss-newton)",
        choices: [...MERIT_NAMES, ...merits.map((own) => own.name)],
        default: "proximity",
      },
      theta: {
        about: `share θ of μ that an update removes${withBarrier("theta")}`,
        default: proximity.theta,
        above: 0,
        below: 1,
      },
      tau: { about: `threshold τ on δ${withBarrier("tau")}`, default: proximity.tau, above: 0 },
      mu0: { about: "the first μ; by default the start's ⟨X,S⟩/n, and the start is centred first", above: 0 },
    },
    defaults(direction, given): Settings {
      const merit = given.merit ?? (direction === "scaled-gauss-newton" ? "barrier" : "proximity");
      if (ownMerit(merit)) return ownMerit(merit)?.length ? {} : { step: "search" };
      return merit === "barrier" ? { merit, ...barrier } : {};
    },
    unsupported: ({ step, merit }) =>
      step === "theory" && ownMerit(merit) && !ownMerit(merit)?.length
        ? `the merit ${merit} has no step length of its own: use step search`
        : undefined,
    withMerits: (own) => updateStrategy(name, summary, proximity, barrier, own),
    begin: (context, values) => follow(context, values, ownMerit(values.merit)),
  });
}

/** The loop with the defaults that give O(√n). */
export const smallUpdate = updateStrategy(
  "small-update",
  "the update loop with θ of order 1/√n",
  { theta: "1/(2*sqrt(n))", tau: 1 },
  { theta: "1/(10*sqrt(n))", tau: 0.5 },
);

/** The loop with the defaults that halve μ. */
export const largeUpdate = updateStrategy(
  "large-update",
  "the update loop with a constant θ",
  { theta: 0.5, tau: "sqrt(n)" },
  { theta: 0.5, tau: 1 },
);
