// How to factor a sum of outer products aaᵀ and dense blocks. A long column would fill the factor, so it is taken apart.

import {
  ALWAYS_DENSE,
  LONG_COLUMN,
  LONG_OVER_ROOT,
  MOST_APART,
  MOST_APART_SHARE,
  RECURRENT,
  SCATTERED,
} from "../../tuning/linear-algebra.js";
import type { Pattern } from "./columns.js";
import { type Clique, minimumDegreeOrder } from "./minimum-degree.js";
import { type Supernodes, supernodesOf } from "./supernodes.js";

/** The columns of one sum of outer products. */
export interface Term {
  readonly pattern: Pattern;
  /** Columns are taken apart by this length. It is their own, unless one must go wherever a longer one does. */
  readonly reach: Int32Array;
  /** Whether a column of another term, which is not taken apart, has all its rows. */
  isCovered?(column: number, longest: number): boolean;
}

/** The pattern of a symmetric matrix of order m. */
export interface Sparsity {
  readonly m: number;
  readonly terms: readonly Term[];
  /** The rows of each dense block. */
  readonly blocks: readonly Clique[];
}

/** One way to factor it. */
export interface Analysis {
  readonly sparsity: Sparsity;
  /** Columns that reach further than this are taken apart. */
  readonly longest: number;
  /** How many those are. */
  readonly apart: number;
  readonly supernodes: Supernodes;
  /** How many numbers the factor takes. */
  readonly size: number;
  /** The cost of forming and factoring the matrix, in operations of a blocked product. */
  readonly cost: number;
}

/** The term whose columns are taken apart by their own lengths. */
export function termOf(pattern: Pattern): Term {
  return { pattern, reach: pattern.starts.slice(1).map((end, j) => end - pattern.starts[j]) };
}

/** The cost of forming the outer products, one by one, or as full columns wherever that costs less than `most`. */
function costOfColumns({ terms }: Sparsity, longest: number, most = Infinity): number {
  let cost = 0;
  for (const { pattern, reach } of terms) {
    for (let j = 0; j < reach.length; j++) {
      const length = pattern.starts[j + 1] - pattern.starts[j];
      if (reach[j] <= longest) cost += Math.min(most, (SCATTERED * length * length) / 2);
    }
  }
  return cost;
}

function cliquesOf({ terms, blocks }: Sparsity, longest: number): Clique[] {
  const cliques = [...blocks];
  for (const { pattern, reach, isCovered } of terms.filter((term, at) => terms.indexOf(term) === at)) {
    const { starts, rows } = pattern;
    for (let j = 0; j < reach.length; j++)
      if (reach[j] <= longest && starts[j + 1] > starts[j] + 1 && !isCovered?.(j, longest))
        cliques.push(rows.subarray(starts[j], starts[j + 1]));
  }
  return cliques;
}

/** The most that an analysis may ask for. */
interface Budget {
  readonly size: number;
  readonly cost: number;
}

function analysisWith(sparsity: Sparsity, longest: number, apart: number, budget: Budget): Analysis | undefined {
  const { m } = sparsity;
  const cliques = cliquesOf(sparsity, longest);
  const widest = cliques.reduce((most, { length }) => Math.max(most, length), 0);
  const known = costOfColumns(sparsity, longest) + (RECURRENT * apart * apart * m) / 2;
  // Each block has a table of positions, at two to a number.
  const besides = 2 * apart * m + sparsity.blocks.reduce((total, { length }) => total + (length * length) / 4, 0);
  if (known + (widest * widest * widest) / 3 > budget.cost || besides + (widest * widest) / 2 > budget.size)
    return undefined;
  const supernodes = supernodesOf(minimumDegreeOrder(m, cliques), cliques, budget.size - besides);
  if (!supernodes) return undefined;
  const cost = known + supernodes.operations + SCATTERED * (apart + 8) * supernodes.size;
  return cost > budget.cost
    ? undefined
    : { sparsity, longest, apart, supernodes, size: supernodes.size + besides, cost };
}

/** The cheapest way that keeps to the budget: with all long columns taken apart, with the longest, or with none. */
export function analyse(sparsity: Sparsity, budget: Budget): Analysis | undefined {
  const { m, terms } = sparsity;
  const lengths = terms
    .flatMap(({ reach }) => Array.from(reach.filter((length) => length > LONG_COLUMN)))
    .sort((a, b) => b - a);
  const least = lengths[Math.floor(Math.min(MOST_APART, MOST_APART_SHARE * m))] ?? LONG_COLUMN;
  let best: Analysis | undefined;
  const limits = [least, Math.max(least, LONG_OVER_ROOT * Math.sqrt(m)), Infinity];
  const limitFor = new Map(limits.map((limit) => [lengths.filter((length) => length > limit).length, limit]));
  for (const [apart, longest] of limitFor) {
    // Fewer factors are the more accurate, which is worth twice the time.
    const cost = Math.min(budget.cost, 2 * (best?.cost ?? Infinity));
    best = analysisWith(sparsity, longest, apart, { ...budget, cost }) ?? best;
  }
  return best;
}

/** The analysis, if a sparse factor costs at most half of a dense one. The cost is ∞ if neither fits in `room` numbers. */
export function cheaperFactor(
  m: number,
  sparsityOf: () => Sparsity,
  room: number,
): { analysis?: Analysis; cost: number } {
  const ofFactor = m * m * (m / 3 + 3 * SCATTERED);
  if (m <= ALWAYS_DENSE) return { cost: ofFactor };
  const sparsity = sparsityOf();
  const ofDense = m * m <= room ? ofFactor + costOfColumns(sparsity, Infinity, m * m) : Infinity;
  const analysis = analyse(sparsity, { size: room, cost: ofDense / 2 });
  return { analysis, cost: analysis?.cost ?? ofDense };
}
