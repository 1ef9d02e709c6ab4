// The order of final convergence, for each method and family.

import { methodLabels, problemLabel } from "../data/labels.js";
import { renamed } from "../data/names.js";
import { digitsIn, distinct, goalKindOf, groupsOf, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { digestsOf, wholeTrace } from "../data/traces.js";
import { beforeStall, finalConvergence } from "../statistics/convergence.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { estimateOf, figure, figureOf, type Table, withDigits } from "./table.js";

/** The traces are held in memory: so many runs for each row, and none longer than this for every 16 digits. */
const [MOST_RUNS, MOST_ITERATIONS] = [20, 200];
/** The conclusion names so many superlinear methods on a family. */
const MOST_NAMED = 6;
const LIST = new Intl.ListFormat("en-GB");

type Fit = NonNullable<ReturnType<typeof finalConvergence>> & { readonly run: RunRow };

/** Names the methods that converge superlinearly, family by family, and gives the rate of the linear ones. */
function convergenceInWords(fits: readonly Fit[], runs: readonly RunRow[]): string | undefined {
  // A solver that ran to several goals is named once.
  const solverOf = (run: RunRow): RunRow =>
    renamed(run, { method: run.words.method.filter(({ axis }) => axis !== goalKindOf(run)) });
  const labels = methodLabels(runs.map(solverOf));
  const [fast, linear] = ["superlinear", "linear"].map((kind) => fits.filter((fit) => fit.kind === kind));
  if (fast.length + linear.length === 0) return undefined;
  const places = groupsOf(fast, ({ run }) => [run.family]).map((own) => {
    const names = distinct(own, ({ run }) => `“${labels.of(solverOf(run))}”`);
    const more = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
    return `on “${problemLabel(own[0].run.family)}” for ${LIST.format([...names.slice(0, MOST_NAMED), ...more])}`;
  });
  const ratios = linear.map(({ ratio }) => ratio);
  const factors = [...new Set([minimum(ratios), maximum(ratios)].map((ratio) => figure(ratio, 2)))].join(" to ");
  const isClear = fast.length + linear.length === fits.length;
  return (
    (fast.length > 0
      ? `The final convergence is superlinear ${places.join("; ")}.`
      : "No method is seen to converge superlinearly.") +
    (linear.length > 0
      ? ` ${fast.length > 0 ? "Elsewhere it" : "Convergence"} is ${isClear ? "" : "unclear or "}linear, where each of the last steps multiplies the gap by ${factors}.`
      : "")
  );
}

/** How fast the gap falls in the last steps, from the largest problems that each method brought near a solution. */
export async function convergenceTable(results: Results): Promise<Table> {
  const usable = results.runs.filter(
    (run) =>
      (run.status === "optimal" || run.status === "inaccurate") &&
      Number(run.iterations) <= (MOST_ITERATIONS * digitsIn(run)) / 16,
  );
  const groups = groupsOf(usable, ({ method }) => [method])
    .flatMap((own) => groupsOf(own, ({ family }) => [family]))
    .map((own) => own.toSorted((a, b) => b.n - a.n).slice(0, MOST_RUNS));
  const traces = await digestsOf(results, groups.flat(), wholeTrace);
  const traceOf = ({ run_id, status }: RunRow) => {
    const trace = traces.get(run_id) ?? [];
    return status === "optimal" ? trace : beforeStall(trace);
  };
  const fits = groups.flatMap((own) => {
    const fit = finalConvergence(own.map(traceOf), own[0]);
    return fit ? { ...fit, run: own[0] } : [];
  });
  return {
    name: "convergence-order",
    title: "The order of final convergence",
    caption:
      "The order is the slope of ln gap₊ on ln gap over the last four steps, as a mean over the runs with its 95% interval: 1 is linear, and 2 is quadratic. " +
      "The ratio is gap₊/gap for one of those steps.",
    conclusion: convergenceInWords(fits, results.runs),
    keys: 2,
    header: ["method", "family", "runs", "order", "ratio", "convergence"],
    ...withDigits(
      fits.map(({ run, runs: count, order, ratio, kind }) => [
        run.method,
        run.family,
        String(count),
        estimateOf(order),
        figureOf(ratio, figure(ratio, 2)),
        kind,
      ]),
    ),
  };
}
