// Whether the first row of a table is an edge or the titles of the columns, and which columns then hold the edges.
import { quoted } from "../text/text.js";
import { isCount, isNumber, type Line, type Messages } from "./listing.js";
import type { Table } from "./table.js";

const end = (words: string): RegExp => new RegExp(`^(${words})([ _.]?(node|vertex))?([ _.]?(id|name))?$`, "i");
/** Titles of an edge's two ends. The first pair needs no warning, and the second may as well be vertices. */
const ENDS = [
  [end("source|src|from|(node|vertex)_?1"), end("target|dst|to|(node|vertex)_?2")],
  [
    end("source|from|u|i|start|origin|tail|parent|sender"),
    end("to|v|j|end|dest|destination|head|child|receiver|recipient"),
  ],
];
/** Words that are far more often titles than vertices. */
const NOUN =
  /(?<![a-z])(name|id|node|vertex|person|friend|user|follow(er|ee|ed)|actor|author|city|country|neighbou?r|gene|protein|item|first|second)s?(?![a-z])/i;
/** person1 and person2, or Gene A and Gene B. */
const NUMBERED = /^(.*?\p{L})[ _.]?(\d+|(?<=[ _.])[a-z]|(?<=\p{Ll})[A-Z]|(?<=[ _.])[A-Z])$/u;
const WEIGHT = /^(w|(edge[ _]?)?weights?)$/i;
const INDEX = /^(|Unnamed: \d+|index|(edge|link|row)[ _.-]?(id|index|no\.?|number))$/i;
/** Titles of what names or dates an edge, in lower case and with spaces between their words. */
const NO_WEIGHT =
  /^(e|edge|link|row|eid|time|(start|end) time|id .*)$|(^|(?<!\bper) )(id|uu?id|idx|key|no|nr|code|name|label|type|year|date|timestamp|at)$/;

/** "relation id" for relation_id and RelationID. */
const inWords = (title: string): string =>
  title
    .replace(/(?<=\p{Ll})(?=\p{Lu})|[\s_.-]+/gu, " ")
    .trim()
    .toLowerCase();

const withoutIndex = (rows: Line[]): Line[] => rows.map(({ words, number }) => ({ words: words.slice(1), number }));
const countsRows = (rows: Line[], from: number): boolean =>
  rows.every(({ words }, at) => words[0] === String(at + from));

/** The columns that are titled as an edge's ends. Titles such as v1 and v2 are vertices if there is a v3. */
function titledEnds(
  titles: readonly string[],
  cells: ReadonlySet<string>,
): { at: number[]; isSure: boolean } | undefined {
  const stems = titles.map((title) => NUMBERED.exec(title)?.[1]);
  const isVertex = (at: number): boolean =>
    cells.has(titles[at]) ||
    (stems[at] !== undefined && [...cells].some((cell) => NUMBERED.exec(cell)?.[1] === stems[at]));
  const [usual, other] = ENDS.map((pair) => pair.map((title) => titles.findIndex((word) => title.test(word))));
  if (!usual.includes(-1) && !(stems[usual[0]] && usual.some(isVertex)))
    return { at: usual, isSure: !usual.some(isVertex) };
  const first = stems.findIndex((stem, at) => stem !== undefined && stems.includes(stem, at + 1));
  const numbered = [first, first < 0 ? -1 : stems.indexOf(stems[first], first + 1)];
  const at = [other, numbered].find((pair) => !pair.includes(-1) && !pair.some(isVertex));
  return at && { at, isSure: false };
}

/** Whether a row that does not name the ends is unlike the rows below it. */
function looksLikeTitles({ words: titles }: Line, rows: Line[], cells: ReadonlySet<string>): boolean {
  if (titles[0] === "") return true;
  if (rows.length === 0) return false;
  if (!titles.some(isCount) && rows.every(({ words }) => isCount(words[0]))) return true;
  if (titles.slice(0, 2).some((title) => cells.has(title))) return false;
  if (titles.length > 2 && !isNumber(titles[2]) && rows.every(({ words }) => isNumber(words[2] ?? ""))) return true;
  // pandas numbers the columns that have no names.
  if (titles.every((title, at) => title === String(at)))
    return !rows.some(({ words }) => words.slice(0, 2).some((word) => /^\d{1,3}$/.test(word)));
  return (
    titles.length === 2 && titles.every((title) => NOUN.test(title)) && ![...cells].some((cell) => NOUN.test(cell))
  );
}

