// From a text to rows of cells: which character parts them, and which lines are no rows.
import { linesOf, quoted } from "../text/text.js";
import { refuseColonLists } from "./adjacency-list.js";
import { cellsOf, closingOf, filled, LOOSE } from "./cells.js";
import { layoutOf } from "./delimiter.js";
import { isCount, type Line, type Messages } from "./listing.js";

/** The rows of a file, and the character between their cells. */
export interface Table {
  readonly rows: Line[];
  readonly delimiter: string;
}

type TextLine = readonly [text: string, number: number];

/** The delimiter is chosen on this many lines. */
const SAMPLE = 200;

/** A cell such as 1.200, which some spreadsheets write for 1200. */
const GROUPED = /[;\t]"?-?[1-9]\d{0,2}(\.\d{3})+"?\s*(;|$)/;
const WITH_COMMA = /^-?\d+,\d+(e[+-]?\d+)?$/i;

/** 0,5 is a half, but 1,500 could be two things. */
const hasDecimalComma = ({ words }: Line): boolean =>
  words.slice(2).some((word) => WITH_COMMA.test(word) && !/^-?[1-9]\d{0,2},\d{3}$/.test(word));

function withDecimalPoints(rows: Line[]): Line[] {
  if (!rows.some(hasDecimalComma)) return rows;
  const pointed = (word: string, at: number): string =>
    at > 1 && WITH_COMMA.test(word) ? word.replace(",", ".") : word;
  return rows.map(({ words, number }) => ({ words: words.map(pointed), number }));
}

/** Python prints an edge as (1, 2) or ['a', 'b']. */
function unwrapped(lines: TextLine[]): TextLine[] {
  const isTuple = ([text]: TextLine): boolean =>
    /^\s*[([].*,/.test(text) && /^.,?\s*$/.test(text.slice(closingOf(text, text.search(/\S/))));
  if (!lines.every(isTuple)) return lines;
  return lines.map(([text, number]) => [text.replace(/^\s*.|[)\]],?\s*$/g, "").replace(/'([^']*)'/g, '"$1"'), number]);
}

/** A spreadsheet pads its rows with empty cells, and a hand aligns them with several tabs. */
function withoutPadding(rows: Line[]): Line[] {
  const widths = new Set(rows.map(({ words }) => filled(words).length));
  const isAligned = widths.size === 1 && new Set(rows.map(({ words }) => words.map(Boolean).join())).size > 1;
  if (isAligned && !widths.has(1)) return rows.map(({ words, number }) => ({ words: filled(words), number }));
  const used = new Set(rows.flatMap(({ words }) => words.flatMap((word, at) => (word ? at : []))));
  return rows.map(({ words, number }) => ({ words: words.filter((_, at) => used.has(at)), number }));
}

/** Whether a comment has the shape of an edge from a name such as #python. */
function couldBeEdge(comment: string, edge: Line | undefined, cells: ReadonlySet<string>, delimiter: string): boolean {
  if (!/^\s*[#%][\p{L}\p{N}_]/u.test(comment)) return false;
  const words = cellsOf(comment.replace(/[#%](?=[\p{L}\p{N}_])/gu, "_"), delimiter);
  if (words.length < 2 || words.length !== (edge?.words.length ?? 2)) return false;
  if (words[1].startsWith("_")) return true;
  // Among numbers, this is a remark, or an edge that was struck out.
  if (isCount(words[0].slice(1)) && isCount(words[1])) return false;
  return (
    cells.has(words[1]) || !(edge?.words.slice(0, 2).every(isCount) || /^(target|dst|to|to_?node\w*)$/i.test(words[1]))
  );
}

function warnOfMarks(rows: Line[], comments: TextLine[], delimiter: string, { warn }: Messages): void {
  const cells = new Set(rows.flatMap(({ words }) => words.slice(0, 2)));
  const edges = comments.filter(([text]) => couldBeEdge(text, rows.at(-1), cells, delimiter));
  const others = edges.length > 1 ? `, as ${edges.length > 2 ? "are" : "is"} ${edges.length - 1} more like it` : "";
  if (edges.length > 0)
    warn(`line ${edges[0][1]} is read as a comment${others}; if it is an edge, put its names in quotes`);
  const name = [...cells].find((cell) => /\S#\p{L}{2}/u.test(cell));
  if (name) warn(`${quoted(name)} is read as one name; a comment needs a space before its #`);
}

/** The rows of a list or a CSV file, without comments, empty rows and captions. */
export function tableOf(text: string, messages: Messages): Table {
  const all = [...linesOf(text)].filter(([line]) => /[^\s,;"]/.test(line) && !/^"?sep=.?"?\s*$/.test(line));
  const isComment = ([line]: TextLine): boolean => /^\s*[#%]/.test(line);
  const lines = unwrapped(all.filter((line) => !isComment(line)));
  refuseColonLists(lines, messages);
  const { delimiter, splitAt, captions } = layoutOf(
    lines.slice(0, SAMPLE).map(([line]) => line),
    messages,
  );
  for (const [line, number] of lines.splice(0, captions))
    messages.warn(`line ${number}, ${quoted(line)}, is read as a caption, not as an edge`);
  const rows = lines
    .map(([line, number]) => {
      const words = cellsOf(line, splitAt);
      if (words.some((word) => /^"[^"]*$/.test(word)))
        throw messages.refuse(number, "a quote is not closed on its line");
      return { words: words.length === 1 && /^[\d\s,;]+$/.test(words[0]) ? cellsOf(words[0]) : words, number };
    })
    .filter(({ words }) => words.some(Boolean));
  warnOfMarks(rows, all.filter(isComment), splitAt, messages);
  const grouped = /[;\t]/.test(delimiter) && lines.find(([line]) => GROUPED.test(line));
  if (grouped && rows.some(hasDecimalComma))
    throw messages.refuse(grouped[1], "this file has decimal commas, so remove the point that groups thousands");
  if (grouped && delimiter === ";") messages.warn(`on line ${grouped[1]}, the point is read as a decimal point`);
  return { rows: splitAt === LOOSE ? rows : withDecimalPoints(withoutPadding(rows)), delimiter };
}
