// de Klerk, Peng, Roos and Terlaky 1999, Theorem 4.2: with τ = ½ and θ = 1/(10√n), at most five steps an update (25),
// and ⌈50√n ln(nμ₀/ε)⌉ in all.

import { sgnHypotheses, sgnLemmas, usesBarrier } from "./sgn-lemmas.js";
import { defineTheorem, isNear } from "./theorem.js";

/** The bound of small updates on the barrier. */
export const sgnSmallUpdate = defineTheorem({
  name: "SGN Theorem 4.2",
  concerns: (run) => usesBarrier(run) && run.value("tau") === 0.5 && isNear(run.value("theta"), 0.1 / Math.sqrt(run.n)),
  hypotheses: sgnHypotheses,
  order: () => 0.5,
  bound: ({ n }, logReduction) => Math.ceil(50 * Math.sqrt(n) * logReduction),
  claims() {
    let steps = 0;
    return ({ internal: { from, move } }) => {
      steps = move.updates ? 1 : steps + 1;
      return [...sgnLemmas(from, move), { name: "SGN (25): steps an update", lesser: steps, greater: 5 }];
    };
  },
});
