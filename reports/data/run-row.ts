import type { NUMERIC_RUN_COLUMNS, RUN_COLUMNS } from "../../experiments/folder/columns.js";
import type { Status } from "../../solver/check/verdict.js";
import type { Look } from "./looks.js";
import type { Named } from "./names.js";

/** How a report shows a method. A run keeps it when a chart takes words out of its name. */
export interface Identity {
  /** The method as the result files spell it. */
  readonly method: string;
  readonly name: string;
  /** The settings that the name leaves to a caption, since they never vary in the study. */
  readonly omitted: readonly string[];
  /** The only method of a study has none, which leaves the colours to its families. */
  readonly look?: Look;
}

/** A column of runs.csv that holds numbers. */
export type NumericColumn = (typeof NUMERIC_RUN_COLUMNS)[number];
type Cells = { [Column in (typeof RUN_COLUMNS)[number]]?: Column extends NumericColumn ? number : string };

/** A row of runs.csv, joined with its time from timings.csv. */
export interface RunRow extends Omit<Cells, "family">, Named {
  readonly run_id: string;
  readonly problem: string;
  readonly solver: string;
  readonly n: number;
  readonly status: Status;
  readonly identity?: Identity;
  /** In a comparison of folders, the one that it comes from. The names of its solver and method start with it. */
  readonly folder?: string;
  /** Whether it is only the first steps on a hunt's problem, and so no measure of the method. */
  readonly isProbe?: boolean;
  /** The claim that it broke first, and the step. */
  readonly broken?: { readonly claim: string; readonly step?: number };
  readonly seconds?: number;
  readonly timingMode?: string;
  /** The status of a solve that failed in the timing pass. Such a run has no time. */
  readonly timingFailure?: Status;
  /** What `seconds` measures: `solve`, `own` or `process`. */
  readonly clock?: string;
  readonly processSeconds?: number;
  /** The time that a program gave, where `seconds` is that of its process all the same. */
  readonly ownSeconds?: number;
}
