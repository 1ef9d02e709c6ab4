// Computes the runs of a result folder again, from its manifest, and compares them with its CSV files.

import { availableParallelism, tmpdir } from "node:os";
import { readManifest, storedStudy } from "./folder/manifest.js";
import { isPassingFault } from "./folder/passing-fault.js";
import { planStudy } from "./planning/plan-study.js";
import { describeRelease } from "./planning/versions.js";
import type { Library } from "./plugins/catalogue.js";
import type { StudyOptions } from "./running/options.js";
import { runAll } from "./running/pool.js";
import { inputsOf } from "./study/study.js";
import type { Comparison } from "./verifying/stored-results.js";
import { StoredResults } from "./verifying/stored-results.js";

/** How many runs of each kind are named. */
const MOST_NAMED = { differing: 20, agreeing: 3 };

/** What `verifyFolder` found. */
export interface Verification extends Readonly<Record<Comparison["kind"], number>> {
  /** Stored runs that met the time limit or a fault of the machine, and so have no result to compare. */
  readonly skipped: number;
  /** The cause for each run that this machine could not compute again. */
  readonly passingFaults: readonly string[];
  /** Where the first runs that agree are not identical. */
  readonly departures: readonly string[];
  /** What is wrong with the files as a whole, and where the first runs differ. */
  readonly differences: readonly string[];
  /** What wrote the folder, unless this code did. */
  readonly release?: string;
}

function isComparable(cells: { readonly status?: unknown; readonly message?: unknown }): boolean {
  return cells.status !== "time-limit" && !isPassingFault(cells);
}

/**
 * Compares all runs, or `sample` of them, and writes nothing. The code that wrote the folder must give the same bytes.
 * Other code, OpenBLAS and external solvers need only agree.
 */
export async function verifyFolder(
  folder: string,
  library: Library,
  options: StudyOptions & { readonly sample?: number },
): Promise<Verification> {
  const { workers = availableParallelism(), sample, signal, onProgress, onWarning } = options;
  const manifest = readManifest(folder);
  for (const { name } of manifest.study.plugins) onWarning?.(`running the folder's copy of the plug-in ${name}`);
  for (const line of new Set(manifest.study.solvers.flatMap(({ command }) => command?.words.join(" ") ?? [])))
    onWarning?.(`running the folder's command: ${line}`);
  const { study, runs, versions, bytesOf } = planStudy(storedStudy(folder, manifest.study), library, folder);
  for (const input of inputsOf(study)) bytesOf(input);
  const release = versions.code === manifest.versions.code ? undefined : describeRelease(manifest.versions);

  const stored = await StoredResults.read(folder, study);
  const present = runs.filter((run) => stored.row(run));
  // Ids are hashes, so the least of them are a fair sample, and the same one every time.
  const least = new Set(present.toSorted((a, b) => (a.id < b.id ? -1 : 1)).slice(0, sample));
  const chosen = present.filter((run) => least.has(run) && isComparable(stored.row(run) ?? {}));

  const counts = { identical: 0, agreeing: 0, differing: 0 };
  const positions = new Map(chosen.map((run, at) => [run, at]));
  const named: Record<keyof typeof MOST_NAMED, { at: number; where: string }[]> = {
    differing: [],
    agreeing: [],
  };
  const passingFaults: string[] = [];
  let done = 0;
  onProgress?.({ pass: "solving", done, total: chosen.length });
  await runAll({ study, folder, spoolFolder: tmpdir(), workers, signal }, "run", chosen, (run, record) => {
    onProgress?.({ pass: "solving", done: ++done, total: chosen.length });
    if (!isComparable(record.cells)) return void passingFaults.push(String(record.cells.message));
    const mayAgree = release !== undefined || study.kernels !== "wasm" || !run.method;
    const comparison = stored.compare(study, run, record, mayAgree);
    counts[comparison.kind]++;
    if (comparison.kind === "identical") return;
    const { kind, where } = comparison;
    named[kind].push({ where, at: positions.get(run) ?? 0 });
    named[kind].sort((a, b) => a.at - b.at).splice(MOST_NAMED[kind]);
  });

  const differences = [
    ...stored.faults(runs, manifest.shard !== undefined),
    ...named.differing.map(({ where }) => where),
  ];
  const departures = named.agreeing.map(({ where }) => where);
  return { ...counts, skipped: least.size - chosen.length, passingFaults, departures, differences, release };
}
