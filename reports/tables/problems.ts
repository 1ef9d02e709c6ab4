// The table at the back of a paper: a line for each problem, and some columns for each method.
import { methodLabels, problemLabel } from "../data/labels.js";
import { distinct, groupsOf, isFlaky } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { clockNote } from "./cost-notes.js";
import { setupNote } from "./pivot.js";
import { figure, NOTHING, type Table } from "./table.js";

const HEADINGS = ["status", "iter", "time", "error"];
/** The CSV file has these of each run, with all their digits. */
const CSV_COLUMNS = [
  ...(["status", "own_status", "iterations", "seconds", "objective", "max_dimacs"] as const),
  ...(["dimacs_1", "dimacs_2", "dimacs_3", "dimacs_4", "dimacs_5", "dimacs_6"] as const),
  ...(["certificate_defect", "message", "contradiction"] as const),
];

/** What a program said of its run, where that needs a reason: the run failed, or its claim is not the verdict. */
function dissentOf({ status, own_status, message }: RunRow): string | undefined {
  return message && own_status !== status ? own_status : undefined;
}

function cellsOf(run: RunRow | undefined): string[] {
  if (!run) return HEADINGS.map(() => NOTHING);
  const dissent = dissentOf(run);
  const error = run.status.endsWith("-infeasible") ? run.certificate_defect : run.max_dimacs;
  return [
    `${run.status}${run.contradiction ? " (!)" : ""}${dissent ? ` [${dissent}]` : ""}${isFlaky(run) ? ` (timing: ${run.timingFailure})` : ""}`,
    figure(run.iterations),
    figure(run.status === "unsupported" ? undefined : run.seconds),
    error ? error.toExponential(1) : figure(error),
  ];
}

/** Every run's status, iterations, time and error, failures too. */
export function problemTable(runs: readonly RunRow[]): Table {
  const labels = methodLabels(runs);
  const methods = groupsOf(runs, ({ method }) => [method]).map(([run]) => run);
  const lines = groupsOf(runs, ({ problem }) => [problem]).map((own) => {
    const byMethod = new Map(own.map((run) => [run.method, run]));
    const [{ problem, n }] = own;
    const sizes = [figure(distinct(own, ({ m }) => m)[0]), figure(n)];
    return { problem, sizes, runs: methods.map(({ method }) => byMethod.get(method)) };
  });
  const keys = ["problem", "m", "n"];
  return {
    name: "problems",
    title: "Each problem under each method",
    caption:
      "The checker's verdict, the iterations, the time in seconds, and the largest of the six DIMACS errors, or the defect of a certificate." +
      (runs.some(dissentOf)
        ? " Square brackets hold a program's own status, where it failed or claims something else; the CSV file gives the reason."
        : "") +
      (runs.some(({ contradiction }) => contradiction) ? " A run marked (!) contradicts the known optimum." : "") +
      setupNote(runs) +
      clockNote(runs) +
      labels.note,
    keys: keys.length,
    groups: [...keys.map(() => ""), ...methods.flatMap((run) => HEADINGS.map(() => labels.of(run)))],
    header: [...keys, ...methods.flatMap(() => HEADINGS)],
    rows: lines.map(({ problem, sizes, runs: own }) => [problemLabel(problem), ...sizes, ...own.flatMap(cellsOf)]),
    data: {
      header: [...keys, ...methods.flatMap(({ method }) => CSV_COLUMNS.map((column) => `${method} ${column}`))],
      rows: lines.map(({ problem, sizes, runs: own }) => [
        problem,
        ...sizes,
        ...own.flatMap((run) =>
          CSV_COLUMNS.map((column) =>
            String((column === "objective" ? run?.precise_objective : undefined) ?? run?.[column] ?? NOTHING),
          ),
        ),
      ]),
    },
  };
}

/** Each run whose verdict is at odds with the known optimum. */
export function contradictionTable(runs: readonly RunRow[]): Table {
  return {
    name: "contradictions",
    title: "Runs that contradict a known optimum",
    caption: "Either the run or the known value is wrong. Check the value's sign first, and then the goal.",
    keys: 2,
    header: ["method", "problem", "contradiction"],
    rows: runs.flatMap(({ method, problem, contradiction }) =>
      contradiction ? [[method, problem, contradiction]] : [],
    ),
  };
}
