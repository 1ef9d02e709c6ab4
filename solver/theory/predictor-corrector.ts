// Notes 4.4.2: each predictor step gains as much as a step of the plain method in the same neighbourhood, so the
// orders are those of Propositions 3 and 4. The notes give no constant.
import { defineTheorem, directionAmong, feasibility } from "./theorem.js";

/** The order of the predictor-corrector method. */
export const predictorCorrectorOrder = defineTheorem({
  name: "Notes 4.4.2",
  concerns: ({ strategy }) => strategy === "predictor-corrector",
  hypotheses: (run) => [
    ...directionAmong(run, [
      "nt",
      "hkm",
      "dual-hkm",
      ...(run.settings.neighbourhood === "narrow" ? ["aho", "mt", "tseng"] : []),
    ]),
    [
      run.settings.neighbourhood === "narrow" || run.settings.predictor === "same",
      "one direction for both steps in the wide neighbourhood",
    ],
    feasibility(run),
  ],
  order: ({ settings, direction }) => (settings.neighbourhood === "narrow" ? 0.5 : direction.name === "nt" ? 1 : 1.5),
});
