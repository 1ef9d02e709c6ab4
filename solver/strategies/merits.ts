// The two merit functions of the update loop, each with its paper's step length. Both lengths serve any descent
// direction, once the merit's rate of descent stands for ‖D_U‖² or σ².

import { eigen, eigenvalues } from "../cones/decompositions.js";
import type { ProductCone } from "../cones/product-cone.js";
import { squaredOverlap } from "../cones/products.js";
import { Breakdown } from "../errors/errors.js";
import type { Iterate } from "../iterates/iterate.js";
import { proximity } from "../iterates/neighbourhoods.js";
import type { ScaledStep } from "../iterates/scaled-step.js";
import { least, mapOf, zeros } from "../linalg/arrays.js";
import { log, square } from "../linalg/elementary.js";
import { minimiser } from "./search.js";

/** A search looks no further, even if the cone never ends. */
const FARTHEST = 1e3;

interface ProvenMerit {
  delta(at: Iterate, mu: number): number;
  isCentred(delta: number, tau: number): boolean;
  theoryLength(step: ScaledStep): number;
  /** The merit less a constant, as a function of the step length, and where the cone ends. */
  along(step: ScaledStep): { value(length: number): number; end: number };
}

function descending(rate: number): number {
  if (rate > 0) return rate;
  throw new Breakdown("stalled", "the direction does not descend on the merit function");
}

/** Where 1 + αλ first reaches 0. */
export function endOfRay(x: Float64Array, s = x): number {
  return 1 / Math.max(1 / FARTHEST, -least(x), -least(s));
}

/** ln det(I + αΛ) */
export function logDeterminant(cone: ProductCone, values: Float64Array, length: number): number {
  return cone.sum(values, (value) => log(1 + length * value));
}

/** (I + αΛ)⁻¹ as a function of α. A search asks dozens of times a step, so each answer overwrites the last. */
function inverseAlong(values: Float64Array): (length: number) => Float64Array {
  const inverse = zeros(values.length);
  return (length) => {
    for (let i = 0; i < values.length; i++) inverse[i] = 1 / (1 + length * values[i]);
    return inverse;
  };
}

/** The change in ⟨X,S⟩/μ. */
function gapChange({ u, sum, DX, DS }: ScaledStep): (length: number) => number {
  const [linear, quadratic] = [DX.cone.sum(u, (ui, i) => ui * sum[i]), DX.dot(DS)];
  return (length) => length * (linear + length * quadratic);
}

/** de Klerk et al. 1999, section 4: δ = ½‖U − U⁻¹‖ decides when to update, and the steps reduce Φ. */
export const BARRIER: ProvenMerit = {
  delta: (at, mu) => proximity(at, mu) / 2,
  isCentred: (delta, tau) => delta <= tau,
  theoryLength({ u, sum, DX, h }) {
    const rate = descending(DX.cone.sum(u, (ui, i) => (1 / ui - ui) * sum[i]));
    return rate / (h * (rate + h)); // (23), without its cancellation
  },
  along(step) {
    const { cone } = step.DX;
    const [x, s, gap] = [eigenvalues(step.relativeX), eigenvalues(step.relativeS), gapChange(step)];
    return {
      value: (length) => gap(length) - logDeterminant(cone, x, length) - logDeterminant(cone, s, length),
      end: endOfRay(x, s),
    };
  },
};

/** Peng, Roos and Terlaky 1999, section 4: δ = ‖V − V⁻¹‖ decides when to update, and the steps reduce δ². */
export const PROXIMITY: ProvenMerit = {
  delta: proximity,
  isCentred: (delta, tau) => delta < tau,
  theoryLength({ u, sum, DX, h: omega }) {
    const sigmaSquared = descending(DX.cone.sum(u, (ui, i) => (1 / (ui * ui * ui) - ui) * sum[i]));
    const eta = (sigmaSquared * square(least(u))) / omega; // (65)
    return (2 * eta) / (omega * (3 + 2 * eta + Math.sqrt(4 * eta + 9))); // (64), without its cancellation
  },
  along(step) {
    // (50): in the eigenbases of the two relative steps, the trace of the inverse is a bilinear form.
    const [x, s, gap] = [eigen(step.relativeX), eigen(step.relativeS), gapChange(step)];
    const overU = mapOf(step.u, (ui) => 1 / ui);
    const K = squaredOverlap(x.vectors, overU, s.vectors).summedOverCopies();
    const [ofX, ofS] = [inverseAlong(x.values), inverseAlong(s.values)];
    return {
      value: (length) => gap(length) + K.bilinear(ofX(length), ofS(length)),
      end: endOfRay(x.values, s.values),
    };
  },
};

/** The length up to `cap` that minimises the merit; never worse than the theory's. */
export function searchedLength(merit: ProvenMerit, step: ScaledStep, cap: number): number {
  const { value, end } = merit.along(step);
  const [proven, found] = [Math.min(cap, merit.theoryLength(step)), minimiser(value, Math.min(cap, end))];
  return value(found) < value(proven) ? found : proven;
}
