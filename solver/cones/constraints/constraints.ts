import type { Real } from "../../digits/words.js";
import { allocate, childScope, type HeapArray, read, scoped, write } from "../../linalg/heap.js";
import type { SparseColumns } from "../../linalg/sparse/columns.js";
import { doublesOf, plus, scaled, type Vector, widened } from "../../linalg/vector.js";
import { wasm } from "../../linalg/wasm.js";
import { largestEntry, type Problem } from "../../problem/problem.js";
import { BlockMatrix } from "../block-matrix.js";
import type { Place } from "../cone.js";
import type { ProductCone } from "../product-cone.js";
import { multiplySquare } from "../semidefinite.js";
import { byColumns } from "./by-columns.js";
import { ConeColumns } from "./cone-columns.js";
import { type Piece, Slice } from "./slice.js";

/** Each factor's pieces of the constraints. A dense block is its own place. */
function piecesByPart({ b, entries: { starts, block } }: Problem, cone: ProductCone): Map<Place, Piece[]> {
  const pieces = new Map<Place, Piece[]>(cone.parts.map((part) => [part, []]));
  const isInCone = Uint8Array.from(cone.places, ({ lorentz }) => Number(lorentz !== undefined));
  const collect = (id: number): void => {
    for (let from = starts[id + 1], to = from; from < starts[id + 2]; from = to) {
      while (to < starts[id + 2] && block[to] === block[from]) to++;
      if (isInCone[block[from]]) continue;
      const place = cone.places[block[from]];
      const list = pieces.get(place.stride ? place : cone.diagonal) ?? [];
      if (list.at(-1)?.id !== id) list.push({ id, spans: [], nonzeros: 0 });
      const piece = list[list.length - 1];
      piece.spans.push({ from, to });
      piece.nonzeros += to - from;
    }
  };
  for (let id = 0; id < b.length; id++) collect(id);
  return pieces;
}

/** The operator A and its adjoint. The cone may have blocks after the problem's own, which A ignores. */
export class Constraints {
  /** m */
  readonly count: number;
  readonly slices: Slice[];
  readonly coneColumns?: ConeColumns;
  /** The largest entry of each A_i, or 1 for an empty one. */
  readonly scales: Float64Array;

  private readonly scope = childScope();
  /** Room for y or for A(Z). */
  private readonly vector: HeapArray;
  private byColumns?: SparseColumns;

  constructor(
    private readonly problem: Problem,
    readonly cone: ProductCone,
  ) {
    this.count = problem.b.length;
    this.vector = allocate(this.count);
    this.scales = problem.b.map((_, i) => largestEntry(problem, i + 1) || 1);
    this.coneColumns = cone.secondOrder && new ConeColumns(problem, cone.secondOrder, cone.places);
    const pieces = piecesByPart(problem, cone);
    this.slices = cone.parts.flatMap((part) => {
      const own = pieces.get(part) ?? [];
      return own.length > 0 ? new Slice(part, own, problem.entries, cone) : [];
    });
  }

  /** The slices of the dense blocks. */
  get blockSlices(): Slice[] {
    return this.slices.filter(({ part }) => part.stride > 0);
  }

  /** The constraints on the orthant, with a column for each scalar. */
  get scalarColumns(): SparseColumns {
    const { places, diagonal } = this.cone;
    const firstOf = ({ stride, lorentz, first }: Place) =>
      stride || lorentz !== undefined ? -1 : first - diagonal.first;
    this.byColumns ??= this.scope.enter(() => byColumns(this.problem, Int32Array.from(places, firstOf), diagonal.size));
    return this.byColumns;
  }

  /** A(Z); Z need not be symmetric. */
  apply(Z: BlockMatrix): Vector {
    return this.gather(Z, (slice, whole) => slice.dots(whole.at(slice.part)));
  }

  /** A(left · Q) for a symmetric Q, computing only the entries that sparse constraints look at. For associative cones only. */
  applyToProduct(left: BlockMatrix, Q: BlockMatrix): Vector {
    return this.gather(left, (slice, T) => {
      const { part } = slice;
      scoped(() => {
        if (part.stride && slice.prefersSampling(0, part.size)) {
          const work = slice.prefersPacking(0) ? allocate(4 * slice.length).address : 0;
          slice.sampledDots(0, part.size, T.at(part), Q.at(part), work);
          return;
        }
        const product = allocate(slice.length).address;
        if (part.stride) multiplySquare(0, part.size, T.at(part), Q.at(part), product);
        else wasm.hadamard(part.size, T.at(part), Q.at(part), product);
        slice.dots(product);
      });
    });
  }

  /** A*(y) */
  adjoint(y: Vector): BlockMatrix {
    return this.addAdjoint(BlockMatrix.zeros(this.cone), y, 1);
  }

  /** Z += factor · A*(y) */
  addAdjoint(Z: BlockMatrix, weights: Vector, factor: Real): BlockMatrix {
    if (typeof factor !== "number") return this.addAdjoint(Z, scaled(widened(weights), factor), 1);
    const [y, multiple] = [doublesOf(weights), this.vector.address];
    write(this.vector, y);
    wasm.scale(this.count, factor, multiple, multiple);
    for (const slice of this.slices) {
      wasm.gather(slice.count, slice.ids.byteOffset, multiple, slice.values.address);
      slice.addCombination(Z.at(slice.part));
    }
    this.coneColumns?.addAdjoint(Z, y, factor);
    return Z;
  }

  /** A_i, counting from 0. */
  matrix(i: number): BlockMatrix {
    const unit = new Float64Array(this.count);
    unit[i] = 1;
    return this.adjoint(unit);
  }

  private gather(Z: BlockMatrix, fill: (slice: Slice, whole: BlockMatrix) => void): Float64Array {
    const [sums, whole] = [this.vector.address, Z.summedOverCopies()];
    wasm.clear(this.count, sums);
    for (const slice of this.slices) {
      fill(slice, whole);
      wasm.addScattered(0, slice.count, slice.ids.byteOffset, slice.values.address, sums);
    }
    const [result, onCones] = [read(this.vector), this.coneColumns?.image(whole)];
    if (whole !== Z) whole.holding.release();
    return onCones ? plus(result, onCones) : result;
  }
}
