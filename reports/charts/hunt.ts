// The worst count found against n, between random problems and the bound.

import type { Results } from "../data/results.js";
import { distinct, groupsOf } from "../data/results.js";
import { findsOf, LOWER_ESTIMATE } from "../tables/hunt.js";
import type { Chart } from "./chart.js";
import { chart, MOST_PANELS, paged, panels, quantity, rounded, tooltips } from "./chart.js";
import { decades, LOG, spanOf } from "./log-axis.js";
import { series } from "./series.js";

/** A panel for each solver that was hunted. */
export function huntCharts(results: Results): Chart[] {
  const finds = findsOf(results);
  const points = groupsOf(finds, ({ method, found }) => [method, found.n]).flatMap(([{ method, worst, random }]) =>
    Object.entries({ "worst found": worst.iterations, random, bound: worst.bound }).flatMap(([kind, count]) =>
      count ? { method, kind, n: worst.n, iterations: rounded(count) } : [],
    ),
  );
  const isMixed = distinct(finds, ({ hunt }) => hunt.randomFamily).length > 1;
  const caption =
    `Both axes are logarithmic. The true worst case lies between the worst count found and the bound, where a theorem gives one. ${LOWER_ESTIMATE}` +
    (isMixed
      ? " The hunts use several shapes of problem, so a curve can fall at an n that the hardest shape did not reach."
      : "");
  return paged(points, { method: MOST_PANELS }, (values) => {
    const { color, shape } = series(values, "kind");
    const sizes = values.map(({ n }) => n);
    const encoding = {
      x: quantity("n", "n", LOG, decades(sizes, 1.5 * spanOf(sizes))),
      y: quantity("iterations", "iterations", LOG, decades(values.map(({ iterations }) => iterations))),
      color,
    };
    const layer = [
      { mark: "line" },
      { mark: "point", encoding: { shape, tooltip: tooltips("method", { kind: "count" }, "n", "iterations") } },
    ];
    return chart("hunt", "The worst count found", caption, [], panels(values, 2, { encoding, layer }));
  });
}
