// One least-squares slope through several series, each with an intercept of its own, and a bootstrap interval.
import { Random } from "../../generators/sampling/random.js";
import { mean, quantile, sum } from "./summaries.js";

/** The repeated measurements at one x. */
interface Sample {
  readonly x: number;
  readonly values: readonly number[];
}

/** A fitted slope, with its interval. */
export interface Slope {
  readonly slope: number;
  /** A 95% interval. */
  readonly low: number;
  readonly high: number;
}

/** A line through two points leaves no residual to estimate its error from. */
const FEWEST_SIZES = 3;
/** This leaves 25 resamples beyond each end of a 95% interval. */
const RESAMPLES = 1000;
/** From this many measurements on, their mean is drawn from its normal limit, which costs one draw. */
const MANY = 30;

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Undefined unless some series has three values of x; shorter series are left out. */
export function fitSlope(allSeries: readonly (readonly Sample[])[]): Slope | undefined {
  const series = allSeries.filter((samples) => samples.length >= FEWEST_SIZES);
  if (series.length === 0) return undefined;
  const samples = series.flat();
  const xs = series.flatMap((own) => centred(own.map(({ x }) => x)));
  const ys = series.flatMap((own) => centred(own.map(({ values }) => mean(values))));
  const spread = sum(xs.map((x) => x * x));
  const slopeOf = (values: number[]): number => sum(values.map((y, i) => xs[i] * y)) / spread;
  const slope = slopeOf(ys);

  // The noise of each mean is resampled from the instances at its x, or, if some x has only one, from the residuals.
  // Both are widened by the degrees of freedom that their centring took.
  const random = new Random("bootstrap");
  const noiseFrom = (deviations: number[], freedom: number, draws: number): (() => number) => {
    const widening = Math.sqrt(deviations.length / freedom);
    const error = Math.sqrt(sum(deviations.map((deviation) => deviation * deviation)) / freedom / draws);
    if (draws >= MANY) return () => error * random.normal();
    return () => widening * mean(Array.from({ length: draws }, () => deviations[random.below(deviations.length)]));
  };
  const ofResiduals = noiseFrom(
    ys.map((y, i) => y - slope * xs[i]),
    ys.length - series.length - 1,
    1,
  );
  const isRepeated = samples.every(({ values }) => values.length > 1);
  const noises = samples.map(({ values }) =>
    isRepeated ? noiseFrom(centred(values), values.length - 1, values.length) : ofResiduals,
  );
  const slopes = Array.from({ length: RESAMPLES }, () => slope + slopeOf(noises.map((noise) => noise())));
  return { slope, low: quantile(slopes, 0.025), high: quantile(slopes, 0.975) };
}
