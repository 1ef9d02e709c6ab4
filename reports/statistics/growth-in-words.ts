// What may honestly be said of the growth in n.
import { distinct, groupsOf, type RunRow } from "../data/results.js";
import { span, withInterval } from "./estimate.js";
import { type Growth, growthByFamily, pooledExponent } from "./growth.js";

/** One method's exponent of n with its interval, or else why no single number describes its counts. */
export function measuredExponent(runs: readonly RunRow[]): string | undefined {
  const families = growthByFamily(runs);
  const [pooled, shapes] = [pooledExponent(families), distinct(families, ({ shape }) => shape).sort()];
  if (pooled) return withInterval(pooled);
  if (shapes.length > 1)
    return shapes.some((shape) => shape.endsWith("power law")) ? "differs by family" : "little or no growth";
  return shapes[0] === "power law" ? `${span(families.map(({ value }) => value))} by family` : shapes[0];
}

/** How many of the fits have each shape, and the exponents of the power laws. */
export function growthInWords(fits: readonly Growth[]): string | undefined {
  const shapes = groupsOf(fits, ({ shape }) => [shape]).sort((a, b) => b.length - a.length);
  const inWords = (own: readonly Growth[]): string => {
    const [exponents, last] = [own.map(({ value }) => value), own.map(({ local }) => local[local.length - 1])];
    return {
      flat: "stay flat",
      "no clear growth": "show no clear growth",
      logarithmic: "grow like ln n",
      "power law": `grow as a power of n, with exponent ${span(exponents)} (${span(last)} between the two largest sizes)`,
      "no power law": "follow no power law",
    }[own[0].shape];
  };
  if (fits.length === 0) return undefined;
  if (fits.length === 1) return `As n grows, the iteration counts ${inWords(fits)}.`;
  const sentences = shapes.map(
    (own, at) =>
      `In ${own.length < fits.length ? own.length : "all of them"} ${at > 0 ? "they" : "the iteration counts"} ${inWords(own)}.`,
  );
  return [`${fits.length} pairs of a method and a problem family were measured at growing n.`, ...sentences].join(" ");
}
