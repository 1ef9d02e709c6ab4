// The head of an SDPA file: m, the number of blocks, their sizes and the vector c, split over lines in any way.
import { mapped } from "../../solver/digits/data-arithmetic.js";
import { type Real, rounded } from "../../solver/digits/words.js";
import { orderOf } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import type { NumberLines } from "../text/number-lines.js";
import { parseReal, quoted } from "../text/text.js";

/** What an SDPA file says before its matrices: the block sizes, and the vector c, which is our b. */
export interface SdpaHeader {
  readonly blocks: number[];
  readonly c: Float64Array;
}

/** Some writers mark a semidefinite block as 2S and a linear one as 2L. */
function parseSize(word: string): Real {
  const marked = /^(\d+)([SL])$/i.exec(word);
  return marked ? Number(marked[1]) * (marked[2].toUpperCase() === "L" ? -1 : 1) : parseReal(word);
}

/** Reads from the start of the file to the end of c. */
export function readHeader(lines: NumberLines): SdpaHeader {
  // Whatever comes before the first number is a title.
  do if (!lines.advance(parseSize)) throw lines.refusal("found no number: this is not an SDPA or MPS file");
  while (lines.count === 0);
  let used = 0;

  function take(what: string, parse = parseReal): Real {
    while (used === lines.count) {
      // A word in the middle of a list is a value that cannot be read, and the numbers after it would be lost.
      if (lines.endsInWord && /^\S+([\s,]+[-+.\d]\S*)+$/.test(lines.rest.slice(0, 200)))
        throw lines.refusal(`${quoted(lines.rest)} is not a number`);
      if (!lines.advance(parse)) throw lines.refusal(`the file ends before ${what}`);
      if (lines.count === 0) throw lines.refusal(`expected ${what}, found ${quoted(lines.rest)}`);
      used = 0;
    }
    return lines.reals[used++];
  }

  function takeInteger(what: string, least: number): number {
    const value = rounded(take(what, parseSize));
    if (!Number.isInteger(value) || value < least)
      throw lines.refusal(`${what} must be an integer${least >= 0 ? ` ≥ ${least}` : ""}, not ${value}`);
    return value;
  }

  const m = takeInteger("the number of constraints", 0);
  const count = takeInteger("the number of blocks", 1);
  const blocks: number[] = [];
  while (blocks.length < count) blocks.push(takeInteger(`the size of block ${blocks.length + 1}`, -Infinity));
  if (used < lines.count)
    throw lines.refusal(`the block sizes do not end with this line: the header promises ${count}`);
  const cause = orderOf(blocks) === 0 ? "all blocks are empty" : whyTooLarge(blocks, m);
  if (cause) throw lines.refusal(cause);

  let firstLength = 0;
  const c = mapped(new Float64Array(m), (_, i) => {
    const value = take(`entry ${i + 1} of the ${m} in c`);
    firstLength ||= lines.count;
    return value;
  });
  // A c that is five numbers short would swallow the first entry of F₀ whole.
  const [matrix, ...indices] = lines.numbers.slice(0, 4);
  const endsInEntry =
    m > 5 &&
    lines.count === 5 &&
    firstLength === m - 5 &&
    firstLength !== 5 &&
    matrix === 0 &&
    indices.every((index) => Number.isInteger(index) && index > 0);
  if (used < lines.count || endsInEntry)
    throw lines.refusal(`c does not have the ${m} entries that the header promises`);
  return { blocks, c };
}
