// What parts the cells of a table. Spaces do so too, unless the table makes sense only with them inside its names.
import { quoted } from "../text/text.js";
import { cellsOf, filled, LOOSE } from "./cells.js";
import { isCount, isNumber, type Messages } from "./listing.js";

/** How the lines of a table are split. */
interface Layout {
  /** The character that most lines have between their cells. */
  readonly delimiter: string;
  /** The delimiter, or `LOOSE`. */
  readonly splitAt: string;
  /** The number of lines above the table. */
  readonly captions: number;
}

/** A line, split at the delimiter and loosely. */
interface Readings {
  readonly cells: string[];
  readonly words: string[];
}

/** The last two are as often part of a name, as in chr1:100. */
const [USUAL, RARE] = [
  ["\t", ";", ","],
  ["|", ":"],
];

const isEdge = (words: string[]): boolean =>
  words.length === 2 || (words.length === 3 && (isNumber(words[2]) || words[2].startsWith("{")));
const isParted = ({ cells, words }: Readings): boolean =>
  filled(cells).length > 1 && !(words.length > 1 && /^[#%]/.test(cells[1]));

/** Whether the loose reading makes edges of all lines, and loses nothing that the delimiter shows. */
function readsLoosely(rows: Readings[], delimiter: string): boolean {
  const counts = rows.slice(0, 2).findIndex(({ words }) => !(words.length < 3 && words.every(isCount)));
  const body = rows.slice(counts < 0 ? Math.min(2, rows.length - 1) : counts);
  const [first, ...rest] = body;
  const hasIndex = rows[0].cells[0] === "" && rows.some(({ cells }) => cells[0] !== "");
  const isSpoilt = ({ cells, words }: Readings): boolean =>
    cells.some((cell) => /\s#\d/.test(cell)) ||
    (RARE.includes(delimiter) && words.some((word) => word.endsWith(delimiter))) ||
    (delimiter === "|" && words.length === 2 && / \p{Lu}/u.test(cells.join()));
  return (
    !hasIndex &&
    (rest.length > 0 ? rest : body).every(({ words }) => isEdge(words) && words.length === first.words.length) &&
    !rows.some(isSpoilt)
  );
}

/** Numbers with spaces between them are no name, nor is `a b 0,5` two cells. A loose reading says what is wrong. */
function isBroken({ cells, words }: Readings): boolean {
  const endsInDecimal = cells.length === 2 && /^\S+ +\S+ +-?\d+$/.test(cells[0]) && isCount(cells[1]);
  return endsInDecimal || (/^\d+[\s,;]+\d/.test(cells[0]) && words.every(isNumber));
}

/** The layout of a table that starts with these lines. */
export function layoutOf(lines: string[], { warn }: Messages): Layout {
  const readingsAt = (delimiter: string): Readings[] =>
    lines.map((line) => ({ cells: cellsOf(line, delimiter), words: filled(cellsOf(line)) }));
  const delimiter =
    [...USUAL, ...RARE].find((candidate) => 2 * readingsAt(candidate).filter(isParted).length > lines.length) ?? LOOSE;
  const all = readingsAt(delimiter);
  const isRow = (row: Readings): boolean =>
    row.words.every(isNumber) || isParted(row) || (!USUAL.includes(delimiter) && row.words.length > 1);
  const captions = Math.max(0, all.findIndex(isRow));
  const rows = all.slice(captions);
  if (delimiter === LOOSE || rows.some(isBroken)) return { delimiter, splitAt: LOOSE, captions };
  if (!readsLoosely(rows, delimiter)) return { delimiter, splitAt: delimiter, captions };
  const spaced = rows.find(({ cells, words }) => cells.length === 2 && words.length === 3 && !words.every(isNumber));
  if (spaced && USUAL.includes(delimiter))
    warn(`${quoted(spaced.words.join(" "))} is read as two vertices and a weight; quote a name that has a space`);
  return { delimiter, splitAt: LOOSE, captions };
}
