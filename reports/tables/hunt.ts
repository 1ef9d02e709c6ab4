// The worst that a hunt found, beside random problems and the bound.

import { type Hunt, isSmooth } from "../../experiments/study/hunt.js";
import { methodLabels, problemLabel } from "../data/labels.js";
import type { Results } from "../data/results.js";
import { isInconclusive, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { mean } from "../statistics/summaries.js";
import type { Table } from "./table.js";
import { figure, figureOf, NOTHING, percentage, withDigits } from "./table.js";

/** What the folder shows of one hunt at one n. All runs are optimal ones of the hunt's solver. */
interface Find {
  readonly hunt: Hunt;
  readonly method: string;
  /** On the hunt's own problem. */
  readonly found: RunRow;
  /** On the problem of this order, of all in the study, that took it longest. */
  readonly worst: RunRow;
  /** Mean iterations on the random problems of the same shape. */
  readonly random?: number;
  /** For the objective `ratio`, the other solver on the hunt's problem. */
  readonly rival?: RunRow;
}

/** In the order of the hunts, and then of n. */
export function findsOf({ manifest, runs }: Results): Find[] {
  const { hunts = [], solvers = [] } = manifest?.study ?? {};
  const labels = methodLabels(runs);
  const runsOf = (at: number | undefined): RunRow[] => {
    const solver = at === undefined ? undefined : solvers[at];
    return runs.filter(
      (run) =>
        run.solver === solver?.label &&
        run[solver.goal.kind] === solver.goal.value &&
        run.status === "optimal" &&
        !run.isProbe,
    );
  };
  return hunts.flatMap((hunt) => {
    const [own, rivals] = [hunt.solver, hunt.against].map(runsOf);
    return own
      .filter(({ family }) => family === hunt.family)
      .map((found) => {
        const same = own.filter((run) => run.n === found.n && !isInconclusive(run));
        const random = numbersIn(
          same.filter(({ family }) => family === hunt.randomFamily),
          "iterations",
        );
        return {
          hunt,
          method: labels.of(found),
          found,
          worst: same.reduce((most, run) => (Number(run.iterations) > Number(most.iterations) ? run : most), found),
          random: random.length > 0 ? mean(random) : undefined,
          rival: rivals.find(({ problem }) => problem === found.problem),
        };
      });
  });
}

/** What every exhibit of a hunt must say. */
export const LOWER_ESTIMATE =
  "A hunt gives a lower estimate of the worst case: a longer search, or another shape, may find worse.";

function hardestInWords(finds: readonly Find[]): string | undefined {
  const excess = ({ found, random }: Find): number => Number(found.iterations) / Number(random);
  const [find] = finds.filter(({ hunt, random }) => random && !isSmooth(hunt)).sort((a, b) => excess(b) - excess(a));
  return (
    find &&
    `The method that was slowed down most is “${find.method}”: at n = ${find.found.n}, it takes ${find.found.iterations} iterations ` +
      `on the problem that its hunt found, and ${figure(find.random)} on average on random problems of that shape. A longer search may find worse.`
  );
}

/** A row for each hunt and n. */
export function huntTable(results: Results): Table {
  function objectiveOf({ hunt, found, rival }: Find): string {
    if (hunt.objective === "iterations") return "iterations";
    if (hunt.objective === "bound") return `share of the bound: ${percentage(Number(found.bound_ratio))}`;
    if (hunt.objective === "ratio")
      return `ratio to ${problemLabel(rival?.method ?? NOTHING)}: ${figure(Number(found.iterations) / Number(rival?.iterations))}`;
    if (hunt.objective === "failure") return "nearest to a failure";
    const source = results.manifest?.study.sources.find((own) => "file" in own && own.file.name === found.problem);
    const name = (source && "file" in source && source.nearest?.claim) || hunt.claim;
    const record = results.claims.find(({ run_id, claim }) => run_id === found.run_id && claim === name);
    return `least slack of ${name}: ${figure(Number(record?.least_slack))}`;
  }
  return {
    name: "hunt",
    conclusion: hardestInWords(findsOf(results)),
    title: "The worst problems found",
    caption:
      "Found is the solver's count on the problem that its hunt found, and Random its mean on random problems of the same shape. " +
      `Worst is its largest count on any problem of that order here, those found for other solvers included. ${LOWER_ESTIMATE}`,
    header: ["Hunt", "n", "Random", "Found", "Worst", "Bound", "Objective"],
    ...withDigits(
      findsOf(results).map((find) => {
        const { hunt, found, worst, random } = find;
        return [
          problemLabel(hunt.family),
          ...[found.n, random, found.iterations, worst.iterations, worst.bound].map((value) => figureOf(value)),
          objectiveOf(find),
        ];
      }),
    ),
  };
}
