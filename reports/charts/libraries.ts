// Vega and Vega-Lite, each from its build in one file. The page embeds the same builds.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";

/** Where a chart library has its build for browsers. */
export function buildOf(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve(name)), `${name}.min.js`);
}

/** An import would load the same code from several hundred files, which takes many times as long. */
function loaded<Library>(name: string, dependency?: object): Library {
  const [filename, exports] = [buildOf(name), {}];
  const run = compileFunction(readFileSync(filename, "utf8"), ["exports", "module", "require"], { filename });
  run(exports, { exports }, () => dependency);
  return exports as Library;
}

/** Draws a chart. */
export const vega = loaded<typeof import("vega")>("vega");
/** Turns our specifications into Vega's. */
export const vegaLite = loaded<typeof import("vega-lite")>("vega-lite", vega);
