// The generic method of Bai, El Ghami and Roos 2004, which El Ghami, Bai and Roos 2009 carry to SDP. With U = V/√μ:
//
//   D_X + D_S = −ψ′(U),   Ψ = Σ ψ(u),   δ = ½‖ψ′(U)‖,   α = 1/ψ″(p(2δ)),
//
// in the update loop with the threshold Ψ ≤ τ. Here p(s) is the t ≤ 1 with −ψ′(t)/2 = s, and q(s) the t ≥ 1 with ψ(t) = s.

import { stepToBoundary } from "../cones/boundary.js";
import type { Direction } from "../directions/direction.js";
import { defineDirection } from "../directions/direction.js";
import { nt } from "../directions/nt.js";
import { scaledSystem } from "../directions/scaled.js";
import { Breakdown } from "../errors/errors.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import { spectrumAlong, spectrumOf } from "../iterates/spectrum.js";
import { kernelFault } from "../kernel-functions/conditions.js";
import { type Kernel, kernelOf, PSI } from "../kernel-functions/kernel.js";
import { KERNEL_STEP, stepFormulaOf } from "../kernel-functions/step-formula.js";
import { log, square } from "../linalg/elementary.js";
import type { Settings, Values } from "../parameters/parameters.js";
import { SettingError } from "../parameters/parameters.js";
import { FRACTION, lengthsToBoundary } from "./boundary-steps.js";
import { minimiser } from "./search.js";
import type { Context, Stepper } from "./strategy.js";
import { defineStrategy } from "./strategy.js";
import { updateLoop } from "./update-loop.js";

const PARAMETERS = {
  psi: PSI,
  step: KERNEL_STEP,
  theta: { about: "share θ of μ that an update removes", default: 0.5, above: 0, below: 1 },
  tau: { about: "threshold τ on Ψ", default: 1, above: 0 },
  multiple: { about: "if the step is theory or a formula, how many times that step to take", default: 1, above: 0 },
  fraction: { ...FRACTION, about: "if the step is boundary, the share of the way; giving it selects that step" },
  mu0: { about: "the first μ; by default the start's ⟨X,S⟩/n", above: 0 },
} as const;

type Rule = Values<typeof PARAMETERS>;

/** A search looks no further, even if the cone never ends. */
const FARTHEST = 1e3;

/** The t at which `hasPassed` turns true, going from 1 by this factor; NaN if it never does. */
function crossing(factor: number, hasPassed: (t: number) => boolean): number {
  let [before, after] = [1, factor];
  for (; !hasPassed(after); [before, after] = [after, after * factor]) {
    if (after === 0 || after === Infinity) return Number.NaN;
  }
  for (let middle = (before + after) / 2; middle !== before && middle !== after; middle = (before + after) / 2) {
    if (hasPassed(middle)) after = middle;
    else before = middle;
  }
  return after;
}

function q({ psi }: Kernel, s: number): number {
  return crossing(2, (t) => psi(t) >= s);
}

/** NaN where p(2δ) does not exist, as it may not for a ψ that is no barrier. */
function defaultLength({ jet }: Kernel, delta: number): number {
  const p = crossing(1 / 2, (t) => -jet(t)[1] / 2 >= 2 * delta);
  return p > 0 ? 1 / jet(p)[2] : Number.NaN;
}

function directionOf({ jet }: Kernel): Direction {
  const target = (v: number, mu: number): number => -Math.sqrt(mu) * jet(v / Math.sqrt(mu))[1];
  return defineDirection({ name: "", summary: "", linearise: (where) => scaledSystem(where, { target }) });
}

/** The length up to `cap` with the least Ψ; never worse than the default one. */
function leastBarrier({ psi }: Kernel, at: Iterate, step: Step, mu: number, cap: number, usual: number): number {
  const barrier = (length: number): number => spectrumAlong(at, step, length, mu)?.sum(psi) ?? Infinity;
  const end = stepToBoundary(at.S, at.R, step.dS, stepToBoundary(at.X, at.L, step.dX, Math.min(cap, FARTHEST)));
  const found = minimiser(barrier, end);
  const best = usual > 0 && barrier(usual) <= barrier(found) ? usual : found;
  if (barrier(best) < spectrumOf(at, mu).sum(psi)) return best;
  throw new Breakdown("stalled", "no step along the direction lowers Ψ");
}

/** The most that ⟨X,S⟩/μ = Σ u² can be where Ψ ≤ τ: each u is q(τ) at most, and their mean q(τ/n) by convexity. */
function largestGapOverMu(kernel: Kernel, n: number, tau: number): number {
  return n * (1 + (q(kernel, tau) + 1) * (q(kernel, tau / n) - 1));
}

/** The user's α(δ), if the step is a formula. */
function ownLength(rule: Rule, n: number): ((delta: number) => number) | undefined {
  return stepFormulaOf(rule, n, (name) => Reflect.get(rule, name));
}

