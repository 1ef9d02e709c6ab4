// Dolan and Moré's performance profiles.
import { groupBy } from "../../experiments/study/group-by.js";
import { isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS, measurable } from "./cost.js";
import { maximum, minimum } from "./summaries.js";

interface ProfilePoint {
  readonly method: string;
  readonly ratio: number;
  /** Of the problems that the method was given, those it solved within `ratio` times the least cost. */
  readonly share: number;
}

/** A curve with more steps is thinned to about this many, so that a large study's chart stays small. */
const MOST_STEPS = 60;

/** The steps of each method's curve: the share of its problems solved within each ratio to the best. */
export function performanceProfiles(allRuns: readonly RunRow[], cost: Cost = ITERATIONS): ProfilePoint[] {
  const runs = measurable(allRuns, cost).filter(({ status }) => status !== "unsupported");
  const best = new Map(
    [...groupBy(runs.filter(isSolved), ({ problem }) => problem)].map(([problem, own]) => [
      problem,
      minimum(own.map(cost.of)),
    ]),
  );
  const ratioOf = (run: RunRow): number => cost.of(run) / Number(best.get(run.problem));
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
