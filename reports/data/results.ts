// What a report knows: the result files, and nothing else.

import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import {
  CLAIM_COLUMNS,
  FIRST_CLAIM_COLUMNS,
  ITERATION_COLUMNS,
  NUMERIC_RUN_COLUMNS,
} from "../../experiments/folder/columns.js";
import { FILES } from "../../experiments/folder/compile.js";
import { MANIFEST, type Manifest, readManifest } from "../../experiments/folder/manifest.js";
import { eachRowOf, type Row, readRows, readRowsOf } from "../../experiments/folder/read-csv.js";
import { isComparison } from "../../experiments/folder/report-files.js";
import { groupBy } from "../../experiments/study/group-by.js";
import { quoted } from "../../formats/text/text.js";
import { GOAL_KINDS, type Goal, isSolved, STATUSES, type Status } from "../../solver/check/verdict.js";
import { InputError } from "../../solver/errors/errors.js";
import { onCommonClock } from "./clocks.js";
import { identified } from "./identities.js";
import { type Name, named, readName, type Word } from "./names.js";
import type { NumericColumn, RunRow } from "./run-row.js";

/** A result folder as a report sees it. The traces can be large, so they are read on demand. */
export interface Results {
  readonly name: string;
  readonly manifest?: Manifest;
  readonly runs: readonly RunRow[];
  readonly claims: readonly Row[];
  /** In a comparison, each folder as it is by itself. */
  readonly studies?: readonly Results[];
  /** Whether methods are ranked on time. */
  readonly isTimed?: boolean;
  /** The seconds that a run was allowed. Of several folders, the most, if each has a limit. */
  readonly timeLimit?: number;
  /** Visits the rows of iterations.csv for these runs. */
  eachIterate(runs: readonly RunRow[], visit: (row: Row) => void): Promise<void>;
}

/** The columns of runs.csv without which there is no report. */
const REQUIRED = ["run_id", "problem", "n", "solver", "status", "iterations"];

export { isSolved };

/** Whether a run was solved, and then failed in the timing pass. */
export function isFlaky(run: RunRow): boolean {
  return isSolved(run) && run.timingFailure !== undefined;
}

/** Whether a run was tried and not solved. An unsupported run is no failure, and nor is a probe. */
export function isFailed(run: RunRow): boolean {
  return !isSolved(run) && run.status !== "unsupported" && !run.isProbe;
}

/** Whether the audit ended early. Folders from before that column show it by their counts. */
export function isInconclusive({ inconclusive, audited_iterations = Infinity, iterations = 0 }: RunRow): boolean {
  return inconclusive === undefined ? audited_iterations < iterations : inconclusive > 0;
}

/** The digits that a run computes with. */
export function digitsIn({ settings = "" }: Pick<RunRow, "settings">): number {
  return Number(/(?:^| )digits=(32|64)(?= |$)/.exec(settings)?.[1] ?? 16);
}

/** A level of rounding in double, lowered by the further digits that the run had. */
export function roundingIn(run: Pick<RunRow, "settings">, inDouble: number): number {
  return inDouble * Number(`1e${16 - digitsIn(run)}`);
}

/** The runs of the families that are one problem at several sizes: a generator's, unless they are named by an index such as `plant=3`, or labelled files whose names differ only in numbers. */
export function inSeries(runs: readonly RunRow[]): RunRow[] {
  const stemOf = ({ problem }: RunRow): string => String(problem).replace(/\d+/g, "");
  const hasIndex = ({ problem, family }: RunRow): boolean => /^ (?!n=)\S+=/.test(String(problem).slice(family.length));
  const isSeries = (own: RunRow[]): boolean =>
    own[0].generator === undefined
      ? !/^(\S+ )?files$/.test(own[0].family) && distinct(own, stemOf).length === 1
      : !hasIndex(own[0]);
  const families = new Set(
    groupsOf(runs, ({ family }) => [family])
      .filter(isSeries)
      .map(([{ family }]) => family),
  );
  return runs.filter(({ family }) => families.has(family));
}

/** Groups, where the key is only a means. */
export function groupsOf<T>(items: readonly T[], keyOf: (item: T) => unknown[]): T[][] {
  return [...groupBy(items, (item) => keyOf(item).join("\n")).values()];
}

/** The defined values that `read` gives, each once, in the order that they first come. */
export function distinct<T, Value>(items: readonly T[], read: (item: T) => Value | undefined): Value[] {
  return [...new Set(items.map(read))].filter((value) => value !== undefined);
}

/** The numbers in a column, without its empty cells. */
export function numbersIn(runs: readonly RunRow[], column: NumericColumn | "seconds"): number[] {
  return runs.flatMap((run) => run[column] ?? []);
}

