// A solution as JSON, a row of a matrix at a time, since the whole may be longer than a string can be.

import { decimalText } from "../../solver/digits/decimal.js";
import { isWide, realAt } from "../../solver/digits/words.js";
import type { Blocks, Solution } from "../../solver/problem/problem.js";

/** Numbers as decimal text: one, a list, or some by name. */
type Decimals = string | readonly string[] | Readonly<Record<string, string>>;

/** JSON sets no limit to a number's digits, and a reader that wants doubles rounds it. One that is not finite is null. */
function numbersText(texts: Decimals): string {
  if (typeof texts === "string") return Number.isFinite(Number(texts)) ? texts : "null";
  if (Array.isArray(texts)) return `[${texts.map(numbersText)}]`;
  return `{${Object.entries(texts).map(([name, text]) => `${JSON.stringify(name)}:${numbersText(text)}`)}}`;
}

/** The entries from `first` on, with all their digits. */
function list(values: Float64Array, first = 0, length = values.length): string {
  if (!isWide(values)) return JSON.stringify(Array.from(values.subarray(first, first + length)));
  return numbersText(Array.from({ length }, (_, i) => decimalText(realAt(values, first + i))));
}

/** A dense block is a list of rows. A diagonal block, or a second-order cone, is one list. */
function* blocksText(sizes: readonly number[], blocks: Blocks): Generator<string> {
  yield "[";
  for (const [at, values] of blocks.entries()) {
    const size = sizes[at];
    yield at > 0 ? ",\n" : "\n";
    if (size < 0) yield list(values);
    for (let row = 0; row < size; row++)
      yield `${row > 0 ? ",\n" : "["}${list(values, row * size, size)}${row < size - 1 ? "" : "]"}`;
  }
  yield "]";
}

/** The pieces of one JSON object: the facts, the block sizes, y, X, S, and a cleaned ray's remainder. `precise` replaces facts. */
export function* solutionText(
  facts: object,
  blocks: readonly number[],
  { X, y, S, remainder }: Solution,
  precise: Readonly<Record<string, Decimals | undefined>> = {},
): Generator<string> {
  const members = Object.entries({ ...facts, blocks }).flatMap(([key, value]) => {
    const texts = precise[key];
    return value === undefined ? [] : `"${key}":${texts ? numbersText(texts) : JSON.stringify(value)}`;
  });
  yield `{${members},\n"y":${list(y)}`;
  if (remainder?.y) yield `,\n"y_remainder":${list(remainder.y)}`;
  for (const [name, matrix] of Object.entries({ X, S, X_remainder: remainder?.X })) {
    if (!matrix) continue;
    yield `,\n"${name}":`;
    yield* blocksText(blocks, matrix);
  }
  yield "}\n";
}
