import type { ScaledStep } from "../iterates/scaled-step.js";
import type { Spectrum } from "../iterates/spectrum.js";

/** What the steps of `small-update` and `large-update` reduce. */
export interface Merit {
  readonly kind: "merit";
  readonly name: string;
  readonly summary: string;
  /** It is least where every u is 1. */
  value(u: Spectrum): number;
  /** The loop updates μ while this is τ at most. By default it is the value. */
  proximity?(u: Spectrum): number;
  /** The proof's step length, for `step: theory`. Without it there is only the search. */
  length?(u: Spectrum, step: ScaledStep): number;
}

/** Makes a merit function that a plug-in can export, or that `solve` takes as `merit` in place of a name. */
export function defineMerit(definition: Omit<Merit, "kind">): Merit {
  return { kind: "merit", ...definition };
}
