// Several result folders as one, cut down to the problems that they all have.

import { basename, resolve } from "node:path";
import { InputError } from "../../solver/errors/errors.js";
import { onCommonClock } from "./clocks.js";
import { identified } from "./identities.js";
import { readName, renamed } from "./names.js";
import { isSolved, type Results, readResults } from "./results.js";
import type { RunRow } from "./run-row.js";

type Warn = (message: string) => void;

/** How a run's problem was asked for. */
function descriptionOf({ generator, problem_settings, seed, problem }: RunRow): string {
  return generator ? `${generator} ${problem_settings} ${seed}` : problem;
}

/** Knows a problem by the hash of its data. A run that never built its problem takes the hash from another. */
function identities(all: readonly Results[]): ((run: RunRow) => string)[] {
  const hashesIn = (runs: readonly RunRow[]) =>
    new Map(runs.filter(({ problem_hash }) => problem_hash).map((run) => [descriptionOf(run), run.problem_hash]));
  const anywhere = hashesIn(all.flatMap(({ runs }) => runs));
  return all
    .map(({ runs }) => hashesIn(runs))
    .map((own) => (run) => own.get(descriptionOf(run)) ?? anywhere.get(descriptionOf(run)) ?? descriptionOf(run));
}

/** One run of a folder for each problem and method: a generator may give the same data for several seeds. */
function eachOnce(runs: readonly RunRow[], identity: (run: RunRow) => string): RunRow[] {
  const named = new Map(runs.toReversed().map((run) => [identity(run), run.problem]));
  return runs.filter((run) => named.get(identity(run)) === run.problem);
}

/** A run's id in a comparison, by its folder's place. Its own is the same in every folder. */
export function idIn(at: number, id: unknown): string {
  return `${at + 1}-${id}`;
}

/** Reads the folders, and puts its folder's name before each method. Problems keep their names in the first folder. */
export async function readCommonProblems(folders: readonly string[], warn?: Warn): Promise<Results> {
  const twice = folders.find((folder, at) => folders.findIndex((other) => resolve(other) === resolve(folder)) < at);
  if (twice) throw InputError.at(twice, undefined, "this folder is given twice");
  const short = folders.map((folder) => basename(resolve(folder)));
  const names = new Set(short).size < short.length ? folders : short;
  const all = await Promise.all(folders.map((folder) => readResults(folder, warn)));
  const identity = identities(all);
  const problems = all.map(({ runs }, at) => new Map(runs.toReversed().map((run) => [identity[at](run), run])));
  const common = new Map([...problems[0]].filter(([key]) => problems.every((own) => own.has(key))));
  if (common.size === 0)
    throw new InputError(
      `${folders.join(" and ")} have no problem in common: compare studies with the same problems and seed`,
    );
  for (const [at, { size }] of problems.entries())
    if (size > common.size)
      warn?.(
        `${folders[at]}: ${size - common.size} of its ${size} problems are left out, since another folder lacks them`,
      );

  const runs = all.flatMap((own, at) =>
    eachOnce(own.runs, identity[at]).flatMap((run) => {
      const [first, folder] = [common.get(identity[at](run)), names[at]];
      if (!first) return [];
      return {
        ...renamed(run, { method: [...readName(folder), ...run.words.method], family: first.words.family }),
        solver: `${folder} ${run.solver}`,
        run_id: idIn(at, run.run_id),
        folder,
        problem: first.problem,
        instance: first.instance,
      };
    }),
  );
  const ids = new Set(runs.map(({ run_id }) => run_id));
  const joined = identified(onCommonClock(runs, isSolved));
  const shown = new Map(joined.map(({ method, identity }) => [method, identity]));
  // A study's own exhibits show its methods as the rest of the comparison does.
  const asJoined = (run: RunRow, folder: string): RunRow => {
    const known = shown.get(`${folder} ${run.method}`);
    return known ? { ...run, identity: { ...known, method: run.method } } : run;
  };
  return {
    name: names.join(" against "),
    runs: joined,
    studies: all.map((own, at) => ({ ...own, name: names[at], runs: own.runs.map((run) => asJoined(run, names[at])) })),
    claims: all
      .flatMap(({ claims }, at) => claims.map((claim) => ({ ...claim, run_id: idIn(at, claim.run_id) })))
      .filter(({ run_id }) => ids.has(run_id)),
    isTimed: all.some(({ isTimed }) => isTimed),
    timeLimit: Math.max(...all.map(({ timeLimit }) => timeLimit ?? Number.NaN)) || undefined,
    async eachIterate(wanted, visit) {
      const chosen = new Set(wanted.map(({ run_id }) => run_id));
      for (const [at, own] of all.entries())
        await own.eachIterate(
          own.runs.filter(({ run_id }) => chosen.has(idIn(at, run_id))),
          (row) => visit({ ...row, run_id: idIn(at, row.run_id) }),
        );
    },
  };
}
