// The free names of a formula, such as q in a kernel function, are parameters of the strategy that is given it.
import { findName, suggestion } from "../parameters/names.js";
import {
  type FormulaParameter,
  forKey,
  isFormula,
  type Parameters,
  SettingError,
  type Settings,
} from "../parameters/parameters.js";
import type { Strategy } from "../strategies/strategy.js";
import { LATER_KEYS } from "./own-names.js";
import { SAFEGUARDS } from "./safeguards.js";

/** The keys that may stand beside a strategy's parameters, in a config or in a call of `solve`. */
const NEIGHBOURS = [
  ...["direction", "strategy", "start", "external", "command", "label", "maxN"],
  ...["tolerance", "epsilon", "reduction", "timeLimit", "kernels"],
  ...Object.keys(SAFEGUARDS),
].filter((key) => !LATER_KEYS.includes(key));

/** The parameters of a strategy that are formulas and may name further ones, with their keys. */
export function formulasOf({ parameters }: Strategy): [string, FormulaParameter][] {
  return Object.entries(parameters).flatMap(([key, parameter]) =>
    isFormula(parameter) && !parameter.isClosed ? [[key, parameter]] : [],
  );
}

function namedBy(key: string, formula: FormulaParameter, given: Settings): Parameters {
  const text = Object.entries(given).find(([spelled]) => findName(spelled, [key]))?.[1] ?? formula.default;
  return forKey(key, () => formula.read(String(text)).parameters);
}

/** The strategy with the parameters that its formulas name, after its own. */
export function withFormulaParameters(strategy: Strategy, given: Settings): Strategy {
  const further = formulasOf(strategy).flatMap(([key, formula]) => {
    const named = Object.entries(namedBy(key, formula, given));
    const [taken] = named.find(([name]) => findName(name, [...Object.keys(strategy.parameters), ...NEIGHBOURS])) ?? [];
    if (!taken) return named;
    throw new SettingError(key, `${key} cannot have a parameter ${taken}, which is a key already: rename it`);
  });
  if (further.length === 0) return strategy;
  return { ...strategy, parameters: { ...strategy.parameters, ...Object.fromEntries(further) } };
}

/** Refuses a formula that names a parameter without a value. */
export function refuseMissing(strategy: Strategy, given: Settings): void {
  for (const [key, formula] of formulasOf(strategy)) {
    for (const [name, parameter] of Object.entries(namedBy(key, formula, given))) {
      if (parameter.default === undefined && !Object.hasOwn(given, name))
        throw new SettingError(
          key,
          `${key} has the parameter ${name}, which needs a value: give it as a key of its own`,
        );
    }
  }
}

/** Where a strategy takes a formula, refuses an unknown key as one that the formula does not use. */
export function refuseUnused(key: string, strategies: readonly Strategy[], known: readonly string[]): void {
  const [formula] = strategies.flatMap(formulasOf);
  if (!formula || findName(key, known)) return;
  const cause = `unknown key "${key.slice(0, 60)}", which ${formula[0]} does not use either`;
  throw new SettingError(key, `${cause}; ${suggestion(key, known)}`);
}
