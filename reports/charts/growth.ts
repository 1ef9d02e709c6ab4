// Iterations against n, and against each parameter that varies.

import { selected } from "../../experiments/folder/selection.js";
import type { ChartRequest } from "../../experiments/study/study.js";
import { GOAL_KINDS } from "../../solver/check/verdict.js";
import { axisLabel } from "../data/labels.js";
import { distinct, groupsOf, inSeries, isSolved, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { setupNote } from "../tables/pivot.js";
import { atDefault, atLargestSize, chartsOf, figuresOf, variedAxes, varying, without } from "./arrangement.js";
import type { Chart } from "./chart.js";
import { curves, describe, type Point, placeOn, pointsOf } from "./curves.js";
import { GUIDE_NOTE, guides } from "./guides.js";

const ITERATIONS = { y: "iterations", statistic: "geomean" } as const;
/** A bound that lies further above its count would flatten the counts. */
const HIGHEST_BOUND = 30;
/** The ratio of a family's largest n to its least from which the growth under each ρ can be told apart. */
const WIDE = 1000;

/** The runs of methods that solved several sizes of a family. */
function growing(runs: readonly RunRow[]): RunRow[] {
  return groupsOf(inSeries(runs), ({ method, family }) => [method, family])
    .filter(
      (own) =>
        distinct(own, ({ status, iterations, n }) => (status === "optimal" && iterations ? n : undefined)).length > 1,
    )
    .flat()
    .filter(({ status, iterations }) => (status === "optimal" ? iterations : !status.endsWith("-infeasible")));
}

/** Iterations against n, and the share of its bound that each count takes. */
export function growthCharts(runs: readonly RunRow[]): Chart[] {
  const counts = chartsOf(figuresOf(growing(runs)), (figure, scope) => {
    const points = pointsOf(figure, ({ n }) => n, ITERATIONS);
    const countAt = ({ series, panel, x }: Point): number =>
      Number(points.find((point) => point.series === series && point.panel === panel && point.x === x)?.y);
    const bounds = groupsOf(
      pointsOf(figure, ({ n }) => n, { ...ITERATIONS, y: "bound" }).filter(({ y }) => y),
      ({ series, panel }) => [series, panel],
    );
    const near = bounds.filter((own) => own.every((bound) => Number(bound.y) <= HIGHEST_BOUND * countAt(bound)));
    const shown = [...points, ...near.flat().map((point) => ({ ...point, kind: "bound", failed: 0 }) as const)];
    const hasOrders = figure.runs.some(({ proven_exponent }) => proven_exponent);
    const caption =
      `${describe(ITERATIONS)}${scope}, on logarithmic axes. ${hasOrders ? GUIDE_NOTE : "Grey lines show the slopes of √n and n."}${setupNote(figure.runs)}` +
      (near.length > 0 ? " Dashed lines are proven bounds." : "") +
      (near.length < bounds.length ? ` Bounds of more than ${HIGHEST_BOUND} times their count are left out.` : "");
    return curves([...shown, ...guides(figure, points, hasOrders ? [] : [0.5, 1])], {
      name: "iterations",
      title: "Iterations against n",
      caption,
      x: "n",
      y: "iterations",
      isLogLog: true,
    });
  });
  const shares = chartsOf(figuresOf(growing(runs.filter(({ bound_ratio }) => bound_ratio))), (figure, scope) =>
    curves(
      pointsOf(figure, ({ n }) => n, { y: "bound_ratio", statistic: "max" }),
      {
        name: "bounds",
        title: "Iterations as a share of the proven bound",
        caption: `The largest ratio of a run's iterations to its proven bound${scope}. A falling line means that the bound grows faster than the count.`,
        x: "n",
        y: axisLabel("bound_ratio"),
        isLogLog: true,
      },
    ),
  );
  return [...counts, ...shares];
}

/** The runs on families with a wide range of n. */
export function ofWideFamilies(runs: readonly RunRow[]): RunRow[] {
  return groupsOf(runs, ({ family }) => [family])
    .filter((own) => maximum(numbersIn(own, "n")) >= WIDE * minimum(numbersIn(own, "n")))
    .flat();
}

/** A curve for each ρ and a panel for each family, for methods that differ only in ρ and ran over a wide range of n. */
export function rhoGrowthCharts(runs: readonly RunRow[]): Chart[] {
  const figures = groupsOf(varying(growing(runs), "rho"), (run) => [without(run, "rho").method])
    .filter((own) => ofWideFamilies(own).length > 0)
    .flatMap(figuresOf);
  return chartsOf(figures, (figure, scope) => {
    const points = pointsOf(figure, ({ n }) => n, ITERATIONS);
    const slopes = guides(figure, points);
    return curves([...points, ...slopes], {
      name: "rho-growth",
      title: "Iterations against n, for each ρ",
      caption: `${describe(ITERATIONS)}${scope}, on logarithmic axes. Where the curves part, ρ changes how the count grows.${slopes.length > 0 ? ` ${GUIDE_NOTE}` : ""}`,
      x: "n",
      y: "iterations",
      isLogLog: true,
    });
  });
}

/** Iterations against each numeric parameter or goal that varies, unless one of the study's own charts shows that. */
export function parameterCharts(runs: readonly RunRow[], requests: readonly ChartRequest[] = []): Chart[] {
  const isShown = (axis: string): boolean => {
    const own = requests.filter(({ x, y }) => x === axis && y === "iterations");
    const shown = new Set(
      own.flatMap(({ where }) => selected(runs, where).map(({ method, family }) => `${method} ${family}`)),
    );
    return own.length > 0 && varying(runs, axis).every(({ method, family }) => shown.has(`${method} ${family}`));
  };
  const tried = runs.filter(({ status }) => status !== "unsupported");
  return variedAxes(tried)
    .filter((axis) => !isShown(axis))
    .flatMap((axis) => {
      const named = varying(tried, axis);
      const defaults = atDefault(tried, named, axis).filter((run) => typeof placeOn(axis, run) === "number");
      const own = groupsOf([...defaults, ...named], (run) => [without(run, axis).method])
        .filter((same) => same.some(isSolved) && same.every((run) => typeof placeOn(axis, run) === "number"))
        .flat();
      const [x, isGoal] = [axisLabel(axis), GOAL_KINDS.some((kind) => kind === axis)];
      return chartsOf(figuresOf(own.map((run) => without(run, axis))), (figure, scope) => {
        const largest = atLargestSize(figure.runs);
        const points = pointsOf({ ...figure, runs: largest }, (run) => placeOn(axis, run), ITERATIONS);
        const caption =
          `${describe(ITERATIONS)}${scope}, at n = ${distinct(largest, ({ n }) => n).join(" or ")}.${setupNote(largest)}` +
          (isGoal ? " Under linear convergence, each factor of ten costs the same number of iterations." : "");
        const name = axis === "epsilon" ? axis : `by-${axis}`;
        return points.some(({ y }) => y)
          ? curves(points, { name, title: `Iterations against ${x}`, caption, x, y: "iterations" })
          : [];
      });
    });
}
