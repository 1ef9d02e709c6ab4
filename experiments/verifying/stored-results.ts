// A folder's CSV files, to hold fresh runs against.

import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { CLAIM_COLUMNS, ITERATION_COLUMNS, RUN_COLUMNS } from "../folder/columns.js";
import { FILES } from "../folder/compile.js";
import { csvText, unguarded } from "../folder/csv.js";
import type { RunRecord } from "../folder/journal-line.js";
import { isEmpty } from "../folder/long-text.js";
import type { Column } from "../folder/parameter-columns.js";
import { runColumns } from "../folder/parameter-columns.js";
import { readRows } from "../folder/read-csv.js";
import { rowOf } from "../folder/rows.js";
import type { Run } from "../planning/plan.js";
import type { Study } from "../study/study.js";
import type { TextRow } from "./agreement.js";
import { disagreement } from "./agreement.js";
import { type ClaimTotals, claimsContradiction, traceContradiction, withClaim } from "./consistency.js";
import { cellDifference, StoredLines } from "./stored-lines.js";

/** How a fresh run compares with the stored one. `where` is the first difference. */
export type Comparison =
  { readonly kind: "identical" } | { readonly kind: "agreeing" | "differing"; readonly where: string };

/** The three result files that do not depend on the clock. */
export class StoredResults {
  private constructor(
    private readonly path: string,
    private readonly columns: readonly Column[],
    private readonly rows: ReadonlyMap<string, { readonly cells: TextRow; readonly line: number }>,
    private readonly rowCount: number,
    private readonly trace: StoredLines,
    private readonly claims: StoredLines,
    private readonly totals: ReadonlyMap<string, ClaimTotals>,
  ) {}

  static async read(folder: string, study: Study): Promise<StoredResults> {
    const path = join(folder, FILES.runs);
    const rows = readRows(path, { required: ["run_id", "status"], numeric: [] }).map((row, at) => ({
      cells: Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, String(cell ?? "")])),
      line: at + 2,
    }));
    const totals = new Map<string, ClaimTotals>();
    const trace = await StoredLines.read(join(folder, FILES.iterations), ITERATION_COLUMNS);
    const claims = await StoredLines.read(join(folder, FILES.claims), CLAIM_COLUMNS, (claim) => {
      totals.set(claim.run_id, withClaim(totals.get(claim.run_id), claim));
    });
    return new StoredResults(
      path,
      runColumns(study),
      new Map(rows.map((row) => [row.cells.run_id, row])),
      rows.length,
      trace,
      claims,
      totals,
    );
  }

  row({ id }: Run): TextRow | undefined {
    return this.rows.get(id)?.cells;
  }

  /** What keeps the files from being those of these runs. A shard may lack any of them. */
  faults(runs: readonly Run[], isShard: boolean): string[] {
    const planned = new Set(runs.map(({ id }) => id));
    const stray = [...this.rows.values()].find(({ cells: { run_id = "" } }) => !planned.has(run_id));
    const missing = isShard ? undefined : runs.find(({ id }) => !this.rows.has(id));
    return [
      stray && `${this.path}, line ${stray.line}: the manifest plans no run "${stray.cells.run_id}"`,
      missing && `${this.path}: it lacks the run ${missing.id}, which the manifest plans`,
      this.rows.size < this.rowCount && `${this.path}: a run has more than one row`,
      this.trace.fault(this.rows),
      this.claims.fault(this.rows),
    ].filter((fault) => typeof fault === "string");
  }

  /** Without `mayAgree`, any difference counts. */
  compare(study: Study, run: Run, record: RunRecord, mayAgree: boolean): Comparison {
    const { line, cells: stored } = this.rows.get(run.id) ?? { line: 0, cells: {} as TextRow };
    const cells = rowOf(study, run, record.cells);
    const [texts]: string[][] = parse(csvText([this.columns.map(({ cellOf }) => cellOf(cells))]));
    // A header is read without its letter case.
    const names = this.columns.map(({ name }) => name.toLowerCase());
    const fresh: TextRow = Object.fromEntries(names.map((column, at) => [column, unguarded(texts[at])]));
    const changed = names.find((column) => (stored[column] ?? fresh[column]) !== fresh[column]);
    const inLines = this.trace.difference(run.id, record.trace) ?? this.claims.difference(run.id, [record.claims]);
    if (!changed && !inLines) return { kind: "identical" };

    const { goal } = study.solvers[run.solver];
    const disputed = mayAgree ? disagreement(stored, fresh, goal, names.slice(RUN_COLUMNS.length)) : undefined;
    const contradiction = mayAgree && !disputed ? this.contradiction(study, run, stored, record) : undefined;
    const column = disputed ?? changed;
    const inRuns =
      column && `${this.path}, line ${line}: ${cellDifference([column], [stored[column]], [fresh[column] ?? ""])}`;
    return {
      kind: mayAgree && !disputed && !contradiction ? "agreeing" : "differing",
      where: `${contradiction ?? inRuns ?? inLines} (run ${run.id}: ${fresh.solver} on ${fresh.problem})`,
    };
  }

  /** Where the stored files contradict each other about a run, if they do. */
  private contradiction(study: Study, { id }: Run, stored: TextRow, fresh: RunRecord): string | undefined {
    const inClaims = claimsContradiction(stored, this.totals.get(id), fresh.claims !== "");
    const inTrace = traceContradiction(stored, this.trace.end(id), isEmpty(fresh.trace) ? 0 : study.trace);
    return inClaims ? `${this.claims.path}: ${inClaims}` : inTrace && `${this.trace.path}: ${inTrace}`;
  }
}
