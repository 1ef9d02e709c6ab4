import { resolve } from "node:path";
import * as library from "../../api/library.js";
import { bundlePlugin } from "../../experiments/plugins/bundle.js";
import { loadDefinitions } from "../../experiments/plugins/catalogue.js";
import type { Extension } from "../../solver/method/extension.js";

/** What these files add to the solver. Their generators are left out. */
export function loadPlugins(paths: readonly string[]): Extension[] {
  const plugins = paths.map((name) => ({ name, sha256: "" }));
  const definitions = loadDefinitions(plugins, ({ name }) => bundlePlugin(resolve(name)), library);
  return [...definitions.keys()].filter((definition) => definition.kind !== "generator");
}
