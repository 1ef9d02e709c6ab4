import { createRequire } from "node:module";
import type { Script } from "node:vm";
import { writeWhole } from "../../experiments/folder/whole-file.js";

// An import would load every part of these modules.
const require = createRequire(import.meta.url);
const fs: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");
const zlib: typeof import("node:zlib") = require("node:zlib");

const EVENTS: NodeJS.EventEmitter = process;
const WARM = "centralpath:warm";
const CHECKSUM_BYTES = 4;

/** Compiled code fits one version of V8 on one kind of machine. So it is made where it runs, and never shipped. */
function cacheOf(script: string): string {
  return `${script}.${process.versions.v8}.${process.platform}-${process.arch}.cache`;
}

/** V8 compares only the source's length, and aborts on damaged code. So the cache starts with a checksum of both. */
function checksumOf(source: Buffer, code: Buffer): Buffer {
  const bytes = Buffer.alloc(CHECKSUM_BYTES);
  bytes.writeUInt32LE(zlib.crc32(code, zlib.crc32(source)));
  return bytes;
}

function intactCode(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = fs.readFileSync(cacheOf(path));
    const code = cache.subarray(CHECKSUM_BYTES);
    return checksumOf(source, code).equals(cache.subarray(0, CHECKSUM_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function saveCode(path: string, source: Buffer, script: Script): void {
  try {
    const code = script.createCachedData();
    writeWhole(cacheOf(path), Buffer.concat([checksumOf(source, code), code]));
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}

/**
 * Runs a script that is one function, which takes what a module would have. It uses the saved compiled code if that
 * fits, and otherwise saves its own once the script calls `declareWarm`.
 */
export function runScript(url: URL): void {
  const path: string = require("node:url").fileURLToPath(url);
  const source = fs.readFileSync(path);
  const script = new vm.Script(source.toString(), { filename: url.href, cachedData: intactCode(path, source) });
  if (script.cachedDataRejected !== false) EVENTS.once(WARM, () => saveCode(path, source, script));
  script.runInThisContext()(createRequire(url), url.href);
}

/** V8 compiles a function at its first call, so only a script that has done its work has code worth saving. */
export function declareWarm(): void {
  EVENTS.emit(WARM);
}
