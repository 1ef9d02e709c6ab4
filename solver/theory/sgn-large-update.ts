// de Klerk, Peng, Roos and Terlaky 1999, Theorem 4.3: an update leaves δ² ≤ (2τ + θ√n)²/(4(1 − θ)), and O(δ⁴) steps
// recentre. The paper gives no constant.

import { square } from "../linalg/elementary.js";
import { fallOf, ownFirstMu } from "./schedule.js";
import { afterUpdate, sgnClaims, sgnHypotheses, usesBarrier } from "./sgn-lemmas.js";
import { defineTheorem, exponentOf } from "./theorem.js";

/** The order of the update loop on the barrier. */
export const sgnLargeUpdate = defineTheorem({
  name: "SGN Theorem 4.3",
  concerns: usesBarrier,
  hypotheses: (run) => [
    ...sgnHypotheses(run),
    [exponentOf((n) => run.value("tau", n)) >= 0, "a tau that does not shrink as n grows"],
  ],
  order: (run) =>
    exponentOf((n) => {
      const theta = run.value("theta", n);
      return square(square(afterUpdate(run.value("tau", n), theta, n))) / theta;
    }),
  boundNeeds: ownFirstMu,
  fall: fallOf,
  claims: (run) => sgnClaims(run),
});
