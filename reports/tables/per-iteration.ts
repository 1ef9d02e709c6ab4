import { selected } from "../../experiments/folder/selection.js";
import type { IterationTableRequest } from "../../experiments/study/study.js";
import { captionOf, methodLabels, problemLabel } from "../data/labels.js";
import type { Results } from "../data/results.js";
import { digestsOf, wholeTrace } from "../data/traces.js";
import { NOTHING, type Table, titleOf } from "./table.js";

/** The layout of Table 1 in Alizadeh, Haeberly and Overton 1994, for the first run that matches. */
export async function perIterationTable(
  results: Results,
  { name, caption, where, perIteration }: IterationTableRequest,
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
    header: ["iteration", ...columns.map((column) => column.replaceAll("_", " "))],
    rows: trace.map((row) => [
      String(row.iteration),
      ...columns
        .map((column) => row[column] ?? NOTHING)
        .map((cell) => (typeof cell === "number" && cell !== 0 ? cell.toExponential(3) : String(cell))),
    ]),
  };
}
