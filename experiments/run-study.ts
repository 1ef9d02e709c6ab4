// Hold the result folder, run what its journal lacks, and compile the result files.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../solver/errors/errors.js";
import { unapplied } from "../solver/theory/own-theorem.js";
import { compileResults, FILES } from "./folder/compile.js";
import type { Compiled } from "./folder/compiled.js";
import { JOURNAL, Journal } from "./folder/journal.js";
import { whileHolding } from "./folder/lock.js";
import { prepareFolder } from "./folder/ownership.js";
import { planOf } from "./planning/plan.js";
import type { PlannedStudy } from "./planning/plan-study.js";
import { fillJournal } from "./running/fill-journal.js";
import type { StudyOptions } from "./running/options.js";
import { runHunts } from "./running/run-hunts.js";
import { isToBeFound } from "./study/study.js";

/** The study once its hunts, if it has any left, have found their problems. */
async function hunted(planned: PlannedStudy, options: StudyOptions): Promise<PlannedStudy> {
  if (!planned.study.sources.some(isToBeFound)) return planned;
  const found = await runHunts(planned, options);
  return { ...planned, ...found, runs: planOf(found.study, planned.catalogue, planned.versions) };
}

/** `fill` does the missing runs: here, or on a cluster. `finish` runs while the folder is still held. */
export async function runStudy<T>(
  prepared: PlannedStudy,
  options: StudyOptions,
  finish: (compiled: Compiled) => Promise<T>,
  fill = fillJournal,
): Promise<T> {
  const { folder, versions } = prepared;
  const { workers = 1 } = options;
  if (!Number.isInteger(workers) || workers < 1) throw new InputError(`workers must be an integer ≥ 1, not ${workers}`);
  return whileHolding(
    folder,
    async ({ signal, confirm }) => {
      if (options.fresh)
        for (const name of [...Object.values(FILES), JOURNAL])
          rmSync(join(folder, name), { recursive: true, force: true });
      const planned = await hunted(prepared, { ...options, signal });
      const { study, runs } = planned;
      prepareFolder(folder, planned);
      const journal = new Journal(folder);
      await fill(planned, journal, { ...options, signal });
      confirm();
      const compiled = compileResults(folder, study, runs, journal, versions, options.shard);
      if (!options.shard)
        for (const warning of unapplied(planned.catalogue.theorems, compiled.applied)) options.onWarning?.(warning);
      return finish(compiled);
    },
    options.signal,
  );
}
