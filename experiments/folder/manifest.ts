import { existsSync } from "node:fs";
import { arch, cpus, platform } from "node:os";
import { join } from "node:path";
import { readBytes, readText } from "../../formats/text/text.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import type { Shard } from "../planning/shards.js";
import type { Versions } from "../planning/versions.js";
import { sha256 } from "../study/hash.js";
import { RELEASE_COMMITS } from "../study/released.js";
import { type Input, isProgram, type LoadedStudy, type Study } from "../study/study.js";

/** In a result folder: the manifest's file, and the folder with the copies of problem files and plug-ins. */
export const [MANIFEST, INPUTS] = ["manifest.json", "inputs"];
/** Of the result folder. A release refuses a folder whose version is higher than its own. */
const FORMAT_VERSION = 2;

/** The contents of manifest.json: all that is needed to compute the folder again, and where it was computed. */
export interface Manifest {
  readonly formatVersion: number;
  readonly centralpath: string;
  readonly commit?: string;
  readonly versions: Pick<Versions, "code" | "programs">;
  /** Whether another machine must get the same runs.csv and iterations.csv. */
  readonly reproducible: boolean;
  readonly shard?: Shard;
  readonly machine: Readonly<Record<string, string | number>>;
  readonly written: string;
  readonly study: Study;
}

/** The manifest of a study that is written now, on this machine. */
export function manifestText(study: Study, { centralpath, commit, ...versions }: Versions, shard?: Shard): string {
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    centralpath,
    commit,
    versions,
    reproducible: study.kernels === "wasm" && !study.solvers.some(isProgram),
    shard,
    machine: {
      node: process.version,
      platform: platform(),
      architecture: arch(),
      processor: cpus()[0]?.model ?? "",
      cores: cpus().length,
    },
    written: new Date().toISOString(),
    study,
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

/** Refuses a manifest that is missing, damaged, or of a newer format. */
export function readManifest(folder: string, name = MANIFEST): Manifest & { readonly versions: Versions } {
  const path = join(folder, name);
  if (!existsSync(path))
    throw InputError.at(folder, undefined, `this is not a finished result folder: it has no ${name}`);
  const text = readText(path);
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    throw InputError.at(path, undefined, `this is not valid JSON: ${messageOf(error)}`);
  }
  const { formatVersion = 0, study, versions } = manifest ?? {};
  if (formatVersion > FORMAT_VERSION)
    throw InputError.at(
      path,
      undefined,
      `its format version is ${formatVersion}: a newer centralpath is needed to read it`,
    );
  const lists = [study?.sources, study?.solvers, study?.plugins, study?.tables];
  if (formatVersion < 1 || !versions?.programs || !lists.every(Array.isArray))
    throw InputError.at(path, undefined, "this is not a manifest of centralpath");
  const { centralpath, commit = RELEASE_COMMITS.get(versions.code) } = manifest as Manifest;
  return { ...(manifest as Manifest), versions: { ...versions, centralpath, commit } };
}

/** Where a result folder keeps its copy of an input. Whatever a manifest says, the path stays inside the folder. */
export function storedPath(folder: string, { sha256: hash }: Input): string {
  return join(folder, INPUTS, hash.replace(/\W/g, "").slice(0, 24));
}

/** The bytes as they are, then as they may have been before git changed their line ends. */
function* withEachLineEnd(bytes: Buffer): Generator<Buffer> {
  yield bytes;
  for (const end of ["\n", "\r\n"]) yield Buffer.from(bytes.toString("latin1").replace(/\r?\n/g, end), "latin1");
}

/** The bytes of a result folder's copy of an input, if it is there and has the input's hash. */
export function intactCopy(folder: string, input: Input): Buffer | undefined {
  const path = storedPath(folder, input);
  if (!existsSync(path)) return undefined;
  for (const bytes of withEachLineEnd(readBytes(path))) if (sha256(bytes) === input.sha256) return bytes;
  return undefined;
}

/** A study whose inputs are the copies in a result folder. */
export function storedStudy(folder: string, study: Study): LoadedStudy {
  return {
    study,
    bytesOf(input) {
      const [path, bytes] = [storedPath(folder, input), intactCopy(folder, input)];
      if (bytes) return bytes;
      const fault = existsSync(path) ? "has been changed" : "is missing";
      throw InputError.at(
        path,
        undefined,
        `this copy of ${input.name} ${fault}: running the study's config restores it`,
      );
    },
  };
}