function weightColumn(
  { words: titles, number }: Line,
  rows: Line[],
  ends: number[],
  { refuse, warn }: Messages,
): number[] {
  const others = [...titles.keys()].filter((at) => !ends.includes(at) && !INDEX.test(titles[at]));
  const titled = others.find((at) => WEIGHT.test(titles[at]));
  if (titled !== undefined) return [titled];
  const numeric = others.filter(
    (at) => !NO_WEIGHT.test(inWords(titles[at])) && rows.some(({ words }) => /^\W*\d|^\{/.test(words[at])),
  );
  const listed = (columns: number[]): string => columns.map((at) => quoted(titles[at])).join(", ");
  if (numeric.length > 1) throw refuse(number, `title the column of weights "weight", or remove ${listed(numeric)}`);
  if (numeric.length === 1) warn(`the column ${listed(numeric)} is read as the weights`);
  else if (others.length > 0)
    warn(`every edge has the weight 1, as "weight" is not among the other titles: ${listed(others)}`);
  return numeric;
}

function underTitles(titles: Line, rows: Line[], ends: number[], messages: Messages): Line[] {
  const width = titles.words.length;
  const misfit = ({ words, number }: Line): Error =>
    messages.refuse(number, `this line has ${words.filter(Boolean).length} values under ${width} titles`);
  for (const row of rows) if (row.words.length !== width) throw misfit(row);
  const columns = [...ends, ...weightColumn(titles, rows, ends, messages)];
  return rows.map((row) => {
    if (columns.some((at) => row.words[at] === "")) throw misfit(row);
    return { words: columns.map((at) => row.words[at]), number: row.number };
  });
}

/** A table without titles, whose first row might be titles all the same, and whose first column might be an index. */
function untitled({ rows, delimiter }: Table, cells: ReadonlySet<string>, { warn }: Messages): Line[] {
  const { words, number } = rows[0];
  if (words.length > 2 && rows.length > 2 && !words[2].startsWith("{") && countsRows(rows, 0)) {
    const isIndex = words.length === 4 ? !words[3].startsWith("{") : !isNumber(words[2]);
    if (isIndex || delimiter === ",")
      warn(`the first column counts the rows, and is read as ${isIndex ? "an index" : "a vertex, not as an index"}`);
    if (isIndex) return withoutIndex(rows);
  }
  const couldBeTitles = words.some(isNumber)
    ? /[,;]/.test(delimiter) && words.every((word, at) => word === String(at)) && !cells.has("0")
    : words.length === 2 && !words.some((word) => cells.has(word));
  if (couldBeTitles && rows.length > 1)
    warn(`line ${number} is read as an edge; if it holds titles, call them "source" and "target"`);
  return rows;
}

/** The edges of a table, each as two vertices and perhaps a weight. */
export function edgeRows(table: Table, messages: Messages): Line[] {
  const [titles, ...below] = table.rows;
  // Files that were joined have their titles again.
  const rows = below.filter(({ words }) => words.join("\n") !== titles.words.join("\n"));
  const skipped = INDEX.test(titles.words[0]) && titles.words.length > 2 ? 1 : 0;
  const cells = new Set(rows.flatMap(({ words }) => words.slice(skipped, skipped + 2)));
  const isEdge =
    titles.words.length === 3 &&
    (titles.words[2].startsWith("{") || (!skipped && isNumber(titles.words[2]) && !isCount(titles.words[0])));
  const ends = isEdge ? undefined : titledEnds(titles.words, cells);
  const hasTitles = ends ? ends.isSure || rows.length > 0 : !isEdge && looksLikeTitles(titles, rows, cells);
  if (!hasTitles) return untitled(table, cells, messages);
  if (!ends?.isSure)
    messages.warn(
      `line ${titles.number}, ${quoted(titles.words.join(" "))}, is read as the titles of the columns, not as an edge`,
    );
  const width = rows[0]?.words.length ?? titles.words.length;
  // R gives its column of row numbers no title.
  if (ends && width === titles.words.length + 1 && countsRows(rows, 1)) {
    messages.warn("the first column counts the rows, and is read as an index");
    return underTitles(titles, withoutIndex(rows), ends.at, messages);
  }
  if (width !== titles.words.length && !ends?.isSure) return rows;
  return underTitles(titles, rows, ends?.at ?? [skipped, skipped + 1], messages);
}
