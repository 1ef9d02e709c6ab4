// The verdict as plain text, with each method's cost and the commonest reasons for a run without an answer.

import { withExponents } from "../../formats/latex/notation.js";
import type { Results } from "../data/results.js";
import { groupsOf, isSolved, numbersIn } from "../data/results.js";
import { median } from "../statistics/summaries.js";
import { toText } from "../tables/formats.js";
import { setupNote } from "../tables/pivot.js";
import { typicalIterations, typicalSeconds } from "../tables/standard.js";
import { figure, NOTHING } from "../tables/table.js";
import { verdictTable } from "../tables/verdict.js";
import { isFailure, outcomeOf } from "./outcome.js";

/** Only the commonest reasons for unsolved runs are printed; the report has them all. */
const MOST_REASONS = 3;

/** Few terminal fonts can raise a fraction. */
function typed(text: string): string {
  return withExponents(text, (exponent) => (/^\d+$/.test(exponent) ? `^${exponent}` : `^(${exponent})`));
}

/** The report's opening as plain text, under a table of the methods. */
export function terminalSummary({ runs, manifest, isTimed }: Results, findings: readonly string[]): string {
  const { question, measures } = manifest?.study ?? {};
  const verdict = verdictTable(runs);
  // A method goes by its name in the config and in runs.csv, which the reader may want to type.
  const methods = groupsOf(runs, ({ method }) => [method]);
  const lines = [
    [...verdict.header, "iterations", "seconds", "median error"],
    ...methods.map((own, at) => [
      own[0].method,
      ...verdict.rows[at].slice(1).map(typed),
      figure(typicalIterations(own)),
      isTimed ? figure(typicalSeconds(own)) : NOTHING,
      measures === "accuracy" ? figure(median(numbersIn(own, "max_dimacs"))) : NOTHING,
    ]),
  ];
  const isUsed = lines[0].map((_, at) => lines.slice(1).some((line) => line[at] !== NOTHING));
  const [header, ...rows] = lines.map((line) => line.filter((_, at) => isUsed[at]));
  const reasons = groupsOf(
    runs.filter((run) => run.status === "unsupported" || isFailure(run, measures)),
    ({ status, message }) => [status, message],
  )
    .sort((a, b) => b.length - a.length)
    .flatMap((own, at, all) => {
      if (at < MOST_REASONS) return `  ${own.length} ${own[0].status}: ${own[0].message}`;
      return at === MOST_REASONS ? `  ${all.slice(at).flat().length} for other reasons` : [];
    });
  const { headline, totals, notes, bounds } = outcomeOf(runs, measures);
  const solvedSets = methods.map((own) =>
    own
      .filter(isSolved)
      .map(({ problem }) => problem)
      .sort()
      .join("\n"),
  );
  const isUneven = new Set(solvedSets.filter(Boolean)).size > 1;
  const legend = runs.some(isSolved)
    ? [
        `The iterations${isTimed ? " and seconds" : ""} are averages over the solved runs (shifted geometric means).${isUneven ? " The methods solved different problems, so these averages are no ranking." : ""}${setupNote(runs)}`,
      ]
    : [];
  const paragraphs = [legend, [question ?? [], findings, bounds].flat(), [headline, totals, ...reasons, ...notes]]
    .filter((sentences) => sentences.length > 0)
    .map((sentences) => sentences.map((sentence) => `${typed(sentence).replace(/\p{Cc}/gu, " ")}\n`).join(""));
  return [toText({ header, rows }), ...paragraphs].join("\n");
}
