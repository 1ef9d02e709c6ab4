// The rule of Alizadeh, Haeberly and Overton 1994, their reference [10]: each step lowers the potential by a constant,
// and the gap needs ν√n ln(gap₀/ε) of it. The paper gives no constant.

import { log } from "../linalg/elementary.js";
import { barrier } from "./centrality.js";
import { equationClaims } from "./equations.js";
import { defineTheorem, directionAmong, exponentOf, feasibility } from "./theorem.js";

/** The order of potential reduction. */
export const potentialReductionOrder = defineTheorem({
  name: "AHO reference [10]",
  concerns: ({ strategy }) => strategy === "potential-reduction",
  hypotheses: (run) => [...directionAmong(run, ["nt", "hkm", "dual-hkm"]), feasibility(run)],
  order: (run) => exponentOf((n) => run.value("nu", n) * Math.sqrt(n)),
  claims(run) {
    const weight = run.value("nu") * Math.sqrt(run.n);
    return (step) => {
      const { before, after } = step;
      // Up to a constant, the potential is ν√n ln ⟨X,S⟩ + Φ at the point's own μ.
      const decrease = weight * log(before.gap / after.gap) + barrier(before.spectrum()) - barrier(after.spectrum());
      return [
        ...equationClaims(run, step, before.gap / (run.n + weight), { twoLengths: true }),
        { name: "AHO reference [10]: the potential falls", lesser: 0, greater: decrease },
      ];
    };
  },
});
