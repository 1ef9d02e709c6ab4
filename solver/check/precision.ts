// The precision in which a point is judged: its own if it is wide, and else that of the data.

import { wideArray, wordsOf } from "../digits/words.js";
import type { Blocks, Problem, Solution } from "../problem/problem.js";

/** The most words that any of these arrays has. */
export function widthOf(arrays: readonly Float64Array[]): number {
  return arrays.reduce((most, array) => Math.max(most, wordsOf(array).length), 1);
}

/** The words of a solution. */
export function widthOfSolution({ X, y, S }: Solution): number {
  return widthOf([...X, y, ...S]);
}

/** The words with which a point of so many is judged. A problem's data may have more than a wide run uses. */
export function workingWidth({ b, entries }: Problem, words: number): number {
  return words > 1 ? words : widthOf([b, entries.value]);
}

/** The unit roundoff of numbers with so many words. */
export function roundoffOf(words: number): number {
  return words === 0 ? 1 : (Number.EPSILON / 2) * roundoffOf(words - 1);
}

/** The same numbers with at least so many words. */
export function widened(array: Float64Array, words: number): Float64Array {
  const own = wordsOf(array);
  if (own.length >= words) return array;
  return wideArray(Array.from({ length: words }, (_, k) => own[k] ?? new Float64Array(array.length)));
}

/** The same point with at least so many words in every array. */
export function widenedSolution(solution: Solution, words: number): Solution {
  const widen = (array: Float64Array): Float64Array => widened(array, words);
  return { ...solution, X: solution.X.map(widen), y: widen(solution.y), S: solution.S.map(widen) };
}

/** A linear map that rounds nothing, such as a scaling by powers of 2, applied to wide blocks. */
export function byWord(blocks: Blocks, map: (blocks: Blocks) => Blocks): Blocks {
  const words = widthOf(blocks);
  const all = blocks.map((own) => wordsOf(widened(own, words)));
  const images = Array.from({ length: words }, (_, k) => map(all.map((own) => own[k])));
  return images[0].map((_, at) => wideArray(images.map((image) => image[at])));
}
