// A solution as JSON, a row of a matrix at a time, since the whole may be longer than a string can be.

import type { Blocks, Solution } from "../../solver/problem/problem.js";

/** Each number reads back to the same bits. One that is not finite is null. */
function list(values: Float64Array): string {
  return JSON.stringify(Array.from(values));
}

/** A dense block is a list of rows. A diagonal block, or a second-order cone, is one list. */
function* blocksText(sizes: readonly number[], blocks: Blocks): Generator<string> {
  yield "[";
  for (const [at, values] of blocks.entries()) {
    const size = sizes[at];
    yield at > 0 ? ",\n" : "\n";
    if (size < 0) yield list(values);
    for (let row = 0; row < size; row++)
      yield `${row > 0 ? ",\n" : "["}${list(values.subarray(row * size, (row + 1) * size))}${row < size - 1 ? "" : "]"}`;
  }
  yield "]";
}

/** The pieces of one JSON object: the facts, the block sizes, y, X, S, and a cleaned ray's remainder. */
export function* solutionText(
  facts: object,
  blocks: readonly number[],
  { X, y, S, remainder }: Solution,
): Generator<string> {
  yield `${JSON.stringify({ ...facts, blocks }).slice(0, -1)},\n"y":${list(y)}`;
  if (remainder?.y) yield `,\n"y_remainder":${list(remainder.y)}`;
  for (const [name, matrix] of Object.entries({ X, S, X_remainder: remainder?.X })) {
    if (!matrix) continue;
    yield `,\n"${name}":`;
    yield* blocksText(blocks, matrix);
  }
  yield "}\n";
}
