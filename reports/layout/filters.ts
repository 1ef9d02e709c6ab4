// The axes by which a reader can narrow the page to some of the runs.

import { axisValue } from "../../experiments/folder/selection.js";
import { valueLabel } from "../../formats/latex/notation.js";
import { GOAL_KINDS } from "../../solver/check/verdict.js";
import { axisLabel, familyLabels, methodLabels } from "../data/labels.js";
import { axesIn } from "../data/names.js";
import type { RunRow } from "../data/run-row.js";
import { escapeHtml, htmlText } from "../tables/formats.js";

/** Beyond these, the filter `method` still reaches every method. */
const MOST_PARAMETERS = 6;

/** A run's value on an axis as a checkbox holds it, or "" if it has none. */
export function choiceOf(run: RunRow, axis: string): string {
  return String(axisValue(run, axis) ?? "");
}

/** The parameters and goals that set methods apart. A default that only follows from the strategy does not. */
function parametersOf(runs: readonly RunRow[]): string[] {
  const named = runs.flatMap(({ words }) => axesIn(words.method)).filter((axis) => axis !== "epsilon");
  return [...new Set([...named, ...GOAL_KINDS])];
}

function filterHtml(runs: readonly RunRow[], axis: string): string[] {
  const examples = new Map(runs.map((run) => [choiceOf(run, axis), run]));
  examples.delete("");
  if (examples.size < 2) return [];
  const labels = axis === "method" ? methodLabels(runs) : axis === "family" ? familyLabels(runs) : undefined;
  const boxes = [...examples]
    .sort(([a], [b]) => (labels ? 0 : Number(a) - Number(b) || 0))
    .map(([value, run]) => {
      const box = `<input type="checkbox" name="${axis}" value="${escapeHtml(value)}">`;
      return `<label>${box} ${htmlText(labels?.of(run) ?? valueLabel(value))}</label>`;
    });
  return [
    `<details name="filter"><summary>${axisLabel(axis)}</summary><fieldset>${boxes.join("")}</fieldset></details>`,
  ];
}

/** A list of checkboxes for each axis that varies, or nothing if none does. */
export function filtersHtml(runs: readonly RunRow[]): string {
  const over = (axes: string[]): string[] => axes.flatMap((axis) => filterHtml(runs, axis));
  const filters = [
    ...over(["direction", "strategy"]),
    ...over(parametersOf(runs)).slice(0, MOST_PARAMETERS),
    ...over(["method", "family", "n"]),
  ];
  if (filters.length === 0) return "";
  return `<form id="filters" autocomplete="off"><b>Show only</b>${filters.join("\n")}
<button type="reset">Show all</button><output></output></form>`;
}
