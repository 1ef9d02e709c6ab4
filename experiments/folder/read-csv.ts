// Result files as we wrote them, or as a spreadsheet saved them again: any encoding, delimiter and column order.
import { closeSync, existsSync, openSync, readSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse/sync";
import { quoted, readText } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { presentNames } from "./columns.js";
import { unguarded } from "./csv.js";
import { linesOf, textOf } from "./long-text.js";

/** A row's cells by column; an empty cell is undefined. */
export type Row = Record<string, string | number | undefined>;

interface Layout {
  readonly required: readonly string[];
  readonly numeric: readonly string[];
  /** Whether a person made the file, which may then have a title above its header, and rows that end early. */
  readonly isTyped?: boolean;
  /** Why a row cannot be right, if it cannot. */
  whyInvalid?(row: Row): string | undefined;
}

/** How many lines come before the first that has these columns; 0 if none has. */
function titleCount(text: string, required: readonly string[]): number {
  const isHeader = (cells: string[]): boolean => required.every((name) => cells.includes(name));
  return Math.max(
    0,
    text.split("\n").findIndex((line) =>
      isHeader(
        line
          .toLowerCase()
          .split(/[,;\t|"]/)
          .map((cell) => cell.trim()),
      ),
    ),
  );
}

function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

/** The text with storage of its own. A slice that is kept would keep all that it was cut from in memory. */
function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** `skipped` lines of the file lie between the header and the rest of `text`. */
function parseRows(
  path: string,
  text: string,
  { required, numeric, isTyped, whyInvalid }: Layout,
  visit: (row: Row, line: number) => void,
  skipped = 0,
): void {
  const titles = isTyped ? titleCount(text, required) : 0;
  const header = `${text.split("\n", titles + 1)[titles]}\n`;
  const hint = /^sep=(.)\n/.exec(header);
  const delimiter =
    hint?.[1] ??
    [",", ";", "\t", "|"].reduce((best, other) =>
      header.split(other).length > header.split(best).length ? other : best,
    );
  const isNumeric = new Set(numeric);
  // Equal texts share one string, which keeps a large study small in memory.
  const texts = new Map<string, string>();
  const marks = new Set<string>();
  const cellOf = (column: string, cell: string, line: number): Row[string] => {
    if (isBlank(cell)) return undefined;
    if (!isNumeric.has(column)) return texts.get(cell) ?? texts.set(cell, detached(unguarded(cell))).get(cell);
    // Where the delimiter is not a comma, the decimal mark may be.
    const value = Number(delimiter === "," ? cell : cell.replace(",", "."));
    if (!Number.isFinite(value)) throw InputError.at(path, line, `${column} must be a number, not ${quoted(cell)}`);
    if (delimiter !== ",") for (const [mark] of cell.matchAll(/[.,]/g)) marks.add(mark);
    if (marks.size > 1)
      throw InputError.at(path, line, `the numbers have both points and commas, so ${quoted(cell)} is ambiguous`);
    return value;
  };
  let columns: string[] | undefined;
  let emptyRow: Row = {};
  const take = (cells: string[], line: number): void => {
    if (!columns) {
      columns = presentNames(cells.map((name) => name.trim().toLowerCase()));
      const missing = required.filter((name) => !columns?.includes(name));
      if (missing.length > 0) throw InputError.at(path, line, `these columns are missing: ${missing.join(", ")}`);
      const twice = required.find((name) => columns?.indexOf(name) !== columns?.lastIndexOf(name));
      if (twice) throw InputError.at(path, line, `the column ${twice} comes twice`);
      emptyRow = Object.fromEntries(columns.map((column) => [column, undefined]));
      return;
    }
    while (isTyped && cells.length > columns.length && cells.at(-1)?.trim() === "") cells.pop();
    while (isTyped && cells.length < columns.length) cells.push("");
    if (cells.length !== columns.length)
      throw InputError.at(path, line, `this row has ${cells.length} cells, and the header has ${columns.length}`);
    const row = { ...emptyRow };
    for (let at = 0; at < columns.length; at++) row[columns[at]] = cellOf(columns[at], cells[at], line);
    const cause = whyInvalid?.(row);
    if (cause) throw InputError.at(path, line, cause);
    visit(row, line);
  };
  const [firstLine, isPadded] = [titles + (hint ? 2 : 1), header.includes(`${delimiter} `)];
  // Without quotes a line is a row and each delimiter ends a cell. Splitting is ten times as fast as parsing.
  if (!isPadded && !text.includes('"') && !text.includes("\r")) {
    const lines = text.split("\n");
    for (let line = firstLine; line <= lines.length; line++) {
      if (lines[line - 1] === "") continue;
      const cells = lines[line - 1].split(delimiter);
      if (!cells.every(isBlank)) take(cells, line + skipped);
    }
    return;
  }
  try {
    const options = {
      delimiter,
      ltrim: isPadded,
      from_line: firstLine,
      relax_quotes: isTyped,
      relax_column_count: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    };
    parse(text, { ...options, on_record: (cells: string[], { lines }) => void take(cells, lines + skipped) });
  } catch (error) {
    throw error instanceof CsvError
      ? InputError.at(
          path,
          Number(error.lines) + skipped,
          `this is not valid CSV: ${error.message.replace(/ at line \d+/, "")}`,
        )
      : error;
  }
}

/** All rows of a CSV file. A row that does not fit the layout is refused with its line. */
export function readRows(path: string, layout: Layout, warn?: (message: string) => void): Row[] {
  const rows: Row[] = [];
  parseRows(path, readText(path, undefined, warn), layout, (row) => rows.push(row));
  return rows;
}

/** Those rows with their lines, for a caller that has more to check. */
export function readNumberedRows(
  path: string,
  layout: Layout,
  warn?: (message: string) => void,
): { row: Row; line: number }[] {
  const rows: { row: Row; line: number }[] = [];
  parseRows(path, readText(path, undefined, warn), layout, (row, line) => rows.push({ row, line }));
  return rows;
}

function isAsWritten(path: string): boolean {
  const [descriptor, head] = [openSync(path, "r"), Buffer.alloc(7)];
  readSync(descriptor, head);
  closeSync(descriptor);
  return head.toString() === "run_id,";
}

/** Visits the rows of some runs only; none if the file is absent. A file as we wrote it need not fit in memory. */
export async function eachRowOf(
  ids: ReadonlySet<string>,
  path: string,
  layout: Layout,
  visit: (row: Row) => void,
): Promise<void> {
  if (ids.size === 0 || !existsSync(path)) return;
  if (!isAsWritten(path))
    return parseRows(path, readText(path), layout, (row) => ids.has(String(row.run_id)) && visit(row));
  let header: string | undefined;
  let skipped = 0;
  for (const piece of textOf({ file: path, from: 0, to: Infinity })) {
    const lines = [...linesOf([piece])];
    header ??= lines.shift();
    // The other lines stay as blanks, so that a message names the right line.
    const wanted = lines.map((line) => (ids.has(line.slice(0, line.indexOf(","))) ? line : ""));
    if (skipped === 0 || wanted.some(Boolean))
      parseRows(path, [header, ...wanted, ""].join("\n"), layout, visit, skipped);
    skipped += lines.length;
    // The folder's lock is renewed, and Ctrl-C is heard, only between turns.
    await setImmediate();
  }
}

/** Those rows all at once. */
export async function readRowsOf(ids: ReadonlySet<string>, path: string, layout: Layout): Promise<Row[]> {
  const rows: Row[] = [];
  await eachRowOf(ids, path, layout, (row) => rows.push(row));
  return rows;
}
