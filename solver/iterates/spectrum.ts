import type { ProductCone } from "../cones/product-cone.js";
import { greatest, least, mapOf } from "../linalg/arrays.js";
import { square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Iterate, Step } from "./iterate.js";

/** The eigenvalues u of U = V/√μ, whose squares are those of XS/μ. On the central path they are all 1. */
export class Spectrum {
  constructor(
    private readonly cone: ProductCone,
    /** A repeated block's are listed once, so add them up with `sum`. */
    readonly values: Float64Array,
  ) {}

  /** How many there are: the order n. */
  get n(): number {
    return this.cone.order;
  }

  get least(): number {
    return least(this.values);
  }

  get greatest(): number {
    return greatest(this.values);
  }

  /** The same eigenvalues, divided by this. */
  over(divisor: number): Spectrum {
    return new Spectrum(
      this.cone,
      mapOf(this.values, (u) => u / divisor),
    );
  }

  /** Σ term(u), over all n eigenvalues. */
  sum(term: (u: number, at: number) => number): number {
    return this.cone.sum(this.values, term);
  }

  /** √(Σ term(u)²), the Frobenius norm of term(U). */
  norm(term: (u: number) => number): number {
    return Math.sqrt(this.sum((u) => square(term(u))));
  }
}

/** The spectrum of an interior point for this μ, by default its own ⟨X,S⟩/n. */
export function spectrumOf(at: Iterate, mu = at.mu): Spectrum {
  return new Spectrum(at.cone, at.frame.v).over(Math.sqrt(mu));
}

/** The spectrum for μ at the trial point `length` along a step; undefined if that point is not interior. */
export function spectrumAlong(at: Iterate, step: Step, length: number, mu: number): Spectrum | undefined {
  return scoped(() => {
    const trial = at.moved(step, length);
    return trial.isInterior ? spectrumOf(trial, mu) : undefined;
  });
}
