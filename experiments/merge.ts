import { InputError } from "../solver/errors/errors.js";
import { timingKey } from "./folder/compile.js";
import type { Compiled } from "./folder/compiled.js";
import { Journal } from "./folder/journal.js";
import { readManifest, storedStudy } from "./folder/manifest.js";
import { refuseForeignFolder } from "./folder/ownership.js";
import { journalledSolution, shareSolution } from "./folder/solutions.js";
import { planStudy } from "./planning/plan-study.js";
import { codeDifference } from "./planning/versions.js";
import type { Library } from "./plugins/catalogue.js";
import { runStudy } from "./run-study.js";

/** Joins the shards of one study into the folder that a single run would have written. */
export function mergeShards<T>(
  folders: string[],
  library: Library,
  out: string,
  finish: (compiled: Compiled) => Promise<T>,
  onWarning?: (message: string) => void,
): Promise<T> {
  const manifests = folders.map((folder) => readManifest(folder));
  const [{ study, versions, shard }] = manifests;
  for (const [index, other] of manifests.entries()) {
    const refuse = (cause: string): InputError => InputError.at(folders[index], undefined, cause);
    // Two releases state one config differently, so the code comes first.
    const [theirs, first] = codeDifference(other.versions, versions) ?? [];
    if (theirs)
      throw refuse(
        `the releases differ: this is from ${theirs}, and ${folders[0]} from ${first}. ` +
          "Run the shards of one release again with the other, and then merge",
      );
    if (JSON.stringify(other.study) !== JSON.stringify(study))
      throw refuse(`this is from another study, or another state of the config, than ${folders[0]}`);
  }
  refuseForeignFolder(out);
  const planned = planStudy(storedStudy(folders[0], study), library, out, undefined, versions);
  const journals = folders.map((folder) => new Journal(folder));
  const holderOf = (key: string): Journal | undefined => journals.find((journal) => journal.has(key, study.timeLimit));
  const missing = planned.runs.filter(({ key }) => !holderOf(key));
  if (missing.length > 0) {
    const given = new Set(manifests.map((other) => other.shard?.count === shard?.count && other.shard?.index));
    const absent = Array.from({ length: Math.min(shard?.count ?? 0, planned.runs.length) }, (_, at) => at + 1).filter(
      (index) => !given.has(index),
    );
    const names = absent.map((index) => `${index}/${shard?.count}`).join(", ");
    const hint = names ? `add shard ${names}` : "run each shard again, to finish it";
    throw new InputError(`${missing.length} of the ${planned.runs.length} runs are in none of these folders: ${hint}`);
  }
  return runStudy(planned, { onWarning }, finish, async (_planned, merged) => {
    for (const key of planned.runs.flatMap((run) => [run.key, timingKey(run, study)])) {
      const holder = merged.has(key, study.timeLimit) ? undefined : holderOf(key);
      const record = holder?.get(key);
      if (holder && record?.hasSolution)
        shareSolution(journalledSolution(folders[journals.indexOf(holder)], key), journalledSolution(out, key));
      if (record) merged.add({ ...record, key });
    }
  });
}
