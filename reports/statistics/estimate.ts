import { criticalT } from "./distributions.js";
import { maximum, mean, minimum, sum } from "./summaries.js";

/** A measured value with its 95% interval. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

/** The variance of the mean of these values; NaN for fewer than two. */
export function varianceOfMean(values: readonly number[]): number {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1) / values.length;
}

/** The mean with Student's interval, whose ends are NaN for a single value. Each value has at least that variance. */
export function estimateMean(values: readonly number[], leastVariance = 0): Estimate {
  const value = mean(values);
  const variance = Math.max(varianceOfMean(values), leastVariance / values.length);
  const margin = values.length > 1 ? criticalT(values.length - 1) * Math.sqrt(variance) : NaN;
  return { value, low: value - margin, high: value + margin };
}

/** To two decimals, and never −0.00. */
export function twoDecimals(value: number): string {
  return value.toFixed(2).replace("-0.00", "0.00");
}

/** The ends of an interval, rounded outward so that it never looks narrower than it is; none if it is unknown. */
export function endsOf({ low, high }: Estimate): string[] {
  if (Number.isNaN(low)) return [];
  return [Math.floor(100 * low + 1e-6) / 100, Math.ceil(100 * high - 1e-6) / 100].map(twoDecimals);
}

/** As `value [low, high]`. */
export function withInterval(estimate: Estimate): string {
  const ends = endsOf(estimate);
  return twoDecimals(estimate.value) + (ends.length > 0 ? ` [${ends.join(", ")}]` : "");
}

/** Such as "0.40 to 0.55", or one number if both ends round to it. */
export function span(values: readonly number[]): string {
  return [...new Set([minimum(values), maximum(values)].map(twoDecimals))].join(" to ");
}
