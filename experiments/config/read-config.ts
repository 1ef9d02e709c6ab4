// From a config to a study. Whatever can be refused is refused here, with its line, before any run starts.

import { dirname, parse, resolve } from "node:path";
import { readBytes, readText } from "../../formats/text/text.js";
import { adviceOnDigits } from "../../solver/check/verdict.js";
import { InputError } from "../../solver/errors/errors.js";
import { withBackend } from "../../solver/linalg/backend.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import { canonicalSetting } from "../../solver/parameters/parameters.js";
import { digitsIn, goalOf } from "../../solver/solve.js";
import { pin } from "../planning/pinning.js";
import { bundlePlugin } from "../plugins/bundle.js";
import { type Library, loadCatalogue } from "../plugins/catalogue.js";
import { groupBy } from "../study/group-by.js";
import { sha256 } from "../study/hash.js";
import type { Input, LoadedStudy, Study } from "../study/study.js";
import { isProgram } from "../study/study.js";
import { readCharts } from "./charts.js";
import { checkAxes, checkConditions } from "./conditions.js";
import { Entry, valuesIn } from "./entry.js";
import { huntedOrders, readHunts } from "./hunts.js";
import { GOALS, MOST_RUNS, SECTIONS, SLURM, SLURM_TEXTS, STUDY, TIMING, TRACE } from "./keys.js";
import { readProblems } from "./problems.js";
import { readGoals, readSolvers } from "./solvers.js";
import { readTables } from "./tables.js";

/** In bytes. A larger file is most likely a problem file given by mistake, and slow to parse as YAML. */
const LARGEST_CONFIG = 1024 * 1024;

type Warn = (message: string) => void;

/** The entry's truth, if it is a word such as `true` or `off`. */
function flagIn(key: string, entry: Entry): boolean | undefined {
  if (typeof entry.value !== "boolean" && !/^[a-z]+$/i.test(typeof entry.value === "string" ? entry.value : ""))
    return undefined;
  return entry.explain(() => canonicalSetting(key, { about: "", default: true }, entry.setting())) === true;
}

function readTrace(keys: Map<string, Entry>): number {
  const entry = keys.get("trace");
  const flag = entry && flagIn("trace", entry);
  return flag === undefined ? valuesIn({ trace: TRACE }, keys).trace : Number(flag);
}

/** Times that are compared must come from the serial pass, which has no trace, no audit and no rival for the cores. */
const LEAST_TIMING = { warmup: 1, repeats: 1, seconds: 0.05 };

function readTiming(entry: Entry | undefined, measures: Study["measures"]): Study["timing"] {
  if (measures === "time" && !entry) return LEAST_TIMING;
  if (measures === "time" && entry && flagIn("timing", entry) === false)
    throw entry.refusal("measures: time needs the timing pass: leave out timing, or give it settings");
  if (!entry || flagIn("timing", entry) === false) return undefined;
  return valuesIn(
    TIMING,
    entry.value === null || flagIn("timing", entry) ? new Map() : entry.mapping(Object.keys(TIMING)),
  );
}

function readCluster(entry: Entry | undefined): Study["slurm"] {
  const keys = entry?.mapping([...SLURM_TEXTS, ...Object.keys(SLURM)]) ?? new Map<string, Entry>();
  return { ...Object.fromEntries(SLURM_TEXTS.map((key) => [key, keys.get(key)?.text()])), ...valuesIn(SLURM, keys) };
}

/** The goals that none of their methods has the digits for. A study of accuracy sets those on purpose. */
function adviceOnGoals({ measures, solvers }: Study): string[] {
  const methods = measures === "accuracy" ? [] : solvers.filter((solver) => !isProgram(solver));
  return [...groupBy(methods, ({ goal }) => JSON.stringify(goal)).values()].flatMap(
    (own) => adviceOnDigits(own[0].goal, Math.max(...own.map(({ given }) => digitsIn(given)))) ?? [],
  );
}

