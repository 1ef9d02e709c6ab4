// The update loop on a user's merit function, which it knows only by its values.

import { stepToBoundary } from "../cones/boundary.js";
import { Breakdown } from "../errors/errors.js";
import { scaleStep } from "../iterates/scaled-step.js";
import { spectrumAlong, spectrumOf } from "../iterates/spectrum.js";
import type { Merit } from "./merit.js";
import { minimiser } from "./search.js";
import type { UpdateRule } from "./update-loop.js";

/** A search goes no further than this many full steps, even if the cone never ends. */
const FARTHEST = 1e3;

/** The update loop's rule for this merit. Its search is never worse than the proof's step. */
export function ruleOf(merit: Merit, searches: boolean, tau: number): Pick<UpdateRule, "isCentred" | "length"> {
  return {
    isCentred(at, mu) {
      const u = spectrumOf(at, mu);
      const proximity = merit.proximity?.(u) ?? merit.value(u);
      if (Number.isNaN(proximity)) throw new Breakdown("numerical-error", `the merit ${merit.name} is not a number`);
      return proximity <= tau;
    },
    length(at, step, mu, cap) {
      const proven = merit.length && Math.min(cap, merit.length(spectrumOf(at, mu), scaleStep(at, step, mu)));
      if (proven !== undefined && !searches) return proven;
      const valueAt = (length: number): number => {
        const u = spectrumAlong(at, step, length, mu);
        return u ? merit.value(u) : Infinity;
      };
      const end = stepToBoundary(at.S, at.R, step.dS, stepToBoundary(at.X, at.L, step.dX, Math.min(cap, FARTHEST)));
      const found = minimiser(valueAt, end);
      const best = proven !== undefined && valueAt(proven) <= valueAt(found) ? proven : found;
      if (valueAt(best) < merit.value(spectrumOf(at, mu))) return best;
      throw new Breakdown("stalled", `the direction does not descend on the merit ${merit.name}`);
    },
  };
}
