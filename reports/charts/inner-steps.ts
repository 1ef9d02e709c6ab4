// What each iteration of an inexact method costs.

import type { Row } from "../../experiments/folder/read-csv.js";
import { methodOf } from "../data/identities.js";
import { methodLabels, problemLabel } from "../data/labels.js";
import { groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Chart, chart, levels, MOST_PANELS, paged, panelHeight, panels, tooltips } from "./chart.js";
import { measured } from "./scales.js";
import { series } from "./series.js";

/** Points kept of one run. */
const MOST_POINTS = 60;

/** The runs with conjugate gradients on the problem of each family that has the most constraints. */
export function innerStepRuns(runs: readonly RunRow[]): RunRow[] {
  const iterative = runs.filter(({ cg_steps }) => cg_steps);
  return groupsOf(iterative, ({ family }) => [family]).flatMap((own) => {
    const largest = own.reduce((best, run) => (Number(run.m) > Number(best.m) ? run : best));
    return own.filter(({ problem }) => problem === largest.problem);
  });
}

/** Whether a row of a trace is a step that took conjugate gradients. */
export function hasInnerSteps({ phase, cg_steps }: Row): boolean {
  return phase === "step" && Number(cg_steps) > 0;
}

/** Their steps in each iteration. */
export function innerStepCharts(runs: readonly RunRow[], traces: ReadonlyMap<string, Row[]>): Chart[] {
  const labels = methodLabels(runs);
  const points = runs.flatMap((run) =>
    (traces.get(run.run_id) ?? [])
      .filter(hasInnerSteps)
      .filter((_, at, { length }) => (length - 1 - at) % Math.ceil(length / MOST_POINTS) === 0)
      .map((row) => ({
        ...methodOf([run]),
        panel: problemLabel(run.problem),
        iteration: Number(row.iteration),
        steps: Number(row.cg_steps),
      })),
  );
  const caption = `The steps of conjugate gradients in each iteration, on the largest problem of each family.${labels.note}`;
  return paged(points, { method: 8, panel: MOST_PANELS }, (values) => {
    const { color, shape, size } = series(values, "method");
    const view = {
      height: panelHeight(levels(values, "panel").length),
      encoding: {
        x: measured("iteration", "iteration", [values.map(({ iteration }) => iteration)], false),
        y: measured("steps", "CG steps", [values.map(({ steps }) => steps)], true),
        color,
        tooltip: tooltips("method", "iteration", { steps: "CG steps" }),
      },
      layer: [{ mark: "line" }, { mark: "point", encoding: { shape, size } }],
    };
    return chart("cg-steps", "Steps of conjugate gradients", caption, values, panels(values, 2, view));
  });
}
