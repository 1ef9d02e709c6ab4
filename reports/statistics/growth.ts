// How the iteration count grows with n and with ln(1/ε). Only runs that ended optimal enter.
import { goalKindOf, groupsOf, inSeries, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import type { Estimate } from "./estimate.js";
import { FEWEST_POINTS, fitSlope, type Slope } from "./slope.js";
import { maximum, mean, minimum } from "./summaries.js";

/** The law that the counts follow as n grows. */
type Shape = "flat" | "no clear growth" | "logarithmic" | "power law" | "no power law";

/** One method's exponent of n on one family. */
export interface Growth extends Slope {
  readonly family: string;
  /** Those that entered the fit, rising. */
  readonly sizes: readonly number[];
  readonly shape: Shape;
}

/** Flat counts have an exponent below the first, and lie within the second as a factor of each other. */
const [FLAT_EXPONENT, FLAT_FACTOR] = [0.05, 1.25];
/** Counts that rise faster are never called logarithmic: over a few sizes, noise could hide that they are a power. */
const SLOW_EXPONENT = 0.25;
/** Local slopes that differ by more are no one power's. */
const LOCAL_RANGE = 0.25;
/** Families agree if their exponents differ by no more. */
const FAMILY_RANGE = 0.1;

const range = (values: readonly number[]): number => maximum(values) - minimum(values);
const countOf = ({ iterations }: RunRow): number => Number(iterations);

/** ln(gap₀/ε). A run to a tolerance, or on the embedding, takes its last gap for ε, as its bound does. */
function logReduction({ initial_gap, final_gap, absolute, epsilon = absolute, reduction, start }: RunRow): number {
  if (reduction !== undefined && start !== "embedding") return -Math.log(reduction);
  return Math.log(Number(initial_gap) / Number(epsilon !== undefined && start !== "embedding" ? epsilon : final_gap));
}

/** The line of y(run, its count) on x, through groups of runs that each have one x. */
function fit(
  groups: readonly RunRow[][],
  x: (run: RunRow) => number,
  y: (count: number, run: RunRow) => number,
): Slope {
  return fitSlope(
    groups.map((own) => ({
      x: x(own[0]),
      values: own.map((run) => y(countOf(run), run)),
      resolution: mean(own.map((run) => y(countOf(run) + 0.5, run) - y(countOf(run) - 0.5, run))),
    })),
  );
}

const logSize = ({ n }: RunRow): number => Math.log(n);

/** Flat and logarithmic describe the counts as they are, before the division by ln(gap₀/ε). */
function shapeOf(bySize: readonly RunRow[][], exponent: Slope): Shape {
  const counts = bySize.map((own) => mean(numbersIn(own, "iterations")));
  const [power, logarithm] = [fit(bySize, logSize, Math.log), fit(bySize, logSize, (count) => count)];
  if (Math.abs(power.value) < FLAT_EXPONENT && maximum(counts) <= FLAT_FACTOR * minimum(counts)) return "flat";
  const isSlow = Math.abs(power.value) < SLOW_EXPONENT;
  const fitsLogarithm = !logarithm.lacksFit || logarithm.unexplained < power.unexplained / 2;
  if (isSlow && logarithm.low > 0 && fitsLogarithm) return "logarithmic";
  if (exponent.lacksFit && range(exponent.local) > LOCAL_RANGE) return "no power law";
  return exponent.low <= 0 && exponent.high >= 0 ? "no clear growth" : "power law";
}

/** For each family that one method solved at three sizes, the slope of ln(iterations / ln(gap₀/ε)) on ln n. */
export function growthByFamily(runs: readonly RunRow[]): Growth[] {
  const y = (count: number, run: RunRow): number => Math.log(count / logReduction(run));
  const usable = inSeries(runs).filter((run) => run.status === "optimal" && Number.isFinite(y(countOf(run), run)));
  return groupsOf(usable, ({ family }) => [family]).flatMap((own) => {
    const bySize = groupsOf(own, ({ n }) => [n]).sort(([a], [b]) => a.n - b.n);
    if (bySize.length < FEWEST_POINTS) return [];
    const exponent = fit(bySize, logSize, y);
    return { ...exponent, family: own[0].family, sizes: bySize.map(([{ n }]) => n), shape: shapeOf(bySize, exponent) };
  });
}

/**
 * The exponent common to the families, if they all follow power laws and agree. Each has the same weight, however wide
 * its range of n. Their intervals are averaged and not narrowed, since a lack of fit does not cancel between families.
 */
export function pooledExponent(families: readonly Growth[]): Estimate | undefined {
  const values = families.map(({ value }) => value);
  if (!(range(values) <= FAMILY_RANGE) || families.some(({ shape }) => shape !== "power law")) return undefined;
  return {
    value: mean(values),
    low: minimum([mean(families.map(({ low }) => low)), ...values]),
    high: maximum([mean(families.map(({ high }) => high)), ...values]),
  };
}

/** A run's goal as a number, of whichever kind it is. */
export function goalOf(run: RunRow): number {
  return Number(run[goalKindOf(run)]);
}

/** Iterations for each factor 10 in ε, from one solver's runs on one family and size. It needs three goals. */
export function iterationsADecade(runs: readonly RunRow[]): Slope | undefined {
  const byGoal = groupsOf(
    runs.filter((run) => run.status === "optimal" && run.iterations !== undefined && goalOf(run) > 0),
    (run) => [goalOf(run)],
  );
  const decades = (run: RunRow): number => -Math.log10(goalOf(run));
  return byGoal.length < FEWEST_POINTS ? undefined : fit(byGoal, decades, (count) => count);
}
