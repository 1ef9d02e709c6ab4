// Charts of single iterates.

import type { Row } from "../../experiments/folder/read-csv.js";
import { psi } from "../../solver/iterates/neighbourhoods.js";
import { methodOf } from "../data/identities.js";
import { methodLabels, problemLabel } from "../data/labels.js";
import { distinct, groupsOf, type Results, roundingIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Digest, digestsOf, evenSample } from "../data/traces.js";
import { goalOf } from "../statistics/growth.js";
import { maximum, minimum } from "../statistics/summaries.js";
import type { Figure } from "./arrangement.js";
import { atLargestSize, chartsOf, figuresOf, joined } from "./arrangement.js";
import {
  type Chart,
  chart,
  levels,
  MOST_PANELS,
  paged,
  panelHeight,
  panels,
  quantity,
  rounded,
  tooltips,
} from "./chart.js";
import { hasInnerSteps, innerStepCharts, innerStepRuns } from "./inner-steps.js";
import { decades, LOG } from "./log-axis.js";
import { measured } from "./scales.js";
import { series } from "./series.js";

/** Points kept of one trace. A small panel shows no more, and a run may have many thousands. */
const MOST_POINTS = 80;
const FEWEST_STEPS = 3;
/** Runs whose barrier is drawn, which bounds how much of iterations.csv is held in memory. */
const MOST_BARRIER_RUNS = 40;
/** Residuals that start below this are rounding, in double. */
const ROUNDING = 1e-9;
/** Symbols on each curve, by which it is known in grey. */
const MARKERS = 5;
/** Runs whose lengths differ by more than this factor get a logarithmic axis, so that the short ones show. */
const WIDE_RANGE = 25;

/** The rows of one run that each curve is drawn from. */
type Curves = Readonly<Record<"gap" | "residual" | "barrier" | "innerSteps", Row[]>>;

function residualOf(row: Row): number {
  return Math.max(Number(row.primal_residual), Number(row.dual_residual));
}

function curves(run: RunRow): Digest<Curves> {
  const [gap, residual, barrier, innerSteps] = Array.from({ length: 4 }, evenSample);
  const rounding = roundingIn(run, ROUNDING);
  let origin: Row | undefined;
  let [isFirst, isCleared] = [true, false];
  return {
    add(row) {
      if (row.phase !== "step") {
        origin = row;
        return;
      }
      for (const iterate of origin ? [origin, row] : [row]) {
        gap.add(iterate);
        // The curve of the residual ends where it comes down to rounding, and there is none if it starts there.
        const isRounding = residualOf(iterate) <= rounding;
        if (!isCleared && !(isFirst && isRounding)) residual.add(iterate);
        [isFirst, isCleared] = [false, isCleared || isRounding];
      }
      origin = undefined;
      if (Number(row.barrier) > 1e-3) barrier.add(row);
      if (hasInnerSteps(row)) innerSteps.add(row);
    },
    result: () => ({
      gap: gap.result(),
      residual: residual.result(),
      barrier: barrier.result(),
      innerSteps: innerSteps.result(),
    }),
  };
}

function thinned<T>(rows: T[], most: number): T[] {
  const stride = Math.ceil(rows.length / most);
  return rows.filter((_, at) => at % stride === 0 || at === rows.length - 1);
}

/** Each method on one problem of the first family that it ran, at the largest size that its figure has in common. */
function showcases(runs: readonly RunRow[]): Figure[] {
  const first = groupsOf(
    runs.filter(({ iterations, strategy }) => iterations && strategy),
    ({ solver }) => [solver],
  ).flatMap((own) => {
    // A run to a looser goal is the beginning of this one.
    const goal = minimum(own.map(goalOf));
    return own.filter((run) => run.family === own[0].family && !(goalOf(run) > goal));
  });
  return figuresOf(first).map((figure) => ({
    ...figure,
    runs: groupsOf(atLargestSize(figure.runs), ({ method }) => [method]).map(([run]) => run),
  }));
}

/** Whether the key `trace` has left so little of a run that its curve would be a guess. */
function isTooThin({ iterations = 0 }: RunRow, trace: readonly Row[] = []): boolean {
  return trace.filter(({ phase }) => phase === "step").length < Math.min(iterations, FEWEST_STEPS);
}

