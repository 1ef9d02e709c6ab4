import { resolve } from "node:path";
import * as library from "../../api/library.js";
import { bundlePlugin } from "../../experiments/plugins/bundle.js";
import { type Catalogue, loadCatalogue, loadDefinitions } from "../../experiments/plugins/catalogue.js";
import type { Input } from "../../experiments/study/study.js";
import type { Extension } from "../../solver/method/extension.js";

const inputsAt = (paths: readonly string[]): Input[] => paths.map((name) => ({ name, sha256: "" }));
const bundleOf = ({ name }: Input): Uint8Array => bundlePlugin(resolve(name));

/** What these files add to the solver. Their generators are left out. */
export function loadPlugins(paths: readonly string[]): Extension[] {
  const definitions = loadDefinitions(inputsAt(paths), bundleOf, library);
  return [...definitions.keys()].filter((definition) => definition.kind !== "generator");
}

/** All that is built in, with what these files add. */
export function catalogueWith(paths: readonly string[] = []): Catalogue {
  return loadCatalogue(inputsAt(paths), bundleOf, library);
}
