// Notes, Proposition 3: full steps with σ = 1 − 0.3/√n stay in ‖λ(XS) − μ‖ ≤ 0.3μ, and the gap falls by exactly σ.

import { square } from "../linalg/elementary.js";
import { sumOf } from "../linalg/vector.js";
import { SHORT_STEP_CONSTANT } from "../strategies/short-step.js";
import { defineTheorem, directionAmong, feasibility, isNear } from "./theorem.js";

/** The bound of short steps. */
export const shortStepTheorem = defineTheorem({
  name: "Notes Proposition 3",
  concerns: ({ strategy }) => strategy === "short-step",
  hypotheses: (run) => [
    ...directionAmong(run, ["nt", "hkm", "dual-hkm", "aho", "mt", "tseng"]),
    [isNear(run.value("theta"), SHORT_STEP_CONSTANT / Math.sqrt(run.n)), `theta = ${SHORT_STEP_CONSTANT}/sqrt(n)`],
    [run.value("radius") === SHORT_STEP_CONSTANT, `radius = ${SHORT_STEP_CONSTANT}`],
    feasibility(run),
  ],
  order: () => 0.5,
  bound: ({ n }, logReduction) => Math.ceil((Math.sqrt(n) * logReduction) / SHORT_STEP_CONSTANT),
  claims:
    ({ n, settings }) =>
    ({
      internal: {
        from,
        move: { next },
      },
    }) => [
      {
        name: "Notes Proposition 3: narrow neighbourhood",
        lesser: Math.sqrt(sumOf(next.frame.v, (v) => square((v * v) / next.mu - 1))),
        greater: SHORT_STEP_CONSTANT,
      },
      {
        name: "Notes Proposition 3: gap falls by σ",
        lesser: next.gap / from.gap,
        greater: 1 - SHORT_STEP_CONSTANT / Math.sqrt(n),
        equal: settings.step === "theory",
      },
    ],
});
