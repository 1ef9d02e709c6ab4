// The form in which a ray is examined: natural units. Nothing in it is rounded.

import type { Blocks, Problem } from "../problem/problem.js";
import { positionIn } from "../problem/problem.js";
import { congruentBy, inUnits, unitsOf } from "../problem/units.js";
import { ExactSums } from "./exact-sums.js";

/** A problem in that form, with the ways there and back. */
export class RayForm {
  readonly problem: Problem;

  constructor(readonly stated: Problem) {
    this.problem = inUnits(stated, unitsOf(stated));
  }

  fromStatedY(y: Float64Array): Float64Array {
    const { matrices } = unitsOf(this.stated);
    return y.map((entry, i) => entry * matrices[i + 1]);
  }

  toStatedY(y: Float64Array): Float64Array {
    const { matrices } = unitsOf(this.stated);
    return y.map((entry, i) => entry / matrices[i + 1]);
  }

  fromStatedX(X: Blocks): Blocks {
    return congruentBy(unitsOf(this.stated), X, -1);
  }

  toStatedX(X: Blocks): Blocks {
    return congruentBy(unitsOf(this.stated), X, 1);
  }
}

/** −A*(y) for the sum y of these vectors, rounded only at the end. */
export function exactSlack({ blocks, entries }: Problem, terms: readonly Float64Array[]): Blocks {
  const { starts, block, row, column, value } = entries;
  const sums = blocks.map((size) => new ExactSums(size < 0 ? -size : size * size));
  for (const y of terms) {
    for (const [i, weight] of y.entries()) {
      for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
        const size = blocks[block[e]];
        sums[block[e]].add(positionIn(size, row[e], column[e]), -weight, value[e]);
        if (row[e] !== column[e]) sums[block[e]].add(positionIn(size, column[e], row[e]), -weight, value[e]);
      }
    }
  }
  return sums.map((own) => own.values());
}

/** A(X) for the sum X of these matrices, rounded only at the end. */
export function exactImage({ blocks, b, entries }: Problem, terms: readonly Blocks[]): Float64Array {
  const { starts, block, row, column, value } = entries;
  const sums = new ExactSums(b.length);
  for (const X of terms) {
    for (let i = 0; i < b.length; i++) {
      for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
        const entry = (row[e] === column[e] ? 1 : 2) * value[e];
        sums.add(i, entry, X[block[e]][positionIn(blocks[block[e]], row[e], column[e])]);
      }
    }
  }
  return sums.values();
}
