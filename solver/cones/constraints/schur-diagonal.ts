import { allocate, allocateZeros, copyToHeap, scoped } from "../../linalg/heap.js";
import { wasm } from "../../linalg/wasm.js";
import type { BlockMatrix } from "../block-matrix.js";
import type { Constraints } from "./constraints.js";
import { outerProductsOf, productTerms } from "./schur-terms.js";

/** ⟨A_i, P A_i Q⟩ for every constraint. */
export function schurDiagonal(constraints: Constraints, P: BlockMatrix, Q: BlockMatrix): Float64Array {
  return scoped(() => {
    const [diagonal, whole] = [allocateZeros(constraints.count), P.summedOverCopies()];
    for (const { columns, weights } of outerProductsOf(constraints, productTerms(P, Q))) {
      const [starts, rows, values] = [columns.pattern.starts, columns.pattern.rows, columns.values].map(
        (own) => own.byteOffset,
      );
      wasm.addSquares(columns.count, starts, rows, values, copyToHeap(weights).byteOffset, diagonal.byteOffset);
    }
    for (const slice of constraints.blockSlices) {
      const [p, q] = [whole.at(slice.part), Q.at(slice.part)];
      scoped(() => {
        const [image, u, w] = [0, 1, 2].map(() => allocate(slice.length).address);
        for (let k = 0; k < slice.count; k++) diagonal[slice.ids[k]] += slice.ownProduct(k, p, q, image, u, w);
      });
    }
    return new Float64Array(diagonal);
  });
}
