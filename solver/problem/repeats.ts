// A block with r repeats stands for r identical copies. Every method treats the copies alike, so one is enough: r
// multiplies the block's share of every sum.

import { InputError } from "../errors/errors.js";
import { EntryList } from "./entry-list.js";
import type { Blocks, Problem } from "./problem.js";
import { isOrthant, orderOf } from "./problem.js";
import { whyTooLarge } from "./size-limit.js";

/** The counts as a problem holds them: nothing if all are 1. It refuses counts that do not fit the blocks. */
export function checkedRepeats(blocks: readonly number[], repeats?: ArrayLike<number>): number[] | undefined {
  const counts = repeats && Array.from(repeats);
  if (counts && (counts.length !== blocks.length || !counts.every((count) => Number.isInteger(count) && count >= 1)))
    throw new InputError(`repeats must be integers ≥ 1, one for each block: ${blocks.length} in all`);
  if (orderOf(blocks, { repeats: counts }) > Number.MAX_SAFE_INTEGER)
    throw new InputError("with these repeats, n is above 2^53");
  return counts?.some((count) => count > 1) ? counts : undefined;
}

/** The sum of each block's copies. Against it, the data of one copy give the whole ⟨A,X⟩. */
export function summedOverCopies({ repeats }: Pick<Problem, "repeats">, X: Blocks): Blocks {
  return repeats ? X.map((values, block) => values.map((entry) => entry * repeats[block])) : X;
}

/** The most that a problem is written out to. More nonzeros would make a file too large to read again. */
const [MOST_BLOCKS, MOST_NONZEROS] = [1e5, 1e7];

/** For each block of the expanded problem, the block that it comes from. */
function originsOf(problem: Problem): number[] {
  return problem.blocks.flatMap((_, at) => Array(isOrthant(problem, at) ? 1 : problem.repeats?.[at]).fill(at));
}

function expandedSizes(problem: Problem): number[] {
  const { blocks, repeats = [] } = problem;
  return originsOf(problem).map((at) => (isOrthant(problem, at) ? -Math.abs(blocks[at]) * repeats[at] : blocks[at]));
}

/** Why the copies cannot all be written out, if they cannot. */
export function whyNotExpandable(problem: Problem): string | undefined {
  const { blocks, repeats, b, entries } = problem;
  if (!repeats) return undefined;
  const count = blocks.reduce((total, _, at) => total + (isOrthant(problem, at) ? 1 : repeats[at]), 0);
  const nonzeros = entries.block.reduce((total, at) => total + repeats[at], 0);
  const cause =
    count > MOST_BLOCKS || nonzeros > MOST_NONZEROS
      ? `it would have ${count} blocks and ${nonzeros} nonzeros, and the limits are ${MOST_BLOCKS} and ${MOST_NONZEROS}`
      : whyTooLarge(expandedSizes(problem), b.length, nonzeros);
  return cause && `its repeated blocks cannot be written out: ${cause}`;
}

/** The same problem with every copy written out. A diagonal block grows longer, and any other becomes several. */
export function expanded(problem: Problem): Problem {
  const { blocks, repeats, b, entries, start } = problem;
  if (!repeats) return problem;
  const cause = whyNotExpandable(problem);
  if (cause) throw new InputError(cause);
  const firsts = [0];
  for (const at of blocks.keys()) firsts.push(firsts[at] + (isOrthant(problem, at) ? 1 : repeats[at]));
  const list = new EntryList();
  for (let k = 0; k <= b.length; k++) {
    for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++) {
      const block = entries.block[e];
      for (let copy = 0; copy < repeats[block]; copy++) {
        const [later, shift] = isOrthant(problem, block) ? [0, Math.abs(blocks[block]) * copy] : [copy, 0];
        list.add(k, firsts[block] + later, entries.row[e] + shift, entries.column[e] + shift, entries.value[e]);
      }
    }
  }
  const copies = (matrix: Blocks): Blocks =>
    matrix.flatMap((values, at) =>
      isOrthant(problem, at)
        ? [Float64Array.from({ length: values.length * repeats[at] }, (_, i) => values[i % values.length])]
        : Array<Float64Array>(repeats[at]).fill(values),
    );
  return {
    ...problem,
    blocks: expandedSizes(problem),
    repeats: undefined,
    secondOrder: problem.secondOrder && originsOf(problem).map((at) => problem.secondOrder?.[at] ?? false),
    entries: list.finish(b.length),
    start: start && { X: copies(start.X), y: start.y, S: copies(start.S) },
  };
}
