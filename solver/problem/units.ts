// The sizes that the data suggest for a solution, whatever units its author chose (after Curtis and Reid 1972). With
// X_ij near d_i d_j, every term of matrix k should be near one size r_k. So fit, by least squares over the nonzeros,
//
//   log|A_k,ij| + log d_i + log d_j = log r_k,    log|b_k| = log r_k.
//
// Rescaling a constraint, or an index of X, changes the fit by just that factor.

import { log, pow, square } from "../linalg/elementary.js";
import { dot, largestMagnitude, plus, quotient } from "../linalg/vector.js";
import type { Blocks, Problem } from "./problem.js";
import { isOrthant, largestEntry } from "./problem.js";

/** Powers of 2, so that scaling by them rounds nothing. */
export interface Units {
  /** d, for each index of each block. */
  readonly indices: readonly Float64Array[];
  /** r, for C and each constraint. */
  readonly matrices: Float64Array;
}

/** b and C hold a problem's wide bounds, so they decide only what the constraints leave open. */
const WEIGHT_OF_SIDES = 1e-2;
/** A b_k that is only an upper limit says still less. */
const WEIGHT_OF_LIMITS = 1e-4;
/** An entry this far below the largest of its matrix is taken for rounding, and has this weight. */
const [NOISE, WEIGHT_OF_NOISE] = [1e-14, 1e-6];
/** A small entry says little of the solution. One this many binary orders below the fit loses weight, in a few refits. */
const [OUTLIER, REFITS] = [6, 3];
/** An entry of b or C this many binary orders above the least is taken for a wide bound. */
const WIDE_ORDERS = 20;
/** The fit stops when no equation pulls an unknown by more than this many binary orders, or after so many steps. */
const [SETTLED, MOST_STEPS] = [1e-3, 200];

/** Equation e reads x[first] + x[second] − x[matrix] = −order. An unknown that is always 0 stands in for b's indices. */
interface Equations {
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly matrix: Int32Array;
  readonly order: Float64Array;
  readonly weight: Float64Array;
  readonly unknowns: number;
}

/** For each constraint that X = 0 meets with a slack to spare, the entry of that slack; else −1. */
export function slacksOf(problem: Problem): Int32Array {
  const [{ blocks, b }, { starts, block, row, value }] = [problem, problem.entries];
  const uses = blocks.map((size) => new Int32Array(size > 1 ? 0 : Math.abs(size)));
  for (let e = 0; e < value.length; e++) if (isOrthant(problem, block[e])) uses[block[e]][row[e]]++;
  return Int32Array.from(b, (side, i) => {
    for (let e = starts[i + 1]; e < starts[i + 2]; e++)
      if (isOrthant(problem, block[e]) && uses[block[e]][row[e]] === 1 && side * value[e] > 0) return e;
    return -1;
  });
}

/** The unknowns are the m + 1 matrices, the indices from `offsets`, and last the one that is 0. */
function equationsOf(problem: Problem, offsets: readonly number[]): Equations {
  const { b, entries } = problem;
  const { starts, block, row, column, value } = entries;
  const [count, zero] = [value.length + b.length, offsets[offsets.length - 1]];
  const [first, second, matrix] = [0, 1, 2].map(() => new Int32Array(count).fill(zero));
  const slacks = slacksOf(problem);
  const [order, weight] = [new Float64Array(count), new Float64Array(count)];
  for (let k = 0; k <= b.length; k++) {
    const noise = NOISE * largestEntry(problem, k);
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      // The coordinates of a second-order cone share one unit.
      const isShared = problem.secondOrder?.[block[e]];
      first[e] = offsets[block[e]] + (isShared ? 0 : row[e]);
      second[e] = offsets[block[e]] + (isShared ? 0 : column[e]);
      matrix[e] = k;
      order[e] = log(Math.abs(value[e])) / Math.LN2;
      weight[e] = Math.abs(value[e]) < noise ? WEIGHT_OF_NOISE : k === 0 ? WEIGHT_OF_SIDES : 1;
    }
    if (k === 0 || b[k - 1] === 0) continue;
    const e = value.length + k - 1;
    [matrix[e], order[e], weight[e]] = [
      k,
      log(Math.abs(b[k - 1])) / Math.LN2,
      slacks[k - 1] < 0 ? WEIGHT_OF_SIDES : WEIGHT_OF_LIMITS,
    ];
  }
  return { first, second, matrix, order, weight, unknowns: zero + 1 };
}

