// From a study to its runs, in the order of runs.csv: problems, then instances, then solvers.
import { readFileSync } from "node:fs";
import { type Method, resolveMethod, whyUnsupported } from "../../solver/method/method.js";
import { describeSettings } from "../../solver/parameters/parameters.js";
import { describeMethod } from "../../solver/solve.js";
import { locateProgram } from "../external/programs.js";
import type { Catalogue } from "../plugins/catalogue.js";
import { sha256 } from "../study/hash.js";
import type { Solver, Source, Study } from "../study/study.js";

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
  readonly method?: Method;
  readonly isSupported: boolean;
  /** The problem's number plus the solver's. Modulo the count of shards, it gives each its share of every size and solver. */
  readonly shardKey: number;
}

/** Part `index` of a study whose runs are split into `count` parts. */
export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** What produced the results, beside the study itself. */
export interface Versions {
  readonly code: string;
  /** The hash of each external program. */
  readonly programs: Readonly<Record<string, string>>;
}

/** The versions on this machine. It throws if one of the study's external programs is missing. */
export function currentVersions({ solvers }: Study, code: string): Versions {
  const names = new Set(solvers.flatMap(({ external }) => external ?? []));
  return {
    code,
    programs: Object.fromEntries([...names].map((name) => [name, sha256(readFileSync(locateProgram(name)))])),
  };
}

/**
 * Instance 1 has the study's own seed, so that `generate --seed` gives it too. The others count on from its hash, so
 * they differ from each other and from those of the next seed.
 */
export function seedOf({ seed }: Study, instance: number): number {
  return instance === 1 ? seed : Number.parseInt(sha256(String(seed)).slice(0, 8), 16) + instance;
}

/** The method that a solver stands for, or none for an external one. `hasPoint` decides the default start. */
export function methodOf({ given, external }: Solver, hasPoint: boolean, catalogue: Catalogue): Method | undefined {
  return external ? undefined : resolveMethod(given, hasPoint, catalogue);
}

/** Every run of a study. A run that the config asks for twice is listed once. */
export function planOf(study: Study, catalogue: Catalogue, versions: Versions): Run[] {
  const methods = new Map<string, { method?: Method; identity: string; version: string }>();
  const prepared = (index: number, source: Source) => {
    const solver = study.solvers[index];
    const method = methodOf(solver, "generator" in source, catalogue);
    const plugins = [method?.direction, method?.strategy].map((part) => catalogue.origins.get(part));
    return {
      method,
      identity: JSON.stringify([method ? describeSettings(describeMethod(method)) : solver.external, solver.goal]),
      version: JSON.stringify([
        versions.code,
        versions.programs[solver.external ?? ""],
        plugins,
        study.kernels,
        study.trace,
      ]),
    };
  };
  const runs = new Map<string, Run>();
  let problems = 0;
  for (const [sourceIndex, source] of study.sources.entries()) {
    const isFile = "file" in source;
    const identity = isFile
      ? `${source.file.name} ${source.as}`
      : `${source.generator} ${describeSettings(source.settings)}`;
    const version = isFile
      ? source.file.sha256
      : catalogue.origins.get(catalogue.generators.find(({ name }) => name === source.generator));
    const solvers = study.solvers.flatMap(({ maxN = Infinity }, solver) => {
      if (source.n > maxN) return [];
      const ready = methods.get(`${solver} ${isFile}`) ?? prepared(solver, source);
      methods.set(`${solver} ${isFile}`, ready);
      return {
        ...ready,
        solver,
        isSupported: !ready.method || !whyUnsupported(ready.method, source.n, !isFile || source.as !== undefined),
      };
    });
    for (let instance = 1; instance <= source.instances; instance++, problems++) {
      const seed = isFile ? "" : seedOf(study, instance);
      for (const { solver, method, isSupported, ...own } of solvers) {
        const id = `r${sha256(`${identity} ${seed} ${own.identity}`).slice(0, 15)}`;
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
            shardKey: problems + solver,
          });
      }
    }
  }
  return [...runs.values()];
}

function shardOf({ shardKey }: Run, count: number): number {
  return (shardKey % count) + 1;
}

/** Which of `count` shards hold these runs, in ascending order. */
export function shardsHolding(runs: readonly Run[], count: number): number[] {
  return [...new Set(runs.map((run) => shardOf(run, count)))].sort((a, b) => a - b);
}

/** The runs that fall to a shard; without one, all. */
export function runsOfShard(runs: readonly Run[], shard?: Shard): Run[] {
  return runs.filter((run) => !shard || shardOf(run, shard.count) === shard.index);
}
