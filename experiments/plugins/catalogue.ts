// All that a study can name: what is built in, and what its plug-ins export.

import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Generator } from "../../generators/families/generator.js";
import { GENERATORS } from "../../generators/registry.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import type { ExtendedRegistry, Extension } from "../../solver/method/extension.js";
import { extendedWith, overlaid } from "../../solver/method/extension.js";
import { misspeltMember } from "../../solver/method/members.js";
import { findName } from "../../solver/parameters/names.js";
import { MERIT_NAMES } from "../../solver/strategies/updates.js";
import { FORMAT_1 } from "../study/released.js";
import type { Input } from "../study/study.js";

/** The module that a plug-in gets when it imports "centralpath". It lies in a layer above, which hands it down. */
export type Library = object;

/** What a plug-in can export. */
type Definition = Extension | Generator;

/** All that a study can name, and the theorems of its plug-ins. */
export interface Catalogue extends ExtendedRegistry {
  readonly generators: readonly Generator[];
  /** The hash of the plug-in that each added definition came from. */
  readonly origins: ReadonlyMap<Definition, string>;
}

const REQUIRED_METHOD = {
  direction: "linearise",
  strategy: "begin",
  generator: "generate",
  merit: "value",
  theorem: "concerns",
};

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

/** A plug-in may be older than a built-in part of the same name, and then replaces it. These it never could. */
const RESERVED = [...Object.keys(FORMAT_1), ...MERIT_NAMES.map((name) => `merit ${name}`)];

function faultOf(definition: Definition, earlier: readonly Definition[]): string | undefined {
  const { kind, name } = definition;
  if (typeof name !== "string" || !/\S/.test(name)) return `a ${kind} needs a name`;
  const taken = [`${kind} all`, ...RESERVED, ...earlier.map((other) => `${other.kind} ${other.name}`)];
  if (findName(`${kind} ${name}`, taken)) return `there is already a ${kind} named "${name}"`;
  if (!(REQUIRED_METHOD[kind] in definition)) return `the ${kind} "${name}" needs a function ${REQUIRED_METHOD[kind]}`;
  return kind === "generator" && !definition.parameters?.n && !definition.order
    ? `the generator "${name}" needs a parameter n`
    : misspeltMember(definition);
}

/** Runs each bundled plug-in, and returns its definitions, each with the plug-in's hash. */
export function loadDefinitions(
  plugins: readonly Input[],
  bytesOf: (input: Input) => Uint8Array,
  library: Library,
): Map<Definition, string> {
  const origins = new Map<Definition, string>();
  for (const plugin of plugins) {
    const definitions = new Set(exportsOf(plugin, bytesOf(plugin), library).filter(isDefinition));
    if (definitions.size === 0) {
      const makers = "defineDirection, defineStrategy, defineMerit, defineTheorem or defineGenerator";
      throw InputError.at(plugin.name, undefined, `the plug-in exports nothing made by ${makers}`);
    }
    for (const definition of definitions) {
      const fault = faultOf(definition, [...origins.keys()]);
      if (fault) throw InputError.at(plugin.name, undefined, fault);
      origins.set(definition, plugin.sha256);
    }
  }
  return origins;
}

/** The hash of the plug-in that a part came from. It goes by name, since a strategy with a formula is a copy. */
export function originOf(part: Definition | undefined, { origins }: Catalogue): string | undefined {
  return [...origins].find(([{ kind, name }]) => kind === part?.kind && name === part.name)?.[1];
}

/** What is built in, with the definitions of the plug-ins. */
export function loadCatalogue(
  plugins: readonly Input[],
  bytesOf: (input: Input) => Uint8Array,
  library: Library,
): Catalogue {
  const origins = loadDefinitions(plugins, bytesOf, library);
  const own = [...origins.keys()];
  return {
    ...extendedWith(own.filter((definition) => definition.kind !== "generator")),
    generators: overlaid(
      GENERATORS,
      own.filter((definition) => definition.kind === "generator"),
    ),
    origins,
  };
}
