// A solver's `command`, with its `options`, `sources` and `format`.
import { existsSync, lstatSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { readBytes } from "../../formats/text/text.js";
import { describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { filled, installedProgram, PLACEHOLDERS, placeholdersIn, RESERVED_FILES } from "../external/command.js";
import { sha256 } from "../study/hash.js";
import { COMMAND_FORMATS, type Input, type Solver } from "../study/study.js";
import type { Entry } from "./entry.js";
import { matchesOf } from "./file-pattern.js";
import { gridOf } from "./grid.js";

/** The keys that only a command's entry has, and `options`. */
export const COMMAND_KEYS = ["command", "options", "sources", "format"];

/** What a command needs from the rest of its config. */
export interface CommandContext {
  readonly folder: string;
  /** Gains the path of each file, under its hash. */
  readonly paths: Map<string, string>;
  readonly timeLimit?: number;
}

/** A word like this is meant as a file, so it is a slip if there is none. */
const SCRIPT = /^[^\s=]+\.(py|jl|m|r|sh|[cm]?[jt]s|pl|rb|jar)$/i;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function inputAt(path: string, entry: Entry, { folder, paths }: CommandContext): Input {
  const name = relative(folder, path).replaceAll(sep, "/");
  if (RESERVED_FILES.includes(name)) throw entry.refusal(`a run has a ${name} of its own: rename this file`);
  const hash = sha256(entry.explain(() => readBytes(path)));
  paths.set(hash, path);
  return { name, sha256: hash };
}

/** Refuses a placeholder that has no value, and an option or a file that has no placeholder. */
function checkPlaceholders(command: Entry, options: ReadonlyMap<string, Entry>, { timeLimit }: CommandContext): void {
  const known = [...PLACEHOLDERS, ...options.keys()];
  const used = command.list().flatMap((word, at) =>
    placeholdersIn(word.text()).map((name) => {
      if (at === 0) throw word.refusal("a command's first word is its program, and takes no placeholder");
      if (!known.includes(name))
        throw word.refusal(`unknown placeholder {${name}}: use ${known.map((own) => `{${own}}`).join(", ")}`);
      if (name === "timeLimit" && timeLimit === undefined)
        throw word.refusal("{timeLimit} has no value: give the study a timeLimit");
      return name;
    }),
  );
  for (const [name, entry] of options) {
    if (PLACEHOLDERS.some((own) => own === name)) throw entry.refusal(`{${name}} is built in: rename this option`);
    if (!used.includes(name)) throw entry.refusal(`the option ${name} is unused: put "{${name}}" in the command`);
  }
  const missing = ["problem", "solution"].find((name) => !used.includes(name));
  if (missing) throw command.refusal(`the command needs "{${missing}}", for the path of that file`);
}

/** The word as it is run, and the file that it names, alone or as in `--settings=mine.ini`. */
function readWord(entry: Entry, isFirst: boolean, options: Settings, context: CommandContext): [string, Input?] {
  const word = entry.text();
  const text = filled(word, options);
  const path = resolve(context.folder, text);
  if (isFirst) {
    if (isAbsolute(word) || !/[\\/]/.test(word) || !isFile(path)) return [word];
    // A link, such as a virtual environment's python, works only where it is.
    if (lstatSync(path).isSymbolicLink()) return [path];
    const file = inputAt(path, entry, context);
    return [`./${file.name}`, file];
  }
  const named = [text, text.slice(text.indexOf("=") + 1)].find((part) => isFile(resolve(context.folder, part)));
  if (named === undefined) {
    if (SCRIPT.test(text)) throw entry.refusal(`there is no file ${text} (paths are relative to the config)`);
    return [word];
  }
  const file = inputAt(resolve(context.folder, named), entry, context);
  return [isAbsolute(named) ? text.slice(0, -named.length) + file.name : word, file];
}

/** A solver for each point in the grid of the options. `taken` solvers exist already. */
export function commandVariants(
  entry: Entry,
  keys: ReadonlyMap<string, Entry>,
  context: CommandContext,
  taken: number,
): Pick<Solver, "label" | "given" | "command" | "options">[] {
  const list = keys.get("command") ?? entry;
  if (!Array.isArray(list.value))
    throw list.refusal('a command is a list of words, as in [python3, mine.py, "{problem}", "{solution}"]');
  const words = list.list();
  for (const word of words)
    if (typeof word.value === "object" && word.value !== null)
      throw word.refusal('a word of a command is a text: put a placeholder in quotes, as in "{problem}"');
  const given = new Map(keys.get("options")?.pairs());
  checkPlaceholders(list, given, context);
  const axes = new Map([...given].map(([name, values]) => [name, values.list()]));
  const format = keys.get("format")?.name("format", COMMAND_FORMATS) ?? "sdpa";
  const sources = (keys.get("sources")?.list() ?? []).flatMap((pattern) =>
    matchesOf(pattern, context.folder)
      .filter((path) => !path.includes("__pycache__"))
      .map((path) => inputAt(path, pattern, context)),
  );
  const label = keys.get("label")?.text();
  return gridOf(entry, axes, taken).map(({ entries }) => {
    // As typed, so that 1.0 reaches the program as 1.0.
    const options = Object.fromEntries([...entries].map(([name, value]) => [name, value.text()]));
    const read = words.map((word, at) => readWord(word, at === 0, options, context));
    const named = read.flatMap(([, file]) => file ?? []);
    const files = [...new Map([...named, ...sources].map((file) => [file.name, file])).values()];
    const command = { words: read.map(([word]) => word), format, files };
    words[0].explain(() => installedProgram(command));
    const shown = Object.entries(options).filter(([name]) => !label || (axes.get(name)?.length ?? 0) > 1);
    const title = label ?? (named[0]?.name ?? command.words[0]).split("/").at(-1);
    return { label: `${title} ${describeSettings(Object.fromEntries(shown))}`.trim(), given: {}, command, options };
  });
}
