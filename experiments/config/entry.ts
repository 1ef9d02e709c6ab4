// A value in a config that knows its line.
import { type Document, isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { findName, requireName } from "../../solver/parameters/names.js";
import {
  canonicalSetting,
  canonicalSettings,
  type Parameters,
  type Setting,
  SettingError,
  type Values,
  valuesAt,
} from "../../solver/parameters/parameters.js";

/** How much a config may grow by its aliases, in the YAML library's count. */
const MOST_ALIASES = 10_000;

type Path = readonly (string | number)[];
type Locate = (path: Path) => number | undefined;

class LocatedError extends InputError {}

function locator(document: Document, lines: LineCounter): Locate {
  return (path) => {
    let node: unknown = document.contents;
    let offset = 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(document);
      const pair = isMap(node)
        ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
        : undefined;
      const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
      if (!marker) break;
      offset = (marker as { range?: number[] }).range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return lines.linePos(offset).line;
  };
}

/** Undoes a copy from a web page: a code fence, and no-break spaces in a line's indentation or after its key. */
function unpasted(text: string): string {
  return text
    .replace(/^```\w*$/gm, "")
    .replace(/^[ \u00a0-]*(?:[\w-]+:[ \u00a0]+)?/gm, (lead) => lead.replaceAll("\u00a0", " "));
}

/** The document's contents with each number or truth value as it was typed: 0123 and 1.10, not 123 and 1.1. */
function asTyped(document: Document): unknown {
  const copy = document.clone();
  visit(copy, {
    Scalar(role, node) {
      if (role !== "key" && node.value !== null) node.value = node.source ?? node.value;
    },
  });
  return copy.toJS({ maxAliasCount: MOST_ALIASES });
}

/** A value in a config, which knows its place there, so that a refusal can name the line. */
export class Entry {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly locate: Locate = () => undefined,
    private readonly typed: unknown = value,
    private readonly path: Path = [],
  ) {}

  /** YAML, and so JSON too. */
  static parse(file: string, contents: string): Entry {
    const text = unpasted(contents);
    const lineCounter = new LineCounter();
    const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
    const [error] = document.errors;
    if (error) {
      const cause = error.code === "MULTIPLE_DOCS" ? "a config is one YAML document" : error.message.slice(0, 200);
      throw InputError.at(file, lineCounter.linePos(error.pos[0]).line, `this is not valid YAML: ${cause}`);
    }
    try {
      const value = document.toJS({ maxAliasCount: MOST_ALIASES });
      return new Entry(value, file, locator(document, lineCounter), asTyped(document));
    } catch (cause) {
      const alias = /^Unresolved alias.*: (.*)$/.exec(messageOf(cause))?.[1];
      if (!alias) throw InputError.at(file, undefined, `the YAML cannot be expanded: ${messageOf(cause)}`);
      const { line } = lineCounter.linePos(text.indexOf(`*${alias}`));
      throw InputError.at(file, line, `*${alias} refers to no anchor; put a file pattern that starts with * in quotes`);
    }
  }

  private get key(): string {
    return String(this.path.findLast((part) => typeof part === "string") ?? "the config");
  }

  private child(key: string | number): Entry {
    const [value, typed] = [this.value, this.typed].map((parent) => Reflect.get(Object(parent), key));
    return new Entry(value, this.file, this.locate, typed, [...this.path, key]);
  }

  refusal(cause: string): InputError {
    return new LocatedError(InputError.at(this.file, this.locate(this.path), cause).message);
  }

  /** Runs `work`. A refusal from it gets this entry's line, or that of the key it names among `keys`. */
  explain<T>(work: () => T, keys?: ReadonlyMap<string, Entry>): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof LocatedError) throw error;
      throw ((error instanceof SettingError && keys?.get(error.key)) || this).refusal(error.message);
    }
  }

  /** A single value is a list of one. */
  list(): Entry[] {
    if (!Array.isArray(this.value)) return [this];
    if (this.value.length === 0) throw this.refusal(`the list for ${this.key} is empty`);
    return this.value.map((_, index) => this.child(index));
  }

  /** The keys as they are written. Those that start with `x-` hold a user's anchors, and are left out. */
  pairs(): [string, Entry][] {
    const { value } = this;
    if (typeof value !== "object" || value === null || Array.isArray(value))
      throw this.refusal(`expected keys and values in ${this.key}, as in { key: value }`);
    return Object.entries(value)
      .filter(([key, item]) => !key.startsWith("x-") && item !== undefined)
      .map(([key]) => [key, this.child(key)]);
  }

  /** The value of one key, however it is spelled. */
  find(name: string): Entry | undefined {
    return this.pairs().find(([key]) => findName(key, [name]))?.[1];
  }

  /** The keys under their known names; any other is refused. */
  mapping(known: readonly string[], what = "key"): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const [key, entry] of this.pairs()) {
      if (key.includes(":\u00a0")) throw entry.refusal("a colon is followed by a no-break space: type a plain one");
      const name = entry.explain(() => requireName(what, key, known));
      if (entries.has(name)) throw entry.refusal(`${name} is given twice`);
      entries.set(name, entry);
    }
    return entries;
  }

  setting(): Setting {
    const { value } = this;
    if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
    throw this.refusal(value === null ? `${this.key} has no value` : `${this.key} takes a single value here`);
  }

  /** A number's digits, before YAML rounded them. */
  get spelling(): string {
    return String(this.typed);
  }

  /** The value as it was typed, even if YAML takes it for a number. */
  text(): string {
    if (this.value === null) throw this.refusal(`${this.key} has no value (as a text, null or ~ needs quotes)`);
    // A folded block, `caption: >`, ends in a line break.
    const text = (typeof this.typed === "string" ? this.typed : String(this.setting())).replace(/\n$/, "");
    const control = /\p{Cc}/u.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    if (control) throw this.refusal(`${this.key} must be one line of text, without the control character U+${control}`);
    if (!/\S/.test(text) || text.length > 1000)
      throw this.refusal(`${this.key} must be one line of text, of 1 to 1000 characters`);
    return text;
  }

  name<Name extends string>(what: string, known: readonly Name[]): Name {
    return this.explain(() => requireName(what, this.text(), known));
  }
}

/** The values of those keys that are plain parameters, with their defaults. */
export function valuesIn<P extends Parameters>(parameters: P, keys: ReadonlyMap<string, Entry>): Values<P> {
  const given = [...keys]
    .filter(([key]) => key in parameters)
    .map(([key, entry]) => {
      const setting = entry.explain(() => canonicalSetting(key, parameters[key], entry.setting()));
      if (typeof setting === "string" && !("choices" in parameters[key]))
        throw entry.refusal(`${key} cannot depend on n`);
      return [key, setting];
    });
  return valuesAt(parameters, canonicalSettings(parameters, Object.fromEntries(given)), 1);
}
