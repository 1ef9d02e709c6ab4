import { allocate, allocateIntegers, copyToHeap, type HeapArray, scoped } from "../heap.js";
import { wasm } from "../wasm.js";
import { type OuterProducts, type Pattern, patternOf, startsOf } from "./columns.js";
import type { Panels } from "./panels.js";

/** Some columns of a sparse matrix, sorted into the order of elimination, so that their outer products go to the panels. */
export class PanelColumns {
  private readonly sorted: Pattern;
  /** Where each sorted entry was. */
  private readonly sources: Int32Array;
  /** For each turn, the position and the column of each sorted entry in its row. */
  private readonly rowStarts: Int32Array;
  private readonly entries: Int32Array;

  constructor(
    private readonly panels: Panels,
    { height, starts, rows }: Pattern,
    isLeftOut: (column: number) => boolean,
  ) {
    const { turns } = panels.supernodes;
    const lengths = starts.slice(1).map((end, j) => (isLeftOut(j) ? 0 : end - starts[j]));
    const counts = new Int32Array(height);
    for (let j = 0; j < lengths.length; j++) for (let k = 0; k < lengths[j]; k++) counts[turns[rows[starts[j] + k]]]++;
    [this.sorted, this.rowStarts] = [patternOf(height, lengths), startsOf(counts)];
    const { length } = this.sorted.rows;
    const [sources, entries] = [allocateIntegers(length), allocateIntegers(2 * length)];
    const [nextInRow, nextInColumn] = [this.rowStarts.slice(), this.sorted.starts.slice()];
    for (let j = 0; j < lengths.length; j++) {
      for (let e = starts[j]; e < starts[j] + lengths[j]; e++) {
        const k = nextInRow[turns[rows[e]]]++;
        entries[2 * k] = e;
        entries[2 * k + 1] = j;
      }
    }
    for (let k = 0; k < length; k++) {
      const e = nextInColumn[entries[2 * k + 1]]++;
      sources[e] = entries[2 * k];
      this.sorted.rows[e] = turns[rows[sources[e]]];
      entries[2 * k] = e;
    }
    [this.sources, this.entries] = [sources, entries];
  }

  /** Adds the outer products of these columns, which have the pattern that was given. */
  addTo(M: HeapArray, { columns, weights }: OuterProducts): void {
    const { panels, sorted, sources, rowStarts, entries } = this;
    scoped(() => {
      const values = allocate(sources.length);
      wasm.gather(sources.length, sources.byteOffset, columns.values.byteOffset, values.byteOffset);
      const arrays = [M, rowStarts, entries, sorted.starts, sorted.rows, values, copyToHeap(weights)];
      wasm.addOuterToPanels(panels.layout, ...arrays.map(({ byteOffset }) => byteOffset), panels.places);
    });
  }
}
