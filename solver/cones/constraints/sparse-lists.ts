import type { Real } from "../../digits/words.js";
import { allocate, allocateIntegers, type HeapArray, writeReal } from "../../linalg/heap.js";
import type { Address } from "../../linalg/routines.js";

/** Lists of (row, column, value) in the layout of `assembly/sparse.ts`, filled one list after another. */
export class SparseLists {
  readonly starts: Address;
  readonly entries: Address;
  private readonly offsets: Int32Array;
  private readonly indices: Int32Array;
  private readonly values: HeapArray;
  private size = 0;
  count = 0;

  constructor(lists: number, capacity: number) {
    this.offsets = allocateIntegers(lists + 1);
    this.values = allocate(2 * capacity);
    this.indices = new Int32Array(this.values.buffer, this.values.address, 4 * capacity);
    this.offsets[0] = 0;
    this.starts = this.offsets.byteOffset;
    this.entries = this.values.address;
  }

  /** `share` is a power of 2. */
  push(row: number, column: number, value: Real, share = 1): void {
    this.indices[4 * this.size] = row;
    this.indices[4 * this.size + 1] = column;
    writeReal(
      this.values,
      2 * this.size++ + 1,
      typeof value === "number" ? share * value : value.map((word) => share * word),
    );
  }

  endList(): void {
    this.offsets[++this.count] = this.size;
  }

  /** How many entries the lists from `first` on hold. */
  sizeFrom(first: number): number {
    return this.size - this.offsets[first];
  }
}
