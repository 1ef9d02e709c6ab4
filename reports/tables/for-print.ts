// A table as a reader sees it. Its CSV file keeps every row and column, and the names of the result files.
import { familyLabels, methodLabels, problemLabel, theoremLabel } from "../data/labels.js";
import type { RunRow } from "../data/run-row.js";
import { NOTHING, type Table } from "./table.js";

/** The columns that name a run's method or family, by their headings. */
const NAMES = [
  { heading: "method", labelsOf: methodLabels },
  { heading: "family", labelsOf: familyLabels },
] as const;

function labelled(table: Table, runs: readonly RunRow[]): Table {
  let { rows, caption } = table;
  const relabel = (at: number, label: (cell: string) => string): void => {
    if (at >= 0) rows = rows.map((row) => row.with(at, label(row[at])));
  };
  for (const { heading, labelsOf } of NAMES) {
    const at = table.header.indexOf(heading);
    const cells = new Set(rows.map((row) => row[at]));
    const named = new Map(runs.filter((run) => cells.has(run[heading])).map((run) => [run[heading], run]));
    if (named.size < cells.size) continue;
    const labels = labelsOf([...named.values()]);
    relabel(at, (cell) => labels.of(named.get(cell) as RunRow));
    caption += labels.note;
  }
  for (const heading of ["claim", "reason"]) relabel(table.header.indexOf(heading), theoremLabel);
  for (const heading of ["problem", "first on"]) relabel(table.header.indexOf(heading), problemLabel);
  return { ...table, rows, caption };
}

function withoutBlanks(table: Table): Table {
  const { keys = 1 } = table;
  const isFilled = (cell: string): boolean => cell !== NOTHING && cell !== "";
  const rows = table.rows.filter((row) => row.slice(keys).some(isFilled));
  if (rows.length === 0) return table;
  const isKept = table.header.map((_, at) => rows.some((row) => isFilled(row[at])));
  const kept = (row: readonly string[]): string[] => row.filter((_, at) => isKept[at]);
  return {
    ...table,
    header: kept(table.header),
    groups: table.groups && kept(table.groups),
    rows: rows.map(kept),
    keys: isKept.slice(0, keys).filter(Boolean).length,
  };
}

/** Names methods, families and claims as a paper would, and leaves out the rows and columns that hold nothing. */
export function forPrint(table: Table, runs: readonly RunRow[]): Table {
  const { header, rows } = table;
  return { data: { header, rows: table.exact ?? rows }, ...withoutBlanks(table.data ? table : labelled(table, runs)) };
}
