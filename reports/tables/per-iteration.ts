import { selected } from "../../experiments/folder/selection.js";
import type { IterationTableRequest } from "../../experiments/study/study.js";
import { captionOf, methodLabels, problemLabel } from "../data/labels.js";
import type { Results } from "../data/results.js";
import { digestsOf, wholeTrace } from "../data/traces.js";
import { attained } from "./objective.js";
import { figureOf, NOTHING, type Table, titleOf, withDigits } from "./table.js";

/** The layout of Table 1 in Alizadeh, Haeberly and Overton 1994, for the first run that matches. */
export async function perIterationTable(
  results: Results,
  { name, caption, math, where, perIteration }: IterationTableRequest,
): Promise<Table> {
  const [run] = selected(results.runs, where).filter(({ iterations }) => iterations !== undefined);
  const trace = (run && (await digestsOf(results, [run], wholeTrace)).get(run.run_id)) ?? [];
  const columns = perIteration.filter((column) => column !== "iteration");
  const source =
    trace.length > 0
      ? `The iterates of ${methodLabels([run]).of(run)} on the problem “${problemLabel(run.problem)}”. The run ended ${run.status}.`
      : "No run with a trace matches its conditions.";
  return {
    name,
    title: titleOf(name),
    caption: captionOf(caption, source),
    mathematics: math ? caption?.trim() : undefined,
    header: ["iteration", ...columns.map((column) => column.replaceAll("_", " "))],
    ...withDigits(
      trace.map((row) => [
        String(row.iteration),
        ...columns.map((column) => {
          const cell = row[column] ?? NOTHING;
          if (typeof cell !== "number" || cell === 0) return String(cell);
          // An early iterate has no digit of the optimum, and still shows four of its own.
          const doubt = Math.min(Math.max(Number(row.gap), 1e-15 * Math.abs(cell)), 1e-4 * Math.abs(cell));
          return figureOf(cell, column === "objective" ? attained(String(cell), doubt) : cell.toExponential(3));
        }),
      ]),
    ),
  };
}
