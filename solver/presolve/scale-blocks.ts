// An SDPA file states its inequalities as blocks and diagonal entries of S. Where those differ by many orders of
// magnitude, no multiple of I is a fit start for all. Each is then scaled by a power of 2, which rounds nothing.

import { byWords } from "../digits/words.js";
import { greatest, least } from "../linalg/arrays.js";
import { log, pow } from "../linalg/elementary.js";
import type { Blocks, Problem } from "../problem/problem.js";
import { isOrthant } from "../problem/problem.js";
import { TOLERATED_ORDERS } from "../tuning/heuristics.js";
import { exactly, type Reduction, unchanged } from "./reduction.js";

/** The fit is rounded to whole binary orders, which it has reached by then. */
const SWEEPS = 30;

/** Evens out the scales of the blocks, where they differ widely. */
export function scaleBlocks(problem: Problem): Reduction {
  const { blocks, entries, b } = problem;
  const { starts, block, row, value } = entries;
  const firsts = [0];
  for (const [at, size] of blocks.entries()) firsts.push(firsts[at] + (isOrthant(problem, at) ? Math.abs(size) : 1));
  const count = firsts[blocks.length];
  if (count < 2) return unchanged(problem);
  const groupOf = (e: number): number => firsts[block[e]] + (isOrthant(problem, block[e]) ? row[e] : 0);

  // The binary order of each matrix in each group, fitted as (order of the matrix) + (order of the group).
  const [matrices, groups, orders]: number[][] = [[], [], []];
  for (let k = 0; k <= b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; ) {
      const group = groupOf(e);
      let largest = 0;
      for (; e < starts[k + 1] && groupOf(e) === group; e++) largest = Math.max(largest, Math.abs(value[e]));
      matrices.push(k);
      groups.push(group);
      orders.push(log(largest) / Math.LN2);
    }
  }
  const means = (size: number, keys: number[], others: number[], known: Float64Array): Float64Array => {
    const [sums, counts] = [new Float64Array(size), new Float64Array(size)];
    for (let at = 0; at < keys.length; at++) {
      sums[keys[at]] += orders[at] - known[others[at]];
      counts[keys[at]]++;
    }
    return sums.map((sum, key) => sum / (counts[key] || 1));
  };
  let ofGroup: Float64Array = new Float64Array(count);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    ofGroup = means(count, groups, matrices, means(b.length + 1, matrices, groups, ofGroup));
    if (greatest(ofGroup) - least(ofGroup) < TOLERATED_ORDERS / 4) break;
  }
  if (greatest(ofGroup) - least(ofGroup) < TOLERATED_ORDERS) return unchanged(problem);

  const scales = ofGroup.map((order) => pow(2, Math.round(order)));
  const rescaled = (parts: Blocks, by: (entry: number, scale: number) => number): Blocks =>
    parts.map((values, index) =>
      values.map((entry, i) => by(entry, scales[firsts[index] + (isOrthant(problem, index) ? i : 0)])),
    );
  return {
    problem: {
      ...problem,
      entries: { ...entries, value: byWords(value, (word) => word.map((entry, e) => entry / scales[groupOf(e)])) },
      start: undefined,
    },
    restore: exactly({
      X: (X) => rescaled(X, (x, scale) => x / scale),
      S: (S) => rescaled(S, (s, scale) => s * scale),
    }),
    notes: ["scaled the blocks"],
  };
}
