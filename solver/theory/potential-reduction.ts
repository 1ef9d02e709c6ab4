// The rule of Alizadeh, Haeberly and Overton 1994, their reference [10]: each step lowers the potential by a constant,
// and the gap needs ν√n ln(gap₀/ε) of it. The paper gives no constant.
import { defineTheorem, directionAmong, exponentOf, feasibility } from "./theorem.js";

/** The order of potential reduction. */
export const potentialReductionOrder = defineTheorem({
  name: "AHO reference [10]",
  concerns: ({ strategy }) => strategy === "potential-reduction",
  hypotheses: (run) => [...directionAmong(run, ["nt", "hkm", "dual-hkm"]), feasibility(run)],
  order: (run) => exponentOf((n) => run.value("nu", n) * Math.sqrt(n)),
});
