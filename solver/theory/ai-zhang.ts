// After Ai and Zhang 2005, and Li and Terlaky 2010. Let r = τμ − λ(XS), τ ≤ ¼ and β ≤ ½. The step α = √(βτ/n) keeps
// ‖r⁺‖ ≤ βτμ. A step adds (1 − α) Σ r⁺ to 1 − α(1 − τ) of the gap, and Σ r⁺ ≤ √n βτμ, so any α at least that long
// removes α(1 − τ − √(βτ)) of it.

import { equationClaims } from "./equations.js";
import { defineTheorem, directionAmong, exponentOf, feasibility, HUGE_ORDER, type Subject } from "./theorem.js";
import { type PointView, pointsOf } from "./view.js";

function constantsAt(run: Subject, n: number) {
  const [tau, beta] = [run.value("tau", n), run.value("beta", n)];
  const root = Math.sqrt(beta * tau);
  return { tau, beta, proven: root / Math.sqrt(n), rate: 1 - tau - root, isCovered: tau <= 0.25 && beta <= 0.5 };
}

/** The steps that take the gap down by the factor e, at most. */
function stepsPerFactor(run: Subject, n: number): number {
  const { proven, rate } = constantsAt(run, n);
  return 1 / (proven * rate);
}

/** The bound of O(√n) in a wide neighbourhood. */
export const aiZhangTheorem = defineTheorem({
  name: "Ai–Zhang bound",
  concerns: ({ strategy }) => strategy === "ai-zhang",
  hypotheses: (run) => [
    ...directionAmong(run, ["nt"]),
    feasibility(run),
    [constantsAt(run, run.n).isCovered, "tau ≤ 0.25 and beta ≤ 0.5"],
  ],
  order: (run) => (constantsAt(run, HUGE_ORDER).isCovered ? exponentOf((n) => stepsPerFactor(run, n)) : Number.NaN),
  bound: (run, logReduction) => Math.ceil(logReduction * stepsPerFactor(run, run.n)),
  fall: (run) => 1 / run.value("tau"),
  claims(run) {
    const { tau, beta, proven, rate } = constantsAt(run, run.n);
    /** An entry of r⁺/μ, from one of √(XS/μ). */
    const shortfall = (u: number): number => (u * u < tau ? tau - u * u : 0);
    const radius = (point: PointView): number => point.spectrum().norm(shortfall) / tau;
    return (step) => {
      const { before, after, primalLength: alpha } = step;
      const target = (u: number): number => (1 / u - u) / (u < 1 ? alpha : 1);
      const [fall, raised] = [after.gap / before.gap, before.spectrum().sum(shortfall) / run.n];
      return [
        { name: "the step aims at τμ", lesser: step.mu / before.mu, greater: tau, equal: true, allowance: 1e-12 },
        ...equationClaims(run, step, tau * before.mu, { target }),
        ...pointsOf(step).map((point) => ({ name: "Ai–Zhang: neighbourhood", lesser: radius(point), greater: beta })),
        { name: "Ai–Zhang: step length", lesser: 1, greater: alpha / proven, equal: run.settings.step !== "search" },
        { name: "Ai–Zhang: gap", lesser: fall, greater: 1 - alpha * (1 - tau) + (1 - alpha) * raised, equal: true },
        { name: "Ai–Zhang: gap reduction", lesser: fall, greater: 1 - alpha * rate },
      ];
    };
  },
});
