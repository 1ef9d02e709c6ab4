import { distinct } from "./results.js";
import type { RunRow } from "./run-row.js";

/** Says what a chart's points or a table's cells mix, since no axis shows it. Each cell is a list of runs. */
export function mixtureNote(cells: readonly (readonly RunRow[])[]): string {
  const tried = cells.map((own) => own.filter(({ status }) => status !== "unsupported"));
  const mixed = Object.entries({ method: "methods", family: "families", n: "sizes" } as const)
    .filter(([column]) => tried.some((own) => distinct(own, (run) => run[column as "n"]).length > 1))
    .map(([, words]) => words);
  return mixed.length > 0
    ? ` The runs of several ${new Intl.ListFormat("en-GB").format(mixed)} are taken together.`
    : "";
}
