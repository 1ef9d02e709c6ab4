// CSDP's solution file: x = −y on the first line, then `1 block i j value` for S and `2 block i j value` for X.

import { areEqual, negative } from "../../solver/digits/data-arithmetic.js";
import { decimalText } from "../../solver/digits/decimal.js";
import { arrayOf, realAt, setReal } from "../../solver/digits/words.js";
import { type Problem, positionIn, type Solution, zeroBlocks } from "../../solver/problem/problem.js";
import { NumberLines } from "../text/number-lines.js";
import { quoted, withPlainLineEnds } from "../text/text.js";

/** The text of a solution file, with the nonzeros of each upper triangle. */
export function formatSolution({ blocks }: Problem, { X, y, S }: Solution): string {
  const lines = [Array.from(y, (_, i) => decimalText(negative(realAt(y, i)))).join(" ")];
  for (const [k, matrix] of [S, X].entries()) {
    for (const [block, size] of blocks.entries()) {
      for (let i = 0; i < Math.abs(size); i++) {
        for (let j = i; j < (size < 0 ? i + 1 : size); j++) {
          const at = positionIn(size, i, j);
          if (matrix[block][at] !== 0)
            lines.push(`${k + 1} ${block + 1} ${i + 1} ${j + 1} ${decimalText(realAt(matrix[block], at))}`);
        }
      }
    }
  }
  return `${lines.join("\n")}\n`;
}

/** Reads a solution file of this problem; `path` is for messages. Inside `precisely` it keeps all digits. */
export function parseSolution(path: string, text: string, { blocks, b }: Problem): Solution {
  const lines = new NumberLines(path, withPlainLineEnds(text));
  if (b.length > 0 && (!lines.advance() || lines.count !== b.length))
    throw lines.refusal(`expected the ${b.length} entries of x`);
  const y = arrayOf(Array.from(b, (_, i) => negative(lines.reals[i])));
  const [S, X] = [zeroBlocks(blocks), zeroBlocks(blocks)];
  // The line that gave each position, or 0.
  const given = [S, X].map((matrix) => matrix.map(({ length }) => new Int32Array(length)));
  while (lines.advance()) {
    const [[matrix, block, i, j], value] = [lines.numbers, lines.reals[4]];
    const [target, size] = [[S, X][matrix - 1]?.[block - 1], blocks[block - 1]];
    if (lines.count !== 5) throw lines.refusal(`expected five finite numbers, not ${quoted(lines.whole.trim())}`);
    const isIndex = (index: number): boolean => Number.isInteger(index) && index >= 1 && index <= Math.abs(size);
    if (!target || !isIndex(i) || !isIndex(j) || (size < 0 && i !== j))
      throw lines.refusal("this is not an entry of X or S");
    const [at, mirror] = [positionIn(size, i - 1, j - 1), positionIn(size, j - 1, i - 1)];
    const lineOf = given[matrix - 1][block - 1];
    if (lineOf[at]) throw lines.refusal(`line ${lineOf[at]} has already given this entry`);
    if (lineOf[mirror] && !areEqual(realAt(target, mirror), value))
      throw lines.refusal(
        `this entry is ${decimalText(value)}, and its mirror image on line ${lineOf[mirror]} is ${decimalText(realAt(target, mirror))}: write only one triangle`,
      );
    lineOf[at] = lines.line;
    setReal(target, at, value);
    setReal(target, mirror, value);
  }
  return { X, y, S };
}
