// What a direction, strategy or generator says about its parameters. Validation, `list`, the docs' tables and the
// JSON Schema all follow from these declarations.
import { InputError, messageOf } from "../errors/errors.js";
import { dependsOnOrder, evaluate } from "./expression.js";
import { requireName } from "./names.js";

/** A number within the given limits. */
export interface NumberParameter {
  readonly about: string;
  /** A number or an expression in n. Without one, the parameter may be absent. */
  readonly default?: number | string;
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  /** An expression is rounded to the nearest integer; a plain number must be one. */
  readonly integer?: boolean;
  /** The only values, where they are few. */
  readonly among?: readonly number[];
}

/** One of a few words. */
export interface ChoiceParameter {
  readonly about: string;
  readonly choices: readonly string[];
  readonly default: string;
}

/** True or false. */
export interface FlagParameter {
  readonly about: string;
  readonly default: boolean;
}

/** A formula, whose free names are further parameters. Only a strategy may have one. */
export interface FormulaParameter {
  readonly about: string;
  readonly default: string;
  /** What is allowed, in words. */
  readonly range: string;
  /** Whether it never names a parameter of its own. */
  readonly isClosed?: boolean;
  /** Its one spelling, without spaces, and the parameters that it names. Refuses a text that is no such formula. */
  read(text: string): { readonly spelling: string; readonly parameters: Parameters };
}

/** The declaration of one key: its meaning, its default and its range. */
export type Parameter = NumberParameter | ChoiceParameter | FlagParameter | FormulaParameter;
/** Declarations, by key. */
export type Parameters = Readonly<Record<string, Parameter>>;

/** A value as a user gives it; a number may still be an expression. */
export type Setting = number | string | boolean;
/** What a user gives, by key. */
export type Settings = Readonly<Record<string, Setting>>;

type ValueOf<P> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { default: boolean }
    ? boolean
    : P extends { range: string }
      ? string
      : P extends { default: number | string }
        ? number
        : number | undefined;

/** The evaluated settings of these parameters, each with its own type. */
export type Values<P extends Parameters> = { readonly [Name in keyof P]: ValueOf<P[Name]> };

/** A refused setting, with its key, so that a config can point to the line. */
export class SettingError extends InputError {
  constructor(
    readonly key: string,
    message: string,
  ) {
    super(message);
  }
}

/** Runs `work`, and blames any refusal on `key`. */
export function forKey<T>(key: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new SettingError(key, messageOf(error)) : error;
  }
}

/** Whether its values are words. */
export function isChoice(parameter: Parameter): parameter is ChoiceParameter {
  return "choices" in parameter;
}

/** Whether its values are true and false. */
export function isFlag(parameter: Parameter): parameter is FlagParameter {
  return typeof parameter.default === "boolean";
}

/** Whether its values are formulas. */
export function isFormula(parameter: Parameter): parameter is FormulaParameter {
  return "read" in parameter;
}

/** The allowed values in words, such as "an integer ≥ 1". */
export function describeRange(parameter: Parameter): string {
  if (isChoice(parameter)) return parameter.choices.join(" or ");
  if (isFlag(parameter)) return "true or false";
  if (isFormula(parameter)) return parameter.range;
  const { min, max, above, below, integer, among } = parameter;
  if (among) return among.join(" or ");
  const limits = Object.entries({ "≥": min, ">": above, "≤": max, "<": below })
    .filter(([, limit]) => limit !== undefined)
    .map(([relation, limit]) => `${relation} ${limit}`);
  return `${integer ? "an integer" : "a number"} ${limits.join(" and ")}`.trim();
}

function outOfRange(key: string, parameter: Parameter, shown: string): InputError {
  return new InputError(`${key} must be ${describeRange(parameter)}, not ${shown}`);
}

function checkedNumber(key: string, parameter: NumberParameter, value: number, shown = String(value)): number {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, integer } = parameter;
  const inside =
    value >= min && value <= max && value > above && value < below && (parameter.among?.includes(value) ?? true);
  if (!inside || (integer && !Number.isInteger(value))) throw outOfRange(key, parameter, shown);
  return value;
}

const FLAG_WORDS = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

/** The one spelling of a setting, checked as far as is possible without n. */
export function canonicalSetting(key: string, parameter: Parameter, setting: Setting): Setting {
  return forKey(key, () => {
    if (isChoice(parameter)) return requireName(key, String(setting), parameter.choices);
    if (isFormula(parameter)) return parameter.read(String(setting)).spelling;
    const flag = FLAG_WORDS.get(String(setting).toLowerCase());
    if (isFlag(parameter) && flag !== undefined) return flag;
    if (isFlag(parameter) || typeof setting === "boolean") throw outOfRange(key, parameter, String(setting));
    if (typeof setting === "number") return checkedNumber(key, parameter, setting);
    const value = evaluate(setting, 1);
    return dependsOnOrder(setting) ? setting.replace(/\s/g, "").toLowerCase() : checkedNumber(key, parameter, value);
  });
}

/** Settings under their declared names and in declared order, with defaults filled in. Unknown keys are refused. */
export function canonicalSettings(parameters: Parameters, settings: Settings): Settings {
  const names = Object.keys(parameters);
  const given = new Map(
    Object.entries(settings).map(([key, setting]) => [forKey(key, () => requireName("key", key, names)), setting]),
  );
  return Object.fromEntries(
    names.flatMap((name) => {
      const setting = given.get(name) ?? parameters[name].default;
      return setting === undefined ? [] : [[name, canonicalSetting(name, parameters[name], setting)]];
    }),
  );
}

function valueAt(key: string, parameter: Parameter, setting: Setting, n: number): Setting {
  if (typeof setting !== "string" || isChoice(parameter) || isFlag(parameter) || isFormula(parameter)) return setting;
  const exact = evaluate(setting, n);
  const value = parameter.integer ? Math.round(exact) : exact;
  return forKey(key, () => checkedNumber(key, parameter, value, `${setting} = ${value} at n = ${n}`));
}

/** Canonical settings with their expressions evaluated for a problem of order n. */
export function valuesAt<P extends Parameters>(parameters: P, settings: Settings, n: number): Values<P> {
  const values: Record<string, Setting> = {};
  for (const key of Object.keys(parameters)) values[key] = valueAt(key, parameters[key], settings[key], n);
  return values as Values<P>;
}

/** `key=value key=value` */
export function describeSettings(settings: Readonly<Record<string, Setting | undefined>>): string {
  let text = "";
  for (const key of Object.keys(settings))
    if (settings[key] !== undefined) text += `${text && " "}${key}=${settings[key]}`;
  return text;
}
