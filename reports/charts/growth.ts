// Iterations against n, and against ε.
import { distinct, groupsOf, numbersIn, type RunRow } from "../data/results.js";
import { goalOf } from "../statistics/growth.js";
import { geometricMean, maximum, mean, minimum } from "../statistics/summaries.js";
import {
  type Chart,
  COLOURS,
  chart,
  chunks,
  decades,
  GREY,
  LOG,
  paged,
  panels,
  quantity,
  rounded,
  series,
  tooltips,
} from "./chart.js";

const LIMITS = { method: 12, family: COLOURS.length };
const PANEL = { width: 225, height: 190 };
const POWERS_OF_TEN = { format: ".0e", values: [1e2, 1e4, 1e6, 1e8, 1e10, 1e12, 1e14] };
const SHORT_ORDER = "format(datum.value, datum.value < 1e4 ? 'd' : '.0e')";
/** The ratio of a family's largest n to its least from which the growth under each ρ can be told apart. */
const WIDE = 1000;

type Point = {
  method: string;
  family?: string;
  n: number;
  iterations: number;
  kind: string;
  slope?: string;
  isEnd?: boolean;
};

function only(kind: string): object[] {
  return [{ filter: { field: "kind", equal: kind } }];
}

/** Ticks at the sizes themselves, or at powers of ten once the sizes are too long to print. */
function orderAxis(sizes: number[]): object {
  const ticks = chunks(
    sizes.toSorted((a, b) => a - b),
    Math.ceil(sizes.length / 7),
  ).map(([n]) => n);
  return quantity("n", "order n", LOG, maximum(sizes) < 1e5 ? { values: ticks, format: "d" } : POWERS_OF_TEN);
}

/** Lines of slope ½, 4/(4 + ρ) and 1 through the method's count at its smallest n. */
function guides(runs: RunRow[]): Point[] {
  const [{ method, rho = 0 }, first, last] = [runs[0], minimum(numbersIn(runs, "n")), maximum(numbersIn(runs, "n"))];
  const start = geometricMean(
    numbersIn(
      runs.filter(({ n }) => n === first),
      "iterations",
    ),
  );
  const slopes = new Map([
    [4 / (4 + rho), `n^${Number((4 / (4 + rho)).toFixed(2))}`],
    [0.5, "√n"],
    [1, "n"],
  ]);
  return [...slopes].flatMap(([power, slope]) =>
    [first, last].map((n) => ({
      method,
      kind: "guide",
      slope,
      n,
      iterations: rounded(start * (n / first) ** power),
      isEnd: n === last,
    })),
  );
}

/** Iterations and their bound against n, for methods that solved several sizes of a family. */
export function growthCharts(runs: readonly RunRow[]): Chart[] {
  const usable = runs.filter(({ status, iterations }) => status === "optimal" && iterations);
  const points = groupsOf(usable, ({ method }) => [method])
    .filter(
      (own) => groupsOf(own, ({ family, n }) => [family, n]).length > distinct(own, ({ family }) => family).length,
    )
    .flatMap((own) => [
      ...groupsOf(own, ({ family, n }) => [family, n]).flatMap((same): Point[] => {
        const { method, family, n } = same[0];
        const values = { measured: numbersIn(same, "iterations"), bound: numbersIn(same, "bound") };
        return Object.entries(values).flatMap(([kind, counts]) =>
          counts.length > 0 ? { method, family, n, kind, iterations: rounded(geometricMean(counts)) } : [],
        );
      }),
      ...guides(own),
    ]);
  const caption =
    "Both axes are logarithmic. Solid lines join the geometric mean of the optimal runs. Dashed lines are the theorem's explicit bound, where one applies: " +
    "the solid line must not pass above its dashed one. The grey lines grow as √n, as n^(4/(4+ρ)) where ρ > 0, and as n; they show slopes, and bound nothing.";
  return paged(points, LIMITS, (values) => {
    const { color, shape } = series(values, "family");
    const encoding = {
      x: orderAxis(distinct(values, ({ n }) => n)),
      y: quantity(
        "iterations",
        "iterations",
        LOG,
        decades(
          values.map(({ iterations }) => iterations),
          values.some(({ iterations }) => iterations >= 1e9) ? ".0e" : "~s",
        ),
      ),
    };
    const tooltip = tooltips("method", "family", "kind", "n", "iterations");
    const layer = [
      {
        transform: only("guide"),
        mark: { type: "line", color: "#bbb", strokeWidth: 1 },
        encoding: { detail: { field: "slope" } },
      },
      {
        transform: [{ filter: "datum.isEnd" }],
        mark: { type: "text", align: "left", dx: 4, color: GREY, fontSize: 9 },
        encoding: { text: { field: "slope" } },
      },
      { transform: only("measured"), mark: "line", encoding: { color } },
      { transform: only("bound"), mark: { type: "line", strokeDash: [5, 3] }, encoding: { color, tooltip } },
      { transform: only("measured"), mark: "point", encoding: { color, shape, tooltip } },
    ];
    return chart(
      "iterations",
      "Iterations against n, with the bounds",
      caption,
      [],
      panels(values, 3, { ...PANEL, encoding, layer }),
    );
  });
}

