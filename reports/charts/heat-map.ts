// A number for each pair of two names, as a shaded grid.

import { numberLabel } from "../../formats/latex/notation.js";
import { methodOf } from "../data/identities.js";
import { methodLabels } from "../data/labels.js";
import { distinct, groupsOf, isFailed } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { ITERATION_SHIFT, maximum, minimum } from "../statistics/summaries.js";
import { coverageNote, setupNote } from "../tables/pivot.js";
import { typicalIterations } from "../tables/standard.js";
import { without } from "./arrangement.js";
import { type Chart, chart, levels, paged, rounded, rowHeight, rowsOf, tooltips } from "./chart.js";
import { named } from "./scales.js";
import { widthOf } from "./text.js";

/** The widest label of a row, and what the page leaves beside it. */
const [LABEL_WIDTH, GRID_WIDTH] = [95, 240];
const MOST_ROWS = 24;

/** The column of a strategy that brings its own direction, such as the Q-method. */
export const OWN_DIRECTION = "its own";

/** A cell of a heat map. It has no `y` if no run gave a number. */
type HeatCell = { row: string; column: string; method: string; y?: number; failed?: number };

function textOf({ y, failed }: HeatCell): string {
  if (y === undefined) return failed ? "×" : "";
  const digits =
    y === 0 || Math.abs(y) >= 10
      ? String(Math.round(y))
      : Math.abs(y) >= 0.01
        ? y.toPrecision(2)
        : numberLabel(Number(y.toPrecision(1)));
  return failed ? `${digits}*` : digits;
}

/** Draws the cells, in as many charts as they need. `quantities` says what the rows, the columns and the numbers are. */
export function heatMap(
  cells: readonly HeatCell[],
  { name, title, caption }: Omit<Chart, "spec">,
  quantities: Record<"row" | "column" | "y", string>,
): Chart[] {
  const isLast = ({ row, column }: HeatCell): number => Number([row, column].includes(OWN_DIRECTION));
  const texts = cells.toSorted((a, b) => isLast(a) - isLast(b)).map((cell) => ({ ...cell, text: textOf(cell) }));
  const widest = maximum(texts.map(({ text }) => widthOf(text, 7)));
  const numbers = cells.flatMap(({ y }) => y ?? []);
  const [least, most] = [minimum(numbers) || 0, maximum(numbers) || 0];
  const middle = least > 0 ? least * (most / least) ** 0.55 : least + 0.55 * (most - least);
  const marks = ` Darker is more, and a blank pair did not run.${cells.some(({ failed }) => failed) ? " * marks a cell that leaves out failed runs, and × one where all failed." : ""}`;
  return paged(texts, { row: MOST_ROWS, column: Math.max(1, Math.floor(GRID_WIDTH / widest)) }, (values) => {
    const rows = rowsOf(values, "row", LABEL_WIDTH);
    const scale = { type: least > 0 ? "log" : "linear", domain: [least, most], range: ["#eef5fb", "#08467c"] };
    return chart(name, title, caption + marks, values, {
      height: { step: Math.max(15, 2 + rowHeight(values, "row", LABEL_WIDTH)) },
      encoding: {
        x: named("column", null, levels(values, "column") as string[], GRID_WIDTH, String),
        y: { ...rows, axis: { ...(rows.axis as object), grid: false } },
        tooltip: tooltips("method", quantities, cells.some(({ failed }) => failed) ? { failed: "failed runs" } : {}),
      },
      layer: [
        {
          transform: [{ filter: "isValid(datum.y)" }],
          mark: { type: "rect", stroke: "white" },
          encoding: { color: { field: "y", type: "quantitative", scale, legend: null } },
        },
        {
          transform: [{ filter: "isValid(datum.y) || datum.failed" }],
          mark: { type: "text", fontSize: 7 },
          encoding: {
            text: { field: "text" },
            color: { condition: { test: `datum.y > ${middle}`, value: "white" }, value: "black" },
          },
        },
      ],
    });
  });
}

/** Typical iterations for each direction under each strategy; none unless two strategies each have several. */
export function heatMaps(runs: readonly RunRow[]): Chart[] {
  const methods = runs.filter(({ strategy }) => strategy).map((run) => without(run, "direction"));
  const variants = groupsOf(methods, ({ method }) => [method]);
  if (variants.filter((own) => distinct(own, ({ direction }) => direction).length > 1).length < 2) return [];
  const labels = methodLabels(methods);
  const groups = groupsOf(methods, ({ method, direction }) => [method, direction]);
  const cells = groups.map((own) => ({
    method: methodOf(own).method,
    row: labels.of(own[0]),
    column: own[0].direction ?? OWN_DIRECTION,
    y: typicalIterations(own) >= 0 ? rounded(typicalIterations(own)) : undefined,
    failed: own.filter(isFailed).length,
  }));
  const caption = `The geometric mean of the iterations over the solved runs, shifted by ${ITERATION_SHIFT}.${coverageNote(groups)}${setupNote(runs)}${labels.note}`;
  return heatMap(
    cells,
    { name: "heat-map", title: "Iterations by strategy and direction", caption },
    { row: "strategy", column: "direction", y: "iterations" },
  );
}
