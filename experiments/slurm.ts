// A study as a Slurm job array. Every task appends to the result folder's journal, so the folder must be on a file
// system that the nodes share. Shards that end with runs missing are submitted again.
import { join, resolve } from "node:path";
import { JobArrays } from "./cluster/job-arrays.js";
import { rangeText } from "./cluster/task-ranges.js";
import { Journal } from "./folder/journal.js";
import { MANIFEST, manifestText, readManifest, storedStudy } from "./folder/manifest.js";
import { isPassingFault } from "./folder/passing-fault.js";
import { writeWhole } from "./folder/whole-file.js";
import { packagePath } from "./installation/installation.js";
import { type PlannedStudy, planStudy } from "./planning/plan-study.js";
import { type Shard, shardsHolding } from "./planning/shards.js";
import { codeDifference } from "./planning/versions.js";
import type { Library } from "./plugins/catalogue.js";
import { fillJournal, missingRuns } from "./running/fill-journal.js";
import { HANG_UP, type StudyOptions } from "./running/options.js";

const FOLDER = "slurm";
/** Submissions in a row that may finish no run. */
const MOST_FRUITLESS_ROUNDS = 3;

/**
 * Fills the journal by job arrays, and waits until no run is missing. An abort cancels the arrays, unless it is
 * a `HANG_UP`. `tell` hears of each job's id.
 */
export async function fillOnCluster(
  planned: PlannedStudy,
  journal: Journal,
  options: StudyOptions,
  tell: (message: string) => void,
): Promise<void> {
  const { study, folder, versions } = planned;
  const { signal, fresh, onProgress, onWarning } = options;
  const count = study.slurm.array;
  const command = [process.execPath, packagePath("dist", "cli.js"), "slurm-task", resolve(folder)];
  const remaining = () => {
    journal.refresh();
    const { unsolved, untimed } = missingRuns(planned, journal);
    return [...new Set([...unsolved, ...untimed])];
  };
  let missing = remaining();
  const total = missing.length;
  if (total === 0) return;
  const recount = (): void => {
    missing = remaining();
    onProgress?.({ pass: "solving", done: total - missing.length, total });
  };

  const arrays = new JobArrays(join(folder, FOLDER), options, tell);
  try {
    await arrays.attach();
    if (fresh) await arrays.cancel();
    // Tasks that have yet to start will read the manifest, so it stays until their array has ended.
    await arrays.wait(recount);
    missing = remaining();
    writeWhole(join(folder, FOLDER, MANIFEST), manifestText(study, versions));
    for (let [round, fruitless] = [0, 0]; missing.length > 0; round++) {
      if (fruitless === MOST_FRUITLESS_ROUNDS) {
        // Such runs have rows, which say more than the logs do.
        if (missing.every(({ key }) => isPassingFault(journal.get(key, study.timeLimit ?? Infinity)?.cells ?? {})))
          return;
        throw new Error(
          `${missing.length} runs are missing after ${round} submissions: see the logs in ${join(folder, FOLDER)}`,
        );
      }
      const [before, shards] = [missing.length, shardsHolding(planned.runs, missing, count)];
      if (round > 0) onWarning?.(`${before} runs are missing: submitting task ${rangeText(shards)} again`);
      await arrays.submit(study, command, shards);
      await arrays.wait(recount);
      fruitless = missing.length < before ? 0 : fruitless + 1;
    }
  } finally {
    if (signal?.aborted && signal.reason !== HANG_UP) await arrays.cancel();
  }
}

/** One task of the array. */
export async function runClusterTask(
  folder: string,
  library: Library,
  shard: Shard,
  signal?: AbortSignal,
): Promise<void> {
  const { study, versions } = readManifest(folder, join(FOLDER, MANIFEST));
  const planned = planStudy(storedStudy(folder, study), library, folder, shard);
  const [here, there] = codeDifference(planned.versions, versions) ?? [];
  if (here) throw new Error(`this node has ${here}, which differs from the submitter's: ${there}`);
  await fillJournal(planned, new Journal(folder), { workers: study.slurm.cpus, signal });
}