/** A curve for each ρ and a panel for each family, for methods that differ only in ρ and ran over a wide range of n. */
export function rhoGrowthCharts(runs: readonly RunRow[]): Chart[] {
  const withoutRho = ({ method }: RunRow): string => method.replace(/ rho=\S+/, "");
  const isWide = (own: RunRow[]): boolean => maximum(numbersIn(own, "n")) >= WIDE * minimum(numbersIn(own, "n"));
  const usable = runs.filter(({ status, iterations, rho }) => status === "optimal" && iterations && rho !== undefined);
  const compared = groupsOf(usable, (run) => [withoutRho(run)]).filter(
    (own) => distinct(own, ({ rho }) => rho).length > 1 && groupsOf(own, ({ family }) => [family]).some(isWide),
  );
  return compared.flatMap((own) => {
    const points = groupsOf(own, ({ family, rho, n }) => [family, rho, n]).map((same) => ({
      family: same[0].family,
      rho: `ρ = ${same[0].rho}`,
      n: same[0].n,
      iterations: rounded(geometricMean(numbersIn(same, "iterations"))),
    }));
    const caption =
      `The method is ${withoutRho(own[0])}. Each point is the geometric mean of the optimal runs. ` +
      "Both axes are logarithmic, and each panel has its own range of n. Where the curves part, ρ changes how the count grows.";
    return paged(points, { family: 12, rho: COLOURS.length }, (values) => {
      const { color, shape } = series(values, "rho");
      const encoding = {
        x: quantity("n", "order n", LOG, { tickCount: 4, grid: false, labelExpr: SHORT_ORDER }),
        y: quantity("iterations", "iterations", LOG, decades(values.map(({ iterations }) => iterations))),
        color,
      };
      const tooltip = tooltips("family", "rho", "n", "iterations");
      const view = {
        ...PANEL,
        height: 170,
        encoding,
        layer: [{ mark: "line" }, { mark: "point", encoding: { shape, tooltip } }],
      };
      const byFamily = values.map((point) => ({ ...point, method: point.family }));
      return chart(
        "rho-growth",
        "Iterations against n, for each ρ",
        caption,
        [],
        panels(byFamily, 3, view, { scale: { x: "independent" } }),
      );
    });
  });
}

/** Iterations against ε, for solvers that ran to several goals. */
export function epsilonCharts(runs: readonly RunRow[]): Chart[] {
  const points = groupsOf(
    runs.filter(({ status }) => status === "optimal"),
    ({ solver }) => [solver],
  )
    .filter((own) => distinct(own, goalOf).length > 1)
    .flatMap((own) => groupsOf(own, ({ family }) => [family]))
    .flatMap((own) => {
      const largest = maximum(numbersIn(own, "n"));
      return groupsOf(
        own.filter(({ n }) => n === largest),
        (run) => [goalOf(run)],
      );
    })
    .map((same) => ({
      method: same[0].solver,
      family: `${same[0].family} n=${same[0].n}`,
      epsilon: goalOf(same[0]),
      iterations: rounded(mean(numbersIn(same, "iterations"))),
    }));
  const caption =
    "Mean iterations on each family's largest size. A straight line is growth as ln(1/ε), which the bounds allow; a line that flattens is superlinear convergence.";
  return paged(points, LIMITS, (values) => {
    const { color, shape } = series(values, "family");
    const encoding = {
      x: quantity(
        "epsilon",
        "ε",
        { ...LOG, reverse: true },
        { format: ".0e", values: distinct(values, ({ epsilon }) => epsilon) },
      ),
      y: quantity("iterations", "iterations"),
      color,
    };
    const layer = [
      { mark: "line" },
      { mark: "point", encoding: { shape, tooltip: tooltips("method", "family", "epsilon", "iterations") } },
    ];
    return chart(
      "epsilon",
      "Iterations against ε",
      caption,
      [],
      panels(values, 3, { ...PANEL, height: 150, encoding, layer }, { scale: { y: "independent" } }),
    );
  });
}
