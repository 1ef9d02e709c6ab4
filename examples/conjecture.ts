// A conjecture about the built-in strategy full-step. It is true for φ = t, and false for φ = √t.
import { defineTheorem } from "centralpath";

export default defineTheorem({
  name: "Conjecture",
  concerns: (run) => run.strategy === "full-step",
  hypotheses: (run) => [
    [run.feasible, "a feasible start"],
    [run.n >= 4 && run.value("theta") <= 1 / (2 * Math.sqrt(run.n)), "n ≥ 4 and theta ≤ 1/(2*sqrt(n))"],
  ],
  bound: (run, logReduction) => Math.ceil(logReduction / run.value("theta")),
  claims: (run) => (step) => [
    { name: "the gap is at most nμ", lesser: step.after.gap / step.mu, greater: run.n },
    { name: "the gap falls by 1 − θ", lesser: step.after.gap / step.before.gap, greater: 1 - run.value("theta") },
  ],
});
