// A run may have millions of iterates. So whatever shows a trace sees its rows go by, and keeps only what it needs.

import type { Row } from "../../experiments/folder/read-csv.js";
import type { Results } from "./results.js";
import type { RunRow } from "./run-row.js";

/** Takes a trace row by row. */
export interface Digest<T> {
  add(row: Row): void;
  result(): T;
}

/** Of one sample. That is many times what a chart shows, so it can still choose its points evenly. */
const MOST_SAMPLED = 1000;

/** What a digest of its own makes of each run that has a trace, by run id. */
export async function digestsOf<T>(
  { eachIterate }: Pick<Results, "eachIterate">,
  runs: readonly RunRow[],
  newDigest: (run: RunRow) => Digest<T>,
): Promise<Map<string, T>> {
  const digests = new Map<string, Digest<T>>();
  const byId = new Map(runs.map((run) => [run.run_id, run]));
  await eachIterate(runs, (row) => {
    const id = String(row.run_id);
    if (!digests.has(id)) digests.set(id, newDigest(byId.get(id) as RunRow));
    digests.get(id)?.add(row);
  });
  return new Map([...digests].map(([id, digest]) => [id, digest.result()]));
}

/** Keeps every row. */
export function wholeTrace(): Digest<Row[]> {
  const rows: Row[] = [];
  return { add: (row) => void rows.push(row), result: () => rows };
}

/** Keeps the first row, the last, and evenly spaced ones between. Whenever they get too many, the spacing doubles. */
export function evenSample(): Digest<Row[]> {
  let rows: Row[] = [];
  let last: Row | undefined;
  let [count, stride] = [0, 1];
  return {
    add(row) {
      last = row;
      if (count++ % stride === 0) rows.push(row);
      if (rows.length > MOST_SAMPLED) [rows, stride] = [rows.filter((_, at) => at % 2 === 0), 2 * stride];
    },
    result: () => (last && last !== rows.at(-1) ? [...rows, last] : rows),
  };
}
