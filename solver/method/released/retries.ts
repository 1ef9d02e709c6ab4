// A released plug-in's strategy may list further attempts of its own.
import type { Parameters, Settings, Values } from "../../parameters/parameters.js";
import type { Strategy } from "../../strategies/strategy.js";

interface Retrying extends Strategy {
  retries?(values: Values<Parameters>): readonly Settings[];
}

/** The settings that it changes for each of them. */
export function releasedRetries(strategy: Retrying, values: Values<Parameters>): readonly Settings[] {
  return strategy.retries?.(values) ?? [];
}
