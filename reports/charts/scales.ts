// The scale that suits an axis, chosen from its values.

import { numberLabel, valueLabel } from "../../formats/latex/notation.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { lookUp, quantity, rounded, shownAs } from "./chart.js";
import { decades, LOG, spanOf } from "./log-axis.js";
import { widthOf, wrapped } from "./text.js";

/** Values that differ by this factor get a logarithmic axis. */
export const WIDE_RANGE = 5;
/** Up to this many values of a parameter each get a tick. */
const MOST_TICKS = 8;
/** Ticks that are closer than this share of their axis cannot be told apart. */
const LEAST_GAP = 0.12;

function isWide(numbers: readonly number[]): boolean {
  return minimum(numbers) > 0 && maximum(numbers) >= WIDE_RANGE * minimum(numbers);
}

/** The part of an axis that gives each panel ticks of its own. */
function ticksByPanel(panels: readonly string[], ticksOf: (panel: string) => number[]): Record<string, unknown> {
  const values = { expr: lookUp("parent.panel", panels, ticksOf) };
  return { values, ...shownAs([...new Set(panels.flatMap(ticksOf))], numberLabel) };
}

/**
 * The encoding of a measured quantity: from zero, or logarithmic if its range is wide. It spans all the numbers.
 * Given several lists, each is that of one of the `panels`, which have their own scales.
 */
export function measured(
  field: string,
  title: string,
  lists: readonly number[][],
  isLog = isWide(lists.flat()),
  panels: readonly string[] = [],
): Record<string, unknown> {
  const [numbers, isFixed] = [lists.flat(), lists.length === 1];
  const [least, most] = [minimum(numbers), maximum(numbers)];
  if (isLog) {
    const domain = [least / 1.05, most * 1.05].map(rounded);
    if (isFixed) return quantity(field, title, { ...LOG, domain }, decades(numbers));
    return quantity(
      field,
      title,
      LOG,
      ticksByPanel(panels, (panel) => decades(lists[panels.indexOf(panel)]).values),
    );
  }
  const scale = isFixed && most > 0 ? { domain: [Math.min(0, least), most], nice: true } : {};
  return quantity(field, title, scale, {
    tickCount: 5,
    format: ".6~g",
    ...(numbers.every(Number.isInteger) && { tickMinStep: 1 }),
  });
}

/** The encoding of an axis with evenly spaced names, which are broken into lines or else slanted to fit the width. */
export function named(
  field: string,
  title: string | null,
  names: readonly (string | number)[],
  width: number,
  textOf = valueLabel,
) {
  const room = width / names.length - 2;
  const fits = names.every((name) =>
    textOf(name)
      .split(/(?<=[ -])/)
      .every((word) => widthOf(word.trim()) <= room),
  );
  // An ellipsis must not take away what tells two names apart.
  const differAt = (length: number): boolean =>
    new Set(names.map((name) => String(wrapped(textOf(name), length)))).size === new Set(names.map(textOf)).size;
  const mostLines = differAt(120) ? undefined : Infinity;
  const axis =
    fits && differAt(room)
      ? { labelAngle: 0, ...shownAs(names, (name) => wrapped(textOf(name), room)) }
      : { labelAngle: -45, ...shownAs(names, (name) => wrapped(textOf(name), 120, mostLines)) };
  return { field, type: "nominal", title, scale: { domain: names }, axis };
}

/** The encoding of a parameter. A few values that would crowd, such as θ = 0.5, 0.9, 0.99, are spaced evenly. */
export function varied(
  field: string,
  title: string,
  values: readonly (string | number)[],
  width: number,
  isLog?: boolean,
): Record<string, unknown> {
  if (!values.every((value) => typeof value === "number")) return named(field, title, values, width);
  const sorted = values.toSorted((a, b) => a - b);
  const gapOn = (place: (value: number) => number): number =>
    Math.min(
      1,
      ...sorted
        .slice(1, MOST_TICKS)
        .map((value, at) => place(value) - place(sorted[at]))
        .map((gap) => gap / (place(maximum(sorted)) - place(sorted[0]))),
    );
  const isFew = sorted.length <= MOST_TICKS;
  const logarithmic =
    isLog ?? (isFew ? maximum(sorted) > 3 * sorted[0] && gapOn(Math.log) > gapOn(Number) : isWide(sorted));
  if (isFew && !isLog && gapOn(logarithmic ? Math.log : Number) < LEAST_GAP) return named(field, title, sorted, width);
  const ticks = isFew
    ? { values: sorted, ...shownAs(sorted, numberLabel) }
    : logarithmic
      ? decades(sorted)
      : { tickCount: 5, format: ".6~g" };
  return quantity(field, title, logarithmic ? LOG : { zero: false, nice: false, padding: 8 }, ticks);
}

/** The encoding of n on a logarithmic axis, where each panel has a range and ticks of its own. */
export function orders(field: string, sizes: ReadonlyMap<string, number[]>): Record<string, unknown> {
  const ticksOf = (panel: string): number[] => {
    const own = sizes.get(panel) ?? [];
    return own.length <= MOST_TICKS && maximum(own) < 1e4 ? own : decades(own, 1.5 * spanOf(own)).values;
  };
  return quantity(field, "n", LOG, ticksByPanel([...sizes.keys()], ticksOf));
}
