import { stringify } from "csv-stringify/sync";
import type { Cell } from "./columns.js";

/** A spreadsheet would run text that starts so as a formula. A leading apostrophe makes it text. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Text that needs neither quotes nor that apostrophe. */
const PLAIN = /^(\w[^",\r\n]*)?$/;

/** csv-stringify takes longer over a cell than a small step takes over its number, so it sees only those that need it. */
function cellText(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  if (cell === undefined) return "";
  if (typeof cell === "string" && PLAIN.test(cell)) return cell;
  const isFormula = FORMULA.test(cell) && !/^-[\d.]+(e[-+]?\d+)?$/.test(cell);
  return stringify([[isFormula ? `'${cell}` : cell]], { eof: false });
}

/** Rows as CSV lines. Numbers read back to the same bits, and no text can run as a formula. */
export function csvText(rows: readonly (readonly Cell[])[]): string {
  return rows.map((cells) => `${cells.map(cellText).join(",")}\n`).join("");
}

/** The text of a cell as it was before `csvText`. */
export function unguarded(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}
