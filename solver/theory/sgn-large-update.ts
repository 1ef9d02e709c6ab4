// de Klerk, Peng, Roos and Terlaky 1999, Theorem 4.3 and Remark 4.1: an update leaves δ² ≤ (2τ + θ√n)²/(4(1 − θ)), and
// O(δ⁴) steps recentre. The paper gives no constant.

import { square } from "../linalg/elementary.js";
import { sgnHypotheses, sgnLemmas, usesBarrier } from "./sgn-lemmas.js";
import { defineTheorem, exponentOf } from "./theorem.js";

/** The order of the update loop on the barrier. */
export const sgnLargeUpdate = defineTheorem({
  name: "SGN Theorem 4.3",
  concerns: usesBarrier,
  hypotheses: sgnHypotheses,
  order: (run) =>
    exponentOf((n) => {
      const [theta, tau] = [run.value("theta", n), run.value("tau", n)];
      return square(1 + square(2 * tau + theta * Math.sqrt(n)) / (1 - theta)) / theta;
    }),
  claims:
    () =>
    ({ internal: { from, move } }) =>
      sgnLemmas(from, move),
});
