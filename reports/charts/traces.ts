// Charts of single iterates.
import type { Row } from "../../experiments/folder/read-csv.js";
import { psi } from "../../solver/iterates/neighbourhoods.js";
import { groupsOf, numbersIn, type Results, type RunRow } from "../data/results.js";
import { maximum, minimum } from "../statistics/summaries.js";
import {
  type Chart,
  chart,
  decades,
  LINE_SAMPLE,
  LOG,
  paged,
  panels,
  quantity,
  rounded,
  series,
  tooltips,
} from "./chart.js";

/** Points kept of one trace. A small panel shows no more, and a run may have many thousands. */
const MOST_POINTS = 80;
/** Runs whose barrier is drawn, which bounds how much of iterations.csv is held in memory. */
const MOST_BARRIER_RUNS = 40;
/** Less than this is rounding, and would only stretch the axis. */
const FLOOR = 1e-17;

function thinned<T>(rows: T[], most: number): T[] {
  const stride = Math.ceil(rows.length / most);
  return rows.filter((_, at) => at % stride === 0 || at === rows.length - 1);
}

/** Each method on the first family that it ran, at the largest size. */
function showcases(runs: readonly RunRow[]): RunRow[] {
  return groupsOf(
    runs.filter(({ iterations, strategy }) => iterations && strategy),
    ({ method }) => [method],
  ).flatMap((own) => {
    const family = own.filter(({ family: name }) => name === own[0].family);
    const largest = maximum(numbersIn(family, "n"));
    return family.find(({ n }) => n === largest) ?? [];
  });
}

function convergenceCharts(runs: RunRow[], traces: Map<string, Row[]>): Chart[] {
  const points = runs.flatMap(({ run_id, method, problem }) =>
    thinned(
      (traces.get(run_id) ?? []).filter(({ phase }, at, all) => phase === "step" || all[at + 1]?.phase === "step"),
      MOST_POINTS,
    ).flatMap((row) => {
      const measures = {
        gap: row.gap,
        infeasibility: Math.max(Number(row.primal_residual), Number(row.dual_residual)),
        proximity: row.proximity,
      };
      return Object.entries(measures).flatMap(([measure, value]) =>
        Number(value) > FLOOR
          ? { method, problem, iteration: row.iteration, measure, value: rounded(Number(value)) }
          : [],
      );
    }),
  );
  const problems = [...new Set(runs.map(({ problem }) => problem))];
  const caption =
    `One run of each method, on ${problems.length === 1 ? problems[0] : "the largest problem of its first family"}: the gap ⟨X,S⟩, the larger residual norm, and the proximity ‖U − U⁻¹‖. ` +
    "A straight gap is linear convergence, and one that bends down is superlinear. Each panel has its own count of iterations.";
  return paged(points, { method: 20 }, (values) => {
    const color = {
      ...series(values, "measure", LINE_SAMPLE).color,
      scale: { domain: ["gap", "infeasibility", "proximity"] },
    };
    const encoding = {
      x: quantity("iteration", "iteration", { nice: false }, { tickCount: 4, tickMinStep: 1, format: "d" }),
      y: quantity(
        "value",
        "",
        LOG,
        decades(
          values.map(({ value }) => value),
          ".0e",
        ),
      ),
      color,
      strokeDash: { ...color, scale: { ...color.scale, range: [[], [2, 2], [6, 2]] } },
      tooltip: tooltips("method", "problem", "iteration", "measure", "value"),
    };
    return chart(
      "convergence",
      "Convergence",
      caption,
      [],
      panels(values, 4, { width: 175, height: 130, mark: "line", encoding }, { scale: { x: "independent" } }),
    );
  });
}

/** Figure 2 of de Klerk et al. 1999, with the measured iterates. */
function barrierCharts(runs: RunRow[], traces: Map<string, Row[]>): Chart[] {
  const iterates = runs.flatMap(({ run_id, method, problem }) =>
    thinned(
      (traces.get(run_id) ?? []).filter(({ phase, barrier }) => phase === "step" && Number(barrier) > 1e-3),
      30,
    ).map((row) => ({
      method,
      problem,
      delta: rounded(Number(row.proximity) / 2),
      barrier: rounded(Number(row.barrier)),
    })),
  );
  const caption =
    "The curves are the two sides of Lemma 4.3 in de Klerk et al. 1999, ψ(−2δ/ρ(δ)) ≤ Φ ≤ ψ(2δρ(δ)), as in their Figure 2. " +
    "Each point is an iterate of the scaled Gauss-Newton method, and must lie between them.";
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
      width: 520,
      height: 320,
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
          mark: { type: "point", size: 16, opacity: 0.6 },
          encoding: { ...series(points, "method"), tooltip: tooltips("method", "problem", "delta", "barrier") },
        },
      ],
    });
  });
}

/** The charts that follow a few chosen runs step by step. It reads iterations.csv once for all of them. */
export async function traceCharts(results: Results): Promise<{ convergence: Chart[]; barrier: Chart[] }> {
  const shown = showcases(results.runs);
  const scaled = thinned(
    results.runs.filter(({ theorem, instance = 1 }) => theorem?.startsWith("SGN") && instance === 1),
    MOST_BARRIER_RUNS,
  );
  const traces = await results.tracesOf([...shown, ...scaled]);
  return { convergence: convergenceCharts(shown, traces), barrier: barrierCharts(scaled, traces) };
}
