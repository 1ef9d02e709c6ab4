import { isFailed } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { figure, type Table } from "./table.js";

/** Every failed run, with how far it came. */
export function failedRunTable(runs: readonly RunRow[]): Table {
  const failed = runs.filter(isFailed);
  return {
    name: "failed-runs",
    title: "Every failed run",
    caption: "The error is the largest of the six DIMACS errors where the run ended.",
    keys: 2,
    header: ["method", "problem", "status", "iterations", "error", "reason"],
    rows: failed.map(({ method, problem, status, iterations, max_dimacs, message }) => [
      method,
      problem,
      status,
      figure(iterations),
      figure(max_dimacs),
      message ?? "",
    ]),
    runIds: failed.map(({ run_id }) => run_id),
  };
}
