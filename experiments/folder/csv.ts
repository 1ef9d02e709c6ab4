import { stringify } from "csv-stringify/sync";
import type { Cell } from "./columns.js";

/** A spreadsheet would run text that starts so as a formula. A leading apostrophe makes it text. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Rows as CSV lines. Numbers read back to the same bits, and no text can run as a formula. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  return stringify(rows as Cell[][], {
    cast: {
      string: (text) => (FORMULA.test(text) && !/^-[\d.]+(e[-+]?\d+)?$/.test(text) ? `'${text}` : text),
      number: (value) => (Number.isFinite(value) ? String(value) : ""),
    },
  });
}

/** The text of a cell as it was before `csvText`. */
export function unguarded(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
