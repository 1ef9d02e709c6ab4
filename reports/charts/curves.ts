// One statistic against one axis, with a line for each series and a panel for each group.

import { axisValue } from "../../experiments/folder/selection.js";
import type { ChartRequest } from "../../experiments/study/study.js";
import { methodOf } from "../data/identities.js";
import { axisLabel } from "../data/labels.js";
import type { Look } from "../data/looks.js";
import { distinct, groupsOf, isFailed, isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { geometricMean, maximum, mean, median, minimum } from "../statistics/summaries.js";
import type { Figure } from "./arrangement.js";
import {
  type Chart,
  chart,
  GREY,
  levels,
  MOST_PANELS,
  paged,
  panelHeight,
  panels,
  rounded,
  tooltips,
} from "./chart.js";
import { spanOf } from "./log-axis.js";
import { measured, orders, varied } from "./scales.js";
import { MOST_SERIES, series } from "./series.js";

const SUMMARIES = { mean, median, geomean: geometricMean, min: minimum, max: maximum };
const WORDS = { mean: "mean", median: "median", geomean: "geometric mean", min: "least value", max: "greatest value" };
/** These describe how far a run came, so they mean something for a failed run too. */
const ACCURACIES = ["max_dimacs", "gap", "final_gap"];

/** What is drawn: a statistic of the column `y`. */
type Measure = Pick<ChartRequest, "y" | "statistic">;

/** A point of a curve. One without `x` is a level line, and one without `y` stands for runs that all failed. */
export type Point = {
  series?: string;
  method?: string;
  look?: Look;
  panel: string;
  x?: string | number;
  y?: number;
  /** `bound` is dashed, and `guide` is a grey line with a `note` at its end. */
  kind: "measured" | "bound" | "guide";
  note?: string;
  /** Runs that the statistic leaves out. */
  failed?: number;
};

/** The statistic of these runs, if they have one, and the count of failed runs that it leaves out. */
export function summary(runs: readonly RunRow[], { y, statistic }: Measure): Pick<Point, "y" | "failed"> {
  const [solved, failed] = [runs.filter(isSolved), runs.filter(isFailed)];
  if (solved.length + failed.length === 0) return {};
  if (statistic === "solved" || statistic === "failed") return { y: { solved, failed }[statistic].length };
  const counted = ACCURACIES.includes(y) ? runs : solved;
  const value = SUMMARIES[statistic](counted.flatMap((run) => run[y as "iterations"] ?? []));
  return { y: Number.isFinite(value) ? rounded(value) : undefined, failed: counted === runs ? 0 : failed.length };
}

/** The title of a measure's axis. */
export function titleOf({ y, statistic }: Measure): string {
  return statistic === "solved" || statistic === "failed" ? `runs ${statistic}` : axisLabel(y);
}

/** A measure in words, for a caption. */
export function describe({ y, statistic }: Measure): string {
  if (statistic === "solved" || statistic === "failed") return `The number of runs ${statistic}`;
  return `The ${WORDS[statistic]} of the ${axisLabel(y)} over ${ACCURACIES.includes(y) ? "all" : "the solved"} runs`;
}

/** A run's place on an axis: a number where it reads as one. */
export function placeOn(axis: string, run: RunRow): string | number | undefined {
  const value = axisValue(run, axis);
  return value !== undefined && Number.isFinite(Number(value)) ? Number(value) : value;
}

/** A point for each series, panel and place of the figure's runs. */
export function pointsOf(
  { runs, seriesOf, panelOf }: Figure,
  xOf: (run: RunRow) => Point["x"],
  measure: Measure,
): Point[] {
  return groupsOf(runs, (run) => [seriesOf(run), panelOf(run), xOf(run)])
    .map(
      (own): Point => ({
        series: seriesOf(own[0]),
        ...methodOf(own),
        panel: panelOf(own[0]),
        x: xOf(own[0]),
        kind: "measured",
        ...summary(own, measure),
      }),
    )
    .filter(({ y, failed }) => y !== undefined || failed);
}

function heightsOf(points: readonly Point[]): number[] {
  return points.flatMap(({ y }) => y ?? []);
}

/** The heights in each panel. */
function panelsOf(points: readonly Point[]): number[][] {
  return groupsOf(points, ({ panel }) => [panel]).map(heightsOf);
}

/** Whether one wide scale for all panels would squeeze each of them into less than half of its height. */
function liesApart(points: readonly Point[]): boolean {
  return spanOf(heightsOf(points)) > Math.max(1.5, 2 * maximum(panelsOf(points).map(spanOf)));
}

function layersOf(points: Point[], frame: Frame, x: object, y: object, isJoined: boolean): object[] {
  const { color, shape, size } = series(points, "series");
  const isNamedOtherwise = points.some(({ series, method }) => series && series !== method);
  const tooltipOf = (quantities: Record<string, string>): object[] =>
    tooltips("method", isNamedOtherwise ? { series: "line" } : {}, quantities);
  const tooltip = tooltipOf({ x: frame.x, y: frame.y });
  const dodge = isJoined
    ? {}
    : { xOffset: { field: "series", scale: { domain: levels(points, "series"), paddingOuter: 1 } } };
  const layer = (kind: Point["kind"], test: string, mark: object, encoding: object) => ({
    transform: [{ filter: `datum.kind === '${kind}' && ${test}` }],
    mark,
    encoding,
  });
  const [isPlaced, isLevel, isLost] = [
    "isValid(datum.x) && isValid(datum.y)",
    "!isValid(datum.x)",
    "isValid(datum.x) && !isValid(datum.y)",
  ];
  const has = (test: (point: Point) => unknown, ...layers: object[]): object[] => (points.some(test) ? layers : []);
  return [
    ...has(
      ({ kind }) => kind === "guide",
      layer("guide", isPlaced, { type: "line", color: "#999", strokeWidth: 0.7 }, { x, y, detail: { field: "slope" } }),
      layer(
        "guide",
        "datum.note",
        { type: "text", align: "left", dx: 2, dy: 2, color: GREY },
        { x, y, text: { field: "note" } },
      ),
    ),
    ...has(
      ({ kind }) => kind === "bound",
      layer("bound", isPlaced, { type: "line", strokeDash: [4, 2] }, { x, y, color }),
      layer(
        "bound",
        isPlaced,
        { type: "point", size: 9 },
        { x, y, color, shape, tooltip: tooltipOf({ x: frame.x, y: "proven bound" }) },
      ),
    ),
    ...has(
      (point) => point.x === undefined,
      layer("measured", isLevel, { type: "rule", strokeDash: [1, 2] }, { y, color }),
      layer(
        "measured",
        isLevel,
        { type: "point" },
        { x: { value: 0 }, y, color, shape, size, tooltip: tooltipOf({ y: frame.y }) },
      ),
    ),
    ...has(() => isJoined, layer("measured", isPlaced, { type: "line" }, { x, y, color })),
    layer("measured", isPlaced, { type: "point" }, { x, y, color, shape, size, tooltip, ...dodge }),
    ...has(
      ({ failed }) => failed,
      layer(
        "measured",
        `${isPlaced} && datum.failed`,
        { type: "text", text: "*", dx: 5, dy: -2, fontSize: 10 },
        { x, y, color, ...dodge },
      ),
      layer(
        "measured",
        isLost,
        { type: "text", text: "×", fontSize: 10 },
        { x, y: { value: 3 }, color, tooltip: tooltipOf({ x: frame.x, failed: "failed runs" }), ...dodge },
      ),
    ),
  ];
}

/** The words and the axes of a chart of curves. */
interface Frame extends Omit<Chart, "spec"> {
  readonly x: string;
  readonly y: string;
  /** Whether both axes are logarithmic, whatever their ranges. */
  readonly isLogLog?: true;
}

/** Draws the points, in as many charts as their series and panels need. */
export function curves(all: readonly Point[], frame: Frame): Chart[] {
  // A long legend takes the room of a row of panels.
  const mostPanels = levels(all, "series").length > MOST_SERIES / 2 ? MOST_PANELS - 2 : MOST_PANELS;
  return paged(all, { series: MOST_SERIES, panel: mostPanels }, (points) => {
    const count = levels(points, "panel").length;
    const places = levels(
      points.filter(({ kind }) => kind !== "guide"),
      "x",
    ) as (string | number)[];
    const isApart = liesApart(points);
    const sizes = new Map(
      groupsOf(
        points.filter(({ kind }) => kind !== "guide"),
        ({ panel }) => [panel],
      ).map((own) => [own[0].panel, distinct(own, ({ x }) => Number(x))]),
    );
    const hasOwnSizes = frame.x === "n" && distinct([...sizes.values()], String).length > 1;
    const x = hasOwnSizes ? orders("x", sizes) : varied("x", frame.x, places, count > 1 ? 120 : 280, frame.isLogLog);
    // The parts of one figure share their scale, as its panels do.
    const heights = isApart ? panelsOf(points) : [heightsOf(liesApart(all) ? points : all)];
    const y = measured(
      "y",
      frame.y,
      heights,
      frame.isLogLog,
      distinct(points, ({ panel }) => panel),
    );
    const isJoined = places.every((place) => typeof place === "number");
    const layer = layersOf(points, frame, x, y, isJoined);
    const scale = { ...(isApart && { y: "independent" }), ...(hasOwnSizes && { x: "independent" }) };
    const caption = [
      frame.caption,
      points.some(({ x }) => x === undefined) && `A dotted line is a method that has no ${frame.x}.`,
      points.some(({ failed }) => failed) && "* marks a point that leaves out failed runs, and × one where all failed.",
      isJoined && x.type === "nominal" && `The values of ${frame.x} are evenly spaced.`,
      isApart && "Each panel has its own vertical scale.",
    ]
      .filter(Boolean)
      .join(" ");
    const view =
      points[0].panel === "" && count === 1
        ? { height: 170, layer }
        : panels(points, 2, { height: panelHeight(count), layer }, { scale });
    return chart(frame.name, frame.title, caption, points, view);
  });
}
