// All that a study can name: what is built in, and what its plug-ins export.

import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Generator } from "../../generators/families/generator.js";
import { GENERATORS } from "../../generators/registry.js";
import type { Direction } from "../../solver/directions/direction.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { BUILT_IN, type Registry } from "../../solver/method/method.js";
import { findName } from "../../solver/parameters/names.js";
import type { Strategy } from "../../solver/strategies/strategy.js";
import { FORMAT_1 } from "../study/released.js";
import type { Input } from "../study/study.js";

/** The module that a plug-in gets when it imports "centralpath". It lies in a layer above, which hands it down. */
export type Library = object;

/** What a plug-in can export. */
export type Definition = Direction | Strategy | Generator;

/** The directions, strategies and generators that a study can name. */
export interface Catalogue extends Registry {
  readonly generators: readonly Generator[];
  /** The hash of the plug-in that each added definition came from. */
  readonly origins: ReadonlyMap<unknown, string>;
}

const REQUIRED_METHOD = { direction: "linearise", strategy: "begin", generator: "generate" };

function exportsOf({ name }: Input, bundle: Uint8Array, library: Library): unknown[] {
  const module = { exports: {} };
  const builtIn = createRequire(import.meta.url);
  const load = (id: string): unknown => (id === "centralpath" ? library : builtIn(id));
  try {
    compileFunction(new TextDecoder().decode(bundle), ["module", "exports", "require"], { filename: name })(
      module,
      module.exports,
      load,
    );
  } catch (error) {
    throw InputError.at(name, undefined, `the plug-in fails as it loads: ${messageOf(error)}`);
  }
  return [module.exports, ...Object.values(module.exports)].flat();
}

function isDefinition(value: unknown): value is Definition {
  return (
    typeof value === "object" && value !== null && "kind" in value && Object.hasOwn(REQUIRED_METHOD, String(value.kind))
  );
}

function faultOf(definition: Definition, taken: readonly Definition[]): string | undefined {
  const { kind, name, parameters } = definition;
  if (typeof name !== "string" || !/\S/.test(name)) return `a ${kind} needs a name`;
  if (findName(name, ["all", ...taken.map((other) => other.name)])) return `there is already a ${kind} named "${name}"`;
  if (!(REQUIRED_METHOD[kind] in definition)) return `the ${kind} "${name}" needs a function ${REQUIRED_METHOD[kind]}`;
  return kind === "generator" && !parameters?.n ? `the generator "${name}" needs a parameter n` : undefined;
}

/** Runs each bundled plug-in, and adds its definitions to the built-in ones. */
export function loadCatalogue(
  plugins: readonly Input[],
  bytesOf: (input: Input) => Uint8Array,
  library: Library,
): Catalogue {
  const [directions, strategies, generators] = [[...BUILT_IN.directions], [...BUILT_IN.strategies], [...GENERATORS]];
  const lists: Record<Definition["kind"], Definition[]> = {
    direction: directions,
    strategy: strategies,
    generator: generators,
  };
  const origins = new Map<unknown, string>();
  for (const plugin of plugins) {
    const definitions = new Set(exportsOf(plugin, bytesOf(plugin), library).filter(isDefinition));
    if (definitions.size === 0) {
      throw InputError.at(
        plugin.name,
        undefined,
        "the plug-in exports nothing made by defineDirection, defineStrategy or defineGenerator",
      );
    }
    for (const definition of definitions) {
      const list = lists[definition.kind];
      // A plug-in may be older than a built-in of the same name, and then replaces it.
      const isTaken = (other: Definition): boolean => origins.has(other) || `${other.kind} ${other.name}` in FORMAT_1;
      const fault = faultOf(definition, list.filter(isTaken));
      if (fault) throw InputError.at(plugin.name, undefined, fault);
      const namesake = list.findIndex(({ name }) => findName(definition.name, [name]));
      if (namesake >= 0) list.splice(namesake, 1);
      list.push(definition);
      origins.set(definition, plugin.sha256);
    }
  }
  return { directions, strategies, generators, origins };
}
