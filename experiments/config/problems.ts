// The `problems` of a config. Every file is read here, so that a bad one is refused before any run starts.

import { relative, sep } from "node:path";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { decodeProblem, GRAPH_PROBLEMS } from "../../formats/read-problem.js";
import { readBytes } from "../../formats/text/text.js";
import { checkedValues, type Generator } from "../../generators/families/generator.js";
import { GENERATORS } from "../../generators/registry.js";
import { precisely } from "../../solver/digits/data-arithmetic.js";
import { named } from "../../solver/method/method.js";
import { refuseMisplaced } from "../../solver/parameters/misplaced.js";
import { canonicalSettings, describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { orderOf, startsFromOwnPoint } from "../../solver/problem/problem.js";
import { sha256 } from "../study/hash.js";
import type { FileSource, Source } from "../study/study.js";
import { type Entry, valuesIn } from "./entry.js";
import { matchesAmong, matchesOf } from "./file-pattern.js";
import { gridOf } from "./grid.js";
import { INSTANCES, STUDY } from "./keys.js";
import { typedProblem } from "./matrices.js";
import { withOptima } from "./optima.js";

interface Surroundings {
  /** The config's folder. */
  readonly folder: string;
  readonly generators: readonly Generator[];
  readonly instances: number;
  readonly seed: number;
  /** Filled with the path of each file, by its hash. */
  readonly paths: Map<string, string>;
  /** Filled with the bytes of each input that is no file of the user's, by its hash. */
  readonly made: Map<string, Buffer>;
  readonly warn: (message: string) => void;
}

const FILE_KEYS = ["files", "exclude", "as", "optima", "label"];
const TYPED_KEYS = ["matrices", "label"];
const GENERATOR_KEYS = ["generator", "label", "instances", "seed"];

/** The paths that `files` matches and `exclude` does not, each once. */
function chosenPaths(keys: ReadonlyMap<string, Entry>, folder: string): string[] {
  const all = [
    ...new Set(
      keys
        .get("files")
        ?.list()
        .flatMap((pattern) => matchesOf(pattern, folder)),
    ),
  ];
  const excluded = new Set(
    keys
      .get("exclude")
      ?.list()
      .flatMap((pattern) => matchesAmong(all, pattern, folder)),
  );
  if (excluded.size === all.length) throw keys.get("exclude")?.refusal("exclude leaves out every file");
  return all.filter((path) => !excluded.has(path));
}

function fileSources(entry: Entry, { folder, paths, warn }: Surroundings): Source[] {
  const keys = entry.mapping(FILE_KEYS);
  const kinds = keys
    .get("as")
    ?.list()
    .map((kind) => kind.name("graph problem", GRAPH_PROBLEMS)) ?? [undefined];
  const sources = chosenPaths(keys, folder).flatMap((path): FileSource[] => {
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
        isLabelled: keys.has("label") || undefined,
      };
    });
  });
  const optima = keys.get("optima");
  return optima ? withOptima(sources, optima, folder, warn) : sources;
}

/** A typed problem is kept as a JSON problem file, and from here on is one. `place` counts the entries from 1. */
function typedSource(entry: Entry, matrices: Entry, { made, warn }: Surroundings, place: number): FileSource {
  const label = entry.mapping(TYPED_KEYS).get("label")?.text();
  const problem = typedProblem(matrices, warn);
  const bytes = Buffer.from(
    formatJsonProblem(
      problem,
      precisely(() => typedProblem(matrices, warn)),
    ),
  );
  const file = { name: label ?? `problem ${place}`, sha256: sha256(bytes) };
  made.set(file.sha256, bytes);
  const hasPoint = startsFromOwnPoint(problem) || undefined;
  return { family: file.name, n: orderOf(problem.blocks, problem), instances: 1, file, hasPoint };
}