/** The gradient of half the weighted squares at x, with the orders taken `share` times. */
function gradient({ first, second, matrix, order, weight }: Equations, x: Float64Array, share: number): Float64Array {
  const total = new Float64Array(x.length);
  for (let e = 0; e < order.length; e++) {
    const misfit = weight[e] * (x[first[e]] + x[second[e]] - x[matrix[e]] + share * order[e]);
    total[first[e]] += misfit;
    total[second[e]] += misfit;
    total[matrix[e]] -= misfit;
  }
  return total.fill(0, -1);
}

/** Conjugate gradients on the normal equations, preconditioned by their diagonal. */
function fit(equations: Equations, from: Float64Array): Float64Array {
  const { first, second, matrix, weight, unknowns } = equations;
  const diagonal = new Float64Array(unknowns).fill(Number.EPSILON);
  for (let e = 0; e < weight.length; e++) {
    const own = first[e] === second[e] ? 2 * weight[e] : weight[e];
    diagonal[first[e]] += own;
    diagonal[second[e]] += own;
    diagonal[matrix[e]] += weight[e];
  }
  let [x, slope, direction, previous] = [from, gradient(equations, from, 1), from, Infinity];
  for (let step = 0; step < MOST_STEPS; step++) {
    const pull = quotient(slope, diagonal);
    if (largestMagnitude(pull) < SETTLED) break;
    const squares = dot(slope, pull);
    direction = plus(pull, direction, squares / previous);
    const image = gradient(equations, direction, 0);
    const length = squares / dot(direction, image);
    [x, slope, previous] = [plus(x, direction, -length), plus(slope, image, -length), squares];
  }
  return x;
}

function fitUnits(problem: Problem): Units {
  const { blocks, b, entries } = problem;
  const offsets = [b.length + 1];
  for (const size of blocks) offsets.push(offsets[offsets.length - 1] + Math.abs(size));
  const equations = equationsOf(problem, offsets);
  const { first, second, matrix, order, weight } = equations;
  let x = fit(equations, new Float64Array(equations.unknowns));
  const misfit = (e: number): number => order[e] + x[first[e]] + x[second[e]] - x[matrix[e]];
  for (let refit = 0; refit < REFITS && order.some((_, e) => misfit(e) < -OUTLIER); refit++)
    x = fit(
      { ...equations, weight: weight.map((own, e) => own / square(square(Math.max(1, -misfit(e) / OUTLIER)))) },
      x,
    );
  // The levels of b and C are the lower quartiles of their entries, without the wide bounds.
  const levelOf = (from: number, to: number): number => {
    const misfits = order.slice(from, to).map((_, at) => misfit(from + at));
    const present = misfits.filter((_, at) => weight[from + at] > WEIGHT_OF_NOISE).sort();
    const moderate = present.filter((own) => own < present[0] + WIDE_ORDERS);
    return moderate[Math.floor(moderate.length / 4)] ?? 0;
  };
  const [ofB, ofC] = [levelOf(entries.value.length, order.length), levelOf(0, entries.starts[1])];
  const power = (exponent: number): number => pow(2, Math.round(exponent));
  return {
    indices: blocks.map((_, at) =>
      x
        .subarray(offsets[at], offsets[at + 1])
        .map((own) => power((problem.secondOrder?.[at] ? x[offsets[at]] : own) + ofB / 2)),
    ),
    matrices: x.subarray(0, b.length + 1).map((own, k) => power(own + ofB + (k === 0 ? ofC : 0))),
  };
}

const fitted = new WeakMap<Problem, Units>();

/** The problem's natural units. They are fitted once. */
export function unitsOf(problem: Problem): Units {
  const units = fitted.get(problem) ?? fitUnits(problem);
  fitted.set(problem, units);
  return units;
}

/** The matrix with entry (i, j) times (d_i d_j)^power. */
export function congruentBy({ indices }: Pick<Units, "indices">, matrix: Blocks, power: 1 | -1): Blocks {
  return matrix.map((values, block) => {
    const d = power > 0 ? indices[block] : indices[block].map((unit) => 1 / unit);
    const n = d.length;
    return values.map((entry, at) =>
      values.length > n ? entry * d[at % n] * d[Math.floor(at / n)] : entry * d[at] * d[at],
    );
  });
}

/** The problem in the variable X_ij/(d_i d_j), with matrix k and b_k divided by r_k. */
export function inUnits({ blocks, secondOrder, b, entries, terms }: Problem, { indices, matrices }: Units): Problem {
  const { starts, block, row, column } = entries;
  const value = entries.value.slice();
  for (let k = 0; k <= b.length; k++)
    for (let e = starts[k]; e < starts[k + 1]; e++)
      value[e] *= (indices[block[e]][row[e]] * indices[block[e]][column[e]]) / matrices[k];
  return { blocks, secondOrder, b: b.map((own, i) => own / matrices[i + 1]), entries: { ...entries, value }, terms };
}
