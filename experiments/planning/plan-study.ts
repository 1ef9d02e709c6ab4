import { CODE_VERSION } from "../installation/version.generated.js";
import { type Library, loadCatalogue } from "../plugins/catalogue.js";
import type { LoadedStudy } from "../study/study.js";
import { currentVersions, planOf, type Run, runsOfShard, type Shard, type Versions } from "./plan.js";

/** A study with its runs listed, and the folder that their results go to. */
export interface PlannedStudy extends LoadedStudy {
  readonly folder: string;
  readonly versions: Versions;
  readonly runs: readonly Run[];
}

/** Loads the study's plug-ins and lists its runs, or those of one shard. `versions` goes into the runs' keys. */
export function planStudy(
  loaded: LoadedStudy,
  library: Library,
  folder: string,
  shard?: Shard,
  versions = currentVersions(loaded.study, CODE_VERSION),
): PlannedStudy {
  const runs = planOf(loaded.study, loadCatalogue(loaded.study.plugins, loaded.bytesOf, library), versions);
  return { ...loaded, folder, versions, runs: runsOfShard(runs, shard) };
}
