// A table for \input, which needs booktabs and nothing else, and fits the page of `article`.

import { latexOf, latexWithMath } from "../../formats/latex/latex-text.js";
import {
  type Column,
  columnParts,
  fitsUnbroken,
  GUTTER,
  linesOf,
  PAGE,
  rowParts,
  totalWidth,
  widthOf,
} from "./latex-layout.js";
import { otherShapes } from "./shapes.js";
import { NOTHING, numericColumns, spansOf, type Table, titleOf } from "./table.js";

/** The size of the type and the distance between lines, in points. They are fixed, whatever the document's size. */
const [SIZE, LEADING] = [8, 10.5];
/** A caption is in the document's size. Its width is here in the measure of 8 pt, with room for 12 pt. */
const CAPTION = { width: 250, leading: 14.5, longestWord: 100 };
/** The height of the rules, and of the space around them. */
const RULES = 36;
/** LaTeX can hold back only so many floats, so a long series is let out at intervals. */
const MOST_WAITING = 10;
/** Where there is room, columns stand as far apart as LaTeX would set them. */
const WIDEST_GUTTER = 12;
/** A caption takes the place of no more columns than this. */
const MOST_FACTS = 4;

/** The line of upper headings, with a rule under each. */
function groupLines(table: Table, columns: readonly Column[]): string[] {
  if (!table.groups) return [];
  const spans = spansOf(table, columns).map((span) => ({ span, text: table.groups?.[span[0].at] ?? "" }));
  const cells = spans.map(({ span, text }) => {
    const width = totalWidth(span);
    const body =
      widthOf(text) <= width
        ? latexOf(text)
        : `\\parbox[b]{${width}pt}{\\centering\\strut ${latexOf(text, width)}\\strut}`;
    return text && `\\multicolumn{${span.length}}{c${span.at(-1) === columns.at(-1) ? "@{}" : ""}}{${body}}`;
  });
  const rules = spans.map(({ span, text }) => {
    const first = columns.indexOf(span[0]) + 1;
    return text && `\\cmidrule(l){${first}-${first + span.length - 1}}`;
  });
  return [`${cells.join(" & ")} \\\\`, rules.join("")];
}

function tabularOf(table: Table, columns: readonly Column[], rows: Table["rows"]): string[] {
  const isNumeric = numericColumns(table);
  const cell = (text: string, { at, width }: Column, anchor: string): string =>
    widthOf(text) <= width
      ? latexOf(text)
      : `\\parbox[${anchor}]{${width}pt}{\\ragged${isNumeric[at] ? "left" : "right"}\\strut ${latexOf(text, width)}\\strut}`;
  const line = (cells: readonly string[], anchor: string): string =>
    `${columns.map((column) => cell(cells[column.at], column, anchor)).join(" & ")} \\\\`;
  const gutter = Math.min(WIDEST_GUTTER, GUTTER + Math.floor((PAGE.width - totalWidth(columns)) / columns.length));
  return [
    `\\setlength{\\tabcolsep}{${gutter / 2}pt}`,
    `\\begin{tabular}{@{}${columns.map(({ at }) => (isNumeric[at] ? "r" : "l")).join("")}@{}}`,
    "\\toprule",
    ...groupLines(table, columns),
    line(table.header, "b"),
    "\\midrule",
    ...rows.map((row) => line(row, "t")),
    "\\bottomrule",
    "\\end{tabular}",
  ];
}

/** Rather than break or split a wide table, say in its caption what is the same in every row. */
function narrowed(table: Table): Table {
  const { header, rows, keys = 1 } = table;
  const isSame = header.map((_, at) => at > 0 && rows.length > 2 && rows.every((row) => row[at] === rows[0][at]));
  if (table.groups || !isSame.includes(true) || isSame.lastIndexOf(false) < keys || fitsUnbroken(table)) return table;
  const kept = (row: readonly string[]): string[] => row.filter((_, at) => !isSame[at]);
  const facts = header.flatMap((heading, at) => (isSame[at] ? `“${heading}” is ${rows[0][at]}` : []));
  const caption = `${table.caption} In every row, ${facts.join("; ")}.`;
  return facts.length > MOST_FACTS
    ? table
    : { ...table, caption, header: kept(header), rows: rows.map(kept), keys: kept(header.slice(0, keys)).length };
}

/** The table in a shape that needs no splitting, if it has one. */
function shaped(table: Table): Table {
  const fits = (shape: Table): boolean => columnParts(shape, shape.keys ?? 1).length === 1;
  return fits(table) ? table : (otherShapes(table).find(fits) ?? table);
}

/** A booktabs table with the label `tab:NAME`. One that is too wide or too long for a page becomes several floats. */
export function toLatex(whole: Table): string {
  const table = shaped(narrowed(whole));
  const { keys = 1 } = table;
  const label = `tab:${table.name.replace(/[^\w.-]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)}`;
  const title = latexOf(table.title, CAPTION.longestWord);
  // A title that only repeats the name of the file says nothing to the reader of a paper.
  const opening = table.title === titleOf(table.name) ? "" : table.title.replace(/[^.?!]$/, "$&.");
  const caption = `${opening} ${table.caption}`.trim();
  const { mathematics = "" } = table;
  const set = (text: string): string => latexOf(text, CAPTION.longestWord);
  const setCaption = mathematics
    ? `${set(opening)} ${latexWithMath(mathematics, CAPTION.longestWord)}${set(table.caption.slice(mathematics.length))}`.trim()
    : set(caption);
  const height = PAGE.height - RULES - CAPTION.leading * linesOf(`Table 100: ${caption}`, CAPTION.width);
  const parts = columnParts(table, keys).flatMap((columns, _, all) => {
    const rows = table.rows.filter(
      (row) => all.length === 1 || columns.some(({ at }) => at >= keys && row[at] !== NOTHING),
    );
    return rowParts({ ...table, rows }, columns, Math.floor(height / LEADING)).map((own) =>
      tabularOf(table, columns, own),
    );
  });
  const floats = parts.flatMap((tabular, k) => [
    "\\begin{table}[htbp]",
    "\\centering\\setlength{\\belowcaptionskip}{4pt}\\emergencystretch=\\linewidth",
    k === 0 ? `\\caption[{${title}}]{${setCaption}}` : `\\caption{Table~\\ref{${label}}, continued.}`,
    `\\label{${k === 0 ? label : `${label}:${k + 1}`}}`,
    `\\fontsize{${SIZE}}{${LEADING}}\\selectfont`,
    ...tabular,
    (k + 1) % MOST_WAITING === 0 ? "\\end{table}\n\\clearpage\n" : "\\end{table}\n",
  ]);
  return ["% Needs \\usepackage{booktabs}.", ...floats].join("\n");
}
