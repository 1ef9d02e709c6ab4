// Methods against each other: the heat map and the performance profiles.
import { distinct, groupsOf, isFailed, type RunRow } from "../data/results.js";
import { performanceProfiles } from "../statistics/profiles.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { typicalIterations } from "../tables/standard.js";
import { figure, NOTHING } from "../tables/table.js";
import { solvedOutOfTried } from "../tables/verdict.js";
import {
  BLUE,
  type Chart,
  chart,
  decades,
  LINE_SAMPLE,
  levels,
  paged,
  panels,
  quantity,
  rounded,
  series,
  tooltips,
} from "./chart.js";

/** More profiles than this cannot be told apart in one frame, so each gets a panel. */
const MOST_OVERLAID = 12;
/** Three dashes and eight colours repeat no pair. */
const DASHES = [[], [6, 2], [2, 2]];

/** The method's name without its direction. */
function variantOf({ method, direction }: RunRow): string {
  return method
    .split(" ")
    .filter((word) => word !== direction)
    .join(" ");
}

/** Typical iterations for each direction under each strategy; none unless there are several of both. */
export function heatMaps(runs: readonly RunRow[]): Chart[] {
  const variants = groupsOf(
    runs.filter(({ direction }) => direction),
    (run) => [variantOf(run)],
  ).filter((own) => distinct(own, ({ direction }) => direction).length > 1);
  const cells = (variants.length > 1 ? variants : []).flatMap((row) =>
    groupsOf(row, ({ direction }) => [direction]).map((own) => {
      const count = typicalIterations(own);
      const text = count >= 0 ? `${figure(count)}${own.some(isFailed) ? "*" : ""}` : own.some(isFailed) ? "×" : NOTHING;
      return {
        strategy: variantOf(own[0]),
        direction: own[0].direction,
        iterations: count > 0 ? rounded(count) : null,
        text,
        solved: solvedOutOfTried(own),
      };
    }),
  );
  const caption =
    "The shifted geometric mean of the iterations over the solved runs; darker is more. * marks a cell with failed runs, whose mean is therefore " +
    "over easier problems; × one in which all failed; – an unsupported pair.";
  return paged(cells, { strategy: 30 }, (values) => {
    const counts = values.flatMap(({ iterations }) => iterations ?? []);
    const middle = Math.sqrt(minimum(counts) * maximum(counts)) || 0;
    const position = (field: string, axis: object) => ({
      field,
      type: "nominal",
      title: null,
      scale: { domain: levels(values, field) },
      axis: { ticks: false, domain: false, labelPadding: 6, labelFontSize: 11, ...axis },
    });
    return chart("heat-map", "Direction by strategy", caption, values, {
      width: { step: 52 },
      height: { step: 26 },
      encoding: {
        x: position("direction", { orient: "top", labelAngle: -30, labelAlign: "left" }),
        y: position("strategy", {}),
        tooltip: tooltips("direction", "strategy", "iterations", "solved"),
      },
      layer: [
        {
          transform: [{ filter: "datum.iterations > 0" }],
          mark: { type: "rect", stroke: "white" },
          encoding: {
            color: {
              field: "iterations",
              type: "quantitative",
              scale: { type: "log", range: ["#eef5fb", "#08467c"] },
              legend: null,
            },
          },
        },
        {
          mark: { type: "text", fontSize: 11 },
          encoding: {
            text: { field: "text" },
            color: { condition: { test: `datum.iterations > ${middle}`, value: "white" }, value: "black" },
          },
        },
      ],
    });
  });
}

/** Performance profiles; none unless there are several methods and several problems. */
export function profileCharts(runs: readonly RunRow[]): Chart[] {
  const points = performanceProfiles(runs).map(({ method, ratio, share }) => ({
    method,
    ratio: rounded(ratio),
    share: rounded(share),
  }));
  const count = levels(points, "method").length;
  if (count < 2 || distinct(runs, ({ problem }) => problem).length < 2) return [];
  const caption =
    "Dolan–Moré profiles: the share of its problems that a method solves within a factor of the fewest iterations that any method took, set-up steps included. " +
    "Higher and further left is better; a curve that ends below 100% has failures.";
  const encoding = {
    x: quantity(
      "ratio",
      "factor over the fewest",
      { type: "log", nice: false },
      decades(points.map(({ ratio }) => ratio)),
    ),
    y: quantity("share", "solved", { domain: [0, 1] }, { format: "%", tickCount: 4 }),
    tooltip: tooltips("method", "ratio", "share"),
  };
  const mark = { type: "line", interpolate: "step-after", strokeWidth: 2 };
  return paged(points, { method: 28 }, (values) => {
    const { color } = series(values, "method", LINE_SAMPLE);
    const strokeDash = { ...color, scale: { domain: levels(values, "method"), range: DASHES } };
    const view =
      count <= MOST_OVERLAID
        ? { width: 620, height: 280, mark, encoding: { ...encoding, color, strokeDash } }
        : panels(values, 4, { width: 175, height: 80, mark: { ...mark, color: BLUE }, encoding });
    return chart("profiles", "Performance profiles", caption, values, view);
  });
}
