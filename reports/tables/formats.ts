// A table as Markdown, CSV, HTML and terminal text. In each, a user's text stays text.

import { csvText } from "../../experiments/folder/csv.js";
import { captionParts } from "../../formats/latex/math-caption.js";
import { withExponents } from "../../formats/latex/notation.js";
import { exponentHtml, formulaHtml, texHtml } from "./mathematics.js";
import { type Grid, NOTHING, numericColumns, spansOf, type Table } from "./table.js";

/** Makes a text safe inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A text as the contents of an element, with its formulas set and its exponents raised by the browser. */
export function htmlText(text: string): string {
  const plain = (word: string): string =>
    withExponents(escapeHtml(word), (exponent) => exponentHtml(exponent.replace("-", "−")));
  return text
    .split(/([.,:;]*(?:\s|$))/)
    .map((word) => formulaHtml(word) ?? plain(word))
    .join("");
}

/** A caption in a format, given how that writes text and how it writes TeX. */
function captionIn(
  { caption, mathematics = "" }: Pick<Table, "caption" | "mathematics">,
  text: (part: string) => string,
  tex: (part: string) => string,
): string {
  const own = captionParts(mathematics).map((part, at) => (at % 2 ? tex(part) : text(part)));
  return own.join("") + text(caption.slice(mathematics.length));
}

/** An exhibit's caption as the contents of an element. */
export function captionHtml(exhibit: Pick<Table, "caption" | "mathematics">): string {
  return captionIn(exhibit, htmlText, (tex) => texHtml(tex, escapeHtml));
}

/** The header and rows as CSV, with a cell that has no value left empty. */
export function toCsv(table: Table): string {
  const { header, rows } = table.data ?? table;
  return csvText([header, ...rows.map((row) => row.map((cell) => (cell === NOTHING ? "" : cell)))]);
}

/** The header and rows in Markdown, with numbers to the right. */
export function markdownGrid(table: Grid): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const rule = numericColumns(table).map((isNumeric) => (isNumeric ? "--:" : "---"));
  const header = table.header.map((text, at) => (table.groups?.[at] ? `${table.groups[at]}: ${text}` : text));
  return [header.map(escapeMarkdown), rule, ...table.rows.map((row) => row.map(escapeMarkdown))].map(line).join("");
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\|*`<>&~$]|\](?=[([])|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&").replace(/\s+/g, " ");
}

/** A Markdown table under its title and caption. */
export function toMarkdown(table: Table): string {
  // Markdown may hold HTML, so not even a formula has a bare < or >.
  const caption = captionIn(
    table,
    escapeMarkdown,
    (tex) => `$${tex.replaceAll("<", "\\lt ").replaceAll(">", "\\gt ")}$`,
  );
  return `**${escapeMarkdown(table.title)}.** ${caption}\n\n${markdownGrid(table)}`;
}

/** A line may not break inside "θ = 0.5", or inside an interval. */
function unbroken(cell: string): string {
  return cell.replace(/ = |(?<=\[[−\d.-]+,) /g, (gap) => gap.replaceAll(" ", "\u00a0"));
}

/** The `<table>` element, without title or caption. The first cell of each row leads to its link, if it has one. */
export function toHtml(table: Table, links: readonly string[] = []): string {
  const isNumeric = numericColumns(table);
  const linked = (html: string, link?: string): string => (link ? `<a href="${escapeHtml(link)}">${html}</a>` : html);
  const line = (tag: string, cells: readonly string[], link?: string): string =>
    `<tr>${cells.map((cell, at) => `<${tag}${isNumeric[at] ? ' class="number"' : ""}>${linked(htmlText(unbroken(cell)), at === 0 ? link : undefined)}</${tag}>`).join("")}</tr>`;
  const { groups, header } = table;
  const above = spansOf(
    table,
    header.map((_, at) => ({ at })),
  ).map(([{ at }, ...rest]) => `<th colspan="${1 + rest.length}">${htmlText(unbroken(groups?.[at] ?? ""))}</th>`);
  const opening = groups ? `<table class="grouped"><thead><tr>${above.join("")}</tr>` : "<table><thead>";
  return `${opening}${line("th", table.header)}</thead><tbody>${table.rows.map((row, at) => line("td", row, links[at])).join("\n")}</tbody></table>`;
}

/** The header and rows in aligned columns, for a terminal. */
export function toText(table: Grid): string {
  const lines = [table.header, ...table.rows].map((cells) => cells.map((cell) => cell.replace(/\p{Cc}/gu, " ")));
  const widths = table.header.map((_, at) => lines.reduce((width, cells) => Math.max(width, cells[at].length), 0));
  const isNumeric = numericColumns(table);
  const padded = (cell: string, at: number): string =>
    isNumeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return lines.map((cells) => `${cells.map(padded).join("  ").trimEnd()}\n`).join("");
}
