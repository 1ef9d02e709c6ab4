// How the iteration count grows with n and with ln(1/ε). Only runs that ended optimal enter.
import { groupBy } from "../../experiments/study/group-by.js";
import { groupsOf, type RunRow } from "../data/results.js";
import { fitSlope, type Slope } from "./slope.js";

/** ln(gap₀/ε). A run to a tolerance, or on the embedding, takes its last gap for ε, as its bound does. */
function logReduction({ initial_gap, final_gap, epsilon, reduction, start }: RunRow): number {
  if (reduction !== undefined && start !== "embedding") return -Math.log(reduction);
  return Math.log(Number(initial_gap) / Number(epsilon !== undefined && start !== "embedding" ? epsilon : final_gap));
}

function fit(
  runs: readonly RunRow[],
  seriesOf: (run: RunRow) => unknown[],
  x: (run: RunRow) => number,
  y: (run: RunRow) => number,
): Slope | undefined {
  const usable = runs.filter((run) => run.status === "optimal" && Number.isFinite(x(run) + y(run)));
  return fitSlope(
    groupsOf(usable, seriesOf).map((own) => [...groupBy(own, x)].map(([at, same]) => ({ x: at, values: same.map(y) }))),
  );
}

/** The slope of ln(iterations / ln(gap₀/ε)) on ln n, common to the families among these runs. */
export function exponentInN(runs: readonly RunRow[]): Slope | undefined {
  return fit(
    runs,
    ({ family }) => [family],
    ({ n }) => Math.log(n),
    (run) => Math.log(Number(run.iterations) / logReduction(run)),
  );
}

/** A run's ε, tolerance or reduction, whichever it has. */
export function goalOf({ epsilon, tolerance, reduction }: RunRow): number {
  return Number(epsilon ?? tolerance ?? reduction);
}

/** Iterations for each factor 10 in ε, common to the families and sizes among these runs. */
export function iterationsADecade(runs: readonly RunRow[]): Slope | undefined {
  return fit(
    runs,
    ({ family, n, epsilon, reduction }) => [family, n, epsilon === undefined, reduction === undefined],
    (run) => -Math.log10(goalOf(run)),
    ({ iterations }) => Number(iterations),
  );
}
