// After Roos 2006, and Mansouri and Roos 2009. From X = S = ζI, y = 0 and μ = ζ², every step is a full one:
//
//   if δ = ½‖U − U⁻¹‖ ≤ τ,  remove the share θ of both residuals with D_X + D_S = 0, and μ ← (1 − θ)μ;
//   otherwise centre towards μ, and keep the residuals.
import { spectrumOf } from "../iterates/spectrum.js";
import { defineStrategy, moveAlong } from "./strategy.js";

/** The infeasible method of full Newton steps. */
export const infeasibleFullStep = defineStrategy({
  name: "infeasible-full-step",
  summary: "a full step that removes θ of the residuals, then full steps that centre",
  start: "infeasible",
  parameters: {
    theta: {
      about: "share θ of the residuals and of μ that an update removes",
      default: "1/(5*n)",
      above: 0,
      below: 1,
    },
    tau: { about: "threshold τ on δ, above which a step centres", default: 0.125, above: 0 },
  },
  unsupported: (_values, _direction, start) =>
    start === "infeasible" ? undefined : "μ falls only with the residuals, and this start has none to remove",
  begin(context, { theta, tau }) {
    let mu = context.formulation.start.mu;
    let updates = 0;
    return {
      // An update removes θ of the residuals, and a few steps centre it.
      patience: 30 + 10 / theta,
      outerIterations: () => updates,
      step(at) {
        const newton = context.factor(at, mu);
        if (spectrumOf(at, mu).norm((u) => u - 1 / u) / 2 > tau)
          return { ...moveAlong(at, newton({ mu, share: 0 }), mu, 1), notes: { step: "centring" } };
        mu *= 1 - theta;
        updates++;
        return { ...moveAlong(at, newton({ share: theta }), mu, 1), notes: { step: "feasibility" } };
      },
    };
  },
});
