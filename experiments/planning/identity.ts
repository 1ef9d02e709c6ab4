// What names a run. It leaves out an option that was added after format 1 for as long as that has its neutral value,
// so that a run keeps its id in every release.

import type { Generator } from "../../generators/families/generator.js";
import type { Direction } from "../../solver/directions/direction.js";
import type { Method } from "../../solver/method/method.js";
import { named, parametersOf } from "../../solver/method/method.js";
import type { Parameters, Settings } from "../../solver/parameters/parameters.js";
import { describeSettings } from "../../solver/parameters/parameters.js";
import type { Strategy } from "../../solver/strategies/strategy.js";
import { type Catalogue, originOf } from "../plugins/catalogue.js";
import type { Pinned } from "../study/released.js";
import { ADDED_OPTIONS, FORMAT_1, UNNAMED_DEFAULTS } from "../study/released.js";
import type { Source } from "../study/study.js";

type Part = Direction | Strategy | Generator;
type Parts = Pick<Method, "direction" | "strategy">;

function declaredDefaults(parameters: Parameters): Pinned {
  return Object.fromEntries(Object.entries(parameters).map(([key, parameter]) => [key, parameter.default ?? null]));
}

function firstDefaultsOf(part: Part | undefined, catalogue: Catalogue): Pinned | undefined {
  return (
    part && (originOf(part, catalogue) ? declaredDefaults(part.parameters) : FORMAT_1[`${part.kind} ${part.name}`])
  );
}

/** The parameters that a method's id always lists, in that order, with their defaults in format 1. */
export function firstDefaults({ direction, strategy }: Parts, catalogue: Catalogue): Pinned {
  return { ...firstDefaultsOf(direction, catalogue), ...firstDefaultsOf(strategy, catalogue), ...FORMAT_1.safeguards };
}

function addedOptionsOf(part: Part | undefined, catalogue: Catalogue): Pinned | undefined {
  return part && !originOf(part, catalogue) ? ADDED_OPTIONS[`${part.kind} ${part.name}`] : undefined;
}

/** Every parameter of a method, with the value that it takes where a manifest does not have it. */
export function neutralValues(parts: Parts, catalogue: Catalogue): Pinned {
  return {
    ...declaredDefaults(parametersOf(parts)),
    ...ADDED_OPTIONS.safeguards,
    ...addedOptionsOf(parts.direction, catalogue),
    ...addedOptionsOf(parts.strategy, catalogue),
    ...firstDefaults(parts, catalogue),
  };
}

function identifying(settings: Settings, first: Pinned, neutral: Pinned): string {
  const added = Object.keys(settings).filter((key) => !Object.hasOwn(first, key) && settings[key] !== neutral[key]);
  return describeSettings(
    Object.fromEntries([...Object.keys(first), ...added.sort()].map((key) => [key, settings[key]])),
  );
}

/** The same text for the same method, in every release. */
export function methodIdentity(method: Method & { recorded: Settings }, catalogue: Catalogue): string {
  const { direction, strategy, start, recorded } = method;
  const names = describeSettings({ direction: direction?.name, strategy: strategy.name, start: start.name });
  const first = firstDefaults(method, catalogue);
  const known = Object.entries(method.settings).filter(([key]) => Object.hasOwn(first, key) || key in recorded);
  return `${names} ${identifying(Object.fromEntries(known), first, { ...neutralValues(method, catalogue), ...UNNAMED_DEFAULTS })}`;
}

/** The same text for the same problems, in every release. A generator's defaults never change. */
export function sourceIdentity(source: Source, catalogue: Catalogue): string {
  if ("file" in source) return `${source.file.name} ${source.as}`;
  const generator = named("generator", source.generator, catalogue.generators);
  const first = firstDefaultsOf(generator, catalogue) ?? {};
  return `${source.generator} ${identifying(source.settings, first, declaredDefaults(generator.parameters))}`;
}
