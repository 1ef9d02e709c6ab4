// What was found, in sentences that are computed from the runs.
import { methodLabels } from "../data/labels.js";
import { groupsOf, isFailed, numbersIn, type Results, type RunRow } from "../data/results.js";
import { median } from "../statistics/summaries.js";
import { figure } from "../tables/table.js";
import { isChart, type Section } from "./contents.js";

/** A method that always met its goal stopped there, so its error says nothing of what it can attain. */
function accuracyInWords(runs: readonly RunRow[]): string[] {
  const labels = methodLabels(runs);
  const [best, ...others] = groupsOf(runs, ({ method }) => [method])
    .filter((own) => own.some(isFailed))
    .map((own) => ({ name: labels.of(own[0]), error: median(numbersIn(own, "max_dimacs")) }))
    .filter(({ error }) => error >= 0)
    .sort((a, b) => a.error - b.error);
  if (!best) return [];
  const reaches = `its median DIMACS error is ${figure(best.error)}`;
  if (others.length === 0) return [`“${best.name}” stopped short of its goal: ${reaches}.`];
  const range = new Set([others[0], others[others.length - 1]].map(({ error }) => figure(error)));
  return [
    `Of the methods that stopped short of their goal, “${best.name}” is the most accurate: ${reaches}, ` +
      `against ${[...range].join(" to ")} for the ${others.length > 1 ? "others" : "other"}.`,
  ];
}

/** The conclusion of each table that has one, after the accuracy if that is what the study measures. */
export function findingsOf({ runs, manifest }: Results, sections: readonly Section[]): string[] {
  const conclusions = sections
    .flatMap(({ exhibits }) => exhibits)
    .flatMap((exhibit) => (!isChart(exhibit) && exhibit.conclusion) || []);
  return manifest?.study.measures === "accuracy" ? [...accuracyInWords(runs), ...conclusions] : conclusions;
}
