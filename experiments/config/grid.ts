import type { Settings } from "../../solver/parameters/parameters.js";
import type { Entry } from "./entry.js";
import { MOST_GRID_POINTS } from "./keys.js";

interface GridPoint {
  readonly settings: Settings;
  /** Where each setting stands in the config. */
  readonly entries: ReadonlyMap<string, Entry>;
}

/** Every choice of one value for each key; the last key varies fastest. `taken` points exist already. */
export function gridOf(whole: Entry, axes: ReadonlyMap<string, readonly Entry[]>, taken: number): GridPoint[] {
  const size = [...axes.values()].reduce((product, values) => product * values.length, 1);
  if (taken + size > MOST_GRID_POINTS)
    throw whole.refusal(`this takes the grid to ${taken + size} points, and the limit is ${MOST_GRID_POINTS}`);
  let points: [string, Entry][][] = [[]];
  for (const [key, values] of axes)
    points = points.flatMap((point) => values.map((value) => [...point, [key, value] as [string, Entry]]));
  return points.map((point) => ({
    settings: Object.fromEntries(point.map(([key, entry]) => [key, entry.setting()])),
    entries: new Map(point),
  }));
}
