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

/** A released study ran CSDP to 1e-8 and SDPA to 1e-7, however loose its goal. */
function unequalGoals({ manifest, studies }: Results): string[] {
  const solvers = (studies ?? [{ manifest }]).flatMap((own) => own.manifest?.study.solvers ?? []);
  const names = solvers.flatMap(({ external, sameGoal, goal }) =>
    external && !sameGoal && goal.value > (external === "csdp" ? 1e-8 : 1e-7) ? external : [],
  );
  if (names.length === 0) return [];
  return [
    `An earlier release ran ${[...new Set(names)].join(" and ")} to a tighter tolerance than the goal, which may have ` +
      "cost iterations and time. Run the config again for a comparison at the same goal.",
  ];
}

/** The conclusion of each table that has one, after the accuracy if that is what the study measures. */
export function findingsOf(results: Results, sections: readonly Section[]): string[] {
  const { runs, manifest } = results;
  const conclusions = sections
    .flatMap(({ exhibits }) => exhibits)
    .flatMap((exhibit) => (!isChart(exhibit) && exhibit.conclusion) || []);
  const accuracy = manifest?.study.measures === "accuracy" ? accuracyInWords(runs) : [];
  return [...accuracy, ...conclusions, ...unequalGoals(results)];
}
