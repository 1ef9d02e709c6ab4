// One process at a time may write a result folder, and none may write into a folder of other files.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import lockfile from "proper-lockfile";
import { withFile } from "../../generators/formats/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { inputsOf, type LoadedStudy } from "../study/study.js";
import { JOURNAL } from "./journal.js";
import { INPUTS, readManifest, storedPath } from "./manifest.js";

const LOCK = ".lock";
/** The holder renews its lock every second. One that is older than this was left by a killed process. */
const STALE_MS = 4000;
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

/** Does `work` under the folder's lock. It waits long enough for a killed process's lock to go stale, then refuses. */
export async function whileHolding<T>(folder: string, work: () => Promise<T>): Promise<T> {
  withFile(folder, () => mkdirSync(folder, { recursive: true }));
  const options = {
    lockfilePath: join(folder, LOCK),
    stale: STALE_MS,
    update: 1000,
    retries: { retries: 20, factor: 1, minTimeout: STALE_MS / 16 },
    // Even then nothing is spoilt: journals are private, and other files appear whole or not at all.
    onCompromised: () => {},
  };
  const release = await lockfile.lock(folder, options).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ELOCKED") throw InputError.at(folder, undefined, "another centralpath is writing this folder");
    return withFile(folder, () => {
      throw error;
    });
  });
  try {
    return await work();
  } finally {
    await release().catch(() => {});
  }
}

/** Writes by way of a rename, so that nobody ever reads half of the file. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.draft`;
  try {
    writeFileSync(draft, contents);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Marks the folder as ours, and copies the study's inputs into it, so that it can be rerun anywhere. */
export function prepareFolder(folder: string, { study, bytesOf }: LoadedStudy): void {
  mkdirSync(join(folder, JOURNAL), { recursive: true });
  writeFileSync(join(folder, JOURNAL, ".centralpath"), "");
  for (const input of inputsOf(study)) {
    mkdirSync(join(folder, INPUTS), { recursive: true });
    if (!existsSync(storedPath(folder, input))) writeWhole(storedPath(folder, input), bytesOf(input));
  }
}
