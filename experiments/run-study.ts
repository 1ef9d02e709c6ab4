// Plan, run what the journal lacks, and compile the result files.
import { existsSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, dirname, join } from "node:path";
import { InputError } from "../solver/errors/errors.js";
import { findName } from "../solver/parameters/names.js";
import { readConfig } from "./config/read-config.js";
import { type Compiled, compileResults, FILES, timingKey } from "./folder/compile.js";
import { JOURNAL, Journal } from "./folder/journal.js";
import { MANIFEST, readManifest, storedStudy } from "./folder/manifest.js";
import { prepareFolder, refuseForeignFolder, whileHolding } from "./folder/ownership.js";
import { shippedStudies } from "./installation/installation.js";
import { CODE_VERSION } from "./installation/version.generated.js";
import { currentVersions, planOf, type Run, runsOfShard, type Shard, type Versions } from "./planning/plan.js";
import { loadCatalogue } from "./plugins/catalogue.js";
import { type Crew, runAll } from "./running/pool.js";
import type { LoadedStudy } from "./study/study.js";

export interface Progress {
  readonly pass: "solving" | "timing";
  /** Of the runs that this call has to do. */
  readonly done: number;
  readonly total: number;
}

export interface StudyOptions {
  /** By default results/NAME. */
  readonly out?: string;
  /** By default one for each core. */
  readonly workers?: number;
  /** Discards the folder's results and computes all again. */
  readonly fresh?: boolean;
  readonly shard?: Shard;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string) => void;
}

export interface Prepared extends LoadedStudy {
  readonly folder: string;
  readonly versions: Versions;
  readonly runs: readonly Run[];
}

/** A user's name for something, fit to name a file. */
export function fileNameOf(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_.-]+/gu, "-")
      .replace(/^[.-]+|[.-]+$/g, "")
      .slice(0, 60) || "unnamed"
  );
}

/** `config` may also be the name of a shipped study, or a result folder or its manifest. */
function loadStudy(config: string | object, warn: (message: string) => void): LoadedStudy {
  if (typeof config !== "string") return readConfig(config, warn);
  const isFolder = existsSync(config) && statSync(config).isDirectory();
  const folder = isFolder ? config : dirname(config);
  if (isFolder ? existsSync(join(folder, MANIFEST)) : basename(config) === MANIFEST)
    return storedStudy(folder, readManifest(folder).study);
  const shipped = shippedStudies();
  if (existsSync(config) && !isFolder) return readConfig(config, warn);
  const path = shipped.get(findName(config, [...shipped.keys()]) ?? "");
  if (path) return readConfig(path, warn);
  throw InputError.at(
    config,
    undefined,
    `no such config file (\`centralpath init\` writes one), nor a shipped study: ${[...shipped.keys()].join(", ")}`,
  );
}

export function planStudy(
  loaded: LoadedStudy,
  folder: string,
  shard?: Shard,
  versions = currentVersions(loaded.study, CODE_VERSION),
): Prepared {
  const runs = planOf(loaded.study, loadCatalogue(loaded.study.plugins, loaded.bytesOf), versions);
  return { ...loaded, folder, versions, runs: runsOfShard(runs, shard) };
}

/** Checks everything and writes nothing. */
export function prepareStudy(config: string | object, { out, shard, onWarning = () => {} }: StudyOptions): Prepared {
  const loaded = loadStudy(config, onWarning);
  const folder =
    out ?? join("results", fileNameOf(loaded.study.name) + (shard ? `-shard-${shard.index}-of-${shard.count}` : ""));
  refuseForeignFolder(folder);
  return planStudy(loaded, folder, shard);
}

/** The runs that are not done, and those that are not yet timed. */
export function missingRuns({ study, runs }: Prepared, journal: Journal): { unsolved: Run[]; untimed: Run[] } {
  return {
    unsolved: runs.filter(({ key }) => !journal.has(key, study.timeLimit)),
    untimed: study.timing ? runs.filter((run) => !journal.has(timingKey(run, study), study.timeLimit)) : [],
  };
}

export async function fillJournal(
  prepared: Prepared,
  journal: Journal,
  { workers = availableParallelism(), signal, onProgress }: StudyOptions,
): Promise<void> {
  const { study, folder } = prepared;
  const { unsolved, untimed } = missingRuns(prepared, journal);
  const crew: Crew = { study, folder, workers, signal };
  const counter = (pass: Progress["pass"], total: number): (() => void) => {
    let done = 0;
    if (total > 0) onProgress?.({ pass, done, total });
    return () => onProgress?.({ pass, done: ++done, total });
  };
  const cutAt = (status: unknown): number | undefined => (status === "time-limit" ? study.timeLimit : undefined);

  const solved = counter("solving", unsolved.length);
  await runAll(crew, "run", unsolved, ({ key }, record) => {
    journal.add({ key, cutAt: cutAt(record.cells.status), ...record });
    solved();
  });

  const worthTiming = untimed.filter((run) => {
    const { cells, timing } = journal.get(run.key) ?? {};
    if (cells?.iterations !== undefined) return true;
    journal.add({
      key: timingKey(run, study),
      cutAt: cutAt(cells?.status),
      cells: {},
      trace: "",
      claims: "",
      timing: timing ?? {},
    });
    return false;
  });
  const timed = counter("timing", worthTiming.length);
  await runAll({ ...crew, workers: 1 }, "time", worthTiming, (run, record) => {
    journal.add({ key: timingKey(run, study), ...record });
    timed();
  });
}

/** `fill` does the missing runs: here, or on a cluster. `finish` runs while the folder is still held. */
export async function runStudy<T>(
  prepared: Prepared,
  options: StudyOptions,
  finish: (compiled: Compiled) => Promise<T>,
  fill = fillJournal,
): Promise<T> {
  const { study, folder, runs, versions } = prepared;
  const { workers = 1 } = options;
  if (!Number.isInteger(workers) || workers < 1) throw new InputError(`workers must be an integer ≥ 1, not ${workers}`);
  return whileHolding(folder, async () => {
    if (options.fresh)
      for (const name of [...Object.values(FILES), JOURNAL])
        rmSync(join(folder, name), { recursive: true, force: true });
    prepareFolder(folder, prepared);
    const journal = new Journal(folder);
    await fill(prepared, journal, options);
    return finish(compileResults(folder, study, runs, journal, versions, options.shard));
  });
}
