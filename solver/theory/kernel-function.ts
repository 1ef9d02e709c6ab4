// Bai, El Ghami and Roos 2004, and for SDP El Ghami, Bai and Roos 2009: with an eligible ψ, a step of α ≤ α(δ) lowers Ψ
// by αδ² at least. So there are at most ⌈K⌉ steps an update, and ⌈ln(nμ₀/ε)/θ⌉ updates.

import { eligibilityFault } from "../kernel-functions/conditions.js";
import { type Kernel, kernelOf } from "../kernel-functions/kernel.js";
import { stepFormulaOf } from "../kernel-functions/step-formula.js";
import { log, square } from "../linalg/elementary.js";
import { equationClaims } from "./equations.js";
import {
  barrierAfterUpdate,
  defaultStep,
  type Length,
  leastDelta,
  lengthFault,
  noiseOf,
  stepsAnUpdate,
} from "./kernel-bound.js";
import { firstMuOf, schedule } from "./schedule.js";
import type { Hypothesis, Subject } from "./theorem.js";
import { defineTheorem, feasibility, onlyIf, vanishes } from "./theorem.js";

/** The order is the bound's slope between these. Beyond them, q(τ/n) − 1 is lost to rounding. */
const HUGE_ORDERS = [1e12, 1e14];

function kernelAt(run: Subject, n: number): Kernel {
  return kernelOf(String(run.settings.psi), n, (name) => run.value(name, n));
}

/** The share of the default step that the run is sure to match. */
function shareAt(run: Subject, n: number): number {
  return run.settings.step === "theory" ? run.value("multiple", n) : 1;
}

/** The user's own step length, if the step is a formula. */
function formulaAt(run: Subject, n: number): Length | undefined {
  const { step, psi } = run.settings;
  const formula = stepFormulaOf({ step: String(step), psi: String(psi) }, n, (name) => run.value(name, n));
  const multiple = run.value("multiple", n);
  return formula && ((delta) => multiple * formula(delta));
}

/** The step length that the run is sure to match. */
function lengthAt(run: Subject, n: number, kernel: Kernel): Length {
  const share = shareAt(run, n);
  return formulaAt(run, n) ?? ((delta) => share * defaultStep(kernel, delta));
}

function stepsAt(run: Subject, n: number): number {
  const kernel = kernelAt(run, n);
  return stepsAnUpdate(kernel, n, run.value("theta", n), run.value("tau", n), lengthAt(run, n, kernel));
}

function hypothesesAt(run: Subject, n: number): Hypothesis[] {
  const [kernel, formula] = [kernelAt(run, n), formulaAt(run, n)];
  const fault = eligibilityFault(kernel);
  const ofStep = formula && !fault && lengthFault(kernel, n, run.value("theta", n), run.value("tau", n), formula);
  return [
    [fault === undefined, `an eligible ψ, with ${fault}`],
    [run.settings.step !== "boundary", "the step theory or search"],
    [shareAt(run, n) <= 1, "multiple ≤ 1"],
    [!ofStep, String(ofStep)],
    feasibility(run),
  ];
}

/** The bound of the method of a kernel function. */
export const kernelTheorem = defineTheorem({
  name: "Kernel-function bound",
  concerns: ({ strategy }) => strategy === "kernel-function",
  hypotheses(run) {
    const mu0 = firstMuOf(run);
    const barrier = mu0 === undefined ? 0 : run.start?.spectrum(mu0).sum(kernelAt(run, run.n).psi);
    return [...hypothesesAt(run, run.n), [Number(barrier) <= run.value("tau"), "a start with Ψ ≤ tau at mu0"]];
  },
  order(run) {
    if (!HUGE_ORDERS.every((n) => hypothesesAt(run, n).every(([holds]) => holds))) return Number.NaN;
    const [lesser, greater] = HUGE_ORDERS.map((n) => stepsAt(run, n) / run.value("theta", n));
    return Math.round((1e3 * log(greater / lesser)) / log(HUGE_ORDERS[1] / HUGE_ORDERS[0])) / 1e3;
  },
  bound(run, logReduction) {
    const mu0 = firstMuOf(run);
    const logOfAll = logReduction + (mu0 && run.start ? log(mu0 / run.start.mu) : 0);
    return Math.ceil(stepsAt(run, run.n)) * Math.max(1, Math.ceil(logOfAll / run.value("theta")));
  },
  fall: (run) => 1 / (1 - run.value("theta")),
  claims(run) {
    const [kernel, theta, tau] = [kernelAt(run, run.n), run.value("theta"), run.value("tau")];
    const noise = run.n * noiseOf(kernel);
    const [highest, mostSteps] = [
      barrierAfterUpdate(kernel, run.n, theta, tau + noise) + noise,
      Math.ceil(stepsAt(run, run.n)),
    ];
    const follow = schedule({ theta, isCentred: (u) => u.sum(kernel.psi) <= tau, firstMu: firstMuOf(run) });
    const target = (u: number): number => -kernel.jet(u)[1];
    const length = lengthAt(run, run.n, kernel);
    const ofLength = formulaAt(run, run.n) ? "Kernel: the formula's step" : "Kernel: the default step";
    return (view) => {
      const { mu, steps, updates, claims: rules } = follow(view);
      const [before, after] = [view.before.spectrum(mu), view.after.spectrum(mu)];
      const [barrier, delta] = [before.sum(kernel.psi), before.norm(target) / 2];
      const alpha = length(delta);
      return [
        ...rules,
        ...equationClaims(run, view, mu, { direction: "nt", target }),
        ...onlyIf(run.settings.step !== "search", vanishes(ofLength, view.primalLength / alpha - 1)),
        {
          name: "Kernel: Ψ falls by αδ²",
          lesser: after.sum(kernel.psi) + alpha * square(delta),
          greater: barrier + noise,
        },
        { name: "Kernel: δ ≥ δ₀(Ψ)", lesser: leastDelta(kernel, barrier - noise), greater: delta, universal: true },
        ...onlyIf(updates > 0, {
          name: "Kernel: Ψ ≤ Ψ₀ after an update",
          lesser: barrier,
          greater: highest,
          universal: true,
        }),
        { name: "Kernel: at most ⌈K⌉ steps an update", lesser: steps, greater: mostSteps, allowance: 0 },
      ];
    };
  },
});
