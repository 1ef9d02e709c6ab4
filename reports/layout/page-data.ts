// What the page carries for its filters and for its view of one run.
import { gzipSync } from "node:zlib";
import type { Row } from "../../experiments/folder/read-csv.js";
import type { Results, RunRow } from "../data/results.js";
import { type Digest, digestsOf } from "../data/traces.js";

/** A browser would take too long over more runs. */
export const MOST_PAGE_RUNS = 20_000;
/** Rows that are read from iterations.csv, which may be far larger than the memory. */
const MOST_TRACE_ROWS = 100_000;
/** Of one run. Half of them are its last ones, which show how it converged. */
const MOST_ITERATES = 100;
const COLUMNS = ["mu", "gap", "primal_residual", "dual_residual", "primal_step", "dual_step", "proximity"];

/** The results, with some iterates of each run by its id. */
export interface PageData extends Omit<Results, "eachIterate"> {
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

/** Of the rows that come before a step and are none, it keeps only the last. */
function abridged(): Digest<Row[]> {
  const iterates: Row[string][][] = [];
  const short = (cell: Row[string]) => (typeof cell === "number" ? Number(cell.toPrecision(6)) : cell);
  let wasStep = true;
  return {
    add(row) {
      if (!wasStep && row.phase !== "step") iterates.pop();
      wasStep = row.phase === "step";
      iterates.push([row.iteration, ...COLUMNS.map((key) => short(row[key]))]);
    },
    result() {
      const half = MOST_ITERATES / 2;
      const stride = Math.ceil((iterates.length - half) / half);
      return iterates
        .filter((_, at) => at >= iterates.length - half || at % stride === 0)
        .map(([iteration, ...cells]) => ({
          iteration,
          ...Object.fromEntries(COLUMNS.map((key, at) => [key, cells[at]])),
        }));
    },
  };
}

/** The page's data as JSON, compressed and in Base64. */
export async function packedData(results: Results): Promise<string> {
  const iterates = Object.fromEntries(await digestsOf(results, tracedRuns(results), abridged));
  return gzipSync(JSON.stringify({ ...results, studies: undefined, iterates } satisfies PageData)).toString("base64");
}
