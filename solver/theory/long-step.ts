// Notes, Proposition 4 and (75): the step (72) stays in the wide neighbourhood and removes α(1 − σ) of the gap.
// cond(G) is 1 for nt, and at most n/γ for both HKM directions.

import { conditionOfG, leastProduct } from "./centrality.js";
import { equationClaims } from "./equations.js";
import { defineTheorem, directionAmong, exponentOf, feasibility, type Subject } from "./theorem.js";
import { pointsOf } from "./view.js";

/** (72) */
function provenLength(sigma: number, gamma: number, n: number, condition: number): number {
  const constant = (2 * sigma * (1 - gamma)) / (1 - 2 * sigma + (sigma * sigma) / gamma);
  return Math.min(1, constant / (n * Math.sqrt(condition)));
}

/** α(1 − σ) at the worst cond(G). */
function leastReduction(run: Subject, n: number): number {
  const [sigma, gamma] = [run.value("sigma", n), run.value("gamma", n)];
  return provenLength(sigma, gamma, n, run.direction.name === "nt" ? 1 : n / gamma) * (1 - sigma);
}

/** The bound of long steps. */
export const longStepTheorem = defineTheorem({
  name: "Notes Proposition 4",
  concerns: ({ strategy }) => strategy === "long-step",
  hypotheses: (run) => [...directionAmong(run, ["nt", "hkm", "dual-hkm"]), feasibility(run)],
  order: (run) => exponentOf((n) => 1 / leastReduction(run, n)),
  bound: (run, logReduction) => Math.ceil(logReduction / leastReduction(run, run.n)),
  claims(run) {
    const [sigma, gamma, equal] = [run.value("sigma"), run.value("gamma"), run.settings.step !== "search"];
    return (step) => {
      const { before, after, primalLength: alpha } = step;
      const proven = provenLength(sigma, gamma, run.n, conditionOfG(run.direction.name, before.spectrum()));
      return [
        { name: "the step aims at σμ", lesser: step.mu / before.mu, greater: sigma, equal: true, allowance: 1e-12 },
        ...equationClaims(run, step, sigma * before.mu),
        ...pointsOf(step).map((point) => ({
          name: "Notes Proposition 4: wide neighbourhood",
          lesser: 1,
          greater: leastProduct(point.spectrum()) / gamma,
        })),
        { name: "Notes (72): step length", lesser: 1, greater: alpha / proven, equal },
        { name: "Notes (75): gap", lesser: after.gap / before.gap, greater: 1 - alpha * (1 - sigma), equal: true },
      ];
    };
  },
});
