// Li and Mehrotra 2006, "Convergence Theorem": O(n^2.5 ln(1/ε)) iterations, from any start in the neighbourhood.

import { square } from "../linalg/elementary.js";
import { least } from "../linalg/vector.js";
import { defineTheorem, directionAmong } from "./theorem.js";

/** The order of IPHOC, and the rules of its step. */
export const iphocTheorem = defineTheorem({
  name: "LM Convergence Theorem",
  concerns: ({ strategy }) => strategy === "iphoc",
  // The bound on the step length rests on Zhang's analysis, which needs H(XS) to have the eigenvalues of XS.
  hypotheses: (run) => directionAmong(run, ["nt", "hkm", "dual-hkm"]),
  order: () => 2.5,
  claims(run) {
    const [gamma, beta2] = [run.value("gamma"), run.value("beta2")];
    return ({
      internal: {
        from,
        move: { next, primalLength: alpha, notes },
      },
    }) => [
      { name: "LM neighbourhood", lesser: gamma, greater: square(least(next.frame.v)) / next.mu },
      {
        name: "LM gap reduction",
        lesser: next.gap / from.gap,
        greater: 1 - alpha * Number(notes?.delta) * (1 - beta2),
      },
    ];
  },
});
