// Arc search, after Yang 2011: follow the central path along an ellipse, in place of a straight line.
//
// Problem   min ⟨C,X⟩ with A(X) = b and X ⪰ 0, from a feasible z = (X, y, S) with λ_min(XS) ≥ γμ, where μ = ⟨X,S⟩/n.
// Method    z′ is the Newton step towards σμ, and z″ solves the same system for −2ΔX′ΔS′ alone. Move to
//           z + z′ sin a + z″(1 − cos a), with the largest angle a ≤ π/2 that keeps λ_min(XS) ≥ γμ.
// Claims    Every iterate has λ_min(XS) ≥ γμ, and a step multiplies the gap by exactly 1 − (1 − σ) sin a.
// Output    `centralpath run examples/arc-search.yaml` finds no violation. Its tables/iterations.md counts the steps on the
//           parabola, along this arc and along the straight line of `long-step`:
//
//           | method | n = 10 | n = 100 | n = 1000 |
//           | arc | 6 | 12 | 33 |
//           | line | 34 | 402 | 4404 |

import {
  centredFirst,
  combineSteps,
  defineStrategy,
  defineTheorem,
  type Iterate,
  longestAcceptable,
  moveAlong,
  spectrumOf,
  towards,
} from "centralpath";

export const arcSearch = defineStrategy({
  name: "arc-search",
  summary: "the longest arc towards σμ inside the wide neighbourhood",
  prefersFeasible: true,
  parameters: {
    sigma: { about: "centring parameter σ", default: 0.1, above: 0, below: 1 },
    gamma: { about: "least eigenvalue of XS, over μ", default: 0.5, above: 0, below: 1 },
  },
  begin(context, { sigma, gamma }) {
    const isInside = (at: Iterate) => at.isInterior && spectrumOf(at).least >= Math.sqrt(gamma);
    return centredFirst(context, isInside, {
      step(at) {
        const mu = sigma * at.mu;
        const newton = context.factor(at, mu);
        const first = newton(towards(mu));
        const second = newton({ secondOrder: [{ of: first, times: 2 }], share: 0 });
        // The move's length is sin a, so z″ has the weight (1 − cos a)/sin a = sin a/(1 + cos a).
        const arc = (sine: number) =>
          moveAlong(at, combineSteps([first, second], [1, sine / (1 + Math.sqrt(1 - sine * sine))]), mu, sine);
        return arc(longestAcceptable((sine) => isInside(arc(sine).next)));
      },
    });
  },
});

export const claims = defineTheorem({
  name: "Arc search",
  concerns: (run) => run.strategy === "arc-search",
  hypotheses: (run) => [
    [run.feasible && run.direction.name === "nt" && !run.direction.rho, "nt, from a feasible start"],
  ],
  claims: (run) => (step) => {
    const [fall, removed] = [step.after.gap / step.before.gap, (1 - run.value("sigma")) * step.primalLength];
    return [
      { name: "λ_min(XS) ≥ γμ", lesser: Math.sqrt(run.value("gamma")), greater: step.after.spectrum().least },
      { name: "the gap falls by 1 − (1 − σ) sin a", lesser: fall, greater: 1 - removed, equal: true },
    ];
  },
});
