// Measured exponents beside the proven ones.
import { distinct, groupsOf, type RunRow } from "../data/results.js";
import { growthRows } from "../tables/exponents.js";
import {
  type Chart,
  COLOURS,
  chart,
  levels,
  paged,
  panels,
  quantity,
  rounded,
  rowsOf,
  series,
  tooltips,
} from "./chart.js";

function estimates(runs: readonly RunRow[]) {
  return growthRows(runs).map(({ own: [{ method, family, rho, proven_exponent: proven }], growth }) => ({
    ...{ method, family, rho, proven },
    ...{ measured: rounded(growth.value), low: rounded(growth.low), high: rounded(growth.high) },
  }));
}

/** Of the rows of one chart, so that it fits on a printed page with its legend and a caption. */
const MOST_HEIGHT = 400;
const TOOLTIP = tooltips("method", "family", "measured", "low", "high", "proven");
const IS_PROVEN = [{ filter: "isValid(datum.proven)" }];

/** Each method's measured exponent of n, family by family, beside the proven one. */
export function exponentCharts(runs: readonly RunRow[]): Chart[] {
  const caption =
    "Each point is the slope of ln(iterations / ln(gap₀/ε)) on ln n for one family, with its 95% interval. The black bar is the proven exponent. " +
    "A point to its right is no violation: over small n a count far below the bound can still rise faster.";
  const points = estimates(runs);
  const families = Math.min(COLOURS.length, distinct(points, ({ family }) => family).length);
  return paged(points, { method: Math.floor(MOST_HEIGHT / (14 + 4 * families)), family: COLOURS.length }, (values) => {
    const { color, shape } = series(values, "family");
    const yOffset = { field: "family", scale: { domain: levels(values, "family"), paddingOuter: 1 } };
    const x = (field: string) => quantity(field, "exponent of n", {}, { labelFlush: false });
    const rowHeight = 14 + 4 * levels(values, "family").length;
    return chart("exponents", "Measured and proven exponents", caption, values, {
      width: 420,
      height: rowHeight * levels(values, "method").length,
      encoding: { y: rowsOf(values, "method") },
      layer: [
        {
          transform: IS_PROVEN,
          mark: { type: "tick", color: "black", thickness: 2, size: 0.8 * rowHeight, opacity: 1 },
          encoding: { x: x("proven") },
        },
        { mark: "rule", encoding: { x: x("low"), x2: { field: "high" }, yOffset, color } },
        { mark: "point", encoding: { x: x("measured"), yOffset, color, shape, tooltip: TOOLTIP } },
      ],
    });
  });
}

/** The measured and the proven exponent against ρ, for methods that ran with several values of it. */
export function rhoCharts(runs: readonly RunRow[]): Chart[] {
  const withoutRho = estimates(runs.filter(({ rho }) => rho !== undefined)).map((point) => ({
    ...point,
    method: point.method.replace(/ rho=\S+/, ""),
  }));
  const points = groupsOf(withoutRho, ({ method }) => [method]).filter(
    (own) => distinct(own, ({ rho }) => rho).length > 1,
  );
  const caption =
    "Points are measured exponents with 95% intervals. The dashed line is the proven exponent, which for a constant θ is 4/(4 + ρ); " +
    "it ends where the theorem does, at ρ = 2. If the theory told the whole story, the points would fall as it does.";
  return paged(points.flat(), { method: 12, family: COLOURS.length }, (values) => {
    const { color, shape } = series(values, "family");
    const y = (field: string) => quantity(field, "exponent of n");
    const layer = [
      {
        transform: IS_PROVEN,
        mark: { type: "line", color: "black", strokeDash: [5, 3] },
        encoding: { y: y("proven") },
      },
      { mark: "rule", encoding: { y: y("low"), y2: { field: "high" }, color } },
      { mark: "line", encoding: { y: y("measured"), color } },
      { mark: "point", encoding: { y: y("measured"), color, shape, tooltip: [{ field: "rho" }, ...TOOLTIP] } },
    ];
    const x = quantity("rho", "ρ", { padding: 8, nice: false }, { values: levels(values, "rho"), format: "~g" });
    return chart(
      "rho",
      "The exponent as ρ varies",
      caption,
      [],
      panels(values, levels(values, "method").length === 4 ? 2 : 3, {
        width: 225,
        height: 170,
        encoding: { x },
        layer,
      }),
    );
  });
}
