// The worst count found against n, between random problems and the bound.

import type { Results } from "../data/results.js";
import { groupsOf } from "../data/results.js";
import { findsOf, LOWER_ESTIMATE } from "../tables/hunt.js";
import type { Chart } from "./chart.js";
import { chart, decades, LOG, MOST_PANELS, paged, panels, quantity, rounded, series, tooltips } from "./chart.js";

/** A panel for each solver that was hunted. */
export function huntCharts(results: Results): Chart[] {
  const points = groupsOf(findsOf(results), ({ method, found }) => [method, found.n]).flatMap(
    ([{ method, worst, random }]) =>
      Object.entries({ "worst found": worst.iterations, random, bound: worst.bound }).flatMap(([kind, count]) =>
        count ? { method, kind, n: worst.n, iterations: rounded(count) } : [],
      ),
  );
  const caption = `Both axes are logarithmic. The true worst case lies between the worst count found and the bound, where a theorem gives one. ${LOWER_ESTIMATE}`;
  return paged(points, { method: MOST_PANELS }, (values) => {
    const { color, shape } = series(values, "kind");
    const encoding = {
      x: quantity("n", "order n", LOG, decades(values.map(({ n }) => n))),
      y: quantity("iterations", "iterations", LOG, decades(values.map(({ iterations }) => iterations))),
      color,
    };
    const layer = [
      { mark: "line" },
      { mark: "point", encoding: { shape, tooltip: tooltips("method", "kind", "n", "iterations") } },
    ];
    return chart("hunt", "The worst count found", caption, [], panels(values, 2, { encoding, layer }));
  });
}
