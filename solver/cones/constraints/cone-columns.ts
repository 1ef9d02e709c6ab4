// The constraints on the second-order cones, by columns. On one cone, with J = diag(1, −1, …, −1), the operator
// Z ↦ Sym[PZQ] is ½(pqᵀ + qpᵀ − pᵀJq J) in coordinates. So its share of the Schur matrix keeps the data's sparsity, but
// for two columns.

import { firstAbove } from "../../linalg/arrays.js";
import { type Term, termOf } from "../../linalg/sparse/analysis.js";
import { type OuterProducts, type Pattern, patternOf, type SparseColumns } from "../../linalg/sparse/columns.js";
import type { Problem } from "../../problem/problem.js";
import type { BlockMatrix } from "../block-matrix.js";
import { SCALE_OF } from "../blocks.js";
import type { Place } from "../cone.js";
import type { SecondOrderCones } from "../second-order.js";
import { byColumns } from "./by-columns.js";

/** The operator α ppᵀ + β qqᵀ + γ(pqᵀ + qpᵀ − pᵀJq J) on one cone. */
interface Form {
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
}

const PRODUCT: Form = { alpha: 0, beta: 0, gamma: 0.5 };

/** A column for each cone, with the constraints that touch it. */
function supportsOf({ b, entries: { starts, block } }: Problem, coneOf: Int32Array, count: number): Pattern {
  const visit = (see: (c: number, i: number) => void): void => {
    for (let i = 0; i < b.length; i++)
      for (let e = starts[i + 1], last = -1; e < starts[i + 2]; last = block[e++])
        if (block[e] !== last && coneOf[block[e]] >= 0) see(coneOf[block[e]], i);
  };
  const lengths = new Int32Array(count);
  visit((c) => lengths[c]++);
  const pattern = patternOf(b.length, lengths);
  const next = pattern.starts.slice();
  visit((c, i) => {
    pattern.rows[next[c]++] = i;
  });
  return pattern;
}

/** The operator A on the second-order cones. */
export class ConeColumns {
  readonly columns: SparseColumns;
  readonly supports: Pattern;
  /** Cone c has the columns from `firsts[c]` on. */
  private readonly firsts: Int32Array;

  constructor(
    problem: Problem,
    private readonly cones: SecondOrderCones,
    places: readonly Place[],
  ) {
    this.firsts = cones.tails.map((tail, c) => tail - cones.size + 2 * c);
    const coneOf = Int32Array.from(places, ({ lorentz = -1 }) => lorentz);
    const firstOfBlock = coneOf.map((c) => (c < 0 ? -1 : this.firsts[c]));
    this.columns = byColumns(problem, firstOfBlock, cones.packedLength);
    this.supports = supportsOf(problem, coneOf, cones.count);
  }

  /** A(Z) */
  image(Z: BlockMatrix): Float64Array {
    return this.columns.times(this.coordinatesOf(Z));
  }

  /** Z += factor · A*(y) */
  addAdjoint(Z: BlockMatrix, y: Float64Array, factor: number): void {
    this.cones.addCoordinates(this.columns.transposedTimes(y), factor * SCALE_OF.dual, Z.data);
  }

  /** The patterns of the three sums of outer products. A cone's first column has a negative weight, and so goes with its last two. */
  terms(): Term[] {
    const [own, whole] = [termOf(this.columns.pattern), termOf(this.supports)];
    for (const [c, reach] of whole.reach.entries()) own.reach[this.firsts[c]] = reach;
    const isCovered = (j: number, longest: number): boolean => whole.reach[firstAbove(this.firsts, j) - 1] <= longest;
    return [{ ...own, isCovered }, whole, whole];
  }

  /** The Schur matrix of Z ↦ Sym[PZQ]. */
  productSchur(P: BlockMatrix, Q: BlockMatrix): OuterProducts[] {
    return this.schur(this.coordinatesOf(P), this.coordinatesOf(Q), () => PRODUCT);
  }

  /** The Schur matrix of Z ↦ G (w ∘ GᵀZG) Gᵀ. Here p and q are the images under G of the two diagonal units. */
  weightedSchur(G: BlockMatrix, weights: BlockMatrix): OuterProducts[] {
    const { cones } = this;
    const unit = (side: number): Float64Array =>
      new Float64Array(G.cone.rank).map((_, i) => Number((i - cones.first) % 2 === side));
    const [p, q] = [0, 1].map((side) => this.coordinatesOf(G.around(unit(side))));
    const w = cones.own(weights.data);
    return this.schur(p, q, (c) => ({
      alpha: w[2 * c],
      beta: w[2 * c + 1],
      gamma: cones.tails[c] < cones.tails[c + 1] ? w[cones.tails[c]] : 0,
    }));
  }

  /** A rotation of p and q, which it overwrites, leaves no mixed term. It sees them at one length, by their x₀. */
  private schur(p: Float64Array, q: Float64Array, formOf: (c: number) => Form): OuterProducts[] {
    const { firsts, columns, supports, cones } = this;
    const [ofP, ofQ, ofColumns] = [cones.count, cones.count, columns.count].map((length) => new Float64Array(length));
    for (let c = 0; c < cones.count; c++) {
      const { alpha, beta, gamma } = formOf(c);
      const head = firsts[c];
      const ratio = q[head] / p[head];
      const mixed = gamma * ratio;
      const half = (beta * ratio * ratio - alpha) / 2;
      const tangent = mixed && mixed / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + mixed * mixed));
      ofP[c] = (alpha - tangent * mixed) / (1 + tangent * tangent);
      ofQ[c] = (beta * ratio * ratio + tangent * mixed) / (1 + tangent * tangent);
      let tail = 0;
      for (let j = head + 1; j < firsts[c + 1]; j++) tail += p[j] * q[j];
      const delta = gamma * (p[head] * q[head] - tail);
      for (let j = head; j < firsts[c + 1]; j++) {
        const other = q[j] / ratio;
        q[j] = other + tangent * p[j];
        p[j] -= tangent * other;
        ofColumns[j] = j === head ? -delta : delta;
      }
    }
    return [
      { columns, weights: ofColumns },
      { columns: columns.combined(firsts, q, supports), weights: ofQ },
      { columns: columns.combined(firsts, p, supports), weights: ofP },
    ];
  }

  private coordinatesOf(Z: BlockMatrix): Float64Array {
    return this.cones.coordinates(Z.data);
  }
}
