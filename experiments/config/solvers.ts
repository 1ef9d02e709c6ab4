// The `solvers` of a config. A key applies to those methods of its entry that have it, so the grid repeats no method.

import type { Goal } from "../../solver/check/verdict.js";
import { refuseForeignKey } from "../../solver/method/foreign-key.js";
import { formulasOf, refuseUnused } from "../../solver/method/formula-parameters.js";
import {
  chooseParts,
  parametersOf,
  type Registry,
  resolveMethod,
  takesPreset,
  whyUnsupported,
  withPreset,
} from "../../solver/method/method.js";
import { LATER_KEYS, ownKeysOf } from "../../solver/method/own-names.js";
import { PRESETS } from "../../solver/method/presets.js";
import { findName } from "../../solver/parameters/names.js";
import { describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { goalOf } from "../../solver/solve.js";
import { STARTS } from "../../solver/starts/registry.js";
import { checkOption, EXTERNALS } from "../external/programs.js";
import type { Solver } from "../study/study.js";
import { COMMAND_KEYS, type CommandContext, commandVariants } from "./command.js";
import { type Entry, valuesIn } from "./entry.js";
import { gridOf } from "./grid.js";
import { GOALS, MAX_N } from "./keys.js";

const COMMON_KEYS = ["label", "maxN", ...Object.keys(GOALS)];

/** Undefined if these keys set no goal. */
export function readGoals(keys: ReadonlyMap<string, Entry>): Goal[] | undefined {
  const [kind, other] = Object.keys(GOALS).filter((key) => keys.has(key));
  if (other) throw keys.get(other)?.refusal(`give ${kind} or ${other}, not both`);
  return keys
    .get(kind)
    ?.list()
    .map((entry) => goalOf(valuesIn(GOALS, new Map([[kind, entry]]))));
}

function namesOn(axis: string, entry: Entry | undefined, known: readonly { name: string }[]): (string | undefined)[] {
  const names = known.map(({ name }) => name);
  return (
    entry?.list().flatMap((item) => (findName(item.text(), ["all"]) ? names : [item.name(axis, names)])) ?? [undefined]
  );
}

function present(settings: Record<string, string | undefined>): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings;
}

type Variant = Pick<Solver, "label" | "given" | "external" | "sameGoal" | "command" | "options">;

/** The parts that these names choose, once for each of the entry's formulas, since each has its own parameters. */
function partsOf(entry: Entry, names: Settings, registry: Registry, ownKeys: readonly string[]) {
  const axes = formulasOf(chooseParts(names, registry).strategy).flatMap(([key]) => {
    const values = ownKeys.includes(key) ? undefined : entry.find(key);
    return values ? [[key, values.list()] as const] : [];
  });
  return gridOf(entry, new Map(axes), 0).map(({ settings, entries }) => ({
    ...entry.explain(() => chooseParts({ ...names, ...settings }, registry), entries),
    formulas: entries,
  }));
}

