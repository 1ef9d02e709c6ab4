// One run on the page: how it ended, and its iterates as a chart and as a table.

import type { Row } from "../../experiments/folder/read-csv.js";
import { plural } from "../../formats/text/plural.js";
import { type Chart, chart, quantity, tooltips } from "../charts/chart.js";
import { decades, LOG } from "../charts/log-axis.js";
import { axisLabel } from "../data/labels.js";
import { roundingIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { escapeHtml } from "../tables/formats.js";
import { figure, type Table } from "../tables/table.js";
import { exhibitHtml } from "./sections.js";

const MEASURES = ["gap", "primal_residual", "dual_residual", "proximity"];
/** A measure that never exceeds this is only rounding in double, and would stretch the axis. */
const ROUNDING = 1e-11;

function iterateChart(run: RunRow, rows: readonly Row[]): Chart {
  const rounding = roundingIn(run, ROUNDING);
  const points = MEASURES.filter((column) => rows.some((row) => Number(row[column]) > rounding)).flatMap((column) =>
    rows
      .filter((row) => Number(row[column]) > 0)
      .map((row) => ({ iteration: row.iteration, measure: axisLabel(column), value: Number(row[column]) })),
  );
  const caption =
    "The gap ⟨X,S⟩ and the residuals are 0 at a solution, and the proximity is 0 on the central path. " +
    "A residual that is only rounding error is left out.";
  return chart("chosen-run", "Its convergence", caption, points, {
    width: 290,
    height: 180,
    mark: { type: "line", point: { size: 14 } },
    encoding: {
      x: quantity("iteration", "iteration", { nice: false }, { tickCount: 5, tickMinStep: 1, format: "d" }),
      y: quantity("value", "", LOG, decades(points.map(({ value }) => value))),
      color: { field: "measure", type: "nominal", sort: null, legend: { columns: 2 } },
      tooltip: tooltips("iteration", "measure", "value"),
    },
  });
}

function iterateTable({ run_id }: RunRow, rows: readonly Row[]): Table {
  const columns = [...new Set(rows.flatMap(Object.keys))].filter((column) => column !== "phase");
  return {
    name: "chosen-run",
    title: "Its iterates",
    caption: `A long run is shown in part. iterations.csv has all that was recorded, under the id ${run_id}.`,
    header: columns.map(axisLabel),
    rows: rows.map((row) => columns.map((column) => figure(row[column] as number | undefined))),
  };
}

/** A sentence on how the run ended, then the iterates that the page has of it. */
export function runHtml(run: RunRow, rows: readonly Row[]): string {
  const { status, iterations, message, max_dimacs, precise_objective, run_id } = run;
  const sentences = [
    `The status of this run is “${status}”${iterations === undefined || status === "iteration-limit" ? "" : `, after ${plural(iterations, "iteration")}`}${message ? `: ${message}` : ""}.`,
    precise_objective !== undefined && `Its objective is ${precise_objective}.`,
    max_dimacs !== undefined && `Its largest DIMACS error is ${figure(max_dimacs)}.`,
    iterations &&
      rows.length === 0 &&
      `This page does not hold its iterates. If the study recorded them (see the key “trace”), they are in iterations.csv under the id ${run_id}.`,
  ];
  const exhibits =
    rows.length > 0 ? exhibitHtml(iterateChart(run, rows), { leads: true }) + exhibitHtml(iterateTable(run, rows)) : "";
  return `<p>${escapeHtml(sentences.filter(Boolean).join(" "))}</p>${exhibits}`;
}
