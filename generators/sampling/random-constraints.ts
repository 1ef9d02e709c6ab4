import { addMultiple, mapped } from "../../solver/digits/data-arithmetic.js";
import { byWords } from "../../solver/digits/words.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import {
  type Blocks,
  MINIMISATION,
  type Problem,
  positionIn,
  type Solution,
  zeroBlocks,
} from "../../solver/problem/problem.js";
import type { Random } from "./random.js";
import { blockDot } from "./spectral.js";

/** The dimension of the space of symmetric matrices with these blocks. */
export function dimensionOf(sizes: readonly number[]): number {
  return sizes.reduce((total, size) => total + (size < 0 ? -size : (size * (size + 1)) / 2), 0);
}

/** A symmetric matrix of norm near 1 with Gaussian entries at this density, and always one at position `anchor`. */
export function gaussianMatrix(sizes: readonly number[], random: Random, density = 1, anchor = -1): Blocks {
  const blocks = zeroBlocks(sizes);
  const scale = 1 / Math.sqrt(Math.max(1, density * dimensionOf(sizes)));
  let position = 0;
  for (const [index, size] of sizes.entries()) {
    for (let j = 0; j < Math.abs(size); j++) {
      for (let i = j; i < (size < 0 ? j + 1 : size); i++, position++) {
        if (position !== anchor && density < 1 && random.uniform() >= density) continue;
        const value = scale * random.normal() * (i === j ? 1 : Math.SQRT1_2);
        blocks[index][positionIn(size, i, j)] = blocks[index][positionIn(size, j, i)] = value;
      }
    }
  }
  return blocks;
}

/** Each matrix has an entry at a position of its own, which makes even sparse ones linearly independent. */
export function randomConstraints(
  sizes: readonly number[],
  m: number,
  density: number,
  random: Random,
): (i: number) => Blocks {
  const anchors = random.sample(m, dimensionOf(sizes));
  return (i) => gaussianMatrix(sizes, random, density, anchors[i]);
}

/** The problem with these constraints for which the point is feasible: b = A(X) and C = S + A*(y). */
export function problemThrough(
  sizes: readonly number[],
  constraint: (i: number) => Blocks,
  { X, y, S }: Solution,
): Problem {
  const list = new EntryList();
  const C = S.map((block) => byWords(block, (word) => word.slice()));
  const b = mapped(y, (weight, i) => {
    const A = constraint(i);
    list.addBlocks(i + 1, sizes, A);
    for (const [index, block] of A.entries()) addMultiple(C[index], weight, block);
    return blockDot(A, X);
  });
  list.addBlocks(0, sizes, C);
  return { blocks: sizes, b, entries: list.finish(y.length), terms: MINIMISATION };
}
