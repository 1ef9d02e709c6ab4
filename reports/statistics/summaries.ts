// Each is NaN for no values.

/** Shifts of the geometric means, so that the smallest counts and times do not dominate. */
export const [ITERATION_SHIFT, SECONDS_SHIFT] = [10, 0.01];

/** The total, which alone here is 0 for no values. */
export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The arithmetic mean. */
export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** With linear interpolation between order statistics. */
export function quantile(values: readonly number[], share: number): number {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (position % 1) * (above - below);
}

/** The middle value. */
export const median = (values: readonly number[]): number => quantile(values, 0.5);
/** The least value. Unlike `Math.min(...values)`, it takes a list of any length. */
export const minimum = (values: readonly number[]): number => quantile(values, 0);
/** The greatest value, of a list of any length. */
export const maximum = (values: readonly number[]): number => quantile(values, 1);

/** exp(mean ln(value + shift)) − shift, in a form that cancels no digits, so that zeros give 0. */
export function geometricMean(values: readonly number[], shift = 0): number {
  // A single count must stay a whole number.
  if (values[0] >= 0 && values.every((value) => value === values[0])) return values[0];
  return shift > 0
    ? shift * Math.expm1(mean(values.map((value) => Math.log1p(value / shift))))
    : Math.exp(mean(values.map(Math.log)));
}
