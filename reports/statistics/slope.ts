// A least-squares line through the means of repeated measurements, and how well it fits them.
import { criticalF, criticalT } from "./distributions.js";
import { type Estimate, varianceOfMean } from "./estimate.js";
import { maximum, mean, minimum, sum } from "./summaries.js";

/** The repeated measurements at one x. */
interface Sample {
  readonly x: number;
  readonly values: readonly number[];
  /** The least change that a measurement can show, such as one iteration. */
  readonly resolution: number;
}

/** A fitted slope, whose interval covers both the scatter at each x and the lack of fit. */
export interface Slope extends Estimate {
  /** The slopes between neighbouring x, in rising order of x. */
  readonly local: readonly number[];
  /** The share of the means' variance that the line leaves unexplained: 1 − R². */
  readonly unexplained: number;
  /** Whether the means depart from the line by more than scatter and rounding explain. */
  readonly lacksFit: boolean;
}

/** A line through two points leaves no residual to estimate its error from. */
export const FEWEST_POINTS = 3;
/** Stands for infinitely many degrees of freedom: the variance of rounding is known, and not estimated. */
const KNOWN = 1000;

/** The least-squares slope of y on x. */
export function leastSquares(xs: readonly number[], ys: readonly number[]): number {
  const [x, y] = [mean(xs), mean(ys)];
  return sum(xs.map((own, i) => (own - x) * (ys[i] - y))) / sum(xs.map((own) => (own - x) ** 2));
}

/** Needs `FEWEST_POINTS` samples, each at an x of its own. */
export function fitSlope(unsorted: readonly Sample[]): Slope {
  const samples = unsorted.toSorted((a, b) => a.x - b.x);
  const centred = (values: number[]): number[] => values.map((own) => own - mean(values));
  const squares = (values: number[]): number => sum(values.map((own) => own * own));
  const [xs, ys] = [centred(samples.map(({ x }) => x)), centred(samples.map(({ values }) => mean(values)))];
  const value = leastSquares(xs, ys);
  const local = xs.slice(1).map((x, i) => (ys[i + 1] - ys[i]) / (x - xs[i]));

  // Two estimates of a mean's variance: from its distance to the line, and from the scatter of its own measurements.
  const [residual, freedom] = [squares(ys.map((y, i) => y - value * xs[i])), samples.length - 2];
  const misfit = residual / freedom;
  const scatter = mean(
    samples.map(({ values, resolution }) => Math.max(varianceOfMean(values) || 0, resolution ** 2 / 12)),
  );
  const repeats = sum(samples.map(({ values }) => values.length - 1)) || KNOWN;
  const lacksFit = misfit > criticalF(freedom, repeats) * scatter;

  const [ofMisfit, ofScatter] = [criticalT(freedom) * Math.sqrt(misfit), criticalT(repeats) * Math.sqrt(scatter)].map(
    (margin) => margin / Math.sqrt(squares(xs)),
  );
  // The slope is a weighted mean of the local slopes. So once the scatter is known, lack of fit reaches no further.
  const isRepeated = samples.every(({ values }) => values.length > 1);
  const reach = (extreme: number): number =>
    Math.max(ofScatter, Math.min(ofMisfit, isRepeated ? Math.abs(extreme - value) : Infinity));
  // Where the means bend, the slope at the largest x says most about what lies beyond.
  const last = lacksFit ? local[local.length - 1] : value;
  const [low, high] = [Math.min(value - reach(minimum(local)), last), Math.max(value + reach(maximum(local)), last)];
  return { value, low, high, local, unexplained: residual / squares(ys), lacksFit };
}
