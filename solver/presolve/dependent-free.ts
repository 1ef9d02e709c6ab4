// The free variables are the dual's equations Fᵀy = c. One whose column is a combination of others would leave the
// elimination only rounding to pivot on. It can be 0 if its cost is the same combination; otherwise there is a ray.

import { datumAt, setDatum } from "../digits/data-arithmetic.js";
import { rounded, wordsOf } from "../digits/words.js";
import { log, pow } from "../linalg/elementary.js";
import { EntryList } from "../problem/entry-list.js";
import { type Blocks, MINIMISATION, type Problem, zeroBlocks } from "../problem/problem.js";
import { findDependencies } from "./dependent-rows.js";
import { exactly, type Reduction, unchanged } from "./reduction.js";
import type { SplitPair } from "./split-pairs.js";

/** Rounds of scaling, so that the units of no constraint hide it from the comparison of columns. */
const BALANCING_ROUNDS = 8;

/** For each index of each block, the number of the pair that has it on one of these sides, or −1. */
function pairsByIndex({ blocks }: Problem, pairs: readonly SplitPair[], sides: ("plus" | "minus")[]): Int32Array[] {
  const numbers = blocks.map((size) => new Int32Array(Math.abs(size)).fill(-1));
  for (const [at, pair] of pairs.entries()) for (const side of sides) numbers[pair[side].block][pair[side].index] = at;
  return numbers;
}

/** Rescales the unknowns of a linear program by powers of 2, so that its columns are of one length where its rows are. */
function balance({ blocks, b, entries: { starts, row, value } }: Problem): void {
  for (let round = 0; round < BALANCING_ROUNDS; round++) {
    const lengths = new Float64Array(-blocks[0]);
    for (let k = 1; k <= b.length; k++) {
      let length = 0;
      for (let e = starts[k]; e < starts[k + 1]; e++) length += Math.abs(value[e]);
      for (let e = starts[k]; e < starts[k + 1]; e++) lengths[row[e]] += Math.abs(value[e]) / length;
    }
    const units = lengths.map((length) => (length > 0 ? pow(2, Math.round(log(length) / Math.LN2)) : 1));
    for (const word of wordsOf(value)) for (let e = 0; e < word.length; e++) word[e] /= units[row[e]];
  }
}

/** Fᵀy = c, as the constraints of a problem. */
function dualEquations(problem: Problem, pairs: readonly SplitPair[]): Problem {
  const { starts, block, row, value } = problem.entries;
  const numbers = pairsByIndex(problem, pairs, ["plus"]);
  const [list, costs] = [new EntryList(), new Float64Array(pairs.length)];
  for (let k = 0; k <= problem.b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const at = numbers[block[e]][row[e]];
      if (at >= 0 && k === 0) setDatum(costs, at, datumAt(value, e));
      else if (at >= 0) list.add(at + 1, 0, k - 1, k - 1, datumAt(value, e));
    }
  }
  const equations = { blocks: [-problem.b.length], b: costs, entries: list.finish(pairs.length), terms: MINIMISATION };
  balance(equations);
  return equations;
}

/** The free variables that others can stand in for, and the rest. A ray is an X ⪰ 0 with A(X) = 0 and ⟨C,X⟩ = −1. */
export function dependentFree(
  problem: Problem,
  pairs: readonly SplitPair[],
  tolerance?: number,
): { needed: SplitPair[]; redundant: SplitPair[]; rays: Blocks[]; near: number } {
  const { rows, conflicts, near } = findDependencies(dualEquations(problem, pairs), tolerance);
  const rays = conflicts.map(({ y }) => {
    const X = zeroBlocks(problem.blocks);
    for (const [at, { plus, minus, ratio }] of pairs.entries()) {
      X[plus.block][plus.index] = Math.max(0, -y[at]);
      X[minus.block][minus.index] = Math.max(0, y[at] / rounded(ratio));
    }
    return X;
  });
  return {
    needed: pairs.filter((_, at) => !rows.has(at)),
    redundant: pairs.filter((_, at) => rows.has(at)),
    rays,
    near,
  };
}

/** Holds these free variables at 0. Their entries of X are left untouched. */
export function dropFree(problem: Problem, pairs: readonly SplitPair[]): Reduction {
  if (pairs.length === 0) return unchanged(problem);
  const { starts, block, row, column, value } = problem.entries;
  const numbers = pairsByIndex(problem, pairs, ["plus", "minus"]);
  const list = new EntryList(value.length);
  for (let k = 0; k <= problem.b.length; k++)
    for (let e = starts[k]; e < starts[k + 1]; e++)
      if (numbers[block[e]][row[e]] < 0) list.add(k, block[e], row[e], column[e], datumAt(value, e));
  const cleared = (matrix: Blocks): Blocks => {
    const copy = matrix.map((part) => part.slice());
    for (const { plus, minus } of pairs) copy[plus.block][plus.index] = copy[minus.block][minus.index] = 0;
    return copy;
  };
  return {
    problem: { ...problem, entries: list.finish(problem.b.length), start: undefined },
    restore: exactly({ X: cleared, S: cleared }),
    notes: [`dropped ${pairs.length} dependent free variable${pairs.length > 1 ? "s" : ""}`],
  };
}
