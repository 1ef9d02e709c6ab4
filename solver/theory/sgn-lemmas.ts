// de Klerk, Peng, Roos and Terlaky 1999: what holds at every step of the scaled Gauss-Newton method, for any τ and θ.

import { BlockMatrix } from "../cones/block-matrix.js";
import { log, square } from "../linalg/elementary.js";
import { barrier, proximity, psi } from "./centrality.js";
import { equationClaims } from "./equations.js";
import { firstMuOf, schedule } from "./schedule.js";
import { type Claim, directionAmong, feasibility, type Hypothesis, onlyIf, type Subject } from "./theorem.js";
import type { StepView } from "./view.js";

/** Whether the run is the update loop of de Klerk et al. */
export function usesBarrier({ strategy, settings }: Subject): boolean {
  return (strategy === "small-update" || strategy === "large-update") && settings.merit === "barrier";
}

/** What all of their theorems need. */
export function sgnHypotheses(run: Subject): Hypothesis[] {
  return [...directionAmong(run, ["scaled-gauss-newton"]), feasibility(run)];
}

function rho(delta: number): number {
  return delta + Math.sqrt(1 + delta * delta);
}

/** Lemma 3.2: the least ‖D_U‖. */
function leastNorm(delta: number): number {
  return (2 * delta) / Math.sqrt(1 + (delta * delta) / 2);
}

/** Lemma 4.2: the least decrease of Φ. It rises with δ up to about 1, and falls from there. */
export function leastDecrease(delta: number): number {
  return psi(leastNorm(delta) / rho(delta));
}

/** Lemma 4.3: the least and the largest Φ at this δ. The first is ψ(−2δ/ρ), where 1 − 2δ/ρ = 1/ρ². */
export function barrierRange(delta: number): [number, number] {
  return [1 / square(rho(delta)) - 1 + 2 * log(rho(delta)), psi(2 * delta * rho(delta))];
}

/** Section 4.1: the most that δ can be after an update. */
export function afterUpdate(delta: number, theta: number, n: number): number {
  return (2 * delta + theta * Math.sqrt(n)) / (2 * Math.sqrt(1 - theta));
}

function lemmas({ settings }: Subject, step: StepView, mu: number, decrease: number): Claim[] {
  const [u, { DX, DS, sum, h }] = [step.before.spectrum(mu), step.scaled(mu)];
  // D_U = U^½ D_S U^-½ + U^-½ D_X U^½
  const tilt = BlockMatrix.fromPairs(DX.cone, u.values, (ui, uj) => Math.sqrt(ui / uj));
  const size = DS.hadamard(tilt).add(DX.hadamard(tilt).transposed()).norm();
  const [delta, phi, alpha] = [proximity(u) / 2, barrier(u), step.primalLength];
  const [leastPhi, largestPhi] = barrierRange(delta);
  const promised = (rate: number): number => alpha * rate - psi(-alpha * h);
  return [
    { name: "SGN Lemma 3.2: lower", lesser: leastNorm(delta), greater: size },
    { name: "SGN Lemma 3.2: upper", lesser: size, greater: 2 * delta },
    ...onlyIf(
      alpha * h < 1,
      { name: "SGN Theorem 4.1", lesser: promised(u.sum((ui, i) => (1 / ui - ui) * sum[i])), greater: decrease },
      { name: "SGN Corollary 4.1", lesser: promised(size * size), greater: decrease },
    ),
    { name: "SGN Lemma 4.1", lesser: h, greater: rho(delta) * size },
    ...onlyIf(settings.step !== "search", {
      name: "SGN (23): step length",
      lesser: alpha * h,
      greater: 1 - h / (size * size + h),
      equal: true,
    }),
    { name: "SGN Lemma 4.2", lesser: psi(size / rho(delta)), greater: decrease },
    { name: "SGN Lemma 4.3: lower", lesser: leastPhi, greater: phi, universal: true },
    { name: "SGN Lemma 4.3: upper", lesser: phi, greater: largestPhi, universal: true },
  ];
}

/** The check of a run. `more` gives a theorem's own claims, from a step's decrease of Φ and the steps since an update. */
export function sgnClaims(
  run: Subject,
  more?: (decrease: number, steps: number) => Claim[],
): (step: StepView) => Claim[] {
  const [theta, tau] = [run.value("theta"), run.value("tau")];
  const [, largestPhi] = barrierRange(afterUpdate(tau, theta, run.n));
  const follow = schedule({ theta, isCentred: (u) => proximity(u) / 2 <= tau, firstMu: firstMuOf(run) });
  return (step) => {
    const { mu, formerMu, updates, steps, isRecentring, claims } = follow(step);
    const u = step.before.spectrum(mu);
    const phi = barrier(u);
    claims.push(...equationClaims(run, step, mu));
    if (updates) {
      const largestDelta = afterUpdate(proximity(step.before.spectrum(formerMu)) / 2, theta, run.n);
      claims.push(
        {
          name: "SGN section 4.1: δ after an update",
          lesser: proximity(u) / 2,
          greater: largestDelta,
          universal: true,
        },
        { name: "SGN section 4.1: Φ after an update", lesser: phi, greater: largestPhi, universal: true },
      );
    }
    if (!step.internal.move.step) return claims;
    const decrease = phi - barrier(step.after.spectrum(mu));
    return [...claims, ...lemmas(run, step, mu, decrease), ...(more && isRecentring ? more(decrease, steps) : [])];
  };
}