function whyInvalid(row: Row): string | undefined {
  const empty = REQUIRED.find((column) => column !== "iterations" && row[column] === undefined);
  if (empty) return `${empty} is empty`;
  if (!STATUSES.includes(row.status as Status)) return `${quoted(String(row.status))} is not a status`;
  if (!(Number(row.n) >= 1)) return "n must be 1 or more";
  // An outside program has no strategy, and may give no count.
  const isCounted = row.status === "optimal" && (row.iterations ?? row.strategy) !== undefined;
  return isCounted && !(Number(row.iterations) >= 0) ? "an optimal run needs its iterations" : undefined;
}

/** The column that holds a run's goal. */
export function goalKindOf(run: Partial<Record<Goal["kind"], unknown>>): Goal["kind"] {
  return GOAL_KINDS.find((kind) => run[kind] !== undefined) ?? "tolerance";
}

/** The word for a run's goal, which tells apart the runs of a solver that has several. */
function goalOf(row: Row): Word {
  const axis = goalKindOf(row);
  const value = Number(row[axis]).toExponential();
  return { text: `${axis === "epsilon" ? "ε" : axis}=${value}`, axis, value };
}

/** Reads and checks a result folder. Only runs.csv must be there. */
export async function readResults(folder: string, warn?: (message: string) => void): Promise<Results> {
  const path = (name: string): string => join(folder, name);
  if (!existsSync(path(FILES.runs)))
    throw InputError.at(folder, undefined, `this is not a finished result folder: it has no ${FILES.runs}`);
  if (isComparison(folder))
    throw InputError.at(
      folder,
      undefined,
      "this is a comparison, which lacks its studies' time limits, tables and traces: name the folders that it was made from, as in report A B --out C",
    );
  const manifest = existsSync(path(MANIFEST)) ? readManifest(folder) : undefined;
  const rows = readRows(path(FILES.runs), { required: REQUIRED, numeric: NUMERIC_RUN_COLUMNS, whyInvalid }, warn);
  if (rows.length === 0) throw InputError.at(path(FILES.runs), undefined, "there are no runs in it");
  const ids = new Set(rows.map(({ run_id }) => String(run_id)));
  if (ids.size < rows.length)
    throw InputError.at(path(FILES.runs), undefined, "a run_id comes twice, so a run would count twice");
  const timings = groupBy(
    await readRowsOf(ids, path(FILES.timings), { required: ["run_id"], numeric: ["seconds", "process_seconds"] }),
    ({ run_id }) => run_id,
  );
  const goalCounts = new Map(
    [...groupBy(rows, ({ solver }) => solver)].map(([solver, own]) => [
      solver,
      distinct(own, (row) => goalOf(row).text).length,
    ]),
  );
  // Thousands of runs share a few names.
  const names = new Map<Row[string], Name>();
  const nameOf = (cell: Row[string]): Name => {
    const name = names.get(cell) ?? readName(String(cell));
    names.set(cell, name);
    return name;
  };
  const claims = await readRowsOf(ids, path(FILES.claims), {
    required: FIRST_CLAIM_COLUMNS,
    numeric: CLAIM_COLUMNS.slice(2),
  });
  const violated = claims.filter(({ violations }) => violations);
  const broken = groupBy(
    violated.toSorted((a, b) => Number(a.first_violation) - Number(b.first_violation) || 0),
    ({ run_id }) => run_id,
  );
  const probed = new Set(
    manifest?.study.sources.flatMap((source) => ("file" in source && source.onlyFor ? source.file.name : [])),
  );
  const runs = rows.map((row) => {
    const [first] = broken.get(row.run_id) ?? [];
    const [timing] = timings.get(row.run_id) ?? [];
    const method = goalCounts.get(row.solver) === 1 ? nameOf(row.solver) : [...nameOf(row.solver), goalOf(row)];
    return Object.assign(row, {
      ...named({ method, family: nameOf(row.family ?? row.generator ?? "files") }),
      ...(probed.has(String(row.problem)) && { isProbe: true, bound: undefined }),
      // The bound of a run that was cut short is for the gap that it reached, and not for its goal.
      ...((row.status !== "optimal" || probed.has(String(row.problem))) && { bound_ratio: undefined }),
      broken: first && { claim: first.claim, step: first.first_violation },
      seconds: timing?.seconds,
      timingMode: timing?.mode,
      timingFailure: timing?.failure,
      clock: timing?.clock,
      processSeconds: timing?.process_seconds,
    }) as unknown as RunRow;
  });
  const traceLayout = {
    required: ["run_id", "iteration"],
    numeric: ITERATION_COLUMNS.filter((column) => !["run_id", "phase", "notes"].includes(column)),
  };
  return {
    name: manifest?.study.name ?? basename(resolve(folder)),
    manifest,
    isTimed: manifest?.study.measures === "time",
    timeLimit: manifest?.study.timeLimit,
    runs: identified(onCommonClock(runs, isSolved)),
    claims,
    eachIterate: (wanted, visit) =>
      eachRowOf(new Set(wanted.map(({ run_id }) => run_id)), path(FILES.iterations), traceLayout, visit),
  };
}
