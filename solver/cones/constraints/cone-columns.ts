// The constraints on the second-order cones, by columns. On one cone, with J = diag(1, −1, …, −1), the operator
// Z ↦ Sym[PZQ] is ½(pqᵀ + qpᵀ − pᵀJq J) in coordinates. So its share of the Schur matrix keeps the data's sparsity, but
// for two columns.

import type { Problem } from "../../problem/problem.js";
import type { BlockMatrix } from "../block-matrix.js";
import { SCALE_OF } from "../blocks.js";
import type { Place } from "../cone.js";
import { addCoordinates, toCoordinates } from "../lorentz.js";
import type { SecondOrderCones } from "../second-order.js";
import type { OuterSum } from "./outer-sum.js";

/** The operator A on the second-order cones. */
export class ConeColumns {
  /** Cone c has the columns from `firsts[c]` on. */
  private readonly firsts: Int32Array;
  private readonly columns: { readonly rows: Int32Array; readonly values: Float64Array }[];
  /** The constraints that touch each cone, in ascending order. */
  private readonly supports: Int32Array[];

  constructor(
    { b, entries: { starts, block, row, value } }: Problem,
    private readonly cones: SecondOrderCones,
    places: readonly Place[],
  ) {
    this.firsts = cones.tails.map((tail, c) => tail - cones.size + 2 * c);
    const lists = Array.from({ length: cones.packedLength }, () => ({ rows: [] as number[], values: [] as number[] }));
    const supports = Array.from({ length: cones.count }, (): number[] => []);
    for (let i = 0; i < b.length; i++) {
      for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
        const c = places[block[e]].lorentz;
        if (c === undefined) continue;
        lists[this.firsts[c] + row[e]].rows.push(i);
        lists[this.firsts[c] + row[e]].values.push(value[e]);
        if (supports[c].at(-1) !== i) supports[c].push(i);
      }
    }
    this.columns = lists.map(({ rows, values }) => ({
      rows: Int32Array.from(rows),
      values: Float64Array.from(values),
    }));
    this.supports = supports.map((rows) => Int32Array.from(rows));
  }

  /** result += A(Z) */
  addImage(Z: BlockMatrix, result: Float64Array): void {
    this.addProduct(this.coordinatesOf(Z), 0, this.columns.length, result);
  }

  /** Z += factor · A*(y) */
  addAdjoint(Z: BlockMatrix, y: Float64Array, factor: number): void {
    const { cones, columns, firsts } = this;
    const [s, own] = [new Float64Array(columns.length), cones.own(Z.data)];
    for (let j = 0; j < s.length; j++) {
      const { rows, values } = columns[j];
      let total = 0;
      for (let e = 0; e < rows.length; e++) total += values[e] * y[rows[e]];
      s[j] = total;
    }
    for (let c = 0; c < cones.count; c++) addCoordinates(cones, c, s, factor * SCALE_OF.dual, own, firsts[c]);
  }

  /** Adds the Schur matrix of Z ↦ Sym[PZQ]. */
  addProductSchur(sum: OuterSum, P: BlockMatrix, Q: BlockMatrix): void {
    const [p, q] = [this.coordinatesOf(P), this.coordinatesOf(Q)];
    this.addSchur(sum, p, q, (c) => [0, 0, 0.5, -0.5 * this.hyperbolic(c, p, q)]);
  }

  /** Adds the Schur matrix of Z ↦ G (w ∘ GᵀZG) Gᵀ. Here p and q are the images under G of the two diagonal units. */
  addWeightedSchur(sum: OuterSum, G: BlockMatrix, weights: BlockMatrix): void {
    const { cones } = this;
    const unit = (side: number): Float64Array =>
      new Float64Array(G.cone.rank).map((_, i) => Number((i - cones.first) % 2 === side));
    const [p, q, w] = [
      this.coordinatesOf(G.around(unit(0))),
      this.coordinatesOf(G.around(unit(1))),
      cones.own(weights.data),
    ];
    this.addSchur(sum, p, q, (c) => {
      const between = cones.tails[c] < cones.tails[c + 1] ? w[cones.tails[c]] : 0;
      return [w[2 * c], w[2 * c + 1], between, -between * this.hyperbolic(c, p, q)];
    });
  }

  /** Each cone adds A (α ppᵀ + β qqᵀ + γ(pqᵀ + qpᵀ) + δJ) Aᵀ. */
  private addSchur(sum: OuterSum, p: Float64Array, q: Float64Array, weightsOf: (c: number) => number[]): void {
    const { firsts, columns, supports } = this;
    const [work, x, y, mixed] = [0, 1, 2, 3].map(() => new Float64Array(sum.m));
    for (const [c, rows] of supports.entries()) {
      const [alpha, beta, gamma, delta] = weightsOf(c);
      for (const [vector, image] of [
        [p, x],
        [q, y],
      ]) {
        this.addProduct(vector, firsts[c], firsts[c + 1], work);
        for (let i = 0; i < rows.length; i++) {
          image[i] = work[rows[i]];
          work[rows[i]] = 0;
        }
      }
      for (let i = 0; i < rows.length; i++) mixed[i] = alpha * x[i] + gamma * y[i];
      sum.add(rows, x, mixed, 1);
      for (let i = 0; i < rows.length; i++) mixed[i] = gamma * x[i] + beta * y[i];
      sum.add(rows, y, mixed, 1);
      for (let j = firsts[c]; j < firsts[c + 1]; j++)
        sum.add(columns[j].rows, columns[j].values, columns[j].values, j === firsts[c] ? delta : -delta);
    }
  }

  /** pᵀJq on cone c. */
  private hyperbolic(c: number, p: Float64Array, q: Float64Array): number {
    let total = 0;
    for (let j = this.firsts[c] + 1; j < this.firsts[c + 1]; j++) total += p[j] * q[j];
    return p[this.firsts[c]] * q[this.firsts[c]] - total;
  }

  private addProduct(x: Float64Array, from: number, to: number, result: Float64Array): void {
    for (let j = from; j < to; j++) {
      const { rows, values } = this.columns[j];
      for (let e = 0; e < rows.length; e++) result[rows[e]] += values[e] * x[j];
    }
  }

  private coordinatesOf(Z: BlockMatrix): Float64Array {
    const { cones, firsts } = this;
    const [x, own] = [new Float64Array(cones.packedLength), cones.own(Z.data)];
    for (let c = 0; c < cones.count; c++) toCoordinates(cones, c, own, 1, x, firsts[c]);
    return x;
  }
}
