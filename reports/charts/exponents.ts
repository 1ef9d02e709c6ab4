// Measured exponents beside the proven ones.

import { familyLabels, methodLabels } from "../data/labels.js";
import { renamed } from "../data/names.js";
import { distinct, groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { growthRows } from "../tables/exponents.js";
import {
  type Chart,
  COLOURS,
  chart,
  levels,
  MOST_PANELS,
  paged,
  panelHeight,
  panels,
  quantity,
  rounded,
  rowHeight,
  rowsOf,
  tooltips,
} from "./chart.js";
import { ofWideFamilies } from "./growth.js";
import { series } from "./series.js";

/** Of the rows of one chart, so that it fits on a printed page with its legend and a caption. */
const MOST_HEIGHT = 400;
/** Between the families in a row, in points. */
const FAMILY_STEP = 4;
/** Between the methods at one ρ, as a share of the range of ρ. */
const METHOD_STEP = 0.012;

/** The proven exponent of `prt` under large updates, for ρ from 0 to 2. */
const CURVE = Array.from({ length: 21 }, (_, k) => ({ rho: k / 10, last: rounded(4 / (4 + k / 10)) }));

const TOOLTIP = tooltips("method", "family", {
  measured: "measured exponent",
  low: "95% interval, from",
  high: "95% interval, to",
  last: "last local exponent",
  growth: "growth",
  proven: "proven exponent",
});
const IS_PROVEN = [{ filter: "isValid(datum.proven)" }];
const OPACITY = { condition: { test: "datum.growth == 'power law'", value: 1 }, value: 0.35 };
const PALE = "A point is pale where no power of n describes the counts well.";

/** A point for each method and family. `named` gives the run whose method names the point. */
function pointsOf(runs: readonly RunRow[], named = (run: RunRow): RunRow => run) {
  const fits = growthRows(runs).map(({ own, growth }) => ({ run: named(own[0]), growth }));
  const [methods, families] = [methodLabels, familyLabels].map((labels) => labels(fits.map(({ run }) => run)));
  const points = fits.map(({ run, growth: { value, low, high, local, shape } }) => ({
    ...{ method: methods.of(run), family: families.of(run), rho: run.rho, proven: run.proven_exponent, growth: shape },
    ...{ measured: rounded(value), low: rounded(low), high: rounded(high), last: rounded(local[local.length - 1]) },
  }));
  return { points, note: methods.note + families.note };
}

/** Each method's measured exponent of n, family by family, beside the proven one. */
export function exponentCharts(runs: readonly RunRow[]): Chart[] {
  const { points, note } = pointsOf(runs);
  const caption =
    `Each point is the slope of ln(iterations / ln(gap₀/ε)) on ln n for one family, with its 95% interval. ${PALE} ` +
    `The black bar is the proven exponent. A point to its right is no violation, since a bound limits the count and not its slope.${note}`;
  const families = Math.min(COLOURS.length, levels(points, "family").length);
  const step = Math.max(rowHeight(points, "method"), FAMILY_STEP * (families + 2));
  return paged(points, { method: Math.floor(MOST_HEIGHT / step), family: families }, (values) => {
    const { color, shape } = series(values, "family");
    const yOffset = { field: "family", scale: { domain: levels(values, "family"), paddingOuter: 1 } };
    const x = (field: string) => quantity(field, "exponent of n", { nice: false, padding: 6 }, { tickCount: 5 });
    const measured = { yOffset, color, opacity: OPACITY };
    return chart("exponents", "Measured and proven exponents", caption, values, {
      height: step * levels(values, "method").length,
      encoding: { y: rowsOf(values, "method") },
      layer: [
        {
          transform: IS_PROVEN,
          mark: { type: "tick", color: "black", thickness: 1.5, size: 0.8 * step, opacity: 1 },
          encoding: { x: x("proven") },
        },
        { mark: "rule", encoding: { ...measured, x: x("low"), x2: { field: "high" } } },
        { mark: "point", encoding: { ...measured, x: x("measured"), shape, tooltip: TOOLTIP } },
      ],
    });
  });
}

/** The points of the methods that ran with several values of ρ, named without it. */
function rhoPoints(runs: readonly RunRow[]): ReturnType<typeof pointsOf> {
  const withoutRho = (run: RunRow): RunRow =>
    renamed(run, { method: run.words.method.filter(({ axis }) => axis !== "rho") });
  const varying = groupsOf(runs, (run) => [withoutRho(run).method]).filter(
    (own) => distinct(own, ({ rho }) => rho).length > 1,
  );
  return pointsOf(varying.flat(), withoutRho);
}

/** The last local slope against ρ beside the curve 4/(4+ρ), on families whose n spans enough decades for a slope to settle. */
export function lastSlopeCharts(runs: readonly RunRow[]): Chart[] {
  const { points, note } = rhoPoints(ofWideFamilies(runs));
  if (!points.some(({ proven, rho }) => rho && Math.abs(Number(proven) - 4 / (4 + rho)) < 1e-3)) return [];
  const caption =
    "Each point is the slope of ln(iterations / ln(gap₀/ε)) on ln n between the method's two largest sizes. " +
    `The dashed curve is the exponent 4/(4+ρ) of Peng, Roos and Terlaky 1999, which is proven for ρ from 0 to 2.${note}`;
  const placed = points.filter(({ rho }) => rho !== undefined).map((point) => ({ ...point, panel: point.family }));
  return paged(placed, { method: COLOURS.length, family: MOST_PANELS }, (values) => {
    const { color, shape } = series(values, "method");
    const x = quantity("rho", "ρ", { padding: 8, nice: false }, { tickCount: 4, format: "~g" });
    const y = quantity("last", "last local slope", { padding: 8, nice: false });
    const layer = [
      { data: { values: CURVE }, mark: { type: "line", color: "black", strokeDash: [5, 3] }, encoding: { x, y } },
      {
        data: { values: CURVE.slice(-1) },
        mark: { type: "text", text: "4/(4+ρ)", align: "right", dx: -6, dy: 10 },
        encoding: { x, y },
      },
      { mark: "point", encoding: { x, y, color, shape, tooltip: [{ field: "rho", title: "ρ" }, ...TOOLTIP] } },
    ];
    const view = panels(values, 2, { height: panelHeight(levels(values, "family").length), layer });
    return chart("rho-slope", "The last local slope against ρ", caption, [], view);
  });
}

/** The measured and the proven exponent against ρ, for methods that ran with several values of it. */
export function rhoCharts(runs: readonly RunRow[]): Chart[] {
  const { points, note } = rhoPoints(runs);
  const caption =
    `Points are measured exponents with 95% intervals, moved slightly apart at each ρ. ${PALE} ` +
    `The dashed line is the proven exponent, where a theorem applies.${note}`;
  return paged(points, { method: COLOURS.length, family: MOST_PANELS }, (values) => {
    const [methods, rhos] = [levels(values, "method"), distinct(values, ({ rho }) => rho)];
    const apart = METHOD_STEP * (Math.max(...rhos) - Math.min(...rhos));
    const placed = values.map((point) => ({
      ...point,
      panel: point.family,
      moved: rounded(Number(point.rho) + apart * (methods.indexOf(point.method) - (methods.length - 1) / 2)),
    }));
    const { color, shape } = series(values, "method");
    const x = (field: string) =>
      quantity(field, "ρ", { padding: 8, nice: false, zero: false }, { values: rhos, format: "~g" });
    const y = (field: string) => quantity(field, "exponent of n");
    const measured = { x: x("moved"), color, opacity: OPACITY };
    const layer = [
      {
        transform: [...IS_PROVEN, { aggregate: [], groupby: ["method", "rho", "proven"] }],
        mark: { type: "line", color: "black", strokeDash: [5, 3] },
        encoding: { x: x("rho"), y: y("proven"), detail: { field: "method" } },
      },
      { mark: { type: "line", strokeWidth: 0.5 }, encoding: { x: x("moved"), y: y("measured"), color } },
      { mark: "rule", encoding: { ...measured, y: y("low"), y2: { field: "high" } } },
      {
        mark: "point",
        encoding: { ...measured, y: y("measured"), shape, tooltip: [{ field: "rho", title: "ρ" }, ...TOOLTIP] },
      },
    ];
    const height = panelHeight(levels(values, "family").length);
    return chart("rho", "The exponent as ρ varies", caption, [], panels(placed, 2, { height, layer }));
  });
}
