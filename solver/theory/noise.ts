// A claim such as δ₊/δ² ≤ 1 magnifies the rounding of the eigenvalues, which are doubles in every precision. No allowance
// that is fixed beforehand covers that, so it is measured: the theorem is asked again, about eigenvalues that are slightly off.

import type { NoisyClaim } from "./findings.js";
import type { Claim } from "./theorem.js";
import type { PointView, StepView } from "./view.js";

/** The eigenvalues are moved by this share of the audit's allowance, which is still far more than their rounding. */
const SHARE_OF_ALLOWANCE = 1e-3;
/** A side that is all noise may move towards 0, and so by less than its own size. */
const MARGIN = 10;
/** The rounding of the two sides themselves. */
const OWN_ROUNDING = 16 * Number.EPSILON;

type Checker = (step: StepView) => Claim[];

/** The check with the noise of each claim. `begin` is called twice, since a check may remember the steps before. */
export function measuringNoise(begin: () => Checker): (step: StepView, allowance: number) => NoisyClaim[] {
  const [check, twin] = [begin(), begin()];
  return (step, allowance) => {
    const moved = (point: PointView): PointView => ({
      ...point,
      spectrum: (mu) => point.spectrum(mu).over(1 + SHARE_OF_ALLOWANCE * allowance),
    });
    const [claims, others] = [check(step), twin({ ...step, before: moved(step.before), after: moved(step.after) })];
    return claims.map((claim) => {
      const { name, lesser, greater } = claim;
      const other = others.find((one) => one.name === name) ?? claim;
      const change = Math.abs(other.greater - other.lesser - (greater - lesser));
      const noise = MARGIN * change + OWN_ROUNDING * Math.max(Math.abs(lesser), Math.abs(greater));
      return Number.isFinite(noise) ? { ...claim, noise } : claim;
    });
  };
}
