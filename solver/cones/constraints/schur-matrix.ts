// The Schur matrix M_ij = ⟨A_i, E(A_j)⟩ as a dense one.

import { allocate, allocateZeros, type HeapArray, scoped, write } from "../../linalg/heap.js";
import { addOuterProducts } from "../../linalg/sparse/outer-sum.js";
import { doublesOf } from "../../linalg/vector.js";
import { wasm } from "../../linalg/wasm.js";
import type { BlockMatrix } from "../block-matrix.js";
import type { Constraints } from "./constraints.js";
import type { SchurTerms } from "./schur-terms.js";

/** It fills the lower triangle. */
export function symmetricSchur(constraints: Constraints, terms: SchurTerms): HeapArray {
  const m = constraints.count;
  const M = allocateZeros(m * m);
  for (const slice of constraints.slices) {
    const { ids } = slice;
    const [rows, first] = [ids.byteOffset, M.address];
    scoped(() =>
      terms.onSlice(slice, (j, last, values) => wasm.addScattered(j, last, rows, values, first + 8 * m * ids[j])),
    );
  }
  if (!constraints.slices.every(({ isInOrder }) => isInOrder)) {
    // Some pairs lie above the diagonal. Folding them once is cheaper than writing each across the columns.
    for (let i = 0, at = M.address; i < m; i++, at += 8 * (m + 1)) wasm.scale(1, 0.5, at, at);
    wasm.blendWithTranspose(m, M.address, 1, 1);
  }
  const { coneColumns } = constraints;
  if (coneColumns)
    scoped(() => {
      for (const products of terms.onCones(coneColumns)) addOuterProducts(M, products);
    });
  return M;
}

/** Any E, applied to each constraint in turn. */
export function operatorSchur(constraints: Constraints, E: (Z: BlockMatrix) => BlockMatrix): HeapArray {
  const m = constraints.count;
  const M = allocate(m * m);
  for (let j = 0; j < m; j++) scoped(() => write(M, doublesOf(constraints.apply(E(constraints.matrix(j)))), j * m));
  return M;
}
