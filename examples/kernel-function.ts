// A direction from a kernel function ψ: in the Nesterov–Todd frame, D_X + D_S = −ψ′(U), where U = V/√μ.
// Here ψ(t) = (t² − 1)/2 + (e^(q(1/t − 1)) − 1)/q, whose barrier term is exponential.
import { defineDirection, exp, scaledSystem } from "centralpath";

export default defineDirection({
  name: "exponential-kernel",
  summary: "the kernel function with an exponential barrier term",
  parameters: { q: { about: "steepness of the barrier", default: 1, above: 0 } },
  linearise(where, { q }) {
    // This exp gives the same bits on every machine; Math.exp does not.
    const slope = (t: number): number => t - exp(q * (1 / t - 1)) / (t * t);
    return scaledSystem(where, { target: (v, mu) => -Math.sqrt(mu) * slope(v / Math.sqrt(mu)) });
  },
});
