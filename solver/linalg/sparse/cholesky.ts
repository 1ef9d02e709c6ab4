// M = M₀ + Σ w aaᵀ, where M₀ is sparse and the columns a are long. In the product form of Goldfarb and Scheinberg (2004),
//
//   M = L L₁ ⋯ L_k D L_kᵀ ⋯ L₁ᵀ Lᵀ,
//
// with M₀ = LLᵀ and two vectors for each L_i. Unlike Woodbury's formula, it stays accurate where M₀ is nearly singular.

import { allocate, allocateZeros, type HeapArray, Lease } from "../heap.js";
import { withProgress } from "../progress.js";
import type { LinearSolver } from "../square-systems.js";
import { wasm } from "../wasm.js";
import type { Analysis } from "./analysis.js";
import type { OuterProducts } from "./columns.js";
import { PanelColumns } from "./panel-columns.js";
import { Panels } from "./panels.js";

/** M₀ may be singular where M is not. This share of M's diagonal, no more than its rounding, makes it definite. */
const ROUNDING = 1e-15;

/** A factored matrix. */
export interface Factors {
  readonly solve: LinearSolver;
  /** Each row's pivot, which is what its diagonal entry has left when its turn comes. */
  pivots(): Float64Array;
}

interface LongColumn {
  readonly weight: number;
  /** In the order of elimination. */
  readonly z: HeapArray;
}

/** Factors matrices of one pattern. */
export class SparseCholesky {
  readonly panels: Panels;
  private readonly terms: PanelColumns[] = [];
  /** The columns of each term that are taken apart. */
  private readonly apart: number[][];

  constructor({ sparsity: { terms }, longest, supernodes }: Analysis) {
    this.panels = new Panels(supernodes);
    for (const [at, term] of terms.entries()) {
      const isLong = (j: number): boolean => term.reach[j] > longest;
      this.terms[at] = this.terms[terms.indexOf(term)] ?? new PanelColumns(this.panels, term.pattern, isLong);
    }
    this.apart = terms.map(({ reach }) => Array.from(reach.keys()).filter((j) => reach[j] > longest));
  }

  /** The panels of these outer products, one for each term, without the long columns. */
  assemble(products: readonly OuterProducts[]): HeapArray {
    const M = allocateZeros(this.panels.supernodes.size);
    for (const [at, term] of this.terms.entries()) term.addTo(M, products[at]);
    return M;
  }

  /** Overwrites the panels. `raise` says what to add to a row's diagonal entry. Undefined unless M is then definite. */
  factor(
    M: HeapArray,
    products: readonly OuterProducts[],
    raise: (entry: number, row: number) => number,
  ): Factors | undefined {
    const { panels } = this;
    const { order, turns } = panels.supernodes;
    const m = order.length;
    const long = this.longColumns(products);
    const ofLong = new Float64Array(m);
    for (const { weight, z } of long) for (let j = 0; j < m; j++) ofLong[j] += Math.abs(weight) * z[j] * z[j];
    for (let j = 0; j < m; j++) {
      const entry = M[panels.diagonal[j]] + ofLong[j];
      M[panels.diagonal[j]] += raise(entry, order[j]) + (long.length > 0 ? ROUNDING * entry : 0);
    }
    if (!withProgress(m, panels.supernodes.operations, () => panels.factor(M))) return undefined;

    const d = allocate(m).fill(1);
    const columns = long.map(({ z }) => z.byteOffset);
    const updates = columns.map((z) => ({ z, beta: allocate(m).byteOffset }));
    for (const z of columns) wasm.solvePanels(panels.layout, M.byteOffset, z);
    for (const [k, { z, beta }] of updates.entries()) {
      if (!wasm.factorRankOne(m, d.byteOffset, long[k].weight, z, beta)) return undefined;
      let next = k + 1;
      for (; next + 4 <= columns.length; next += 4)
        wasm.solveRankOneForFour(m, z, beta, ...columns.slice(next, next + 4));
      for (const later of columns.slice(next)) wasm.solveRankOne(m, z, beta, later);
    }
    const work = new Lease(m);
    return {
      solve(rightSide) {
        const [x, solution] = [work.array, new Float64Array(m)];
        for (let j = 0; j < m; j++) x[j] = rightSide[order[j]];
        wasm.solvePanels(panels.layout, M.byteOffset, x.byteOffset);
        for (const { z, beta } of updates) wasm.solveRankOne(m, z, beta, x.byteOffset);
        for (let j = 0; j < m; j++) x[j] /= d[j];
        for (const { z, beta } of updates.toReversed()) wasm.solveRankOneTransposed(m, z, beta, x.byteOffset);
        wasm.solvePanelsTransposed(panels.layout, M.byteOffset, x.byteOffset);
        for (let j = 0; j < m; j++) solution[order[j]] = x[j];
        return solution;
      },
      pivots: () => Float64Array.from(turns, (j) => d[j] * M[panels.diagonal[j]] * M[panels.diagonal[j]]),
    };
  }

  /** The positive ones come first, so that every partial sum is definite. */
  private longColumns(products: readonly OuterProducts[]): LongColumn[] {
    const { turns } = this.panels.supernodes;
    const all = products.flatMap(({ columns: { pattern, values }, weights }, at) =>
      this.apart[at].map((j) => {
        const z = allocateZeros(turns.length);
        for (let e = pattern.starts[j]; e < pattern.starts[j + 1]; e++) z[turns[pattern.rows[e]]] = values[e];
        return { weight: weights[j], z };
      }),
    );
    return all.sort((a, b) => Number(a.weight < 0) - Number(b.weight < 0));
  }
}
