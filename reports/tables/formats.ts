// A table as Markdown, CSV, HTML and terminal text. In each, a user's text stays text.
import { csvText } from "../../experiments/folder/csv.js";
import { type Grid, NOTHING, numericColumns, type Table } from "./table.js";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toCsv({ header, rows }: Table): string {
  return csvText([header, ...rows.map((row) => row.map((cell) => (cell === NOTHING ? "" : cell)))]);
}

export function markdownGrid(table: Grid): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const rule = numericColumns(table).map((isNumeric) => (isNumeric ? "--:" : "---"));
  return [table.header.map(escapeMarkdown), rule, ...table.rows.map((row) => row.map(escapeMarkdown))]
    .map(line)
    .join("");
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\|*`<>&~$]|\](?=[([])|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&").replace(/\s+/g, " ");
}

export function toMarkdown(table: Table): string {
  return `**${escapeMarkdown(table.title)}.** ${escapeMarkdown(table.caption)}\n\n${markdownGrid(table)}`;
}

export function toHtml(table: Table): string {
  const isNumeric = numericColumns(table);
  const line = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell, at) => `<${tag}${isNumeric[at] ? ' class="number"' : ""}>${escapeHtml(cell)}</${tag}>`).join("")}</tr>`;
  return `<table><thead>${line("th", table.header)}</thead><tbody>${table.rows.map((row) => line("td", row)).join("\n")}</tbody></table>`;
}

export function toText(table: Grid): string {
  const lines = [table.header, ...table.rows].map((cells) => cells.map((cell) => cell.replace(/\p{Cc}/gu, " ")));
  const widths = table.header.map((_, at) => lines.reduce((width, cells) => Math.max(width, cells[at].length), 0));
  const isNumeric = numericColumns(table);
  const padded = (cell: string, at: number): string =>
    isNumeric[at] ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return lines.map((cells) => `${cells.map(padded).join("  ").trimEnd()}\n`).join("");
}
