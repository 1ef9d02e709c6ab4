// Each cone's share of the Schur matrix M_ij = ⟨A_i, E(A_j)⟩, for the two kinds of E that make it symmetric.

import { routines } from "../../linalg/backend.js";
import { square } from "../../linalg/elementary.js";
import { allocate } from "../../linalg/heap.js";
import { type Address, LOWER_ONLY, TRANSPOSE_A } from "../../linalg/routines.js";
import type { OuterProducts } from "../../linalg/sparse/columns.js";
import { entrywise } from "../../linalg/vector.js";
import { wasm } from "../../linalg/wasm.js";
import type { BlockMatrix } from "../block-matrix.js";
import { entrywiseRoot } from "../entries.js";
import type { ConeColumns } from "./cone-columns.js";
import type { Constraints } from "./constraints.js";
import type { Slice } from "./slice.js";

/** Adds values[j..last) to the entries that pair constraint j of the slice with constraints j..last. */
type AddColumn = (j: number, last: number, values: Address) => void;

/** One operator E, as the constraints meet it. */
export interface SchurTerms {
  onSlice(slice: Slice, add: AddColumn): void;
  onCones(columns: ConeColumns): OuterProducts[];
  /** On the orthant, E multiplies each entry by one of these. */
  onScalars(): Float64Array;
}

/** The share of the orthant, and then those of the second-order cones. */
export function outerProductsOf({ scalarColumns, coneColumns }: Constraints, terms: SchurTerms): OuterProducts[] {
  return [{ columns: scalarColumns, weights: terms.onScalars() }, ...(coneColumns ? terms.onCones(coneColumns) : [])];
}

function scalarsOf({ data, cone: { diagonal } }: BlockMatrix): Float64Array {
  return data.subarray(diagonal.offset, diagonal.offset + diagonal.size);
}

/** Adds AᵀB, known to be symmetric, for `count` columns of `length` numbers. */
function addInnerProducts(length: number, count: number, a: Address, b: Address, add: AddColumn): void {
  const products = allocate(count * count).address;
  routines.multiply(TRANSPOSE_A | LOWER_ONLY, count, count, length, 1, a, length, b, length, 0, products, count);
  for (let j = 0; j < count; j++) add(j, count, products + 8 * j * count);
}

/** Each constraint takes the formula that costs it least. */
function addProducts(slice: Slice, p: Address, q: Address, add: AddColumn): void {
  const { part, length, count, denseCount } = slice;
  const [u, w, image] = [allocate(length).address, allocate(length).address, allocate(length).address];
  const images = allocate(length * denseCount).address;
  if (denseCount > 0) {
    // The sparse constraints come after the dense ones, whose own pairs wait for one blocked product.
    for (let j = 0; j < denseCount; j++) {
      slice.transform(j, p, q, images + 8 * j * length, u, w);
      if (denseCount === count) continue;
      wasm.clear(denseCount, slice.values.address);
      slice.sparseDots(j, images + 8 * j * length);
      add(j, count, slice.values.address);
    }
    addInnerProducts(length, denseCount, slice.dense.address, images, add);
  }
  let j = denseCount;
  if (slice.prefersFours(j)) {
    const [four, columns] = [allocate(4 * length).address, allocate(4 * count).address];
    for (; slice.prefersFours(j); j += 4) {
      for (let lane = 0; lane < 4; lane++) {
        slice.transform(j + lane, p, q, image, u, w);
        wasm.interleave(part.size, image, lane, four);
      }
      wasm.fourSparseDots(j, count, slice.sparse.starts, slice.sparse.entries, four, part.size, columns);
      for (let lane = 0; lane < 4; lane++) add(j + lane, count, columns + 8 * lane * count);
    }
  }
  const packed = part.stride && slice.prefersPacking(j) ? allocate(4 * part.size * slice.highestRank).address : 0;
  for (; j < count; j++) {
    if (part.stride && slice.prefersSampling(j, slice.rank(j))) {
      slice.transformFactors(j, p, q, u, w);
      slice.sampledDots(j, slice.rank(j), u, w, packed);
    } else {
      slice.transform(j, p, q, image, u, w);
      slice.sparseDots(j, image);
    }
    add(j, count, slice.values.address);
  }
}

/** E(Z) = Sym[PZQ] for symmetric P and Q. */
export function productTerms(P: BlockMatrix, Q: BlockMatrix): SchurTerms {
  const whole = P.summedOverCopies();
  return {
    onSlice: (slice, add) => addProducts(slice, whole.at(slice.part), Q.at(slice.part), add),
    onCones: (columns) => columns.productSchur(whole, Q),
    onScalars: () => entrywise(scalarsOf(whole), scalarsOf(Q)),
  };
}

/** E(Z) = G (w ∘ GᵀZG) Gᵀ for positive weights: the Gram matrix of the √w ∘ GᵀA_iG. */
export function weightedTerms(G: BlockMatrix, w: BlockMatrix): SchurTerms {
  const [transposed, whole] = [G.copy(), w.summedOverCopies()];
  for (const part of G.cone.dense) part.blendWithTranspose(transposed.data, 0, 1);
  const roots = entrywiseRoot(whole);
  return {
    onSlice(slice, add) {
      const { part, length, count } = slice;
      const packed = part.packedLength;
      const [u, v, image] = [allocate(length).address, allocate(length).address, allocate(length).address];
      const columns = allocate(packed * count).address;
      for (let j = 0; j < count; j++) {
        slice.transform(j, transposed.at(part), transposed.at(part), image, u, v);
        if (part.stride) wasm.packLower(part.size, image, roots.at(part), columns + 8 * j * packed);
        else wasm.hadamard(part.size, image, roots.at(part), columns + 8 * j * packed);
      }
      addInnerProducts(packed, count, columns, columns, add);
    },
    onCones: (columns) => columns.weightedSchur(G, whole),
    onScalars: () =>
      entrywise(
        scalarsOf(whole),
        scalarsOf(G).map((g) => square(g * g)),
      ),
  };
}
