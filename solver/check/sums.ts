// The checker's own arithmetic on the data. A sum is in the precision of the point, which is wide if the data are.

import { difference, ExactSums } from "../digits/exact-sums.js";
import { isWide, type Real, realAt, wordsOf } from "../digits/words.js";
import type { Blocks, Problem, Solution } from "../problem/problem.js";
import { addMatrix, positionIn, zeroBlocks } from "../problem/problem.js";
import { summedOverCopies } from "../problem/repeats.js";
import { widthOf } from "./precision.js";

/** A sum, and the sum of its terms' magnitudes. */
export interface Sum {
  readonly value: number;
  readonly size: number;
}

/** The words of an array that holds 1. */
const ONE = [Float64Array.of(1)];

/** ⟨matrix k, X⟩ in double. */
export function innerProduct({ blocks, entries }: Problem, k: number, X: Blocks): Sum {
  const { starts, block, row, column } = entries;
  // Made before the loop: V8 compiles a long loop while it runs, and then bails out of new code after it on every call.
  const sum = { value: 0, size: 0 };
  for (let e = starts[k]; e < starts[k + 1]; e++) {
    const term =
      (row[e] === column[e] ? 1 : 2) * entries.value[e] * X[block[e]][positionIn(blocks[block[e]], row[e], column[e])];
    sum.value += term;
    sum.size += Math.abs(term);
  }
  return sum;
}

/** ⟨matrix k, X⟩ for each k from `first` on, and the sum X of these matrices, rounded only at the end. */
export function exactImage({ blocks, b, entries }: Problem, terms: readonly Blocks[], first = 1): Float64Array {
  const { starts, block, row, column } = entries;
  const sums = new ExactSums(b.length + 1 - first, widthOf(terms.flat()));
  const data = wordsOf(entries.value);
  for (const X of terms.map((term) => term.map(wordsOf))) {
    for (let k = first; k <= b.length; k++) {
      for (let e = starts[k]; e < starts[k + 1]; e++) {
        const at = positionIn(blocks[block[e]], row[e], column[e]);
        sums.addEntries(k - first, row[e] === column[e] ? 1 : 2, data, e, X[block[e]], at);
      }
    }
  }
  return sums.values();
}

/** For each block, sign · A*(y) for the sum y of these vectors, plus a multiple of C, as sums that are still open. */
function openCombination(problem: Problem, terms: readonly Float64Array[], sign: number, ofC = 0): ExactSums[] {
  const { blocks, entries } = problem;
  const { starts, block, row, column } = entries;
  const sums = blocks.map((size) => new ExactSums(size < 0 ? -size : size * size, widthOf(terms)));
  const data = wordsOf(entries.value);
  function add(k: number, factor: number, weights: Float64Array[], i: number): void {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const size = blocks[block[e]];
      sums[block[e]].addEntries(positionIn(size, row[e], column[e]), factor, data, e, weights, i);
      if (row[e] !== column[e])
        sums[block[e]].addEntries(positionIn(size, column[e], row[e]), factor, data, e, weights, i);
    }
  }
  for (const y of terms.map(wordsOf)) for (let i = 0; i < y[0].length; i++) add(i + 1, sign, y, i);
  if (ofC) add(0, ofC, ONE, 0);
  return sums;
}

/** −A*(y) for the sum y of these vectors, rounded only at the end. */
export function exactSlack(problem: Problem, terms: readonly Float64Array[]): Blocks {
  return openCombination(problem, terms, -1).map((own) => own.values());
}

/** ⟨C,X⟩, and each ⟨A_i,X⟩ − b_i with the size of its terms. */
export function primalSums(problem: Problem, X: Blocks): { objective: Real; residuals: Sum[] } {
  const { b } = problem;
  const image = widthOf(X) > 1 ? exactImage(problem, [X], 0) : undefined;
  const residuals = Array.from(b, (_, i) => {
    const { value, size } = innerProduct(problem, i + 1, X);
    return { value: image ? difference(realAt(image, i + 1), realAt(b, i)) : value - b[i], size };
  });
  return { objective: image ? realAt(image, 0) : innerProduct(problem, 0, X).value, residuals };
}

/** aᵀb in double. */
export function sumOfProducts(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** aᵀb, in the precision of the wider. */
export function dot(a: Float64Array, b: Float64Array): Real {
  if (!isWide(a) && !isWide(b)) return sumOfProducts(a, b);
  const [sum, ofA, ofB] = [new ExactSums(1, widthOf([a, b])), wordsOf(a), wordsOf(b)];
  for (let i = 0; i < a.length; i++) sum.addEntries(0, 1, ofA, i, ofB, i);
  return realAt(sum.values(), 0);
}

/** a += b */
function addTo(a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < a.length; i++) a[i] += b[i];
}

/** A*(y) in double. */
export function combination(problem: Problem, y: Float64Array): Blocks {
  const total = zeroBlocks(problem.blocks);
  for (let i = 0; i < y.length; i++) addMatrix(problem, i + 1, y[i], total);
  return total;
}

/** A*(y) + S − C */
export function dualResidual(problem: Problem, { y, S }: Solution): Blocks {
  if (!isWide(y)) {
    const residual = addMatrix(problem, 0, -1, combination(problem, y));
    for (const [at, values] of residual.entries()) addTo(values, S[at]);
    return residual;
  }
  return openCombination(problem, [y], 1, -1).map((sums, at) => {
    const slack = wordsOf(S[at]);
    for (let i = 0; i < S[at].length; i++) sums.addEntries(i, 1, slack, i, ONE, 0);
    return sums.values();
  });
}

/** factor · (the sum of these arrays), with so many words. */
export function exactMultiple(factor: number, terms: readonly Float64Array[], words: number): Float64Array {
  const [sums, ofFactor] = [new ExactSums(terms[0].length, words), [Float64Array.of(factor)]];
  for (const own of terms.map(wordsOf))
    for (let i = 0; i < own[0].length; i++) sums.addEntries(i, 1, own, i, ofFactor, 0);
  return sums.values();
}

/** The sum of each block's copies, in the precision of X. */
export function overCopies(problem: Problem, X: Blocks): Blocks {
  const [{ repeats }, words] = [problem, widthOf(X)];
  return repeats && words > 1
    ? X.map((own, at) => exactMultiple(repeats[at], [own], words))
    : summedOverCopies(problem, X);
}
