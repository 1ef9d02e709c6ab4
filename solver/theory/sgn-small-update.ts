// de Klerk, Peng, Roos and Terlaky 1999, section 4.1. Theorem 4.2: with τ = ½ and θ = 1/(10√n), at most five steps an
// update (25), and ⌈50√n ln(nμ₀/ε)⌉ in all. Remark 4.1: the same argument serves any fixed τ and θ = O(1/√n).

import { exp, log } from "../linalg/elementary.js";
import { fallOf, firstMuOf, ownFirstMu } from "./schedule.js";
import { afterUpdate, barrierRange, leastDecrease, sgnClaims, sgnHypotheses, usesBarrier } from "./sgn-lemmas.js";
import type { Subject } from "./theorem.js";
import { defineTheorem, exponentOf, HUGE_ORDER, isConstant, isNear } from "./theorem.js";

/** Beyond this many steps an update, the remark's bound says nothing of any run. */
const MOST_STEPS = 1e9;

function hasPapersSettings(run: Subject, n: number): boolean {
  return run.value("tau", n) === 0.5 && isNear(run.value("theta", n), 0.1 / Math.sqrt(n));
}

/** The bound of small updates on the barrier. */
export const sgnSmallUpdate = defineTheorem({
  name: "SGN Theorem 4.2",
  concerns: (run) => usesBarrier(run) && hasPapersSettings(run, run.n),
  hypotheses: sgnHypotheses,
  order: (run) => (hasPapersSettings(run, HUGE_ORDER) ? 0.5 : Number.NaN),
  bound: ({ n }, logReduction) => Math.ceil(50 * Math.sqrt(n) * logReduction),
  boundNeeds: ownFirstMu,
  fall: (run) => (firstMuOf(run) === undefined ? 1 : fallOf(run)),
  claims: (run) =>
    sgnClaims(run, (decrease, steps) => [
      // The paper prints 0.13, but its own numbers give 0.12356.
      { name: "SGN (24): decrease", lesser: 0.1235, greater: decrease },
      { name: "SGN (25): steps an update", lesser: steps, greater: 5, allowance: 0 },
    ]),
});

/** (24) and (25) for any τ and θ. */
function recentring(run: Subject): { decrease: number; steps: number } {
  const tau = run.value("tau");
  const [[centred], [, first]] = [barrierRange(tau), barrierRange(afterUpdate(tau, run.value("theta"), run.n))];
  // Φ only falls, and is at least 2 ln ρ(δ) − 1. So δ stays below this.
  const rho = exp((first + 1) / 2);
  const decrease = Math.min(leastDecrease(tau), leastDecrease((rho - 1 / rho) / 2));
  return { decrease, steps: Math.ceil((first - centred) / decrease) };
}

/** The bound of other small updates. */
export const sgnRemark = defineTheorem({
  name: "SGN Remark 4.1",
  concerns: (run) =>
    usesBarrier(run) &&
    isConstant(run, "tau") &&
    exponentOf((n) => run.value("theta", n)) <= -0.5 &&
    recentring(run).steps <= MOST_STEPS,
  hypotheses: sgnHypotheses,
  order: (run) => exponentOf((n) => 1 / run.value("theta", n)),
  bound(run, logReduction) {
    // The loop stops on the gap, which at a centred point is at most μ(√n + 2τ)².
    const excess = 2 * log(1 + (2 * run.value("tau")) / Math.sqrt(run.n));
    return recentring(run).steps * Math.ceil((logReduction + excess) / run.value("theta"));
  },
  boundNeeds: ownFirstMu,
  fall: fallOf,
  claims(run) {
    const proven = recentring(run);
    return sgnClaims(run, (decrease, steps) => [
      { name: "SGN Remark 4.1: decrease", lesser: proven.decrease, greater: decrease },
      { name: "SGN Remark 4.1: steps an update", lesser: steps, greater: proven.steps, allowance: 0 },
    ]);
  },
});
