// The charts that a config asks for.

import { axisValue, isHeatMap, selected } from "../../experiments/folder/selection.js";
import type { ChartRequest } from "../../experiments/study/study.js";
import { methodOf } from "../data/identities.js";
import type { Labels } from "../data/labels.js";
import { axisLabel, captionOf, familyLabels, methodLabels, settingLabel, theoremLabel } from "../data/labels.js";
import { mixtureNote } from "../data/mixture.js";
import { distinct, groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { coverageNote, setupNote } from "../tables/pivot.js";
import { joined, without } from "./arrangement.js";
import { type Chart, chart } from "./chart.js";
import { curves, describe, placeOn, pointsOf, summary, titleOf } from "./curves.js";
import { GUIDE_NOTE, guides } from "./guides.js";
import { heatMap, OWN_DIRECTION } from "./heat-map.js";

/** Axes whose values explain themselves, so that a label need not say `strategy = …`. */
const NAMES = ["direction", "strategy", "generator", "problem", "status"];

/** Labels each run by its value on an axis. `others` are shown elsewhere, so a method's name leaves them out. */
function labeller(runs: readonly RunRow[], axis: string, others: (string | undefined)[]): (run: RunRow) => string {
  if (axis === "solver" || axis === "family") {
    const shorter = (run: RunRow): RunRow => without(run, ...others.filter((other) => other !== axis));
    const labels = (axis === "solver" ? methodLabels : familyLabels)(runs.map(shorter));
    return (run) => labels.of(shorter(run));
  }
  return (run) => {
    const value = axisValue(run, axis);
    if (value === undefined) return axis === "direction" && run.strategy ? OWN_DIRECTION : `no ${axisLabel(axis)}`;
    if (axis === "theorem") return theoremLabel(String(value));
    return NAMES.includes(axis) ? String(value) : settingLabel(axis, value);
  };
}

/** Says what the runs have in common, and what a point mixes, since the axes show neither. */
function scopeOf(runs: readonly RunRow[], cells: readonly RunRow[][], axes: (string | undefined)[]): string {
  const rest = runs.map((run) => without(run, ...axes.filter((axis) => axis !== "solver" && axis !== "family")));
  const common = (column: "method" | "family", labels: Labels): string =>
    distinct(rest, (run) => run[column]).length > 1 ? labels.shared : joined(labels.of(rest[0]), labels.shared);
  const sizes = distinct(runs, ({ n }) => n);
  const fixed = joined(
    common("method", methodLabels(rest)),
    common("family", familyLabels(rest)),
    sizes.length > 1 ? "" : settingLabel("n", sizes[0]),
  );
  return `${fixed && ` (${fixed})`}.${mixtureNote(cells)}`;
}

/** The chart that a config asks for, in several parts if it has too many lines or panels for one. */
export function requestedCharts(allRuns: readonly RunRow[], request: ChartRequest): Chart[] {
  const { name, x, y, color = "solver", facet, statistic, where } = request;
  const runs = selected(allRuns, where).filter(({ status }) => status !== "unsupported");
  const axes = [x, y, color, facet];
  const measure = { y: isHeatMap(request) ? color : y, statistic };
  const against = isHeatMap(request) ? `by ${axisLabel(y)} and` : "against";
  const title = `${titleOf(measure)} ${against} ${axisLabel(x)}`.replace(/^[a-z](?=\w)/, (first) =>
    first.toUpperCase(),
  );
  const labelOn = (axis?: string) => (axis ? labeller(runs, axis, axes) : () => "");
  const [columnOf, seriesOf, panelOf] = [x, isHeatMap(request) ? y : color, facet].map(labelOn);
  const xOf = x === "solver" || x === "family" || x === "direction" ? columnOf : (run: RunRow) => placeOn(x, run);
  const cells = groupsOf(runs, (run) => [xOf(run), seriesOf(run), panelOf(run)]);
  const captioned = (text: string) => ({ name, title, caption: captionOf(request.caption, text) });
  if (!cells.some((own) => xOf(own[0]) !== undefined && summary(own, measure).y !== undefined)) {
    const { caption } = captioned("No run that matches its conditions has a value to show.");
    return [chart(name, title, caption, [{}], { height: 20, mark: { type: "text", text: "Nothing to show" } })];
  }
  const words = captioned(
    describe(measure) +
      scopeOf(runs, cells, axes) +
      coverageNote(cells) +
      (measure.y === "iterations" ? setupNote(runs) : ""),
  );
  if (isHeatMap(request))
    return heatMap(
      cells.map((own) => ({
        ...methodOf(own),
        row: seriesOf(own[0]),
        column: columnOf(own[0]),
        ...summary(own, measure),
      })),
      words,
      { row: axisLabel(y), column: axisLabel(x), y: titleOf(measure) },
    );
  const figure = { runs, shared: "", seriesOf, panelOf };
  const points = pointsOf(figure, xOf, measure);
  const frame = { ...words, x: axisLabel(x), y: titleOf(measure) };
  const isGrowth = x === "n" && y === "iterations" && statistic !== "solved" && statistic !== "failed";
  // A count of 0 has no place on a logarithmic axis.
  const slopes = isGrowth && points.every((point) => point.y !== 0) ? guides(figure, points) : [];
  if (slopes.length === 0) return curves(points, frame);
  return curves([...points, ...slopes], { ...frame, caption: `${words.caption} ${GUIDE_NOTE}`, isLogLog: true });
}
