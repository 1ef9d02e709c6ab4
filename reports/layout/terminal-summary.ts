// The verdict as plain text, with each method's cost and the commonest reasons for a run without an answer.
import { groupsOf, isSolved, type RunRow } from "../data/results.js";
import { toText } from "../tables/formats.js";
import { setupNote } from "../tables/pivot.js";
import { typicalIterations } from "../tables/standard.js";
import { figure, NOTHING } from "../tables/table.js";
import { verdictInWords, verdictTable } from "../tables/verdict.js";

/** Only the commonest reasons for unsolved runs are printed; the report has them all. */
const MOST_REASONS = 3;

/** The verdict as plain text, with the commonest reasons why runs were not solved. */
export function terminalSummary(runs: readonly RunRow[]): string {
  const verdict = verdictTable(runs);
  const counts = groupsOf(runs, ({ method }) => [method]).map((own) => figure(typicalIterations(own)));
  const lines = [[...verdict.header, "iterations"], ...verdict.rows.map((row, at) => [...row, counts[at]])];
  const isUsed = lines[0].map((_, at) => lines.slice(1).some((line) => line[at] !== NOTHING));
  const [header, ...rows] = lines.map((line) => line.filter((_, at) => isUsed[at]));
  const reasons = groupsOf(
    runs.filter((run) => !isSolved(run)),
    ({ status, message }) => [status, message],
  )
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_REASONS)
    .map((own) => `  ${own.length} ${own[0].status}: ${own[0].message?.replace(/\p{Cc}/gu, " ")}`);
  const [headline, totals, ...rest] = verdictInWords(runs);
  const note = runs.some(isSolved)
    ? [`Iterations are shifted geometric means over the solved runs.${setupNote(runs)}`]
    : [];
  return [toText({ header, rows }), headline, totals, ...reasons, ...rest, ...note, ""].join("\n");
}