function convergenceCharts(figure: Figure, scope: string, traces: Map<string, Curves>): Chart[] {
  const { seriesOf, panelOf } = figure;
  const runs = figure.runs.filter((run) => !isTooThin(run, traces.get(run.run_id)?.gap));
  if (runs.length === 0) return [];
  const hasPanels = distinct(runs, panelOf).length > 1;
  const points = runs.flatMap((run, rank) => {
    const { gap = [], residual = [] } = traces.get(run.run_id) ?? {};
    const curve = (measure: string, own: Row[], read: (row: Row) => number) =>
      thinned(own, MOST_POINTS)
        .map((row, at, { length }) => ({
          series: seriesOf(run),
          ...methodOf([run]),
          measure,
          panel: hasPanels ? panelOf(run) : "",
          iteration: Number(row.iteration),
          value: rounded(read(row)),
          isMarked: (at + rank) % Math.ceil(length / MARKERS) === 0,
        }))
        .filter(({ value }) => value > 0);
    return [...curve("gap", gap, (row) => Number(row.gap)), ...curve("residual", residual, residualOf)];
  });
  const hasResiduals = points.some(({ measure }) => measure === "residual");
  if (hasResiduals) for (const point of points) point.panel = joined(point.panel, point.measure);
  const problems =
    distinct(runs, ({ family, n }) => `${family} ${n}`).length === 1
      ? `“${problemLabel(runs[0].problem)}”`
      : "one problem of its first family";
  const caption = `Each method${scope} on ${problems}: the gap ⟨X, S⟩${hasResiduals ? ", and the larger residual norm until it is down to rounding" : ""}.`;
  return paged(points, { panel: MOST_PANELS }, (all) => {
    const lengths = groupsOf(all, ({ series, panel }) => [series, panel]).map((own) => own[own.length - 1].iteration);
    const isLog = maximum(lengths) > WIDE_RANGE * minimum(lengths);
    const values = all.filter(({ iteration }) => !isLog || iteration > 0);
    const { color, shape, size } = series(values, "series");
    const count = levels(values, "panel").length;
    const view = {
      height: panelHeight(count),
      encoding: {
        x: measured("iteration", "iteration", [values.map(({ iteration }) => iteration)], isLog),
        y: measured("value", hasResiduals ? "" : "gap", [values.map(({ value }) => value)], true),
        color,
        tooltip: tooltips(
          "method",
          "iteration",
          hasResiduals ? { measure: "quantity", value: "value" } : { value: "gap" },
        ),
      },
      layer: [
        { mark: "line" },
        { transform: [{ filter: "datum.isMarked" }], mark: "point", encoding: { shape, size } },
      ],
    };
    const reading = isLog ? "" : " A straight line is linear convergence.";
    const thin = runs.length < figure.runs.length ? " Runs with too few recorded iterates are left out." : "";
    return chart(
      "convergence",
      "Convergence",
      caption + reading + thin,
      values,
      count > 1 ? panels(values, 2, view) : view,
    );
  });
}

/** Figure 2 of de Klerk et al. 1999, with the measured iterates. */
function barrierCharts(runs: RunRow[], traces: Map<string, Curves>): Chart[] {
  const labels = methodLabels(runs);
  const iterates = runs.flatMap((run) =>
    thinned(traces.get(run.run_id)?.barrier ?? [], 30).map((row) => ({
      ...methodOf([run]),
      problem: run.problem,
      delta: rounded(Number(row.proximity) / 2),
      barrier: rounded(Number(row.barrier)),
    })),
  );
  const caption =
    "The curves are the two sides of Lemma 4.3 in de Klerk et al. 1999, ψ(−2δ/ρ(δ)) ≤ Φ ≤ ψ(2δρ(δ)), as in their Figure 2. " +
    `Each point is an iterate of the scaled Gauss-Newton method, and must lie between them.${labels.note}`;
  return paged(iterates, { method: 8 }, (points) => {
    const deltas = points.map(({ delta }) => delta);
    const [first, last] = [0.8 * minimum(deltas), 1.2 * maximum(deltas)];
    const curves = Array.from({ length: 41 }, (_, k) => first * (last / first) ** (k / 40)).flatMap((delta) => {
      const rho = delta + Math.sqrt(1 + delta * delta);
      return Object.entries({ lower: psi((-2 * delta) / rho), upper: psi(2 * delta * rho) }).map(([side, barrier]) => ({
        side,
        delta: rounded(delta),
        barrier: rounded(barrier),
      }));
    });
    return chart("barrier", "The barrier Φ against the proximity δ", caption, [...points, ...curves], {
      height: 200,
      encoding: {
        x: quantity("delta", "δ = ½‖U − U⁻¹‖", LOG, decades([first, last])),
        y: quantity("barrier", "Φ", LOG, decades(curves.map(({ barrier }) => barrier))),
      },
      layer: [
        {
          transform: [{ filter: "isValid(datum.side)" }],
          mark: { type: "line", color: "black", strokeWidth: 1 },
          encoding: { detail: { field: "side" } },
        },
        {
          transform: [{ filter: "!isValid(datum.side)" }],
          mark: { type: "point", size: 10, opacity: 0.6 },
          encoding: {
            ...series(points, "method"),
            tooltip: tooltips("method", "problem", { delta: "proximity δ", barrier: "barrier Φ" }),
          },
        },
      ],
    });
  });
}

/** The runs whose convergence is drawn. */
export function showcaseRuns(runs: readonly RunRow[]): RunRow[] {
  return showcases(runs).flatMap((figure) => figure.runs);
}

/** The charts that follow a few chosen runs step by step. It reads iterations.csv once for all of them. */
export async function traceCharts(
  results: Results,
): Promise<Record<"convergence" | "innerSteps" | "barrier", Chart[]>> {
  const shown = showcases(results.runs);
  const scaled = thinned(
    results.runs.filter(({ theorem, instance = 1 }) => theorem?.startsWith("SGN") && instance === 1),
    MOST_BARRIER_RUNS,
  );
  const iterative = innerStepRuns(results.runs);
  const traces = await digestsOf(results, [...shown.flatMap(({ runs }) => runs), ...scaled, ...iterative], curves);
  return {
    convergence: chartsOf(shown, (figure, scope) => convergenceCharts(figure, scope, traces)),
    innerSteps: innerStepCharts(iterative, new Map([...traces].map(([id, { innerSteps }]) => [id, innerSteps]))),
    barrier: barrierCharts(scaled, traces),
  };
}
