import { least } from "./arrays.js";
import { routines } from "./backend.js";
import { allocate, type HeapArray, read, write } from "./heap.js";
import { withProgress } from "./progress.js";
import { norm } from "./vector.js";
import { wasm } from "./wasm.js";

/** A = QR for a tall matrix, which the factors overwrite. */
export class Qr {
  private readonly taus: HeapArray;
  private readonly transposedR: HeapArray;
  private readonly short: HeapArray;
  private readonly tall: HeapArray;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
    private readonly factors: HeapArray,
  ) {
    this.taus = allocate(columns);
    this.transposedR = allocate(columns * columns);
    this.short = allocate(columns);
    this.tall = allocate(rows);
    const operations = 2 * columns * columns * (rows - columns / 3);
    withProgress(columns, operations, () => routines.qr(rows, columns, factors.byteOffset, this.taus.byteOffset));
    const triangle = this.transposedR.byteOffset;
    for (let j = 0; j < columns; j++) wasm.copy(columns, factors.byteOffset + 8 * j * rows, triangle + 8 * j * columns);
    wasm.blendWithTranspose(columns, triangle, 0, 1);
  }

  /** The least share of a column that lies outside the span of those before it. */
  leastSine(): number {
    const sines = this.short.map((_, j) => {
      const column = this.factors.subarray(j * this.rows, j * this.rows + j + 1);
      return Math.abs(column[j]) / norm(column);
    });
    return least(sines);
  }

  /** Qᵀx, with as many entries as A has columns. */
  project(x: Float64Array): Float64Array {
    write(this.tall, x);
    wasm.applyQTransposed(this.rows, this.columns, this.factors.byteOffset, this.taus.byteOffset, this.tall.byteOffset);
    return read(this.tall, 0, this.columns);
  }

  /** Qz */
  expand(z: Float64Array): Float64Array {
    wasm.clear(this.rows, this.tall.byteOffset);
    write(this.tall, z);
    wasm.applyQ(this.rows, this.columns, this.factors.byteOffset, this.taus.byteOffset, this.tall.byteOffset);
    return read(this.tall);
  }

  /** R⁻¹z */
  solve(z: Float64Array): Float64Array {
    write(this.short, z);
    routines.solveLowerTransposed(this.columns, this.transposedR.byteOffset, this.short.byteOffset);
    return read(this.short);
  }

  /** R⁻ᵀz */
  solveTransposed(z: Float64Array): Float64Array {
    write(this.short, z);
    routines.solveLower(this.columns, this.transposedR.byteOffset, this.short.byteOffset);
    return read(this.short);
  }
}
