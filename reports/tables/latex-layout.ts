// How a table is fitted to the page of LaTeX's `article`: first by breaking lines, then by splitting it into parts.
// Widths are in points at 8 pt, and are upper bounds, so what fits here fits in TeX.

import { LONGEST_WORD, SPACE, wordsOf } from "../../formats/latex/latex-text.js";
import { maximum, sum } from "../statistics/summaries.js";
import { type Grid, numericColumns, spansOf } from "./table.js";

/** The text block of `article` at 10 pt, which is its smallest. */
export const PAGE = { width: 345, height: 550 };
/** The space between two columns. */
export const GUTTER = 7;
/** A wider word in a heading is broken at its hyphens, if that saves room. */
const NARROW_HEADING = 45;
/** The columns that name the rows leave at least this much to the others. */
const ROOM_FOR_VALUES = 110;

/** A column of the grid, by its index, with the width that it is given. */
export interface Column {
  readonly at: number;
  readonly width: number;
}

interface Extent extends Column {
  /** The width at which no cell below the header needs a second line. */
  readonly body: number;
  /** The width at which the header needs none either. */
  readonly whole: number;
}

/** The width of a text on one line. */
export function widthOf(text: string): number {
  return sum(wordsOf(text).map(([{ width }]) => width + SPACE)) - SPACE;
}

/** How many lines a text takes at a width. */
export function linesOf(text: string, width: number): number {
  let [lines, used, fractions] = [1, 0, 0];
  for (const pieces of wordsOf(text, width)) {
    for (const piece of pieces) {
      if (used > 0 && used + piece.width > width) [lines, used] = [lines + 1, 0];
      used += piece.width;
      if (piece.latex.includes("\\frac{")) fractions++;
    }
    used += SPACE;
  }
  // A line with a fraction is taller.
  return lines + Math.min(lines, fractions);
}

/** The width of some columns side by side. */
export function totalWidth(columns: readonly Column[]): number {
  return sum(columns.map(({ width }) => width + GUTTER)) - GUTTER;
}

/** Each column at its least width. */
function extentsOf(grid: Grid): Extent[] {
  const extents = numericColumns(grid).map((isNumeric, at) => {
    const cells = [...new Set(grid.rows.map((row) => row[at]))];
    const body = maximum([0, ...cells.map(widthOf)]);
    const words = [wordsOf(grid.header[at], NARROW_HEADING), ...cells.map((cell) => wordsOf(cell, LONGEST_WORD))].flat(
      2,
    );
    const least = Math.min(body, isNumeric ? ROOM_FOR_VALUES : LONGEST_WORD);
    const width = Math.ceil(maximum([least, ...words.map(({ width }) => width)]));
    return { at, width, body: Math.ceil(body), whole: Math.ceil(Math.max(body, widthOf(grid.header[at]))) };
  });
  // The columns under an upper heading share the width that it needs.
  return spansOf(grid, extents).flatMap((span) => {
    const text = grid.groups?.[span[0].at];
    if (!text) return span;
    const share = (need: number, columns: readonly Column[]): number =>
      Math.max(0, Math.ceil((need - totalWidth(columns)) / span.length));
    const least = share(maximum(wordsOf(text, NARROW_HEADING).flatMap((word) => word.map(({ width }) => width))), span);
    const whole = share(
      widthOf(text),
      span.map(({ at, whole }) => ({ at, width: whole })),
    );
    return span.map((column) => ({ ...column, width: column.width + least, whole: column.whole + whole }));
  });
}

/** Whether the page has room for every cell below the header on one line. */
export function fitsUnbroken(grid: Grid): boolean {
  return totalWidth(extentsOf(grid).map(({ at, width, body }) => ({ at, width: Math.max(width, body) }))) <= PAGE.width;
}

/** Shares out the spare width: first to the cells, then to the header. The narrowest need is met first. */
function widened(extents: readonly Extent[]): Column[] {
  const columns = extents.map((extent) => ({ ...extent }));
  for (const goal of ["body", "whole"] as const)
    columns
      .filter((column) => column[goal] > column.width)
      .sort((a, b) => a[goal] - a.width - (b[goal] - b.width))
      .forEach((column, k, { length }) => {
        const share = Math.floor((PAGE.width - totalWidth(columns)) / (length - k));
        column.width = Math.min(column[goal], column.width + share);
      });
  return columns;
}

/** The columns in as few parts as fit the page's width, evenly filled. Each repeats the first `keys` columns, and cuts no group. */
export function columnParts(grid: Grid, keys: number): Column[][] {
  const extents = extentsOf(grid);
  if (totalWidth(extents) <= PAGE.width) return [widened(extents)];
  const room = maximum([ROOM_FOR_VALUES, ...(grid.groups ? spansOf(grid, extents.slice(keys)).map(totalWidth) : [])]);
  const repeated = extents
    .slice(0, keys)
    .filter((_, k) => totalWidth(extents.slice(0, k + 1)) + GUTTER + room <= PAGE.width);
  const spans = spansOf(grid, extents.slice(repeated.length));
  const split = (most: number): Extent[][] => {
    const parts: Extent[][][] = [[]];
    for (const span of spans) {
      const last = parts[parts.length - 1];
      if (last.length < most && totalWidth([...repeated, ...last.flat(), ...span]) <= PAGE.width) last.push(span);
      else parts.push([span]);
    }
    return parts.map((part) => [...repeated, ...part.flat()]);
  };
  const fullest = split(Infinity);
  const even = split(Math.ceil(spans.length / fullest.length));
  return (even.length > fullest.length ? fullest : even).map(widened);
}

function halvesOf(text: string): string[] {
  const [parts, joint] = /\S \S/.test(text) ? [text.split(" "), " "] : [[...text], ""];
  return [parts.slice(0, parts.length / 2), parts.slice(parts.length / 2)].map((half) => half.join(joint));
}

/** The rows in parts, each of at most `mostLines` lines with its header, and about equally long. */
export function rowParts(grid: Grid, columns: readonly Column[], mostLines: number): Grid["rows"][] {
  const heightOf = (row: readonly string[]): number => maximum(columns.map(({ at, width }) => linesOf(row[at], width)));
  const { groups } = grid;
  const above = groups
    ? 1 + maximum(spansOf(grid, columns).map((span) => linesOf(groups[span[0].at], totalWidth(span))))
    : 0;
  const room = Math.max(1, mostLines - above - heightOf(grid.header));
  // A row that is taller than a page goes on in further rows.
  const cut = (row: readonly string[]): (readonly string[])[] => {
    if (heightOf(row) <= room) return [row];
    const isTall = new Set(columns.filter(({ at, width }) => linesOf(row[at], width) > room).map(({ at }) => at));
    const halves = row.map((cell, at) => (isTall.has(at) ? halvesOf(cell) : [cell, ""]));
    return [0, 1].flatMap((k) => cut(halves.map((half) => half[k])));
  };
  const rows = grid.rows.flatMap(cut);
  const heights = rows.map(heightOf);
  const even = Math.min(room, sum(heights) / Math.ceil(sum(heights) / room) + maximum(heights));
  const parts: (readonly string[])[][] = [[]];
  let used = 0;
  for (const [at, row] of rows.entries()) {
    if (used > 0 && used + heights[at] > even) {
      parts.push([]);
      used = 0;
    }
    parts[parts.length - 1].push(row);
    used += heights[at];
  }
  return parts;
}
