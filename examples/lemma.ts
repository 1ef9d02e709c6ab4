// A guess about full Nesterov–Todd steps: from δ < 1, a step squares δ. It holds on every run from the central path.
import { defineTheorem, type PointView } from "centralpath";

const delta = (point: PointView, mu: number): number => point.spectrum(mu).norm((u) => 1 / u - u) / 2;

export default defineTheorem({
  name: "Guess",
  concerns: (run) => run.strategy === "full-step",
  hypotheses: (run) => [[run.feasible, "a feasible start"]],
  claims: () => (step) => {
    const [before, after] = [delta(step.before, step.mu), delta(step.after, step.mu)];
    return before < 1 ? [{ name: "δ is squared", lesser: after, greater: before * before }] : [];
  },
});