function studyOf(config: Entry, library: Library, folder: string, usualName: string, warn: Warn): LoadedStudy {
  const keys = config.mapping([...SECTIONS, ...Object.keys({ ...STUDY, ...GOALS })]);
  const section = (key: string): Entry => {
    const entry = keys.get(key);
    if (!entry) throw config.refusal(`a config needs a list of ${key}`);
    return entry;
  };
  const { instances, ...conditions } = valuesIn(STUDY, keys);
  keys.get("kernels")?.explain(() => withBackend(conditions.kernels, () => {}));

  const made = new Map<string, Buffer>();
  const paths = new Map<string, string>();
  const bytesOf = ({ name, sha256: hash }: Input): Buffer => {
    const bytes = made.get(hash) ?? readBytes(paths.get(hash) ?? name);
    if (sha256(bytes) !== hash) throw InputError.at(name, undefined, "the file changed while the study was starting");
    return bytes;
  };
  const listed = keys.get("plugins");
  const plugins = (Array.isArray(listed?.value) && listed.value.length === 0 ? [] : (listed?.list() ?? [])).map(
    (entry) => {
      const bundle = entry.explain(() => bundlePlugin(resolve(folder, entry.text())));
      made.set(sha256(bundle), bundle);
      return { name: entry.text(), sha256: sha256(bundle) };
    },
  );
  const catalogue = loadCatalogue(plugins, bytesOf, library);

  const hunt = keys.get("hunt");
  const given =
    hunt && !keys.has("problems")
      ? []
      : readProblems(section("problems"), {
          folder,
          generators: catalogue.generators,
          instances,
          seed: conditions.seed,
          paths,
          made,
          warn,
        });
  const orders = [...given.map(({ n }) => n), ...huntedOrders(hunt)];
  const solvers = readSolvers(section("solvers"), catalogue, orders, readGoals(keys) ?? [goalOf({})], {
    folder,
    paths,
    timeLimit: conditions.timeLimit,
  }).map((solver) => pin(solver, catalogue));
  const hunted = hunt && readHunts(hunt, solvers);
  const sources = [...(hunted?.sources ?? []), ...given];
  const runs = sources.reduce((total, source) => total + source.instances, 0) * solvers.length;
  if (runs > MOST_RUNS) throw config.refusal(`the study has ${runs} runs, and the limit is ${MOST_RUNS}: split it`);
  if (!solvers.some(({ maxN = Infinity }) => sources.some(({ n }) => n <= maxN)))
    throw section("solvers").refusal("maxN leaves out every problem");
  const declared = [...catalogue.directions, ...catalogue.strategies, ...catalogue.generators].flatMap(
    ({ parameters }) => Object.keys(parameters),
  );
  const parameters = [
    ...declared,
    ...Object.keys(SAFEGUARDS),
    ...solvers.flatMap(({ given, options }) => Object.keys({ ...given, ...options })),
  ];
  const study: Study = {
    name: keys.get("name")?.text() ?? usualName,
    question: keys.get("question")?.text(),
    ...conditions,
    trace: readTrace(keys),
    plugins,
    sources,
    solvers,
    tables: readTables(keys.get("tables"), parameters),
    charts: readCharts(keys.get("charts"), parameters),
    hunts: hunted?.hunts,
    timing: readTiming(keys.get("timing"), conditions.measures),
    slurm: readCluster(keys.get("slurm")),
  };
  for (const key of ["tables", "charts"] as const)
    checkConditions(keys.get(key), study[key] ?? [], study, catalogue, warn);
  checkAxes(keys.get("charts"), study, catalogue);
  for (const advice of adviceOnGoals(study)) warn(advice);
  return { study, bytesOf };
}

/** `config` is a path, or the object that such a file would hold, whose paths start from the working folder. */
export function readConfig(config: string | object, library: Library, warn: Warn): LoadedStudy {
  if (typeof config !== "string") return studyOf(new Entry(config, "the config"), library, resolve("."), "study", warn);
  return studyOf(
    Entry.parse(config, readText(config, LARGEST_CONFIG, warn)),
    library,
    resolve(dirname(config)),
    parse(config).name,
    warn,
  );
}
