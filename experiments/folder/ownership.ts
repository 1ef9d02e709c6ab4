// No process may write into a folder of other files.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withFile } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { inputsOf, type LoadedStudy } from "../study/study.js";
import { JOURNAL } from "./journal.js";
import { LOCK } from "./lock.js";
import { INPUTS, intactCopy, readManifest, storedPath } from "./manifest.js";
import { writeWhole } from "./whole-file.js";

/** A folder that holds only these counts as empty. */
const HARMLESS = [LOCK, ".gitkeep", ".DS_Store"];

function isOurs(folder: string, names: string[]): boolean {
  if (names.includes(JOURNAL) && existsSync(join(folder, JOURNAL, ".centralpath"))) return true;
  if (
    names.every((name) => HARMLESS.includes(name) || (name === JOURNAL && readdirSync(join(folder, name)).length === 0))
  )
    return true;
  try {
    return Boolean(readManifest(folder));
  } catch {
    return false;
  }
}

/** Throws unless the folder is absent, empty, or a result folder. */
export function refuseForeignFolder(folder: string): void {
  if (
    !existsSync(folder) ||
    isOurs(
      folder,
      withFile(folder, () => readdirSync(folder)),
    )
  )
    return;
  throw InputError.at(
    folder,
    undefined,
    "this folder holds other files: give an empty or a new one, or a result folder",
  );
}

/** Marks the folder as ours, and gives it an intact copy of each input, so that it can be rerun anywhere. */
export function prepareFolder(folder: string, { study, bytesOf }: LoadedStudy): void {
  mkdirSync(join(folder, JOURNAL), { recursive: true });
  writeFileSync(join(folder, JOURNAL, ".centralpath"), "");
  for (const input of inputsOf(study)) {
    mkdirSync(join(folder, INPUTS), { recursive: true });
    if (!intactCopy(folder, input)) writeWhole(storedPath(folder, input), bytesOf(input));
  }
}
