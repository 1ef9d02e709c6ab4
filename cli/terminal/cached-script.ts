import { createRequire } from "node:module";
import type { Script } from "node:vm";

// An import would load every part of these modules.
const require = createRequire(import.meta.url);
const fs: typeof import("node:fs") = require("node:fs");
const vm: typeof import("node:vm") = require("node:vm");

/** Compiled code fits one version of V8 on one kind of processor. */
export function cacheOf(script: URL): URL {
  return new URL(`${script}.${process.versions.v8}.${process.arch}.cache`);
}

/** The script, with its compiled code if there is any that fits. */
export function compileScript(url: URL): Script {
  const cachedData = fs.existsSync(cacheOf(url)) ? fs.readFileSync(cacheOf(url)) : undefined;
  return new vm.Script(fs.readFileSync(url, "utf8"), { filename: url.href, cachedData });
}

/** The script is one function, which takes what a module would have. */
export function runScript(script: Script, url: URL): void {
  script.runInThisContext()(createRequire(url), url.href);
}
