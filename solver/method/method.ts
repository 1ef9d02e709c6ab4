// From names and settings to a method: a direction, a strategy, a start, and a value for every parameter.

import type { Direction } from "../directions/direction.js";
import { DIRECTIONS } from "../directions/registry.js";
import { findName, requireName } from "../parameters/names.js";
import {
  canonicalSetting,
  canonicalSettings,
  forKey,
  type Parameters,
  type Settings,
  valuesAt,
} from "../parameters/parameters.js";
import type { Start } from "../starts/formulation.js";
import { STARTS } from "../starts/registry.js";
import { STRATEGIES } from "../strategies/registry.js";
import type { DirectionTraits, Strategy } from "../strategies/strategy.js";
import { refuseForeignKey } from "./foreign-key.js";
import { refuseMissing, refuseUnused, withFormulaParameters } from "./formula-parameters.js";
import { isBuiltIn, nameToBuiltIns } from "./own-names.js";
import { overriding, PRACTICAL, PRESETS, type Preset, spellsOut } from "./presets.js";
import { safeguardsIn, statesZeta, withSafeguards } from "./safeguards.js";

/** The directions and strategies that names can refer to. */
export interface Registry {
  readonly directions: readonly Direction[];
  readonly strategies: readonly Strategy[];
}

/** The directions and strategies that need no plug-in. */
export const BUILT_IN: Registry = { directions: DIRECTIONS, strategies: STRATEGIES };

/** All that decides the iterates on a given problem. */
export interface Method {
  /** Absent if the strategy takes none. */
  readonly direction?: Direction;
  readonly strategy: Strategy;
  readonly start: Start;
  /** Every parameter of the direction and the strategy, and every safeguard. */
  readonly settings: Settings;
  /** The keys that the user set, which no further attempt may change. */
  readonly chosen?: readonly string[];
}

/** The entry with this name, however it is spelled. Refuses an unknown name under `key`. */
export function named<T extends { name: string }>(key: string, name: unknown, known: readonly T[]): T {
  const names = known.map((entry) => entry.name);
  return known[names.indexOf(forKey(key, () => requireName(key, String(name), names)))];
}

/** The last answer of `parametersOf`, which each run asks for many times. */
let latest: { ofDirection?: Parameters; ofStrategy: Parameters; all: Parameters } | undefined;

/** All that can be set for this direction and strategy. */
export function parametersOf({ direction, strategy }: Pick<Method, "direction" | "strategy">): Parameters {
  const ofDirection = direction?.parameters;
  const ofStrategy = strategy.parameters;
  if (!latest || latest.ofDirection !== ofDirection || latest.ofStrategy !== ofStrategy)
    latest = { ofDirection, ofStrategy, all: withSafeguards({ ...ofDirection, ...ofStrategy }) };
  return latest.all;
}

/** The direction and the strategy that these settings name, with any parameters that their formulas bring. */
export function chooseParts(given: Settings, registry: Registry): Pick<Method, "direction" | "strategy"> {
  const strategy = named("strategy", given.strategy ?? "mehrotra", registry.strategies);
  const direction = named(
    "direction",
    given.direction ?? (strategy.direction === "none" ? "nt" : (strategy.direction ?? "nt")),
    registry.directions,
  );
  return {
    strategy: withFormulaParameters(strategy, given),
    direction: strategy.direction === "none" ? undefined : direction,
  };
}

/** Whether `preset` names one beside these parts. A plug-in's own parameter of that name stays its own. */
export function takesPreset(parts: Pick<Method, "direction" | "strategy">): boolean {
  return !("preset" in parametersOf(parts));
}

/** The keys that the user set. A preset sets none, whether it is named or written out. */
export function chosenKeys(given: Settings): string[] {
  const isWrittenOut = given.preset === undefined && spellsOut(PRACTICAL, given);
  // The `method` of a result also states the digits that its attempts begin with.
  const isPresets = (key: string): boolean => key in PRACTICAL.settings || (key === "digits" && given.digits === 16);
  return Object.keys(given).filter((key) => !(isWrittenOut && isPresets(key)));
}

/** The settings with their preset written out. `usual` stands in where they name no preset and no strategy. */
export function withPreset(given: Settings, registry: Registry, usual?: Preset): Settings {
  const { preset, ...own } = given;
  if (preset !== undefined && takesPreset(chooseParts(given, registry)))
    return overriding(named("preset", preset, PRESETS), own);
  return usual && !given.strategy ? { ...usual.settings, ...given } : given;
}

