// The runs.csv and timings.csv of a comparison: the folders' rows, under the names that its report gives them.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { NUMERIC_RUN_COLUMNS } from "../../experiments/folder/columns.js";
import { FILES } from "../../experiments/folder/compile.js";
import { csvText } from "../../experiments/folder/csv.js";
import { type Row, readRows } from "../../experiments/folder/read-csv.js";
import { idIn } from "./common-problems.js";
import type { RunRow } from "./run-row.js";

const NUMERIC = { [FILES.runs]: NUMERIC_RUN_COLUMNS, [FILES.timings]: ["seconds"] };

/** Each file's text by its name, with every column that any folder has, and `folder`. */
export function joinedFiles(folders: readonly string[], runs: readonly RunRow[]): [name: string, text: string][] {
  const byId = new Map(runs.map((run) => [run.run_id, run]));
  return Object.entries(NUMERIC).map(([name, numeric]) => {
    const rows = folders.flatMap((source, at) => {
      const path = join(source, name);
      return (existsSync(path) ? readRows(path, { required: ["run_id"], numeric }) : []).flatMap((row): Row[] => {
        const run = byId.get(idIn(at, row.run_id));
        if (!run) return [];
        const { run_id, problem, solver, family, instance, folder } = run;
        return [{ ...row, run_id, problem, solver, ...(name === FILES.runs && { family, instance }), folder }];
      });
    });
    const columns = [...new Set(["run_id", ...rows.flatMap(Object.keys)])];
    return [name, csvText([columns, ...rows.map((row) => columns.map((column) => row[column]))])];
  });
}
