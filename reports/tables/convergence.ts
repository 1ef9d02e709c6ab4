// The order of final convergence, for each method and family.
import { digitsIn, groupsOf, type Results, type RunRow } from "../data/results.js";
import { digestsOf, wholeTrace } from "../data/traces.js";
import { beforeStall, finalConvergence } from "../statistics/convergence.js";
import { withInterval } from "../statistics/estimate.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { figure, type Table } from "./table.js";

/** The traces are held in memory: so many runs for each row, and none longer than this for every 16 digits. */
const [MOST_RUNS, MOST_ITERATIONS] = [20, 200];
/** The conclusion names the superlinear methods, if there are no more. */
const MOST_NAMED = 3;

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
  const clauses = groupsOf(fits, ({ kind }) => [kind])
    .sort((a, b) => b.length - a.length)
    .map((own) => {
      const ratios = own.map(({ ratio }) => ratio);
      const factors = [...new Set([minimum(ratios), maximum(ratios)].map((ratio) => figure(ratio, 2)))].join(" to ");
      const rate = own[0].kind === "linear" ? ` (each of the last steps multiplies the gap by ${factors})` : "";
      const isNews = own[0].kind === "superlinear" && own.length <= MOST_NAMED && own.length < fits.length;
      const names = groupsOf(own, ({ run }) => [run.family]).map(
        (some) => `${some.map(({ run }) => `“${run.method}”`).join(", ")} on “${some[0].run.family}”`,
      );
      return `${own[0].kind}${fits.length > 1 ? ` in ${own.length}` : ""}${rate}${isNews ? ` (${names.join("; ")})` : ""}`;
    });
  const scope =
    fits.length > 1 ? `Of the ${fits.length} pairs of a method and a problem family, the final` : "The final";
  return {
    name: "convergence-order",
    title: "The order of final convergence",
    caption:
      "The order is the slope of ln gap₊ on ln gap over the last four steps, as a mean over the runs with its 95% interval: 1 is linear, and 2 is quadratic. " +
      "The ratio is gap₊/gap for one of those steps.",
    conclusion: fits.some(({ kind }) => kind !== "unclear")
      ? `${scope} convergence is ${new Intl.ListFormat("en").format(clauses)}.`
      : undefined,
    keys: 2,
    header: ["method", "family", "runs", "order", "ratio", "convergence"],
    rows: fits.map(({ run, runs: count, order, ratio, kind }) => [
      run.method,
      run.family,
      String(count),
      withInterval(order),
      figure(ratio, 2),
      kind,
    ]),
  };
}