/** `hasPoint` says whether the problem brings its own feasible point. `others` are further keys to suggest. */
export function resolveMethod(
  given: Settings,
  hasPoint: boolean,
  registry = BUILT_IN,
  others: Parameters = {},
  usual?: Preset,
): Method {
  const whole = withPreset(given, registry, usual);
  const { direction: _direction, strategy: _strategy, start: startName, ...rest } = whole;
  const parts = chooseParts(whole, registry);
  const parameters = parametersOf(parts);
  const own = Object.fromEntries(
    Object.entries(rest).map(([key, setting]) => {
      refuseUnused(key, [parts.strategy], Object.keys({ ...parameters, ...others }));
      refuseForeignKey(key, [parts], registry);
      const name = forKey(key, () => requireName("key", key, Object.keys({ ...parameters, ...others })));
      return [name, canonicalSetting(name, parameters[name], setting)];
    }),
  );
  refuseMissing(parts.strategy, own);
  const hasZeta = statesZeta(parameters, own);
  const usualStart = hasPoint ? "feasible" : parts.strategy.prefersFeasible ? "embedding" : "infeasible";
  const start = named("start", startName ?? (hasZeta ? "infeasible" : (parts.strategy.start ?? usualStart)), STARTS);
  // Presolve would discard the feasible point, and give ζI another meaning.
  const defaults = {
    presolve: start.name !== "feasible" && !hasZeta,
    ...parts.strategy.defaults?.(parts.direction?.name ?? "", own),
  };
  const chosen = chosenKeys(given).flatMap((key) => findName(key, ["start", ...Object.keys(parameters)]) ?? []);
  return { ...parts, start, settings: canonicalSettings(parameters, { ...defaults, ...own }), chosen };
}

/** What a strategy or a theorem may know of the method's direction; by default the method's own strategy. */
export function traitsOf(
  { direction, strategy, settings }: Omit<Method, "start">,
  n: number,
  isForBuiltIn = isBuiltIn(strategy),
): DirectionTraits {
  if (!direction) return { name: "", rho: 0 };
  const values = valuesAt(direction.parameters, settings, n);
  return {
    name: direction.sameAs?.(values) ?? (isForBuiltIn ? nameToBuiltIns(direction) : direction.name),
    rho: Number(values.rho ?? 0),
    inverts: direction.inverts,
  };
}

/** Why the method takes no Schur solver but `dense`, if it takes none. */
export function whyDense({ direction, strategy, settings }: Omit<Method, "start">, n: number): string | undefined {
  const ofStrategy = strategy.needsDense?.(valuesAt(strategy.parameters, settings, n));
  const reason = direction?.needsDense ?? ofStrategy;
  return reason && `${direction?.needsDense ? direction.name : strategy.name} takes only schur dense: ${reason}`;
}

/** Why the method has no meaning on a problem of order n, if it has none. Refuses a setting that is out of range. */
export function whyUnsupported(method: Method, n: number, hasPoint: boolean): string | undefined {
  const { direction, strategy, start, settings } = method;
  const values = valuesAt(parametersOf(method), settings, n);
  if (start.name === "feasible" && !hasPoint)
    return "the problem comes without a feasible point: use the embedding or the infeasible start";
  if (start.name === "feasible" && values.presolve) return "presolve would discard the feasible point";
  const { schur, digits, zeta, equilibrate, eliminate, sparsify } = safeguardsIn(parametersOf(method), settings, n);
  const ofPresolve = Object.entries({ equilibrate: equilibrate !== "never", eliminate, sparsify });
  const presolves = values.presolve || ofPresolve.some(([key, isOn]) => isOn && method.chosen?.includes(key));
  if (zeta !== undefined && start.name !== "infeasible") return "zeta belongs to the infeasible start";
  if (zeta !== undefined && presolves) return "presolve would restate the problem, and so change what zeta means";
  if (digits > 16 && strategy.needsDoubles) return `${strategy.name} takes only 16 digits: ${strategy.needsDoubles}`;
  if (digits > 16 && (schur === "sparse" || schur === "cg"))
    return `schur ${schur} takes only 16 digits: use dense or qr`;
  const unfit = schur !== "auto" && schur !== "dense" ? whyDense(method, n) : undefined;
  return (
    unfit ?? direction?.unsupported?.(values) ?? strategy.unsupported?.(values, traitsOf(method, n), start.name, n)
  );
}
