// Notes, Proposition 3: full steps with σ = 1 − 0.3/√n stay in ‖λ(XS) − μ‖ ≤ 0.3μ, and the gap falls by exactly σ.
// The notes name the proposition without stating it, so the constant is this project's reading.

import { narrowRadius } from "./centrality.js";
import { equationClaims } from "./equations.js";
import { defineTheorem, directionAmong, feasibility, HUGE_ORDER, isNear, obeys, type Subject } from "./theorem.js";
import { pointsOf } from "./view.js";

const RADIUS = 0.3;

function hasTheta(run: Subject, n: number): boolean {
  return isNear(run.value("theta", n), RADIUS / Math.sqrt(n));
}

/** The bound of short steps. */
export const shortStepTheorem = defineTheorem({
  name: "Notes Proposition 3",
  concerns: ({ strategy }) => strategy === "short-step",
  hypotheses: (run) => [
    ...directionAmong(run, ["nt", "hkm", "dual-hkm", "aho", "mt", "tseng"]),
    [hasTheta(run, run.n), `theta = ${RADIUS}/sqrt(n)`],
    [run.value("radius") === RADIUS, `radius = ${RADIUS}`],
    feasibility(run),
  ],
  // Settings that fit this n by chance have the bound, and no order.
  order: (run) => (hasTheta(run, HUGE_ORDER) && run.value("radius", HUGE_ORDER) === RADIUS ? 0.5 : Number.NaN),
  bound: ({ n }, logReduction) => Math.ceil((Math.sqrt(n) * logReduction) / RADIUS),
  claims(run) {
    const sigma = 1 - RADIUS / Math.sqrt(run.n);
    // A search may aim lower.
    const equal = run.settings.step !== "search";
    return (step) => [
      { name: "the step aims at σμ", lesser: step.mu / step.before.mu, greater: sigma, equal, allowance: 1e-12 },
      obeys("the step is a full one", step.primalLength === 1),
      ...equationClaims(run, step, equal ? sigma * step.before.mu : step.mu),
      ...pointsOf(step).map((point) => ({
        name: "Notes Proposition 3: narrow neighbourhood",
        lesser: narrowRadius(point.spectrum()),
        greater: RADIUS,
      })),
      { name: "Notes Proposition 3: gap falls by σ", lesser: step.after.gap / step.before.gap, greater: sigma, equal },
    ];
  },
});
