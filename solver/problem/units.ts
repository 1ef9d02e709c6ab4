// The sizes that the data suggest for a solution, whatever units its author chose (after Curtis and Reid 1972). With
// X_ij near d_i d_j, every term of matrix k should be near one size r_k. So fit, by least squares over the nonzeros,
//
//   log|A_k,ij| + log d_i + log d_j = log r_k,    log|b_k| = log r_k.
//
// Rescaling a constraint, or an index of X, changes the fit by just that factor.

import { byWords } from "../digits/words.js";
import { pow } from "../linalg/elementary.js";
import { allocate, allocateIntegers, allocateZeros, scoped } from "../linalg/heap.js";
import { discounted, fit, misfitsOf, type OrderEquations, toBinaryOrders } from "../linalg/order-fit.js";
import type { Blocks, Problem } from "./problem.js";
import { largestEntry, orthantsOf } from "./problem.js";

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

/** For each constraint that X = 0 meets with a slack to spare, the entry of that slack; else −1. */
export function slacksOf(problem: Problem): Int32Array {
  const [{ blocks, b }, { starts, block, row, value }] = [problem, problem.entries];
  const uses = blocks.map((size) => new Int32Array(size > 1 ? 0 : Math.abs(size)));
  const isScalar = orthantsOf(problem);
  if (!isScalar.includes(1)) return new Int32Array(b.length).fill(-1);
  for (let e = 0; e < value.length; e++) if (isScalar[block[e]]) uses[block[e]][row[e]]++;
  return Int32Array.from(b, (side, i) => {
    for (let e = starts[i + 1]; side !== 0 && e < starts[i + 2]; e++)
      if (isScalar[block[e]] && uses[block[e]][row[e]] === 1 && side * value[e] > 0) return e;
    return -1;
  });
}

/** The unknowns are the m + 1 matrices, the indices from `offsets`, and last one that is 0, which stands in for b's. */
function equationsOf(problem: Problem, offsets: Int32Array): OrderEquations {
  const { b, entries } = problem;
  const { starts, block, row, column, value } = entries;
  const count = value.length + b.length;
  const [unknowns, order, weight] = [allocateIntegers(3 * count), allocate(count), allocateZeros(count)];
  unknowns.fill(offsets[offsets.length - 1]);
  order.set(value);
  order.set(
    b.map((side) => side || 1),
    value.length,
  );
  toBinaryOrders(order);
  // The coordinates of a second-order cone share one unit.
  const steps = Uint8Array.from(problem.blocks, (_, at) => Number(!problem.secondOrder?.[at]));
  const state = (k: number, noise: number, usual: number): void => {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      unknowns[e] = offsets[block[e]] + steps[block[e]] * row[e];
      unknowns[count + e] = offsets[block[e]] + steps[block[e]] * column[e];
      weight[e] = Math.abs(value[e]) < noise ? WEIGHT_OF_NOISE : usual;
    }
    unknowns.fill(k, 2 * count + starts[k], 2 * count + starts[k + 1]);
  };
  for (let k = 0; k <= b.length; k++) state(k, NOISE * largestEntry(problem, k), k === 0 ? WEIGHT_OF_SIDES : 1);
  const slacks = slacksOf(problem);
  for (let i = 0; i < b.length; i++) {
    if (b[i] === 0) continue;
    unknowns[2 * count + value.length + i] = i + 1;
    weight[value.length + i] = slacks[i] < 0 ? WEIGHT_OF_SIDES : WEIGHT_OF_LIMITS;
  }
  return { unknowns, order, weight };
}

/** The natural units, fitted until the pull on each is below this many binary orders. */
export function fitUnits(problem: Problem, settled = 1e-3): Units {
  const { blocks, b, entries } = problem;
  const offsets = new Int32Array(blocks.length + 1).fill(b.length + 1);
  for (let at = 0; at < blocks.length; at++) offsets[at + 1] = offsets[at] + Math.abs(blocks[at]);
  const equations = equationsOf(problem, offsets);
  const { order, weight } = equations;
  let x = fit(equations, new Float64Array(offsets[blocks.length] + 1), settled);
  const misfit = allocate(order.length);
  for (let refit = 0; misfitsOf(equations, x, misfit) < -OUTLIER && refit < REFITS; refit++)
    x = fit(discounted(equations, misfit, OUTLIER), x, settled);
  // The levels of b and C are the lower quartiles of their entries, without the wide bounds.
  const levelOf = (from: number, to: number): number => {
    const misfits = misfit.subarray(from, to);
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
  const units = fitted.get(problem) ?? scoped(() => fitUnits(problem));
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
  const value = byWords(entries.value, (word) => {
    const scaled = word.slice();
    for (let k = 0; k <= b.length; k++)
      for (let e = starts[k]; e < starts[k + 1]; e++)
        scaled[e] *= (indices[block[e]][row[e]] * indices[block[e]][column[e]]) / matrices[k];
    return scaled;
  });
  return {
    blocks,
    secondOrder,
    b: byWords(b, (word) => word.map((own, i) => own / matrices[i + 1])),
    entries: { ...entries, value },
    terms,
  };
}
