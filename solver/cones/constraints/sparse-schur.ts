// The Schur matrix as a sparse one. A dense block links all constraints that touch it. A scalar adds one outer product,
// of its column of A, and a second-order cone adds a few.

import { allocateIntegers, type HeapArray, scoped } from "../../linalg/heap.js";
import { type Analysis, type Sparsity, termOf } from "../../linalg/sparse/analysis.js";
import { SparseCholesky } from "../../linalg/sparse/cholesky.js";
import type { OuterProducts } from "../../linalg/sparse/columns.js";
import { wasm } from "../../linalg/wasm.js";
import type { Constraints } from "./constraints.js";
import { outerProductsOf, type SchurTerms } from "./schur-terms.js";
import type { Slice } from "./slice.js";

/** The pattern of the Schur matrix. Its terms are those of `outerProductsOf`. */
export function sparsityOf(constraints: Constraints): Sparsity {
  const { count, blockSlices, scalarColumns, coneColumns } = constraints;
  return {
    m: count,
    terms: [termOf(scalarColumns.pattern), ...(coneColumns?.terms() ?? [])],
    blocks: blockSlices.map(({ ids }) => ids.toSorted()),
  };
}

/** Forms the Schur matrices of one run. */
export class SparseSchur {
  readonly cholesky: SparseCholesky;
  /** For each dense block, where the pairs of its constraints lie in the panels, as a packed lower triangle. */
  private readonly positions: Int32Array[];

  constructor(
    private readonly constraints: Constraints,
    analysis: Analysis,
  ) {
    this.cholesky = new SparseCholesky(analysis);
    this.positions = constraints.blockSlices.map((slice) => this.positionsOf(slice));
  }

  assemble(terms: SchurTerms): { M: HeapArray; products: OuterProducts[] } {
    const products = outerProductsOf(this.constraints, terms);
    const M = this.cholesky.assemble(products);
    for (const [at, slice] of this.constraints.blockSlices.entries()) {
      // Where column j of the triangle would begin, if it had the rows above the diagonal.
      const columnAt = (j: number): number => this.positions[at].byteOffset + 2 * j * (2 * slice.count - j - 1);
      scoped(() =>
        terms.onSlice(slice, (j, last, values) => wasm.addScattered(j, last, columnAt(j), values, M.address)),
      );
    }
    return { M, products };
  }

  private positionsOf({ count, ids }: Slice): Int32Array {
    const positions = allocateIntegers((count * (count + 1)) / 2);
    for (let j = 0, at = 0; j < count; j++)
      for (let i = j; i < count; i++) positions[at++] = this.cholesky.panels.positionOf(ids[i], ids[j]);
    return positions;
  }
}