function methodVariants(
  entry: Entry,
  registry: Registry,
  orders: number[],
  taken: number,
): [Variant[], Map<string, Entry>] {
  const starts = namesOn("start", entry.find("start"), STARTS);
  const strategies = namesOn("strategy", entry.find("strategy"), registry.strategies);
  const named = namesOn("direction", entry.find("direction"), registry.directions).flatMap((direction) =>
    strategies.map((strategy) => present({ direction, strategy })),
  );
  // A key that is the user's own in one method of the entry has no built-in meaning in the others.
  const ownKeys = named.flatMap((names) => partsOf(entry, names, registry, LATER_KEYS).flatMap(ownKeysOf));
  const pairs = named.flatMap((names) => {
    const plain = partsOf(entry, names, registry, ownKeys);
    const presets = plain.every(takesPreset) ? entry.find("preset") : undefined;
    return namesOn("preset", presets, PRESETS).flatMap((preset) => {
      const own = { ...names, ...present({ preset }) };
      const whole = (entry.find("strategy") ?? entry).explain(() => withPreset(own, registry));
      return partsOf(entry, whole, registry, ownKeys).map((parts) => ({ ...parts, preset }));
    });
  });
  const declared = pairs.flatMap((parts) => Object.keys(parametersOf(parts)));
  const known = [
    ...new Set(["preset", "direction", "strategy", "start", "external", "command", ...COMMON_KEYS, ...declared]),
  ];
  const chosen = pairs.map(({ strategy }) => strategy);
  for (const [key, value] of entry.pairs()) {
    value.explain(() => refuseUnused(key, chosen, known));
    value.explain(() => refuseForeignKey(key, pairs, registry));
  }
  const keys = entry.mapping(known);
  const label = keys.get("label")?.text();
  const variants: Variant[] = [];
  for (const parts of pairs) {
    const parameters = parametersOf(parts);
    const applies = (key: string): boolean =>
      key in parameters && (!ownKeys.includes(key) || ownKeysOf(parts).includes(key));
    const axes = new Map([...keys].filter(([key]) => applies(key)).map(([key, values]) => [key, values.list()]));
    for (const [key, formula] of parts.formulas) axes.set(key, [formula]);
    const names = present({ direction: parts.direction?.name, strategy: parts.strategy.name });
    const { preset } = parts;
    const title = preset ? [preset, keys.has("direction") && names.direction] : Object.values(names);
    const varied = [
      new Set(pairs.map((other) => other.preset)).size > 1 && preset,
      new Set(pairs.map(({ direction }) => direction)).size > 1 && names.direction,
      strategies.length > 1 && names.strategy,
    ];
    for (const start of starts) {
      const plain = { ...present({ preset }), ...names, ...present({ start }) };
      for (const { settings, entries } of gridOf(entry, axes, taken + variants.length)) {
        entry.explain(() => {
          const method = resolveMethod({ ...plain, ...settings }, true, registry);
          const limit = valuesIn({ maxN: MAX_N }, keys).maxN ?? Infinity;
          // This refuses values that are wrong at some n.
          for (const n of orders) if (n <= limit) whyUnsupported(method, n, true);
          const own = Object.fromEntries(Object.entries(method.settings).filter(([key]) => axes.has(key)));
          const shown = Object.entries(own).filter(([key]) => !label || (keys.get(key)?.list().length ?? 0) > 1);
          const words = [
            ...(label ? [label, ...varied] : title),
            (!label || starts.length > 1) && start,
            describeSettings(Object.fromEntries(shown)),
          ];
          variants.push({ label: words.filter(Boolean).join(" "), given: { ...plain, ...own } });
        }, entries);
      }
    }
  }
  return [variants, new Map([...keys].filter(([key]) => !ownKeys.includes(key)))];
}

function externalVariants(entry: Entry, taken: number): [Variant[], Map<string, Entry>] {
  const keys = entry.mapping(["external", "options", ...COMMON_KEYS]);
  const programs = keys.get("external")?.list() ?? [];
  const axes = new Map([...(keys.get("options")?.pairs() ?? [])].map(([name, values]) => [name, values.list()]));
  const label = keys.get("label")?.text();
  const variants = programs.flatMap((program) => {
    const external = program.name("external solver", Object.keys(EXTERNALS));
    program.explain(() => EXTERNALS[external].installation());
    const title = label && programs.length > 1 ? `${label} ${external}` : (label ?? external);
    return gridOf(entry, axes, taken).map(({ entries }): Variant => {
      const pairs = [...entries].map(
        ([name, own]) => [name, own.explain(() => checkOption(external, name, own.value))] as const,
      );
      const shown = Object.fromEntries(pairs.filter(([name]) => !label || (axes.get(name)?.length ?? 0) > 1));
      const options = pairs.length > 0 && { options: Object.fromEntries(pairs) };
      return { label: `${title} ${describeSettings(shown)}`.trim(), given: {}, external, sameGoal: true, ...options };
    });
  });
  return [variants, keys];
}

/** Expands the `solvers` section into one solver for each grid point and goal. */
export function readSolvers(
  section: Entry,
  registry: Registry,
  sizes: readonly number[],
  usualGoals: Goal[],
  context: CommandContext,
): Solver[] {
  const orders = [...new Set(sizes)];
  const solvers = new Map<string, Solver>();
  const labelled = new Set<string>();
  for (const entry of section.list()) {
    const commandKeys = entry.find("command") && entry.mapping([...COMMAND_KEYS, ...COMMON_KEYS]);
    const isExternal = commandKeys !== undefined || entry.find("external") !== undefined;
    const [variants, keys] = commandKeys
      ? [commandVariants(entry, commandKeys, context, solvers.size), commandKeys]
      : isExternal
        ? externalVariants(entry, solvers.size)
        : methodVariants(entry, registry, orders, solvers.size);
    const { maxN } = valuesIn({ maxN: MAX_N }, keys);
    const goals = readGoals(keys) ?? usualGoals;
    for (const variant of variants) {
      for (const goal of goals) {
        const key = JSON.stringify([variant.label, goal]);
        const [earlier, solver] = [solvers.get(key), { ...variant, goal, maxN }];
        if (earlier && JSON.stringify(earlier) !== JSON.stringify(solver))
          throw entry.refusal(`two different solvers are labelled "${variant.label}"`);
        solvers.set(key, solver);
        if (keys.has("label")) labelled.add(key);
      }
    }
  }
  return [...solvers].map(([key, solver]) => (labelled.has(key) ? { ...solver, isLabelled: true } : solver));
}
