import type { Catalogue } from "../plugins/catalogue.js";
import { type Library, loadCatalogue } from "../plugins/catalogue.js";
import type { LoadedStudy } from "../study/study.js";
import { methodInFormat1 } from "./format-1.js";
import { pin } from "./pinning.js";
import { planOf, type Run } from "./plan.js";
import type { Shard } from "./shards.js";
import { runsOfShard } from "./shards.js";
import type { Versions } from "./versions.js";
import { currentVersions } from "./versions.js";

/** A study with its runs listed, and the folder that their results go to. */
export interface PlannedStudy extends LoadedStudy {
  readonly folder: string;
  readonly versions: Versions;
  readonly runs: readonly Run[];
  readonly catalogue: Catalogue;
}

/** Loads the study's plug-ins and lists its runs, or those of one shard. `versions` goes into the runs' keys. */
export function planStudy(
  loaded: LoadedStudy,
  library: Library,
  folder: string,
  shard?: Shard,
  versions = currentVersions(loaded.study),
): PlannedStudy {
  const catalogue = loadCatalogue(loaded.study.plugins, loaded.bytesOf, library);
  // Only a study of format 1 comes with solvers that are not pinned.
  const study = { ...loaded.study, solvers: loaded.study.solvers.map((one) => pin(one, catalogue, methodInFormat1)) };
  return {
    ...loaded,
    study,
    folder,
    versions,
    catalogue,
    runs: runsOfShard(planOf(study, catalogue, versions), shard),
  };
}
