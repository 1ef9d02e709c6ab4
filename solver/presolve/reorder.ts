// Numbers the indices of each sparse block so that the Cholesky factor of S stays sparse too.

import { datumAt } from "../digits/data-arithmetic.js";
import { rearranged } from "../linalg/arrays.js";
import { type Clique, minimumDegreeOrder } from "../linalg/sparse/minimum-degree.js";
import { EntryList } from "../problem/entry-list.js";
import type { Blocks, Problem } from "../problem/problem.js";
import { FULLEST } from "../tuning/heuristics.js";
import { LEAST_SPARSE_ORDER } from "../tuning/linear-algebra.js";
import { exactly, type Reduction, unchanged } from "./reduction.js";

/** The positions below the diagonal that the data use, for each block in which they are few. */
function linksOf({ blocks, entries: { block, row, column } }: Problem): (Clique[] | undefined)[] {
  const seen = blocks.map((n) => new Uint8Array(n >= LEAST_SPARSE_ORDER ? n * n : 0));
  const links = blocks.map((n): number[] | undefined => (n >= LEAST_SPARSE_ORDER ? [] : undefined));
  for (let e = 0, open = links.filter(Boolean).length; e < block.length && open > 0; e++) {
    const own = links[block[e]];
    const n = blocks[block[e]];
    if (!own || row[e] === column[e] || seen[block[e]][row[e] + column[e] * n]) continue;
    seen[block[e]][row[e] + column[e] * n] = 1;
    if (own.push(column[e], row[e]) <= FULLEST * n * n) continue;
    links[block[e]] = undefined;
    open--;
  }
  return links.map((own) => {
    const pairs = own && Int32Array.from(own);
    return pairs && Array.from({ length: pairs.length / 2 }, (_, k) => pairs.subarray(2 * k, 2 * k + 2));
  });
}

/** Puts each large sparse block into the order of minimum degree. */
export function reorder(problem: Problem): Reduction {
  const turnsOf = linksOf(problem).map((links, at) => {
    const turns = links && new Int32Array(problem.blocks[at]);
    if (links && turns)
      for (const [turn, index] of minimumDegreeOrder(turns.length, links).entries()) turns[index] = turn;
    return turns;
  });
  if (!turnsOf.some(Boolean)) return unchanged(problem);
  const { starts, block, row, column, value } = problem.entries;
  const list = new EntryList(value.length);
  for (let k = 0; k <= problem.b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const turns = turnsOf[block[e]];
      list.add(k, block[e], turns?.[row[e]] ?? row[e], turns?.[column[e]] ?? column[e], datumAt(value, e));
    }
  }
  const back = (matrix: Blocks): Blocks =>
    matrix.map((values, at) => {
      const turns = turnsOf[at];
      return turns ? rearranged(turns.length, (i, j) => values[turns[i] + turns[j] * turns.length]) : values;
    });
  return {
    problem: { ...problem, entries: list.finish(problem.b.length), start: undefined },
    restore: exactly({ X: back, S: back }),
    notes: ["reordered for a sparse factor of S"],
  };
}
