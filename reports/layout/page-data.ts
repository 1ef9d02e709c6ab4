// What the page carries for its filters and for its view of one run.
import { gzipSync } from "node:zlib";
import type { Row } from "../../experiments/folder/read-csv.js";
import type { Results, RunRow } from "../data/results.js";

/** A browser would take too long over more runs. */
export const MOST_PAGE_RUNS = 20_000;
/** Rows that are read from iterations.csv, which may be far larger than the memory. */
const MOST_TRACE_ROWS = 100_000;
/** Of one run. Half of them are its last ones, which show how it converged. */
const MOST_ITERATES = 100;
const COLUMNS = ["mu", "gap", "primal_residual", "dual_residual", "primal_step", "dual_step", "proximity"];

/** The results, with some iterates of each run by its id. */
export interface PageData extends Omit<Results, "tracesOf"> {
  readonly iterates: Readonly<Record<string, readonly Row[]>>;
}

/** First instances first, so that every method and problem has a run before any has two. */
function tracedRuns({ runs, manifest }: Results): RunRow[] {
  let room = MOST_TRACE_ROWS;
  return runs
    .toSorted((a, b) => (a.instance ?? 1) - (b.instance ?? 1))
    .filter(({ iterations = 0 }) => {
      const rows = 2 + iterations / (manifest?.study.trace || 1);
      if (rows > room) return false;
      room -= rows;
      return true;
    });
}

function abridged(trace: readonly Row[]): Row[] {
  const rows = trace.filter(({ phase }, at) => phase === "step" || (trace[at + 1]?.phase ?? "step") === "step");
  const half = MOST_ITERATES / 2;
  const stride = Math.ceil((rows.length - half) / half);
  const short = (cell: Row[string]) => (typeof cell === "number" ? Number(cell.toPrecision(6)) : cell);
  return rows
    .filter((_, at) => at >= rows.length - half || at % stride === 0)
    .map((row) => ({ iteration: row.iteration, ...Object.fromEntries(COLUMNS.map((key) => [key, short(row[key])])) }));
}

/** The page's data as JSON, compressed and in Base64. */
export async function packedData(results: Results): Promise<string> {
  const traces = await results.tracesOf(tracedRuns(results));
  const iterates = Object.fromEntries([...traces].map(([id, trace]) => [id, abridged(trace)]));
  return gzipSync(JSON.stringify({ ...results, iterates } satisfies PageData)).toString("base64");
}
