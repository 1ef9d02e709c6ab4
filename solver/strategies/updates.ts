// Small and large updates: the update loop on a merit function. With the barrier of de Klerk et al. 1999 it stops on
// ⟨X,S⟩ ≤ ε. With the proximity of Peng, Roos and Terlaky 1999 it stops, centred, on nμ < ε.

import { scaleStep } from "../iterates/scaled-step.js";
import { square } from "../linalg/elementary.js";
import type { Settings } from "../parameters/parameters.js";
import { BARRIER, PROXIMITY, searchedLength } from "./merits.js";
import { type Context, defineStrategy, STEP_RULE, type Stepper, type Strategy } from "./strategy.js";
import { updateLoop } from "./update-loop.js";

interface Rule {
  readonly step: "theory" | "search";
  readonly merit: "barrier" | "proximity";
  readonly theta: number;
  readonly tau: number;
}

function follow(context: Context, { step: rule, merit: name, theta, tau }: Rule): Stepper {
  const merit = name === "barrier" ? BARRIER : PROXIMITY;
  return updateLoop(context, {
    theta,
    isCentred: (at, mu) => merit.isCentred(merit.delta(at.frame.v, mu), tau),
    largestGap: name === "proximity" ? (mu) => mu * square(Math.sqrt(context.n) + tau) : undefined,
    length(at, step, mu, cap) {
      const scaled = scaleStep(at, step, mu);
      return rule === "theory" ? Math.min(cap, merit.theoryLength(scaled)) : searchedLength(merit, scaled, cap);
    },
  });
}

type Defaults = { readonly theta: number | string; readonly tau: number | string };

function updateStrategy(name: string, summary: string, proximity: Defaults, barrier: Defaults): Strategy {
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
        choices: ["proximity", "barrier"],
        default: "proximity",
      },
      theta: {
        about: `share θ of μ that an update removes${withBarrier("theta")}`,
        default: proximity.theta,
        above: 0,
        below: 1,
      },
      tau: { about: `threshold τ on δ${withBarrier("tau")}`, default: proximity.tau, above: 0 },
    },
    defaults(direction, given): Settings {
      const merit = given.merit ?? (direction === "scaled-gauss-newton" ? "barrier" : "proximity");
      return merit === "barrier" ? { merit, ...barrier } : {};
    },
    begin: follow,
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
