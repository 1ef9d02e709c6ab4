import { kernels } from "../../linalg/backend.js";
import type { HeapArray } from "../../linalg/heap.js";
import { allocate } from "../../linalg/heap.js";
import { LOWER_ONLY, TRANSPOSE_B } from "../../linalg/kernels.js";

/** Columns that fill this share of the rows are gathered into panels of this many, for the blocked product. */
const [DENSE_SHARE, PANEL] = [1 / 4, 256];

/** Adds terms xyᵀ, whose sum is symmetric, to the lower triangle of a matrix of order m. */
export class OuterSum {
  private readonly left: HeapArray;
  private readonly right: HeapArray;
  private width = 0;

  constructor(
    readonly m: number,
    private readonly M: HeapArray,
  ) {
    [this.left, this.right] = [allocate(m * PANEL), allocate(m * PANEL)];
  }

  /** M += weight · xyᵀ, where x and y have their entries in these ascending rows. */
  add(rows: Int32Array, x: Float64Array, y: Float64Array, weight: number): void {
    const { m, M, left, right } = this;
    if (rows.length < DENSE_SHARE * m) {
      for (let j = 0; j < rows.length; j++) {
        const [column, factor] = [rows[j] * m, weight * y[j]];
        for (let i = j; i < rows.length; i++) M[column + rows[i]] += factor * x[i];
      }
      return;
    }
    const column = m * this.width++;
    if (rows.length < m) for (const panel of [left, right]) panel.fill(0, column, column + m);
    for (let i = 0; i < rows.length; i++) {
      left[column + rows[i]] = x[i];
      right[column + rows[i]] = weight * y[i];
    }
    if (this.width === PANEL) this.flush();
  }

  /** Adds the terms that still wait. */
  flush(): void {
    const { m, M, left, right, width } = this;
    if (width > 0 && m > 0)
      kernels.multiply(
        TRANSPOSE_B | LOWER_ONLY,
        m,
        m,
        width,
        1,
        left.byteOffset,
        m,
        right.byteOffset,
        m,
        1,
        M.byteOffset,
        m,
      );
    this.width = 0;
  }
}
