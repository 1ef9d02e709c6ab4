// A constraint ⟨aaᵀ, X⟩ = 0 forces Xa = 0, so aᵀXa must fall to 0 as a sum of large terms, and rounding ends the run
// early. Hang the indices of a in a tree with the root p, and let column i of T be e_i − (a_i/a_k) e_k, where k is the
// parent of i. With X = T X̃ Tᵀ that sum is the single entry X̃_pp, which can shrink with full relative accuracy. Each
// matrix becomes TᵀAT.

import { rankOneLength } from "../cones/constraints/low-rank.js";
import { isPrecise } from "../digits/data-arithmetic.js";
import { rearranged } from "../linalg/arrays.js";
import { largestMagnitude, plus } from "../linalg/vector.js";
import { EntryList } from "../problem/entry-list.js";
import type { Problem } from "../problem/problem.js";
import { MOST_FILL } from "../tuning/heuristics.js";
import { type Reduction, unchanged } from "./reduction.js";

/** The children of an index in a tree that is to keep the data sparse. */
const BRANCHES = 2;

interface Alignment {
  readonly matrix: number;
  readonly block: number;
  readonly pivot: number;
  readonly a: Float64Array;
}

/** T_ki = weight, for the child i of k. */
interface Branch {
  readonly parent: number;
  readonly child: number;
  readonly weight: number;
}

function findAlignment({ blocks, b, entries }: Problem): Alignment | undefined {
  const { starts, block, row, column } = entries;
  for (let matrix = 1; matrix <= b.length; matrix++) {
    const span = { from: starts[matrix], to: starts[matrix + 1] };
    if (b[matrix - 1] !== 0 || span.to - span.from < 3 || block[span.from] !== block[span.to - 1]) continue;
    const support = rankOneLength(entries, span);
    if (support === 0) continue;
    const [own, n] = [block[span.from], blocks[block[span.from]]];
    const a = new Float64Array(n);
    for (let e = span.from; e < span.from + support; e++) a[row[e]] = entries.value[e];
    // An entry in the pivot's row spreads over a's support, and one on its diagonal over the square of that.
    const threshold = largestMagnitude(a) / 2;
    const fill = a.map((entry) => (Math.abs(entry) >= threshold ? 0 : Infinity));
    for (let e = 0; e < block.length; e++) {
      if (block[e] !== own || (e >= span.from && e < span.to)) continue;
      fill[row[e]] += row[e] === column[e] ? (support * support) / 2 : support;
      if (row[e] !== column[e]) fill[column[e]] += support;
    }
    const pivot = fill.reduce((best, cost, i) => (cost < fill[best] ? i : best), 0);
    if (fill[pivot] <= (MOST_FILL * n * n) / 2) return { matrix, block: own, pivot, a };
  }
  return undefined;
}

/** Parents come before their children. The larger entries of a are nearer the root, so that no weight is large. */
function treeOf({ a, pivot }: Alignment, branches: number): Branch[] {
  const others = Array.from(a.keys()).filter((i) => a[i] !== 0 && i !== pivot);
  const nodes = [pivot, ...others.sort((i, j) => Math.abs(a[j]) - Math.abs(a[i]) || i - j)];
  return nodes.slice(1).map((child, at) => {
    const parent = nodes[Math.floor(at / branches)];
    return { parent, child, weight: -a[child] / a[parent] };
  });
}

/** Z after adding, in turn, each multiple of one row and column to another. */
function congruent(
  Z: Float64Array,
  n: number,
  additions: readonly [to: number, from: number, multiple: number][],
): Float64Array {
  const timesFactor = (A: Float64Array): Float64Array => {
    for (const [to, from, multiple] of additions)
      A.set(plus(A.subarray(to * n, (to + 1) * n), A.subarray(from * n, (from + 1) * n), multiple), to * n);
    return A;
  };
  const half = timesFactor(Z.slice());
  const result = timesFactor(rearranged(n, (i, j) => half[j + i * n]));
  return rearranged(n, (i, j) => result[Math.max(i, j) + Math.min(i, j) * n]);
}

/** Changes the basis for the first such constraint, unless that would fill the data. Unless `sparsely`, all hang from the root. */
export function alignNullVector(problem: Problem, sparsely: boolean): Reduction {
  const alignment = findAlignment(problem);
  if (!alignment) return unchanged(problem);
  const { matrix, block: own, pivot, a } = alignment;
  if (isPrecise())
    return {
      ...unchanged(problem),
      notes: [`left out the change of basis for constraint ${matrix}, which would round`],
    };
  const { starts, block, row, column, value } = problem.entries;
  const tree = treeOf(alignment, sparsely ? BRANCHES : Infinity);
  const rowsOfT = Array.from(a, (_, i) => [{ child: i, weight: 1 }]);
  for (const branch of tree) rowsOfT[branch.parent].push(branch);
  const list = new EntryList();
  const spread = (k: number, e: number): void => {
    for (const left of rowsOfT[row[e]]) {
      for (const right of rowsOfT[column[e]]) {
        const term = value[e] * left.weight * right.weight;
        if (row[e] !== column[e])
          list.add(k, own, left.child, right.child, left.child === right.child ? 2 * term : term);
        else if (left.child >= right.child) list.add(k, own, left.child, right.child, term);
      }
    }
  };
  for (let k = 0; k <= problem.b.length; k++) {
    if (k === matrix) list.add(k, own, pivot, pivot, (a[pivot] * a[pivot]) / value[starts[k]]);
    for (let e = starts[k]; k !== matrix && e < starts[k + 1]; e++) {
      if (block[e] === own) spread(k, e);
      else list.add(k, block[e], row[e], column[e], value[e]);
    }
  }
  return {
    problem: { ...problem, entries: list.finish(problem.b.length), start: undefined },
    restore: ({ X, y, S }) => ({
      X: X.with(
        own,
        congruent(
          X[own],
          a.length,
          tree.map(({ parent, child, weight }) => [parent, child, weight]),
        ),
      ),
      y,
      S: S.with(
        own,
        congruent(
          S[own],
          a.length,
          tree.map(({ parent, child, weight }) => [child, parent, -weight]),
        ),
      ),
    }),
    notes: [`changed the basis so that constraint ${matrix} has one entry`],
  };
}
