// Full steps along Darvay's direction, with a theorem about them and a false conjecture.
import { defineDirection, defineStrategy, defineTheorem, moveAlong, scaledSystem, towards } from "centralpath";

export const darvay = defineDirection({
  name: "darvay",
  summary: "Newton's method on √(XS/μ) = I, so t = 2√μ(1 − u)",
  linearise: (where) => scaledSystem(where, { target: (v, mu) => 2 * (Math.sqrt(mu) - v) }),
});

export const fullStep = defineStrategy({
  name: "full-step",
  summary: "μ ← (1 − θ)μ, then one full step",
  direction: "darvay",
  prefersFeasible: true,
  parameters: { theta: { about: "share of μ that a step removes", default: "1/(2*sqrt(n))", above: 0, below: 1 } },
  begin(context, { theta }) {
    let mu = context.formulation.start.mu;
    return {
      step(at) {
        mu *= 1 - theta;
        return moveAlong(at, context.factor(at, mu)(towards(mu)), mu, 1);
      },
    };
  },
});

export const theorem = defineTheorem({
  name: "Full steps",
  concerns: (run) => run.strategy === "full-step" && run.direction.name === "darvay",
  hypotheses: (run) => [
    [run.feasible, "a feasible start"],
    [run.n >= 4 && run.value("theta") <= 1 / (2 * Math.sqrt(run.n)), "n ≥ 4 and theta ≤ 1/(2*sqrt(n))"],
  ],
  bound: (run, logReduction) => Math.ceil(logReduction / run.value("theta")),
  claims: (run) => (step) => {
    const [before, after] = [step.before, step.after].map((point) => point.spectrum(step.mu).norm((u) => 1 - u));
    return [
      {
        name: "quadratic convergence",
        lesser: after,
        greater: (before * before) / (1 + Math.sqrt(1 - before * before)),
      },
      { name: "the gap is at most nμ", lesser: step.after.gap / step.mu, greater: run.n },
      {
        name: "conjecture: the gap falls by 1 − θ",
        lesser: step.after.gap / step.before.gap,
        greater: 1 - run.value("theta"),
      },
    ];
  },
});
