// Peng, Roos and Terlaky 1999, Theorem 3.13, which section 4 carries over to SDP: for ρ in [0, 2] and τ ≥ 1,
//
//   ⌈15(4 + ρ)/2 · ((τ + θ√n)/√(1 − θ))^(8/(4+ρ))⌉ steps an update (Lemma 3.12),  and  ⌈ln(nμ₀/ε)/θ⌉ updates.

import { proximity } from "../iterates/neighbourhoods.js";
import { pow, square } from "../linalg/elementary.js";
import { least, sumOf } from "../linalg/vector.js";
import { equationClaims } from "./equations.js";
import { schedule } from "./schedule.js";
import { type Claim, defineTheorem, exponentOf, feasibility, type Subject } from "./theorem.js";

function stepsAnUpdate(run: Subject, n: number): number {
  const [theta, tau, { rho }] = [run.value("theta", n), run.value("tau", n), run.direction];
  return Math.ceil(7.5 * (4 + rho) * pow((tau + theta * Math.sqrt(n)) / Math.sqrt(1 - theta), 8 / (4 + rho)));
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
  order: (run) => exponentOf((n) => stepsAnUpdate(run, n) / run.value("theta", n)),
  bound: (run, logReduction) => stepsAnUpdate(run, run.n) * Math.ceil(logReduction / run.value("theta")),
  claims(run) {
    const { rho } = run.direction;
    const [theta, mostSteps] = [run.value("theta"), stepsAnUpdate(run, run.n)];
    const follow = schedule({ theta, isCentred: (u) => u.norm((v) => v - 1 / v) < run.value("tau") });
    return (view) => {
      const { mu, steps, updates, claims: rules } = follow(view);
      const { from, move } = view.internal;
      const { next } = move;
      const { u, DX, DS, h: omega } = view.scaled(mu);
      const delta = proximity(from.frame.v, mu);
      const sigma = Math.sqrt(sumOf(u, (v) => (v - 1 / (v * v * v)) * (v - pow(v, -1 - rho)))); // (48)
      const size = Math.sqrt(DX.dot(DX) + DS.dot(DS));
      const growth = pow(1 + sigma, 2 / (4 + rho));
      const eta = square(sigma * least(u)) / omega;
      const promised = (square(sigma) * (3 + 2 * eta - Math.sqrt(4 * eta + 9))) / (4 * omega * (eta + 2)); // ασ²/2 by (64)
      const claims: Claim[] = [
        ...rules,
        ...equationClaims(run, view, mu),
        { name: "PRT Lemma 3.12", lesser: steps, greater: mostSteps },
        { name: "PRT Lemma 4.1: δ ≤ ‖D‖", lesser: delta, greater: size },
        { name: "PRT Lemma 4.1: ‖D‖ ≤ σ", lesser: size, greater: sigma },
        { name: "PRT Lemma 4.1: (49)", lesser: 1 / least(u), greater: growth },
        { name: "PRT Lemma 4.3", lesser: omega, greater: sigma * growth },
        {
          name: "PRT Theorem 4.6: decrease",
          lesser: promised,
          greater: square(delta) - square(proximity(next.frame.v, mu)),
        },
        { name: "PRT Theorem 4.6: 1/30", lesser: pow(delta, (2 * rho) / (4 + rho)) / 30, greater: promised },
      ];
      if (!updates) return claims;
      const before = proximity(from.frame.v, mu / (1 - theta));
      return [
        ...claims,
        { name: "PRT Lemma 3.11", lesser: delta, greater: (before + theta * Math.sqrt(run.n)) / Math.sqrt(1 - theta) },
      ];
    };
  },
});
