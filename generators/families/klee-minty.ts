// The redundant Klee–Minty cube, after Nematollahi and Terlaky 2006. In dimension D, with y₀ = 0 and t = D/(2(D + 1)):
//
//   min y_D  with  t·y_(k−1) ≤ y_k ≤ 1 − t·y_(k−1),  and with  d_k + y_k ≥ 0  repeated h_k times.
//
// The repeats bend the central path past every vertex. The problem is our dual, so each inequality is an entry of S.

import { Matrix, solve } from "ml-matrix";
import { mapped, ratio } from "../../solver/digits/data-arithmetic.js";
import { type Real, realAt } from "../../solver/digits/words.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { defineGenerator } from "./generator.js";

/** Newton's method stops once its decrement has been this small, and gives up after so many steps. */
const [CENTRED, MOST_STEPS] = [1e-7, 10_000];

/** constant − row·y ≥ 0, repeated. */
interface Inequality {
  readonly constant: number;
  readonly row: Float64Array;
  readonly repeats: number;
}

/** h_k = ⌊4(1 + d_k) Π_(i<k)(2 + d_i) / (t^(k−1) δ)⌋ with δ = 1/(4(D + 1)), in integers. */
function inequalitiesOf(D: number): Inequality[] {
  const t = ratio(D, 2 * (D + 1));
  let [numerator, denominator] = [16n * BigInt(D + 1), 1n];
  return Array.from({ length: D }, (_, k) => {
    const d = k === D - 1 ? 0 : 1 << (D - 1 - k);
    const h = Number((numerator * BigInt(1 + d)) / denominator);
    [numerator, denominator] = [numerator * BigInt((2 + d) * 2 * (D + 1)), denominator * BigInt(D)];
    const row = (own: number, before: Real): Float64Array =>
      mapped(new Float64Array(D), (_, i) => (i === k ? own : i === k - 1 ? before : 0));
    return [
      { constant: 0, row: row(-1, t), repeats: 1 },
      { constant: 1, row: row(1, t), repeats: 1 },
      { constant: d, row: row(-1, 0), repeats: h },
    ];
  }).flat();
}

function slacksAt(inequalities: readonly Inequality[], y: readonly number[]): number[] {
  return inequalities.map(({ constant, row }) => row.reduce((rest, entry, i) => rest - entry * y[i], constant));
}

/**
 * The centre for μ = 1, by damped Newton from y = ½ on −bᵀy − Σ repeats · ln s. The slacks are updated beside y, as some
 * are far below its rounding. The last step gives an x that meets the equations.
 */
function centre(inequalities: readonly Inequality[], b: readonly number[]): { x: number[]; y: number[]; s: number[] } {
  const A = new Matrix(inequalities.map(({ row }) => [...row]));
  let y = b.map(() => 0.5);
  let s = slacksAt(inequalities, y);
  for (let step = 0; step < MOST_STEPS; step++) {
    const weights = inequalities.map(({ repeats }, j) => repeats / s[j]);
    const gradient = Matrix.columnVector([...b]).sub(A.transpose().mmul(Matrix.columnVector(weights)));
    const hessian = A.transpose().mmul(A.clone().mulColumnVector(weights.map((weight, j) => weight / s[j])));
    const dy = solve(hessian, gradient);
    const shares = A.mmul(dy)
      .to1DArray()
      .map((fall, j) => fall / s[j]);
    // The decrement would count every repeat, and so keep the steps needlessly short.
    const length = 1 / Math.max(1, 2 * Math.max(...shares.map(Math.abs)));
    if (Math.sqrt(Math.abs(gradient.dot(dy))) < CENTRED)
      return { x: s.map((slack, j) => (1 + shares[j]) / slack), y, s };
    y = y.map((entry, i) => entry + length * dy.get(i, 0));
    s = s.map((slack, j) => slack * (1 - length * shares[j]));
  }
  throw new Error("the centre of the Klee–Minty cube was not found");
}

/** The cube, from its centre. Its objective is y_D, and its optimum 0. */
export const kleeMinty = defineGenerator({
  name: "klee-minty",
  summary: "a Klee–Minty cube with redundant constraints that bend the central path past every vertex",
  parameters: {
    dimension: { about: "dimension D of the cube, from which n follows", default: 3, min: 1, max: 8, integer: true },
  },
  order: {
    from: "dimension",
    of: ({ dimension }) => inequalitiesOf(dimension).reduce((n, { repeats }) => n + repeats, 0),
  },
  ignoresSeed: () => true,
  generate({ dimension }) {
    const inequalities = inequalitiesOf(dimension);
    const b = Array.from({ length: dimension }, (_, k) => (k === dimension - 1 ? -1 : 0));
    const list = new EntryList();
    for (const [block, { constant, row }] of inequalities.entries())
      for (const [k, value] of [constant, ...Array.from(row, (_, i) => realAt(row, i))].entries())
        list.add(k, block, 0, 0, value);
    const { x, y, s } = centre(inequalities, b);
    const [X, S] = [x, s].map((values) => values.map((value) => Float64Array.of(value)));
    return {
      blocks: inequalities.map(() => -1),
      repeats: inequalities.map(({ repeats }) => repeats),
      b: Float64Array.from(b),
      entries: list.finish(dimension),
      terms: { sign: -1, offset: 0, swapsSides: true },
      start: { X, y: Float64Array.from(y), S },
      optimum: 0,
      ...(dimension <= 3 && { tracesY: true }),
    };
  },
});
