// Other shapes for a small pivot table, which LaTeX tries before it splits one that is too wide.
import { NOTHING, spansOf, type Table } from "./table.js";

/** A longer table reads better in parts than in another shape. */
const MOST_ROWS = 30;

/** The same entries turned on their side, or with their sub-columns as rows, or both. */
export function otherShapes(table: Table): Table[] {
  const { header, rows, groups, keys = 1 } = table;
  const spans = spansOf(table, header.map((_, at) => ({ at })).slice(keys));
  if (!table.isPivot || rows.length > MOST_ROWS || spans.length > MOST_ROWS) return [];
  const subs = groups ? [...new Set(header.slice(keys))] : [""];
  const entry = (row: readonly string[], span: (typeof spans)[number], sub: string): string =>
    row[span.find(({ at }) => !groups || header[at] === sub)?.at ?? -1] ?? NOTHING;
  const headings = spans.map(([{ at }]) => (groups ?? header)[at]);
  // As a heading, a bare number has to say what it is the value of.
  const names = rows.map((row) =>
    row
      .slice(0, keys)
      .map((cell, at) => (header[at].length > 2 && /^\p{L}/u.test(cell) ? cell : `${header[at]} = ${cell}`))
      .join(", "),
  );
  const turned = {
    keys: 1,
    groups: groups && ["", ...names.flatMap((name) => subs.map(() => name))],
    header: ["", ...(groups ? names.flatMap(() => subs) : names)],
    rows: spans.map((span, k) => [headings[k], ...rows.flatMap((row) => subs.map((sub) => entry(row, span, sub)))]),
  };
  const stacked = {
    keys: keys + 1,
    groups: undefined,
    header: [...header.slice(0, keys), "", ...headings],
    rows: rows.flatMap((row) =>
      subs.map((sub, k) => [
        ...row.slice(0, keys).map((cell) => (k === 0 ? cell : "")),
        sub,
        ...spans.map((span) => entry(row, span, sub)),
      ]),
    ),
  };
  const both = {
    keys: 2,
    groups: undefined,
    header: ["", "", ...names],
    rows: spans.flatMap((span, at) =>
      subs.map((sub, k) => [k === 0 ? headings[at] : "", sub, ...rows.map((row) => entry(row, span, sub))]),
    ),
  };
  return (groups ? [turned, stacked, both] : [turned])
    .filter((shape) => shape.rows.length <= MOST_ROWS)
    .map((shape) => ({ ...table, ...shape }));
}
