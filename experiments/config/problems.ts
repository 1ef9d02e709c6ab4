// The `problems` of a config. Every file is read here, so that a bad one is refused before any run starts.

import { relative, sep } from "node:path";
import { decodeProblem, GRAPH_PROBLEMS } from "../../formats/read-problem.js";
import { readBytes } from "../../formats/text/text.js";
import { checkedValues, type Generator } from "../../generators/families/generator.js";
import { named } from "../../solver/method/method.js";
import { refuseMisplaced } from "../../solver/parameters/misplaced.js";
import { canonicalSettings, describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { orderOf, startsFromOwnPoint } from "../../solver/problem/problem.js";
import { sha256 } from "../study/hash.js";
import type { Source } from "../study/study.js";
import { type Entry, valuesIn } from "./entry.js";
import { matchesOf } from "./file-pattern.js";
import { gridOf } from "./grid.js";
import { INSTANCES } from "./keys.js";

interface Surroundings {
  /** The config's folder. */
  readonly folder: string;
  readonly generators: readonly Generator[];
  readonly instances: number;
  /** Filled with the path of each file, by its hash. */
  readonly paths: Map<string, string>;
  readonly warn: (message: string) => void;
}

function fileSources(entry: Entry, { folder, paths, warn }: Surroundings): Source[] {
  const keys = entry.mapping(["files", "as", "label"]);
  const kinds = keys
    .get("as")
    ?.list()
    .map((kind) => kind.name("graph problem", GRAPH_PROBLEMS)) ?? [undefined];
  return (keys.get("files")?.list() ?? []).flatMap((pattern) =>
    matchesOf(pattern, folder).flatMap((path) => {
      const shown = relative(".", path);
      const bytes = readBytes(shown);
      const file = { name: relative(folder, path).replaceAll(sep, "/"), sha256: sha256(bytes) };
      paths.set(file.sha256, path);
      return kinds.map((as) => {
        const problem = decodeProblem(shown, bytes, { as, onWarning: warn });
        const [n, hasPoint] = [orderOf(problem.blocks, problem), startsFromOwnPoint(problem) || undefined];
        return {
          family: keys.get("label")?.text() ?? (as ? `${as} files` : "files"),
          n,
          instances: 1,
          file,
          as,
          hasPoint,
        };
      });
    }),
  );
}

function generatedSources(
  entry: Entry,
  names: Entry,
  { generators, instances: usual }: Surroundings,
  taken: number,
): Source[] {
  const chosen = names.list().map((name) => name.explain(() => named("generator", name.text(), generators)));
  for (const [key, value] of entry.pairs())
    value.explain(() => refuseMisplaced(key, { generator: [chosen, generators] }));
  const keys = entry.mapping([
    ...new Set(["generator", "label", "instances", ...chosen.flatMap(({ parameters }) => Object.keys(parameters))]),
  ]);
  const { instances } = valuesIn({ instances: { ...INSTANCES, default: usual } }, keys);
  return chosen.flatMap((generator) => {
    const axes = new Map(
      [...keys].filter(([key]) => key in generator.parameters).map(([key, values]) => [key, values.list()]),
    );
    const varies = (key: string): boolean => (axes.get(key)?.length ?? 0) > 1;
    // A family is all that differ only in size.
    const grows = generator.order?.from ?? "n";
    const size = !generator.parameters.n || (varies(grows) && !varies("n")) ? grows : "n";
    const defaults = canonicalSettings(generator.parameters, {});
    return gridOf(entry, axes, taken).map(({ settings, entries }) =>
      entry.explain(() => {
        const checked = checkedValues(generator, settings);
        const values = Object.entries(checked).filter(([, value]) => value !== undefined);
        const label = keys.get("label")?.text();
        const distinguishing = Object.entries(canonicalSettings(generator.parameters, settings)).filter(
          ([key, setting]) => key !== "n" && key !== size && (varies(key) || (!label && setting !== defaults[key])),
        );
        const name =
          label ?? (size !== "n" && checked.n ? `${generator.name} of order ${checked.n}, repeated` : generator.name);
        const family = `${name} ${describeSettings(Object.fromEntries(distinguishing))}`.trim();
        const evaluated = Object.fromEntries(values) as Settings;
        return {
          family,
          n: generator.order?.of(checked) ?? Number(checked.n),
          instances,
          generator: generator.name,
          settings: evaluated,
        };
      }, entries),
    );
  });
}

/** Expands the `problems` section into one source for each grid point and each file. */
export function readProblems(section: Entry, surroundings: Surroundings): Source[] {
  const sources: Source[] = [];
  for (const entry of section.list()) {
    const generator = entry.find("generator");
    if (!generator && !entry.find("files")) {
      // A misspelt key is the likely cause, and this names it.
      entry.mapping([
        "generator",
        "files",
        "as",
        "label",
        "instances",
        ...new Set(surroundings.generators.flatMap(({ parameters }) => Object.keys(parameters))),
      ]);
      throw entry.refusal("a problem needs a generator or files");
    }
    sources.push(
      ...(generator
        ? generatedSources(entry, generator, surroundings, sources.length)
        : fileSources(entry, surroundings)),
    );
  }
  return sources;
}
