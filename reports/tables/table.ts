import { type Estimate, withInterval } from "../statistics/estimate.js";

/** Cells as plain text. Each format does its own escaping. */
export interface Grid {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** For each column, a heading above its own that it shares with its neighbours, or "". */
  readonly groups?: readonly string[];
}

/** A grid that is an exhibit of the report. */
export interface Table extends Grid {
  /** The name of its files. */
  readonly name: string;
  readonly title: string;
  readonly caption: string;
  /** The start of the caption, if its author says that it has TeX between dollar signs. */
  readonly mathematics?: string;
  /** Whether its rows and columns are both axes of the study, and so may change places. */
  readonly isPivot?: true;
  /** The rows with every digit of their numbers, for the CSV file. */
  readonly exact?: Grid["rows"];
  /** What it shows, in one plain sentence. */
  readonly conclusion?: string;
  /** How many of the first columns say which row is which. By default, one does. */
  readonly keys?: number;
  /** What the CSV file holds, if that differs: every row and column, under the names that a config uses. */
  readonly data?: Grid;
  /** The run of each row, to which the page links it. */
  readonly runIds?: readonly string[];
}

/** What a cell with no value shows. */
export const NOTHING = "–";

/** Three digits, but never fewer than the integer part has. */
export function figure(value: number | undefined, digits = 3): string {
  if (value === undefined || !Number.isFinite(value)) return NOTHING;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e10)) return value.toExponential(digits - 2);
  return Number.isInteger(value) || size >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits);
}

/** A number as a reader sees it, and with all its digits. */
export interface Figure {
  readonly shown: string;
  readonly exact: string;
}

/** A number that is shown as `figure` has it, unless it is given another text. */
export function figureOf(value: number | undefined, shown = figure(value)): Figure {
  return { shown, exact: Number.isFinite(value) ? String(value) : shown };
}

/** An estimate as `value [low, high]`. */
export function estimateOf(estimate: Estimate): Figure {
  const { value, low, high } = estimate;
  return { shown: withInterval(estimate), exact: Number.isNaN(low) ? String(value) : `${value} [${low}, ${high}]` };
}

/** The rows of a table whose numbers are rounded for the reader, and whole in its CSV file. */
export function withDigits(rows: readonly (readonly (string | Figure)[])[]): Required<Pick<Table, "rows" | "exact">> {
  const texts = (form: keyof Figure) =>
    rows.map((row) => row.map((cell) => (typeof cell === "string" ? cell : cell[form])));
  return { rows: texts("shown"), exact: texts("exact") };
}

/** A share as a percentage, to three digits, or two below 10%. */
export function percentage(share: number): string {
  return Number.isFinite(share) ? `${Number((100 * share).toPrecision(share >= 0.1 ? 3 : 2))}%` : NOTHING;
}

/** For each column, whether it holds numbers and so is set flush right. */
export function numericColumns({ header, rows }: Grid): boolean[] {
  return header.map((_, column) => rows.every((row) => /^([-−]?\d[^a-df-z]*|–.*|)$/i.test(row[column])));
}

/** Columns in runs that share an upper heading. A column without one stands alone. */
export function spansOf<Column extends { readonly at: number }>(
  { groups }: Grid,
  columns: readonly Column[],
): Column[][] {
  const spans: Column[][] = [];
  for (const [k, column] of columns.entries())
    if (k > 0 && groups?.[column.at] && groups[column.at] === groups[columns[k - 1].at])
      spans[spans.length - 1].push(column);
    else spans.push([column]);
  return spans;
}

/** The name of a config's table as a heading: "Centring forms" for `centring-forms`. */
export function titleOf(name: string): string {
  return name.replace(/(?<=\w)[-_](?=\w)/g, " ").replace(/^[a-z](?=[a-z])/, (letter) => letter.toUpperCase());
}
