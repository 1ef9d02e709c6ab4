import { InputError } from "../../solver/errors/errors.js";
import { dependsOnOrder } from "../../solver/parameters/expression.js";
import {
  canonicalSettings,
  describeSettings,
  type Parameters,
  SettingError,
  type Settings,
  type Values,
  valuesAt,
} from "../../solver/parameters/parameters.js";
import { remakeable } from "../../solver/problem/precise.js";
import type { Problem } from "../../solver/problem/problem.js";
import { Random } from "../sampling/random.js";

/** A family of seeded problems, with the parameters `P`. `defineGenerator` makes one. */
export interface Generator<P extends Parameters = Parameters> {
  readonly kind: "generator";
  /** What a config calls it. It also seeds the random stream, so another name gives other problems. */
  readonly name: string;
  /** One line that says what the problems are. */
  readonly summary: string;
  /** Among them `n`, the order, which the others' expressions refer to; or else `order` says what it is. */
  readonly parameters: P;
  /** Where the order is not the parameter `n`: the parameter that makes it grow, which does not seed, and the order. */
  readonly order?: {
    readonly from: string;
    /** The order of the problem that these values give. */
    of(values: Values<P>): number;
    /** Set if that parameter only numbers unrelated problems. Each is then named by it, and no growth in n is fitted. */
    readonly isIndex?: true;
  };
  /** Set if its problems bring no `start`, so that the plan knows where methods will begin. */
  readonly lacksStart?: true;
  /** Whether every seed gives the same problem at these values. A study then has one instance of it. */
  ignoresSeed?(values: Values<P>): boolean;
  /** Why these values do not fit together, or are too large. It runs before any work. */
  whyInvalid?(values: Values<P>): string | undefined;
  /** @deprecated The earlier name of `whyInvalid`. It still works. */
  objection?(values: Values<P>): string | undefined;
  /** Draws from `random` alone, so that the same values and seed give the same problem. */
  generate(values: Values<P>, random: Random): Problem;
}

/**
 * Makes a generator of your own. Pass it to `generate`, or export it from a plug-in and name it in a config. Its
 * functions get the values of the declared parameters, already checked and with their types.
 *
 * @example
 * export const scalar = defineGenerator({
 *   name: "scalar",
 *   summary: "min cx with x = 1",
 *   parameters: { n: { about: "order", default: 1, min: 1, max: 1, integer: true } },
 *   generate: (_, random) => problemFromMatrices({ C: [[random.normal()]], A: [[[1]]], b: [1] }),
 * });
 */
export function defineGenerator<const P extends Parameters>(definition: Omit<Generator<P>, "kind">): Generator<P> {
  return { kind: "generator", ...definition };
}

/** Every parameter's value, with defaults filled in. It throws if one is out of range, or they do not fit together. */
export function checkedValues(generator: Generator, given: Settings): Values<Parameters> {
  const settings = canonicalSettings(generator.parameters, given);
  if (typeof settings.n === "string" && dependsOnOrder(settings.n))
    throw new SettingError("n", "n cannot depend on itself");
  const values = valuesAt(generator.parameters, settings, Number(settings.n));
  const cause = generator.whyInvalid?.(values) ?? generator.objection?.(values);
  if (cause) throw new InputError(`${generator.name} with ${describeSettings(given) || "its defaults"}: ${cause}`);
  return values;
}

/** The instance depends on the generator, its values and the seed, and on nothing else. */
export function instanceOf(generator: Generator, given: Settings, seed: number): Problem {
  const values = checkedValues(generator, given);
  // Only what differs from the defaults seeds the stream, so that a parameter added later changes no instance.
  const defaults = canonicalSettings(generator.parameters, {});
  const isDefault = (key: string): boolean =>
    key !== "n" && (defaults[key] === values[key] || key === generator.order?.from);
  const distinctive = Object.entries(values).filter(([key]) => !isDefault(key));
  const key = describeSettings(Object.fromEntries(distinctive.toSorted(([a], [b]) => (a < b ? -1 : 1))));
  return remakeable(() => generator.generate(values, new Random(`${generator.name} ${key} seed=${seed}`)), true);
}
