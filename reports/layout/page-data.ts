// What the page carries for its filters and for its view of one run.
import { gzipSync } from "node:zlib";
import type { Row } from "../../experiments/folder/read-csv.js";
import { showcaseRuns } from "../charts/traces.js";
import { isFailed, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Digest, digestsOf, evenSample } from "../data/traces.js";

/** A browser would take too long over more runs. */
export const MOST_PAGE_RUNS = 20_000;
/** Rows that are read from iterations.csv, besides those of the runs that the charts show. */
const MOST_TRACE_ROWS = 100_000;
/** Of one run. Half of them are its last ones, which show how it converged. */
const MOST_ITERATES = 100;
const COLUMNS = [
  "phase",
  "mu",
  "gap",
  "primal_residual",
  "dual_residual",
  "primal_step",
  "dual_step",
  "proximity",
  "barrier",
  "cg_steps",
];

/** The results, with some iterates of each run by its id. */
export interface PageData extends Omit<Results, "eachIterate"> {
  readonly iterates: Readonly<Record<string, readonly Row[]>>;
}

/** First instances first, so that every method and problem has a run before any has two. Failed runs come next. */
function tracedRuns({ runs, manifest }: Results): RunRow[] {
  let room = MOST_TRACE_ROWS;
  const drawn = new Set(showcaseRuns(runs).map(({ run_id }) => run_id));
  const rankOf = (run: RunRow): number => (isFailed(run) ? 1.5 : (run.instance ?? 1));
  return runs
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .filter(({ run_id, iterations = 0 }) => {
      if (drawn.has(run_id)) return true;
      const rows = 2 + iterations / (manifest?.study.trace || 1);
      if (rows > room) return false;
      room -= rows;
      return true;
    });
}

function shortened(row: Row): Row {
  const short: Row = { iteration: row.iteration };
  for (const column of COLUMNS) {
    const cell = row[column];
    short[column] = typeof cell === "number" ? Number(cell.toPrecision(6)) : cell;
  }
  return short;
}

/** Of the rows that come before a step and are none, it keeps only the last. */
function abridged(): Digest<Row[]> {
  const half = MOST_ITERATES / 2;
  const early = evenSample();
  const last: Row[] = [];
  return {
    add(row) {
      if (row.phase !== "step" && last.at(-1)?.phase !== "step") last.pop();
      last.push(row);
      if (last.length > half) early.add(last.shift() as Row);
    },
    result: () =>
      [...early.result().filter((_, at, { length }) => at % Math.ceil(length / half) === 0), ...last].map(shortened),
  };
}

/** The page's data as JSON, compressed and in Base64. */
export async function packedData(results: Results): Promise<string> {
  const iterates = Object.fromEntries(await digestsOf(results, tracedRuns(results), abridged));
  return gzipSync(JSON.stringify({ ...results, studies: undefined, iterates } satisfies PageData)).toString("base64");
}
