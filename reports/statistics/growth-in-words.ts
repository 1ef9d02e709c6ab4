// What may honestly be said of the growth in n.
import { distinct } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { span, withInterval } from "./estimate.js";
import { growthByFamily, pooledExponent } from "./growth.js";

/** One method's exponent of n with its interval, or else why no single number describes its counts. */
export function measuredExponent(runs: readonly RunRow[]): string | undefined {
  const families = growthByFamily(runs);
  const [pooled, shapes] = [pooledExponent(families), distinct(families, ({ shape }) => shape).sort()];
  if (pooled) return withInterval(pooled);
  if (shapes.length > 1)
    return shapes.some((shape) => shape.endsWith("power law")) ? "differs by family" : "little or no growth";
  return shapes[0] === "power law" ? `${span(families.map(({ value }) => value))} by family` : shapes[0];
}