function generatedSources(
  entry: Entry,
  names: Entry,
  { generators, instances: usual, warn }: Surroundings,
  taken: number,
): Source[] {
  const chosen = names.list().map((name) => name.explain(() => named("generator", name.text(), generators)));
  for (const [key, value] of entry.pairs())
    value.explain(() => refuseMisplaced(key, { generator: [chosen, generators] }));
  const keys = entry.mapping([
    ...new Set([...GENERATOR_KEYS, ...chosen.flatMap(({ parameters }) => Object.keys(parameters))]),
  ]);
  const { instances } = valuesIn({ instances: { ...INSTANCES, default: usual } }, keys);
  // A plug-in's generator may have a parameter of that name.
  const hasSeed = keys.has("seed") && !chosen.some(({ parameters }) => "seed" in parameters);
  const seed = hasSeed ? valuesIn({ seed: STUDY.seed }, keys).seed : undefined;
  const unseeded = new Set<string>();
  const sources = chosen.flatMap((generator) => {
    const axes = new Map(
      [...keys].filter(([key]) => key in generator.parameters).map(([key, values]) => [key, values.list()]),
    );
    const varies = (key: string): boolean => (axes.get(key)?.length ?? 0) > 1;
    // A family is all that differ only in size.
    const grows = generator.order?.from ?? "n";
    const size = !generator.parameters.n || (varies(grows) && !varies("n")) ? grows : "n";
    const defaults = canonicalSettings(generator.parameters, {});
    return gridOf(entry, axes, taken).map(({ settings, entries }) =>
      entry.explain((): Source => {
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
        const ignoresSeed = generator.ignoresSeed?.(checked);
        if (ignoresSeed) unseeded.add(family);
        return {
          family,
          n: generator.order?.of(checked) ?? Number(checked.n),
          instances: ignoresSeed ? 1 : instances,
          generator: generator.name,
          settings: evaluated,
          seed,
          index: generator.order?.isIndex && generator.order.from,
          hasPoint: generator.lacksStart && false,
          isOrderAssumed: !GENERATORS.includes(generator) || undefined,
          isLabelled: keys.has("label") || undefined,
        };
      }, entries),
    );
  });
  const asked = keys.get("instances");
  if (asked && instances > 1 && unseeded.size > 0)
    warn(asked.refusal(`nothing in ${[...unseeded].join(" or ")} depends on the seed, so it has one instance`).message);
  return sources;
}

/** An entry's sources, with names that differ from the `earlier` ones' wherever their runs do. It adds them to those. */
function toldApart(
  own: readonly Source[],
  entry: Entry,
  earlier: Map<string, Source[]>,
  { seed, warn }: Surroundings,
): Source[] {
  const repeated = new Set<string>();
  const sources = own.map((source): Source => {
    const key = JSON.stringify("file" in source ? [source.file.name, source.as] : [source.generator, source.settings]);
    const alike = earlier.get(key) ?? [];
    earlier.set(key, [...alike, source]);
    const twins = alike.filter((other) => other.family !== source.family && (other.isLabelled || source.isLabelled));
    if ("file" in source) {
      if (alike.some((other) => "file" in other && other.file.sha256 !== source.file.sha256))
        throw entry.refusal(`an earlier entry has another problem named "${source.file.name}": change one's label`);
      const same = alike.find((other) => !twins.includes(other)) as FileSource | undefined;
      if (same && source.optimum && JSON.stringify(same.optimum) !== JSON.stringify(source.optimum))
        throw entry.refusal(
          `an earlier entry has ${source.file.name} without this optimum: exclude it from one of them`,
        );
      return twins.length > 0 ? { ...source, isRepeat: true } : source;
    }
    for (const twin of twins) if ((twin.seed ?? seed) === (source.seed ?? seed)) repeated.add(twin.family);
    return source;
  });
  for (const family of repeated)
    warn(
      entry.refusal(`this entry has the same problems as "${family}": for others, give it a seed of its own`).message,
    );
  return sources;
}

/** Expands the `problems` section into one source for each grid point, each file and each typed problem. */
export function readProblems(section: Entry, surroundings: Surroundings): Source[] {
  const sources: Source[] = [];
  const earlier = new Map<string, Source[]>();
  for (const [at, entry] of section.list().entries()) {
    const [generator, matrices] = [entry.find("generator"), entry.find("matrices")];
    if (!generator && !matrices && !entry.find("files")) {
      if (entry.find("C") && entry.find("A")) throw entry.refusal("C, A and b belong under the key matrices");
      // A misspelt key is the likely cause, and this names it.
      entry.mapping([
        ...new Set([...GENERATOR_KEYS, ...FILE_KEYS, ...TYPED_KEYS]),
        ...new Set(surroundings.generators.flatMap(({ parameters }) => Object.keys(parameters))),
      ]);
      throw entry.refusal("a problem needs a generator, files or matrices");
    }
    const own = generator
      ? generatedSources(entry, generator, surroundings, sources.length)
      : matrices
        ? [typedSource(entry, matrices, surroundings, at + 1)]
        : fileSources(entry, surroundings);
    sources.push(...toldApart(own, entry, earlier, surroundings));
  }
  return sources;
}
