// Which of the rows that are dependent in double are so in a wide run. An x that solves the other rows to four words,
// and is otherwise random, solves just the rows that those span. It is found by iterative refinement.

import { addMultiple, difference, mapped, product } from "../digits/data-arithmetic.js";
import { type Real, realAt } from "../digits/words.js";
import { scoped } from "../linalg/heap.js";
import { entrywise, largestMagnitude, quotient, scaled } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { roomForFactor } from "../problem/size-limit.js";
import { entangledRows } from "./entangled-rows.js";
import { noise, spanOf } from "./row-span.js";

/** A round gains as many digits as the Gram matrix's condition leaves. */
const MOST_ROUNDS = 40;

/** Those of the rows whose matrix the others span to this relative error, and those whose b then follows too. */
export function exactlyDependent(
  problem: Problem,
  suspects: ReadonlySet<number>,
  tolerance: number,
): { spanned: Set<number>; redundant: Set<number> } {
  return scoped(() => {
    const { blocks, b, entries } = problem;
    const vectors = suspects.size > 0 && entangledRows(problem, Array.from(b.keys()));
    if (!vectors) return { spanned: new Set(), redundant: new Set() };
    const { rows, norms, matrix, weights, columnsOf } = vectors;
    const others = Array.from(rows.keys()).filter((k) => !suspects.has(rows[k]));
    const span = spanOf(matrix, others, roomForFactor(blocks, b.length, entries.value.length));

    /** The suspects that hold at a solution of the other rows with these right-hand sides. */
    function holding(sideOf: (row: number) => Real): number[] {
      const residualsAt = (x: Float64Array): Float64Array => {
        const rests = mapped(norms, (_, k) =>
          columnsOf(k).reduce<Real>(
            (rest, j, at) =>
              difference(rest, product(realAt(entries.value, entries.starts[rows[k] + 1] + at), realAt(x, j))),
            sideOf(rows[k]),
          ),
        );
        return quotient(rests.slice(), norms);
      };
      const size = largestMagnitude(residualsAt(new Float64Array(matrix.count))) || 1;
      const x = entrywise(scaled(noise(matrix.count, 0), size), weights);
      let residuals = residualsAt(x);
      for (let round = 0, before = Infinity; span && round < MOST_ROUNDS; round++) {
        const worst = span.basis.reduce((most, k) => Math.max(most, Math.abs(residuals[k])), 0);
        if (!(worst > 0 && worst < before / 2)) break;
        addMultiple(x, 1, entrywise(matrix.transposedTimes(span.solve(residuals)), weights));
        [before, residuals] = [worst, residualsAt(x)];
      }
      const allowed = tolerance * Math.max(size, largestMagnitude(quotient(x.slice(), weights)));
      // An empty row has no scale but its own right-hand side.
      const holds = (k: number): boolean => Math.abs(residuals[k]) <= (columnsOf(k).length > 0 ? allowed : 0);
      return rows.filter((row, k) => suspects.has(row) && holds(k));
    }

    const spanned = new Set(holding(() => 0));
    return { spanned, redundant: new Set(holding((row) => realAt(b, row)).filter((row) => spanned.has(row))) };
  });
}
