// Peng, Roos and Terlaky 1999, Theorem 3.13, which section 4 carries over to SDP: for ρ in [0, 2] and τ ≥ 1,
//
//   ⌈15(4 + ρ)/2 · ((τ + θ√n)/√(1 − θ))^(8/(4+ρ))⌉ steps an update (Lemma 3.12),  and  ⌈ln(nμ₀/ε)/θ⌉ updates.

import type { ScaledStep } from "../iterates/scaled-step.js";
import { mapOf } from "../linalg/arrays.js";
import { pow, square } from "../linalg/elementary.js";
import { proximity } from "./centrality.js";
import { equationClaims } from "./equations.js";
import { fallOf, firstMuOf, ownFirstMu, schedule } from "./schedule.js";
import {
  type Claim,
  defineTheorem,
  exponentOf,
  feasibility,
  HUGE_ORDER,
  isConstant,
  onlyIf,
  type Subject,
} from "./theorem.js";
import type { StepView } from "./view.js";

/** Lemma 3.11: the most that δ can be after an update. */
function afterUpdate(delta: number, theta: number, n: number): number {
  return (delta + theta * Math.sqrt(n)) / Math.sqrt(1 - theta);
}

function stepsAnUpdate(run: Subject, n: number): number {
  const { rho } = run.direction;
  return Math.ceil(7.5 * (4 + rho) * pow(afterUpdate(run.value("tau", n), run.value("theta", n), n), 8 / (4 + rho)));
}

/** f″(0) by (61), where f(α) is the change in δ². */
function curvature({ u, relativeX: x, relativeS: s }: ScaledStep): number {
  const overU = mapOf(u, (ui) => 1 / ui);
  const [xOverU, sOverU] = [x.timesDiagonal(overU), s.timesDiagonal(overU)];
  return 2 * (xOverU.dot(xOverU) + sOverU.dot(sOverU) + xOverU.dot(sOverU.transposed()));
}

/** Section 4, about one step towards μ. */
function lemmas({ direction: { rho }, settings }: Subject, step: StepView, mu: number): Claim[] {
  const [u, scaled] = [step.before.spectrum(mu), step.scaled(mu)];
  const { DX, DS, h: omega } = scaled;
  const [delta, size, least] = [proximity(u), Math.sqrt(DX.dot(DX) + DS.dot(DS)), u.least];
  const decrease = square(delta) - square(proximity(step.after.spectrum(mu)));
  const sigma = Math.sqrt(u.sum((v) => (v - 1 / (v * v * v)) * (v - pow(v, -1 - rho)))); // (48)
  const power = (exponent: number): number => pow(1 + sigma, exponent / (4 + rho));
  const eta = square(sigma * least) / omega; // (65)
  const proven = (3 + 2 * eta - Math.sqrt(4 * eta + 9)) / (2 * omega * (eta + 2)); // (64)
  const promised = (proven * square(sigma)) / 2;
  const [alpha, reach] = [step.primalLength, step.primalLength * omega];
  const integral = alpha * square(sigma) - ((1 / square(1 - reach) - 1) / 2 - reach) / square(least);
  return [
    { name: "PRT Lemma 4.1: δ ≤ ‖D‖", lesser: delta, greater: size },
    { name: "PRT Lemma 4.1: ‖D‖ ≤ σ", lesser: size, greater: sigma },
    { name: "PRT Lemma 4.1: (49)", lesser: 1 / least, greater: power(2), universal: true },
    { name: "PRT Lemma 4.3", lesser: omega, greater: sigma * power(2) },
    { name: "PRT Lemma 4.4: f″(0)", lesser: curvature(scaled), greater: 3 * square(omega / least) },
    ...onlyIf(reach < 1, { name: "PRT Lemma 4.4: (63)", lesser: integral, greater: decrease }),
    { name: "PRT Lemma 4.5: (66)", lesser: 1 / eta, greater: 2 * power(2 - rho) },
    { name: "PRT Lemma 4.5: (67)", lesser: (2 / 15) * power(rho - 4), greater: proven * sigma },
    ...onlyIf(settings.step !== "search", {
      name: "PRT (64): step length",
      lesser: alpha / proven,
      greater: 1,
      equal: true,
    }),
    { name: "PRT Theorem 4.6: decrease", lesser: promised, greater: decrease },
    { name: "PRT Theorem 4.6: 1/30", lesser: pow(delta, (2 * rho) / (4 + rho)) / 30, greater: promised },
  ];
}

/** The bound of the update loop on the proximity. */
export const prtTheorem = defineTheorem({
  name: "PRT Theorem 3.13",
  concerns: ({ strategy, settings }) =>
    (strategy === "small-update" || strategy === "large-update") && settings.merit === "proximity",
  hypotheses: (run) => [
    [run.direction.name === "nt", "the direction prt or nt"],
    [run.direction.rho <= 2, "rho ≤ 2"],
    [run.value("tau") >= 1, "tau ≥ 1"],
    feasibility(run),
  ],
  order: (run) =>
    run.value("tau", HUGE_ORDER) >= 1 && isConstant(run, "rho")
      ? exponentOf((n) => stepsAnUpdate(run, n) / run.value("theta", n))
      : Number.NaN,
  bound: (run, logReduction) => stepsAnUpdate(run, run.n) * Math.ceil(logReduction / run.value("theta")),
  boundNeeds: ownFirstMu,
  fall: fallOf,
  claims(run) {
    const [theta, tau, mostSteps] = [run.value("theta"), run.value("tau"), stepsAnUpdate(run, run.n)];
    const follow = schedule({ theta, isCentred: (u) => proximity(u) < tau, firstMu: firstMuOf(run) });
    return (step) => {
      const { mu, formerMu, updates, steps, isRecentring, claims } = follow(step);
      claims.push(...equationClaims(run, step, mu));
      if (updates) {
        const [former, delta] = [formerMu, mu].map((value) => proximity(step.before.spectrum(value)));
        claims.push({
          name: "PRT Lemma 3.11",
          lesser: delta,
          greater: afterUpdate(former, theta, run.n),
          universal: true,
        });
      }
      if (isRecentring) claims.push({ name: "PRT Lemma 3.12", lesser: steps, greater: mostSteps, allowance: 0 });
      return step.internal.move.step ? [...claims, ...lemmas(run, step, mu)] : claims;
    };
  },
});
