// From what a user names to a planned study.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../solver/errors/errors.js";
import { findName } from "../solver/parameters/names.js";
import { readConfig } from "./config/read-config.js";
import { fileNameOf } from "./folder/file-name.js";
import { MANIFEST, readManifest, storedStudy } from "./folder/manifest.js";
import { refuseForeignFolder } from "./folder/ownership.js";
import { shippedStudies } from "./installation/installation.js";
import { type PlannedStudy, planStudy } from "./planning/plan-study.js";
import type { Library } from "./plugins/catalogue.js";
import type { StudyOptions } from "./running/options.js";
import type { LoadedStudy } from "./study/study.js";
import { isToBeFound } from "./study/study.js";

/** `config` may also be the name of a shipped study, or a result folder or its manifest. */
function loadStudy(config: string | object, library: Library, warn: (message: string) => void): LoadedStudy {
  if (typeof config !== "string") return readConfig(config, library, warn);
  const isFolder = existsSync(config) && statSync(config).isDirectory();
  const folder = isFolder ? config : dirname(config);
  if (isFolder ? existsSync(join(folder, MANIFEST)) : basename(config) === MANIFEST)
    return storedStudy(folder, readManifest(folder).study);
  const shipped = shippedStudies();
  if (existsSync(config) && !isFolder) return readConfig(config, library, warn);
  const path = shipped.get(findName(config, [...shipped.keys()]) ?? "");
  if (path) return readConfig(path, library, warn);
  throw InputError.at(
    config,
    undefined,
    `no such config file (\`centralpath init\` writes one), nor a shipped study: ${[...shipped.keys()].join(", ")}`,
  );
}

/** Checks everything and writes nothing. */
export function prepareStudy(
  config: string | object,
  library: Library,
  { out, shard, onWarning = () => {} }: StudyOptions,
): PlannedStudy {
  const loaded = loadStudy(config, library, onWarning);
  if (shard && loaded.study.sources.some(isToBeFound))
    throw new InputError("a hunt cannot be split into shards: leave out --shard");
  const folder =
    out ?? join("results", fileNameOf(loaded.study.name) + (shard ? `-shard-${shard.index}-of-${shard.count}` : ""));
  refuseForeignFolder(folder);
  return planStudy(loaded, library, folder, shard);
}