/** More steps than the gap can need to fall by a tenth, if each lowers Ψ only as the default step must at Ψ = τ. */
function patienceOf(kernel: Kernel, { n, formulation: { start } }: Context, rule: Rule): number {
  const { step, theta, tau, multiple, fraction, mu0 = start.mu } = rule;
  const delta = kernel.jet(q(kernel, tau))[1] / 2;
  const ofDefault = (ownLength(rule, n)?.(delta) ?? Number.NaN) / defaultLength(kernel, delta);
  const share = { search: 1, boundary: fraction }[step] ?? Math.min(1, multiple * (ofDefault > 0 ? ofDefault : 1));
  const highest = Math.max(
    n * kernel.psi(q(kernel, tau / n) / Math.sqrt(1 - theta)),
    spectrumOf(start, mu0).sum(kernel.psi),
  );
  const stepsAnUpdate = highest / (defaultLength(kernel, delta) * square(delta)) || 10 * n;
  const updates = 2 + (log(largestGapOverMu(kernel, n, tau) / n) + Math.abs(log(mu0 / start.mu)) + 1) / theta;
  return 100 + (updates * (1 + stepsAnUpdate)) / share;
}

/** Refuses a ψ that is no kernel function. */
function checkedKernel(rule: Rule, n: number): Kernel {
  const kernel = kernelOf(rule.psi, n, (name) => Reflect.get(rule, name));
  const fault = kernelFault(kernel);
  if (!fault) return kernel;
  const own = Object.keys(PSI.read(rule.psi).parameters).map((name) => ` ${name}=${Reflect.get(rule, name)}`);
  const hint = kernel.jet(1)[1] > 0 && kernel.psi(1) === 0 ? `. If this is ψ′, write integral(${rule.psi})` : "";
  throw new SettingError("psi", `psi=${rule.psi}${own.join("")} is no kernel function: that needs ${fault}${hint}`);
}

/**
 * The run's Newton systems. A start is centred along `nt`. A flat ψ has a short direction and steps far beyond 1, which
 * would multiply a feasible iterate's rounding errors; so its direction mends only as large a share of them as it is of `nt`'s.
 */
function factorOf({ jet }: Kernel, { factor, formulation }: Context): Context["factor"] {
  return (at, mu, direction) => {
    if (!direction || !formulation.feasible) return factor(at, mu, direction ?? nt);
    const [newton, u] = [factor(at, mu, direction), spectrumOf(at, mu)];
    return (target) => newton({ ...target, share: Math.min(1, u.norm((t) => jet(t)[1]) / u.norm((t) => t - 1 / t)) });
  };
}

function follow(context: Context, rule: Rule): Stepper {
  const { theta, tau, multiple, fraction, mu0 } = rule;
  const kernel = checkedKernel(rule, context.n);
  const [gapOverMu, own] = [largestGapOverMu(kernel, context.n, tau), ownLength(rule, context.n)];
  return updateLoop(
    { ...context, factor: factorOf(kernel, context) },
    {
      theta,
      firstMu: mu0,
      direction: directionOf(kernel),
      patience: patienceOf(kernel, context, rule),
      isCentred: (at, mu) => spectrumOf(at, mu).sum(kernel.psi) <= tau,
      largestGap: (mu) => mu * gapOverMu,
      length(at, step, mu, cap) {
        const delta = spectrumOf(at, mu).norm((u) => kernel.jet(u)[1]) / 2;
        if (!Number.isFinite(delta)) throw new Breakdown("numerical-error", "ψ′ overflows at this point");
        if (rule.step === "boundary") return Math.min(...lengthsToBoundary(context, at, step, fraction));
        if (own) {
          const alpha = multiple * own(delta);
          if (alpha > 0 && alpha < Infinity) return Math.min(cap, alpha);
          throw new Breakdown("stalled", `the formula for step gives ${alpha} at δ = ${delta.toPrecision(3)}`);
        }
        const usual = defaultLength(kernel, delta);
        if (rule.step === "search") return leastBarrier(kernel, at, step, mu, cap, Math.min(cap, usual));
        if (usual > 0) return Math.min(cap, multiple * usual);
        throw new Breakdown("stalled", "there is no default step, since −ψ′ never reaches 4δ: use step: search");
      },
    },
  );
}

/** The method of any kernel function. */
export const kernelFunction = defineStrategy({
  name: "kernel-function",
  summary: "the update loop with the direction, the proximity and the default step of a kernel function ψ",
  parameters: PARAMETERS,
  prefersFeasible: true,
  direction: "none",
  defaults: (_direction, given): Settings => (given.fraction === undefined ? {} : { step: "boundary" }),
  unsupported(rule, _direction, _start, n) {
    checkedKernel(rule, n);
    return void ownLength(rule, n);
  },
  begin: follow,
});
