// Paired ratios of iterations or of time, with their intervals.
import { methodLabels } from "../data/labels.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS } from "../statistics/cost.js";
import { folderPairs, methodPairs, type Pair } from "../statistics/pairs.js";
import { costNote } from "../tables/cost-notes.js";
import { titleOf } from "../tables/table.js";
import { BLUE, type Chart, chart, GREY, quantity, rounded, rowsOf, tooltips } from "./chart.js";
import { decades, LOG } from "./log-axis.js";
import { pagedRows } from "./ranges.js";
import { WIDE_RANGE } from "./scales.js";
import { wrapped } from "./text.js";

/** What the widest labels of the rows leave for the axis, in points. */
const TITLE_WIDTH = 160;

/** A row for each pair, named by its B. One pair alone is left to the table. */
function ratioCharts(
  pairs: readonly Pair[],
  runs: readonly RunRow[],
  cost: Cost,
  [name, against, base]: [string, string, string],
): Chart[] {
  const labels = methodLabels(runs);
  const title = `${titleOf(cost.noun)} relative to ${against}`;
  const rows = pairs
    .filter(({ ratio }) => !Number.isNaN(ratio.low))
    .map(({ b, ratio: { value, low, high }, wins, ties, losses }) => ({
      ...{ method: labels.of(b), ratio: rounded(value), low: rounded(low), high: rounded(high) },
      ...{ wins: losses, ties, losses: wins },
    }));
  const caption =
    `The ${cost.words.defined} as a multiple of those of ${base}: the geometric mean over the problems that both solved, and its 95% interval. ` +
    `An interval that crosses the line at 1 shows no clear difference.${costNote(runs, cost)}${labels.note}`;
  const axisTitle = wrapped(`${cost.noun}, relative to ${base}`, TITLE_WIDTH);
  return pagedRows(rows.length > 1 ? rows : [], "method", (values, frame) => {
    const ends = [1, ...values.flatMap(({ low, high }) => [low, high])];
    const [scale, axis] =
      Math.max(...ends) > WIDE_RANGE * Math.min(...ends) ? [LOG, decades(ends)] : [{ zero: false }, { tickCount: 5 }];
    const x = (field: string) => ({ ...quantity(field, "", scale, axis), title: axisTitle });
    const shared = {
      y: rowsOf(values, "method"),
      tooltip: tooltips(
        "method",
        { ratio: `ratio of ${cost.noun}`, low: "95% interval, from", high: "95% interval, to" },
        "wins",
        "ties",
        "losses",
      ),
    };
    return chart(name, title, caption, values, {
      ...frame,
      encoding: shared,
      layer: [
        {
          data: { values: [{ ratio: 1 }] },
          mark: { type: "rule", color: GREY },
          encoding: { x: x("ratio"), y: null, tooltip: null },
        },
        { mark: { type: "rule", color: BLUE }, encoding: { x: x("low"), x2: { field: "high" } } },
        { mark: { type: "point", color: BLUE }, encoding: { x: x("ratio") } },
      ],
    });
  });
}

/** Each method against its namesake in the first folder, and against the leader of the largest field. */
export function pairCharts(runs: readonly RunRow[], cost: Cost = ITERATIONS): Chart[] {
  const [labels, folder] = [methodLabels(runs), runs[0]?.folder];
  const between = folderPairs(runs, cost).filter(({ a }) => a.folder === folder);
  const [field = []] = methodPairs(runs, cost).sort((a, b) => b.length - a.length);
  const led = field.filter(({ a }) => a.method === field[0].a.method);
  return [
    ...ratioCharts(between, runs, cost, ["folders", "the first folder", `the same method in “${folder}”`]),
    ...ratioCharts(led, runs, cost, ["pairs", "the leader", `“${led[0] && labels.of(led[0].a)}”`]),
  ];
}
