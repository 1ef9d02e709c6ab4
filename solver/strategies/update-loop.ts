// The loop of de Klerk et al. 1999, section 4, and of Peng, Roos and Terlaky 1999, section 4:
//
//   while the iterate is within τ of the path, μ ← (1 − θ)μ;  otherwise take a damped step towards μ.
//
// With the barrier it stops on ⟨X,S⟩ ≤ ε. With the proximity it stops, centred, on nμ < ε.
import { towards } from "../directions/direction.js";
import { Breakdown } from "../errors/errors.js";
import type { Iterate } from "../iterates/iterate.js";
import { scaleStep } from "../iterates/scaled-step.js";
import { square } from "../linalg/elementary.js";
import type { Settings } from "../parameters/parameters.js";
import { centredFirst } from "./centring.js";
import { BARRIER, PROXIMITY, searchedLength } from "./merits.js";
import { type Context, defineStrategy, moveAlong, STEP_RULE, type Stepper, type Strategy } from "./strategy.js";

/** A θ so small that μ hardly moves would otherwise loop without a step, out of reach of every limit. */
const MOST_UPDATES_IN_A_ROW = 1e6;

interface Rule {
  readonly step: "theory" | "search";
  readonly merit: "barrier" | "proximity";
  readonly theta: number;
  readonly tau: number;
}

function follow(context: Context, { step: rule, merit: name, theta, tau }: Rule): Stepper {
  const { n, epsilon, formulation } = context;
  const merit = name === "barrier" ? BARRIER : PROXIMITY;
  const stopsOnMu = name === "proximity" && epsilon !== undefined;
  // A step beyond 1 would overshoot the linear equations.
  const cap = formulation.feasible ? Infinity : 1;
  const isCentred = (at: Iterate, mu: number): boolean => merit.isCentred(merit.delta(at.frame.v, mu), tau);
  let mu: number;
  let outerIterations = 0;
  return centredFirst(context, (at) => isCentred(at, at.mu), {
    // After a large update the proofs allow a number of steps of order n to recentre.
    patience: 100 + 10 * n,
    outerIterations: () => outerIterations,
    allowedGap: stopsOnMu ? () => mu * square(Math.sqrt(n) + tau) : undefined,
    step(at) {
      mu ??= at.mu;
      let updates = 0;
      for (; isCentred(at, mu); updates++) {
        if (stopsOnMu && n * mu < epsilon) return undefined;
        if (updates === MOST_UPDATES_IN_A_ROW) throw new Breakdown("stalled", "θ is too small to move μ");
        mu *= 1 - theta;
        outerIterations++;
      }
      const step = context.factor(at, mu)(towards(mu));
      const scaled = scaleStep(at, step, mu);
      const length = rule === "theory" ? Math.min(cap, merit.theoryLength(scaled)) : searchedLength(merit, scaled, cap);
      return { ...moveAlong(at, step, mu, length), updates };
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
