import { mapped, product } from "../../solver/digits/data-arithmetic.js";
import type { Parameters, Values } from "../../solver/parameters/parameters.js";
import type { Generator } from "./generator.js";

const REPEATS = {
  about: "identical copies of every block; the order is then n × repeats",
  default: 1,
  min: 1,
  max: 1e12,
  integer: true,
} as const;

/** The generator with the further parameter `repeats`. Each copy is the problem that the same seed gives without it. */
export function repeatable(generator: Generator): Generator {
  const orderOf = ({ n, repeats }: Values<Parameters>): number => Number(n) * Number(repeats);
  return {
    ...generator,
    parameters: { ...generator.parameters, repeats: REPEATS },
    order: { from: "repeats", of: orderOf },
    whyInvalid: (values) =>
      generator.whyInvalid?.(values) ??
      (Number.isSafeInteger(orderOf(values)) ? undefined : "n × repeats is above 2^53"),
    generate(values, random) {
      const [one, count] = [generator.generate(values, random), Number(values.repeats)];
      if (count === 1) return one;
      const { blocks, secondOrder, b, entries, terms, start, startsOutside, optimum } = one;
      return {
        blocks,
        secondOrder,
        repeats: blocks.map(() => count),
        b: mapped(b, (side) => product(count, side)),
        entries,
        terms,
        start,
        ...(startsOutside && { startsOutside }),
        optimum: optimum && count * optimum,
      };
    },
  };
}
