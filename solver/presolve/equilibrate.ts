// No multiple of I is a fit start for a solution whose entries differ by many orders, as moments or a chain of units
// do. In the problem's natural units, X_ij/(d_i d_j), they are all of one size.

import { greatest, least } from "../linalg/arrays.js";
import { log, pow, square } from "../linalg/elementary.js";
import { largestMagnitude } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { isOrthant } from "../problem/problem.js";
import type { Units } from "../problem/units.js";
import { congruentBy, inUnits, slacksOf, unitsOf } from "../problem/units.js";
import { TOLERATED_UNITS, WIDE_BOUND } from "../tuning/heuristics.js";
import type { Reduction } from "./reduction.js";
import { exactly, unchanged } from "./reduction.js";

/** The power of 2 nearest to √ratio. */
function rootOf(ratio: number): number {
  return pow(2, Math.round(log(ratio) / Math.LN2 / 2));
}

/** The natural units, but with the slack of each wide bound measured by that bound, so that it inflates no start. */
function withWideSlacks(problem: Problem): Units {
  const { b, entries } = problem;
  const { starts, block, row, value } = entries;
  const natural = unitsOf(problem);
  const [indices, matrices] = [natural.indices.map((own) => own.slice()), natural.matrices.slice()];
  // In the dual, such a slack is a diagonal entry of S.
  for (let e = 0; e < starts[1]; e++) {
    const [d, i] = [indices[block[e]], row[e]];
    if (isOrthant(problem, block[e]) && value[e] * d[i] * d[i] > WIDE_BOUND * matrices[0])
      d[i] = rootOf(matrices[0] / value[e]);
  }
  for (const [i, e] of slacksOf(problem).entries()) {
    if (e < 0 || Math.abs(b[i]) <= WIDE_BOUND * matrices[i + 1]) continue;
    [indices[block[e]][row[e]], matrices[i + 1]] = [rootOf(b[i] / value[e]), square(rootOf(Math.abs(b[i])))];
  }
  return { indices, matrices: matrices.fill(1, 0, 1) };
}

/** Restates the problem in its natural units: `always`, or if they differ widely from the author's. */
export function equilibrate(problem: Problem, always: boolean): Reduction {
  const units = withWideSlacks(problem);
  const sizes = Float64Array.from(units.indices.flatMap((own) => [1, least(own), greatest(own)]));
  const span = square(greatest(sizes) / least(sizes));
  if (!(span < Infinity && (always || span > TOLERATED_UNITS))) return unchanged(problem);
  const rowUnits = units.matrices.subarray(1);
  return {
    problem: inUnits(problem, units),
    restore: exactly({
      X: (X) => congruentBy(units, X, 1),
      y: (y) => y.map((own, i) => own / rowUnits[i]),
      S: (S) => congruentBy(units, S, -1),
    }),
    rowSize: (1 + largestMagnitude(problem.b)) / largestMagnitude(rowUnits),
    notes: ["equilibrated"],
  };
}
