// From one line to its cells. Quotes and brackets hold a cell together, as in "Doe, J", (0, 1) and {'weight': 2}.
import { parseNumber } from "../text/text.js";

/** In place of a delimiter: any run of spaces, commas and semicolons. */
export const LOOSE = " ";

const QUOTED = /"(?:[^"]|"")*"/y;
const STRING_OR_BRACKET = /(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|[()[\]{}]/g;
/** This bounds the search for a bracket that never closes. */
const LONGEST_GROUP = 4000;

/** Where the bracket that opens at `from` closes, or `from` if it does not. */
export function closingOf(line: string, from: number): number {
  let depth = 0;
  for (const { 0: token, index } of line.slice(from, from + LONGEST_GROUP).matchAll(STRING_OR_BRACKET)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token) && --depth === 0) return from + index;
  }
  return from;
}

/** Whether the # or % at `at` starts a comment. It does not in C#, nor between delimiters in Room #1 or #tag. */
function startsComment(line: string, at: number, cell: string, column: number, delimiter: string): boolean {
  if (!Number.isNaN(parseNumber(cell.trim())) && (delimiter === LOOSE || line[at] === "#")) return true;
  if (/\S$/.test(cell)) return false;
  if (delimiter === LOOSE || !/\S/.test(line[at + 1] ?? "")) return true;
  return cell.trim() === "" ? column !== 1 : !/\d/.test(line[at + 1]) && !line.includes(delimiter, at);
}

/** Without quotes or np.float64(…), and with a whole number such as 1.0e+00 in its plain form; 12e3 may be a name. */
export function plain(cell: string): string {
  const word = cell
    .trim()
    .replaceAll("\u00a0", " ")
    .replace(/^\u2212(?=[\d.,]+$)/, "-")
    .replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"').trim())
    .replace(/^(?:np|numpy)\.(?:float|u?int)\d+\((.*)\)$/, "$1");
  return word.includes(".") && Number.isSafeInteger(parseNumber(word)) ? String(parseNumber(word)) : word;
}

/** The cells that are not empty. */
export const filled = (cells: readonly string[]): string[] => cells.filter(Boolean);

/** The cells of a line, up to its comment. Only a true delimiter leaves empty ones. */
export function cellsOf(line: string, delimiter = LOOSE): string[] {
  const cells: string[] = [];
  let [from, at] = [0, 0];
  for (; at < line.length; at++) {
    const character = line[at];
    if (delimiter === LOOSE ? /[\s,;]/.test(character) : character === delimiter) {
      if (delimiter !== LOOSE || at > from) cells.push(line.slice(from, at));
      from = at + 1;
    } else if (character === '"' && (at === from || /\s/.test(line[at - 1]))) {
      QUOTED.lastIndex = at;
      if (QUOTED.test(line)) at = QUOTED.lastIndex - 1;
    } else if ("([{".includes(character)) at = closingOf(line, at);
    else if ("#%".includes(character) && startsComment(line, at, line.slice(from, at), cells.length, delimiter)) break;
  }
  if (delimiter !== LOOSE || at > from) cells.push(line.slice(from, at));
  return cells.map(plain);
}
