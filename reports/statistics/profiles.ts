// Dolan and Moré's performance profiles, on iterations with those that set a method up.
import { groupBy } from "../../experiments/study/group-by.js";
import { isSolved, type RunRow } from "../data/results.js";
import { maximum, minimum } from "./summaries.js";

interface ProfilePoint {
  readonly method: string;
  readonly ratio: number;
  /** Of the problems that the method was given, those it solved within `ratio` times the fewest iterations. */
  readonly share: number;
}

/** A curve with more steps is thinned to about this many, so that a large study's chart stays small. */
const MOST_STEPS = 60;

/** A run's iterations with its set-up steps, and at least 1, so that it can divide. */
export function costOf({ iterations, setup_iterations = 0 }: RunRow): number {
  return Math.max(1, Number(iterations) + setup_iterations);
}

/** The steps of each method's curve: the share of its problems solved within each ratio to the best. */
export function performanceProfiles(allRuns: readonly RunRow[]): ProfilePoint[] {
  const runs = allRuns.filter(({ status }) => status !== "unsupported");
  const best = new Map(
    [...groupBy(runs.filter(isSolved), ({ problem }) => problem)].map(([problem, own]) => [
      problem,
      minimum(own.map(costOf)),
    ]),
  );
  const ratioOf = (run: RunRow): number => costOf(run) / Number(best.get(run.problem));
  const end = 1.2 * maximum([1.5, ...runs.filter(isSolved).map(ratioOf)]);
  return [...groupBy(runs, ({ method }) => method)].flatMap(([method, own]) => {
    const ratios = own
      .filter(isSolved)
      .map(ratioOf)
      .sort((a, b) => a - b);
    const steps = [
      ...new Map([
        [1, 0],
        ...ratios.map((ratio, i) => [ratio, (i + 1) / own.length] as const),
        [end, ratios.length / own.length],
      ]),
    ];
    const stride = Math.ceil(steps.length / MOST_STEPS);
    return steps
      .filter((_, i) => i % stride === 0 || i >= steps.length - 2)
      .map(([ratio, share]) => ({ method, ratio, share }));
  });
}
