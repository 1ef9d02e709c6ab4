// The last columns of runs.csv: one for each parameter that varies. They follow from the study alone, so that a shard has
// the same columns as the whole.
import type { Study } from "../study/study.js";
import { type Cell, RUN_COLUMNS, type RunCells } from "./columns.js";

/** A column of runs.csv, and the way to its cell. */
export interface Column {
  readonly name: string;
  cellOf(row: RunCells): Cell;
}

/** Where a row lists each side's parameters, and those of them that have a fixed column. */
const SIDES = {
  problem: { listed: "problem_settings", fixed: ["n", "m"] },
  solver: { listed: "settings", fixed: ["direction", "strategy", "start", "step", "rho", "theta", "tau"] },
} as const;

/** The keys with two or more values among those that have them, in alphabetical order. */
function varying(all: readonly object[], fixed: readonly string[]): string[] {
  const values = new Map<string, Set<string>>();
  for (const [key, value] of all.flatMap(Object.entries))
    if (value !== undefined && !fixed.includes(key)) values.set(key, (values.get(key) ?? new Set()).add(String(value)));
  return [...values].flatMap(([key, own]) => (own.size > 1 ? key : [])).sort();
}

/** The fixed columns, then the problems' parameters that vary, then the solvers'. */
export function runColumns({ sources, solvers }: Study): Column[] {
  const starts = new Set(sources.map((source) => ("generator" in source ? "withPoint" : "withoutPoint")));
  const settings = {
    problem: sources.flatMap((source) => ("generator" in source ? [source.settings] : [])),
    solver: solvers.flatMap(({ methods, options = {} }) =>
      methods ? [...starts].map((start) => methods[start]) : [options],
    ),
  };
  const parameters = (["problem", "solver"] as const).flatMap((side) =>
    varying(settings[side], SIDES[side].fixed).map((key) => ({ side, key })),
  );
  // Readers ignore letter case, and a report adds three names of its own to each row.
  const names = [...RUN_COLUMNS, ...parameters.map(({ key }) => key.toLowerCase()), "method", "seconds", "folder"];
  const isTaken = (key: string): boolean => names.filter((name) => name === key.toLowerCase()).length > 1;
  return [
    ...RUN_COLUMNS.map((name) => ({ name, cellOf: (row: RunCells) => row[name] })),
    ...parameters.map(({ side, key }) => ({
      name: isTaken(key) ? `${side}.${key}` : key,
      cellOf: (row: RunCells) =>
        String(row[SIDES[side].listed])
          .split(" ")
          .find((pair) => pair.startsWith(`${key}=`))
          ?.slice(key.length + 1),
    })),
  ];
}
