import { DENSE_COLUMN_SHARE, GATHERED_COLUMNS } from "../../tuning/linear-algebra.js";
import { routines } from "../backend.js";
import { allocate, type HeapArray, scoped } from "../heap.js";
import { LOWER_ONLY, TRANSPOSE_B } from "../routines.js";
import { wasm } from "../wasm.js";
import type { OuterProducts } from "./columns.js";

/** Adds the products to the lower triangle of a dense matrix. */
export function addOuterProducts(M: HeapArray, { columns, weights }: OuterProducts): void {
  const { height: m, starts } = columns.pattern;
  const [rows, values] = [columns.pattern.rows.byteOffset, columns.values.byteOffset];
  const full: number[] = [];
  for (let j = 0; j < columns.count; j++) {
    if (weights[j] === 0) continue;
    if (starts[j + 1] - starts[j] > DENSE_COLUMN_SHARE * m) full.push(j);
    else wasm.addOuter(starts[j], starts[j + 1], rows, values, weights[j], m, M.byteOffset);
  }
  if (full.length === 0) return;
  scoped(() => {
    const [left, right] = [0, 1].map(() => allocate(m * Math.min(GATHERED_COLUMNS, columns.count)).byteOffset);
    for (let first = 0; first < full.length; first += GATHERED_COLUMNS) {
      const width = Math.min(GATHERED_COLUMNS, full.length - first);
      for (let k = 0; k < width; k++) {
        const j = full[first + k];
        wasm.spreadEntries(starts[j], starts[j + 1], rows, values, m, left + 8 * m * k);
        wasm.scale(m, weights[j], left + 8 * m * k, right + 8 * m * k);
      }
      routines.multiply(TRANSPOSE_B | LOWER_ONLY, m, m, width, 1, left, m, right, m, 1, M.byteOffset, m);
    }
  });
}
