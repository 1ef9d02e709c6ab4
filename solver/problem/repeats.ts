// A block with r repeats stands for r identical copies. Every method treats the copies alike, so one is enough: r
// multiplies the block's share of every sum.

import { InputError } from "../errors/errors.js";
import { EntryList } from "./entry-list.js";
import type { Blocks, Problem } from "./problem.js";
import { orderOf } from "./problem.js";
import { whyTooLarge } from "./size-limit.js";

/** The counts as a problem holds them: nothing if all are 1. It refuses counts that do not fit the blocks. */
export function checkedRepeats(blocks: readonly number[], repeats?: ArrayLike<number>): number[] | undefined {
  const counts = repeats && Array.from(repeats);
  if (counts && (counts.length !== blocks.length || !counts.every((count) => Number.isInteger(count) && count >= 1)))
    throw new InputError(`repeats must be ${blocks.length} integers ≥ 1, one for each block`);
  if (orderOf(blocks, counts) > Number.MAX_SAFE_INTEGER) throw new InputError("with these repeats, n is above 2^53");
  return counts?.some((count) => count > 1) ? counts : undefined;
}

/** The sum of each block's copies. Against it, the data of one copy give the whole ⟨A,X⟩. */
export function summedOverCopies({ repeats }: Pick<Problem, "repeats">, X: Blocks): Blocks {
  return repeats ? X.map((values, block) => values.map((entry) => entry * repeats[block])) : X;
}

/** The most blocks that a problem is written out to. */
const MOST_BLOCKS = 1e5;

function expandedSizes({ blocks, repeats = [] }: Problem): number[] {
  return blocks.flatMap((size, at) =>
    size <= 1 ? -Math.abs(size) * (repeats[at] ?? 1) : Array(repeats[at] ?? 1).fill(size),
  );
}

/** Why the copies cannot all be written out, if they cannot. */
export function whyNotExpandable(problem: Problem): string | undefined {
  const { blocks, repeats, b, entries } = problem;
  if (!repeats) return undefined;
  const cause =
    blocks.reduce((count, size, at) => count + (size <= 1 ? 1 : repeats[at]), 0) > MOST_BLOCKS
      ? `it would have more than ${MOST_BLOCKS} blocks`
      : whyTooLarge(
          expandedSizes(problem),
          b.length,
          entries.block.reduce((total, at) => total + repeats[at], 0),
        );
  return cause && `its repeated blocks cannot be written out: ${cause}`;
}

/** The same problem with every copy written out. A diagonal block grows longer, and a dense one becomes several. */
export function expanded(problem: Problem): Problem {
  const { blocks, repeats, b, entries, start } = problem;
  if (!repeats) return problem;
  const cause = whyNotExpandable(problem);
  if (cause) throw new InputError(cause);
  const firsts = [0];
  for (const [at, size] of blocks.entries()) firsts.push(firsts[at] + (size <= 1 ? 1 : repeats[at]));
  const list = new EntryList();
  for (let k = 0; k <= b.length; k++) {
    for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++) {
      const block = entries.block[e];
      for (let copy = 0; copy < repeats[block]; copy++) {
        const [later, shift] = blocks[block] <= 1 ? [0, Math.abs(blocks[block]) * copy] : [copy, 0];
        list.add(k, firsts[block] + later, entries.row[e] + shift, entries.column[e] + shift, entries.value[e]);
      }
    }
  }
  const copies = (matrix: Blocks): Blocks =>
    matrix.flatMap((values, at) =>
      blocks[at] <= 1
        ? [Float64Array.from({ length: values.length * repeats[at] }, (_, i) => values[i % values.length])]
        : Array<Float64Array>(repeats[at]).fill(values),
    );
  return {
    ...problem,
    blocks: expandedSizes(problem),
    repeats: undefined,
    entries: list.finish(b.length),
    start: start && { X: copies(start.X), y: start.y, S: copies(start.S) },
  };
}
