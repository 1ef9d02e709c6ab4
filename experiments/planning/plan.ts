// From a study to its runs, in the order of runs.csv: problems, then instances, then solvers.

import { whyUnsupported } from "../../solver/method/method.js";
import { keysHeld, retriesOf } from "../../solver/method/retries.js";
import { placeholdersIn } from "../external/command.js";
import { type Catalogue, originOf } from "../plugins/catalogue.js";
import { sha256 } from "../study/hash.js";
import { confinementOf, type Source, type Study } from "../study/study.js";
import { methodIdentity, sourceIdentity } from "./identity.js";
import type { PinnedMethod } from "./pinning.js";
import { methodOf } from "./pinning.js";
import type { Versions } from "./versions.js";

/** What a worker needs, beside the study. */
export interface Task {
  /** The same for the same problem, method and goal, in any study. */
  readonly id: string;
  readonly source: number;
  readonly instance: number;
  readonly solver: number;
}

/** One solver on one problem: a row of runs.csv. */
export interface Run extends Task {
  /** Covers all that could change the result: a stored result under this key need not be computed again. */
  readonly key: string;
  readonly method?: PinnedMethod;
  readonly isSupported: boolean;
  /** A rough guess at its time, relative to others. */
  readonly cost: number;
}

/**
 * Instance 1 has its entry's or its study's seed, so that `generate --seed` gives it too. The others count on from its hash, so
 * they differ from each other and from those of the next seed.
 */
export function seedOf(study: Study, instance: number, { seed = study.seed }: Pick<Source, "seed"> = {}): number {
  return instance === 1 ? seed : Number.parseInt(sha256(String(seed)).slice(0, 8), 16) + instance;
}

/** An iteration's operations on one dense block with a dense Schur matrix, and a floor for the overhead of a run. */
function costOf(source: Source): number {
  // Repeats cost nothing, and a larger order than the second here can only come from them.
  const n = Math.min("generator" in source ? Number(source.settings.n ?? source.n) : source.n, 5000);
  const m = "generator" in source ? Number(source.settings.m ?? n) : n;
  return 1e4 + n * n * (n + m) + (m * m * m) / 3;
}

function hasPoint(source: Source): boolean {
  return source.hasPoint ?? "generator" in source;
}

/** Whether the config tells two entries apart by a label, though they may ask for the same. */
function differInLabel(study: Study, one: Pick<Task, "source" | "solver">, other: Task): boolean {
  const [a, b] = [one, other].map(({ source }) => study.sources[source]);
  const [s, t] = [one, other].map(({ solver }) => study.solvers[solver]);
  return Boolean(
    (a.family !== b.family && (a.isLabelled || b.isLabelled)) ||
      (s.label !== t.label && (s.isLabelled || t.isLabelled)),
  );
}

/** Every run of a study. One that the config asks for twice is listed once, unless a label tells the two apart. */
export function planOf(study: Study, catalogue: Catalogue, versions: Versions): Run[] {
  const methods = new Map<string, { method?: PinnedMethod; identity: string; version: string }>();
  const prepared = (index: number, source: Source) => {
    const solver = study.solvers[index];
    const method = methodOf(solver, hasPoint(source), catalogue);
    const merit = catalogue.merits.filter(({ name }) => name === method?.settings.merit);
    const plugins = [method?.direction, method?.strategy, ...merit, ...catalogue.theorems].map((part) =>
      originOf(part, catalogue),
    );
    const held = method ? keysHeld(retriesOf(method, source.n), method) : [];
    // Released ids leave these keys out, so they name only a run of a preset.
    const naming = method && "preset" in solver.given && !("preset" in method.settings) ? held : [];
    const { command } = solver;
    const options = Object.entries(solver.options ?? {}).sort();
    const name = method ? methodIdentity(method, catalogue) : (solver.external ?? [command?.words, command?.format]);
    return {
      method,
      identity: JSON.stringify([name, solver.goal, ...naming, ...options]),
      version: JSON.stringify([
        versions.code,
        versions.programs[solver.external ?? command?.words[0] ?? ""],
        plugins,
        study.kernels,
        study.trace,
        ...held,
        // A program that is told the time limit may stop by itself.
        ...(command
          ? [command.files, command.words.flatMap(placeholdersIn).includes("timeLimit") && study.timeLimit]
          : []),
        ...(study.solutions ? ["solutions"] : []),
        ...(solver.sameGoal ? ["same goal"] : []),
      ]),
    };
  };
  const runs = new Map<string, Run>();
  for (const [sourceIndex, source] of study.sources.entries()) {
    const isFile = "file" in source;
    const onlyFor = confinementOf(source);
    const identity = sourceIdentity(source, catalogue) + (onlyFor ? ` steps=${onlyFor.steps}` : "");
    const version = isFile
      ? source.file.sha256
      : originOf(
          catalogue.generators.find(({ name }) => name === source.generator),
          catalogue,
        );
    const solvers = study.solvers.flatMap(({ maxN = Infinity }, solver) => {
      if (source.n > maxN || (onlyFor && onlyFor.solver !== solver)) return [];
      const ready = methods.get(`${solver} ${hasPoint(source)}`) ?? prepared(solver, source);
      methods.set(`${solver} ${hasPoint(source)}`, ready);
      return {
        ...ready,
        solver,
        isSupported:
          !ready.method ||
          !whyUnsupported(ready.method, source.n, hasPoint(source) || (isFile && source.as !== undefined)),
      };
    });
    for (let instance = 1; instance <= source.instances; instance++) {
      const seed = isFile ? "" : seedOf(study, instance, source);
      for (const { solver, method, isSupported, ...own } of solvers) {
        const usual = `r${sha256(`${identity} ${seed} ${own.identity}`).slice(0, 15)}`;
        const first = runs.get(usual);
        const isTwin = first && differInLabel(study, { source: sourceIndex, solver }, first);
        const names = [usual, source.family, study.solvers[solver].label];
        const id = isTwin ? `r${sha256(JSON.stringify(names)).slice(0, 15)}` : usual;
        const key = sha256(`${id} ${version} ${own.version}`).slice(0, 24);
        if (!runs.has(id))
          runs.set(id, {
            id,
            key,
            source: sourceIndex,
            instance,
            solver,
            method,
            isSupported,
            cost: isSupported ? costOf(source) : 0,
          });
      }
    }
  }
  return [...runs.values()];
}
