// A constraint ⟨aaᵀ, X⟩ = 0 forces Xa = 0, so aᵀXa must fall to 0 as a sum of large terms, and rounding ends the run
// early. With X = T X̃ Tᵀ, T = I + e_p wᵀ and w = e_p − a/a_p, that sum is the single entry X̃_pp, which can shrink
// with full relative accuracy. Each matrix becomes TᵀAT.
import { rankOneFactors } from "../cones/constraints/low-rank.js";
import { dot, largestMagnitude } from "../linalg/vector.js";
import { EntryList } from "../problem/entry-list.js";
import type { Problem } from "../problem/problem.js";
import { type Reduction, unchanged } from "./reduction.js";

/** The change of basis may add this many full matrices' worth of entries. */
const MOST_FILL = 4;

interface Alignment {
  readonly matrix: number;
  readonly block: number;
  readonly pivot: number;
  readonly w: Float64Array;
}

function findAlignment({ blocks, b, entries }: Problem): Alignment | undefined {
  const { starts, block, row, column } = entries;
  for (let matrix = 1; matrix <= b.length; matrix++) {
    const span = { from: starts[matrix], to: starts[matrix + 1] };
    if (b[matrix - 1] !== 0 || span.to - span.from < 3 || block[span.from] !== block[span.to - 1]) continue;
    const pairs = rankOneFactors(entries, span)?.left[0];
    if (!pairs) continue;
    const [own, n] = [block[span.from], blocks[block[span.from]]];
    const a = new Float64Array(n);
    for (let at = 0; at < pairs.length; at += 2) a[pairs[at]] = pairs[at + 1];
    // An entry in the pivot's row spreads over a's support, and one on its diagonal over the square of that.
    const support = pairs.length / 2;
    const threshold = largestMagnitude(a) / 2;
    const fill = a.map((entry) => (Math.abs(entry) >= threshold ? 0 : Infinity));
    for (let e = 0; e < block.length; e++) {
      if (block[e] !== own || (e >= span.from && e < span.to)) continue;
      fill[row[e]] += row[e] === column[e] ? (support * support) / 2 : support;
      if (row[e] !== column[e]) fill[column[e]] += support;
    }
    const pivot = fill.reduce((best, cost, i) => (cost < fill[best] ? i : best), 0);
    if (fill[pivot] <= (MOST_FILL * n * n) / 2)
      return { matrix, block: own, pivot, w: a.map((entry, i) => (i === pivot ? 0 : -entry / a[pivot])) };
  }
  return undefined;
}

/** (I + uvᵀ) Z (I + uvᵀ)ᵀ */
function congruent(Z: Float64Array, u: Float64Array, v: Float64Array): Float64Array {
  const n = u.length;
  const Zv = u.map((_, j) => dot(Z.subarray(j * n, (j + 1) * n), v));
  const vZv = dot(v, Zv);
  return Z.map((entry, at) => {
    const [i, j] = [at % n, Math.floor(at / n)];
    return entry + (u[i] * Zv[j] + Zv[i] * u[j]) + vZv * (u[i] * u[j]);
  });
}

/** Changes the basis for the first such constraint, unless that would fill the data. */
export function alignNullVector(problem: Problem): Reduction {
  const alignment = findAlignment(problem);
  if (!alignment) return unchanged(problem);
  const { matrix, block: own, pivot, w } = alignment;
  const { starts, block, row, column, value } = problem.entries;
  const support = Array.from(w.keys()).filter((i) => w[i] !== 0);
  const list = new EntryList(value.length);
  for (let k = 0; k <= problem.b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const touches = block[e] === own && (row[e] === pivot || column[e] === pivot);
      const other = row[e] + column[e] - pivot;
      if (k !== matrix || (touches && other === pivot)) list.add(k, block[e], row[e], column[e], value[e]);
      if (k === matrix || !touches) continue;
      for (const i of support) {
        list.add(k, own, i, other, (i === other ? 2 : 1) * value[e] * w[i]);
        if (other === pivot) for (const j of support) if (j <= i) list.add(k, own, i, j, value[e] * w[i] * w[j]);
      }
    }
  }
  const unit = w.map((_, i) => Number(i === pivot));
  const minusW = w.map((entry) => -entry);
  return {
    problem: { ...problem, entries: list.finish(problem.b.length), start: undefined },
    restore: ({ X, y, S }) => ({
      X: X.with(own, congruent(X[own], unit, w)),
      y,
      S: S.with(own, congruent(S[own], minusW, unit)),
    }),
    notes: [`changed the basis so that constraint ${matrix} has one entry`],
  };
}
