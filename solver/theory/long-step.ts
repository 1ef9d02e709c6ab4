// Notes, Proposition 4 and (75): the step (72) stays in the wide neighbourhood and removes α(1 − σ) of the gap.
// cond(G) is 1 for nt, and at most n/γ for both HKM directions.

import { square } from "../linalg/elementary.js";
import { least } from "../linalg/vector.js";
import { longStepLength } from "../strategies/long-step.js";
import { defineTheorem, directionAmong, exponentOf, feasibility, type Subject } from "./theorem.js";

/** α(1 − σ) at the worst cond(G). */
function leastReduction(run: Subject, n: number): number {
  const [sigma, gamma] = [run.value("sigma", n), run.value("gamma", n)];
  return longStepLength(n, sigma, gamma, run.direction.name === "nt" ? 1 : n / gamma) * (1 - sigma);
}

/** The bound of long steps. */
export const longStepTheorem = defineTheorem({
  name: "Notes Proposition 4",
  concerns: ({ strategy }) => strategy === "long-step",
  hypotheses: (run) => [...directionAmong(run, ["nt", "hkm", "dual-hkm"]), feasibility(run)],
  order: (run) => exponentOf((n) => 1 / leastReduction(run, n)),
  bound: (run, logReduction) => Math.ceil(logReduction / leastReduction(run, run.n)),
  claims(run) {
    const [sigma, gamma, reduction] = [run.value("sigma"), run.value("gamma"), leastReduction(run, run.n)];
    return ({
      internal: {
        from,
        move: { next, primalLength: alpha },
      },
    }) => [
      {
        name: "Notes Proposition 4: wide neighbourhood",
        lesser: gamma,
        greater: square(least(next.frame.v)) / next.mu,
      },
      { name: "Notes (72): step length", lesser: reduction, greater: alpha * (1 - sigma) },
      { name: "Notes (75): gap", lesser: next.gap / from.gap, greater: 1 - alpha * (1 - sigma), equal: true },
    ];
  },
});
