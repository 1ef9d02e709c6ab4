// The Schur matrix M_ij = ⟨A_i, E(A_j)⟩ for three kinds of operator E. The symmetric ones fill the lower triangle.

import { kernels } from "../../linalg/backend.js";
import { allocate, allocateZeros, type HeapArray, scoped } from "../../linalg/heap.js";
import { type Address, LOWER_ONLY, TRANSPOSE_A } from "../../linalg/kernels.js";
import type { OuterProducts } from "../../linalg/sparse/columns.js";
import { wasm } from "../../linalg/wasm.js";
import type { BlockMatrix } from "../block-matrix.js";
import type { ConeColumns } from "./cone-columns.js";
import type { Constraints } from "./constraints.js";
import { addOuterProducts } from "./outer-sum.js";
import type { Slice } from "./slice.js";

/** Adds values[j..last) to the entries that pair constraint j of the slice with constraints j..last. */
type AddColumn = (j: number, last: number, values: Address) => void;

function sumOverSlices(
  constraints: Constraints,
  onCones: (columns: ConeColumns) => OuterProducts[],
  contribute: (slice: Slice, add: AddColumn) => void,
): HeapArray {
  const m = constraints.count;
  const M = allocateZeros(m * m);
  for (const slice of constraints.slices) {
    const { ids } = slice;
    const [rows, first] = [ids.byteOffset, M.byteOffset];
    scoped(() =>
      contribute(slice, (j, last, values) => wasm.addScattered(j, last, rows, values, first + 8 * m * ids[j])),
    );
  }
  if (!constraints.slices.every(({ isInOrder }) => isInOrder)) {
    // Some pairs lie above the diagonal. Folding them once is cheaper than writing each across the columns.
    for (let i = 0; i < m; i++) M[i * (m + 1)] /= 2;
    wasm.blendWithTranspose(m, M.byteOffset, 1, 1);
  }
  const { coneColumns } = constraints;
  if (coneColumns)
    scoped(() => {
      for (const products of onCones(coneColumns)) addOuterProducts(M, products);
    });
  return M;
}

/** Adds AᵀB, known to be symmetric, for `count` columns of `length` numbers. */
function addInnerProducts(length: number, count: number, a: Address, b: Address, add: AddColumn): void {
  const products = allocate(count * count).byteOffset;
  kernels.multiply(TRANSPOSE_A | LOWER_ONLY, count, count, length, 1, a, length, b, length, 0, products, count);
  for (let j = 0; j < count; j++) add(j, count, products + 8 * j * count);
}

/** E(Z) = Sym[PZQ] for symmetric P and Q. Each constraint takes the formula that costs it least. */
export function productSchur(constraints: Constraints, P: BlockMatrix, Q: BlockMatrix): HeapArray {
  const whole = P.summedOverCopies();
  return sumOverSlices(
    constraints,
    (columns) => columns.productSchur(whole, Q),
    (slice, add) => {
      const { part, length, count, denseCount } = slice;
      const [p, q] = [whole.at(part), Q.at(part)];
      const [u, w, image] = [allocate(length).byteOffset, allocate(length).byteOffset, allocate(length).byteOffset];
      const images = allocate(length * denseCount).byteOffset;
      if (denseCount > 0) {
        // The sparse constraints come after the dense ones, whose own pairs wait for one blocked product.
        for (let j = 0; j < denseCount; j++) {
          slice.transform(j, p, q, images + 8 * j * length, u, w);
          if (denseCount === count) continue;
          wasm.clear(denseCount, slice.values.byteOffset);
          slice.sparseDots(j, images + 8 * j * length);
          add(j, count, slice.values.byteOffset);
        }
        addInnerProducts(length, denseCount, slice.dense.byteOffset, images, add);
      }
      let j = denseCount;
      if (slice.prefersFours(j)) {
        const [four, columns] = [allocate(4 * length).byteOffset, allocate(4 * count).byteOffset];
        for (; slice.prefersFours(j); j += 4) {
          for (let lane = 0; lane < 4; lane++) {
            slice.transform(j + lane, p, q, image, u, w);
            wasm.interleave(part.size, image, lane, four);
          }
          wasm.fourSparseDots(j, count, slice.sparse.starts, slice.sparse.entries, four, part.size, columns);
          for (let lane = 0; lane < 4; lane++) add(j + lane, count, columns + 8 * lane * count);
        }
      }
      for (; j < count; j++) {
        if (part.stride && slice.prefersSampling(j, slice.rank(j))) {
          slice.transformFactors(j, p, q, u, w);
          slice.sampledDots(j, slice.rank(j), u, w);
        } else {
          slice.transform(j, p, q, image, u, w);
          slice.sparseDots(j, image);
        }
        add(j, count, slice.values.byteOffset);
      }
    },
  );
}

/** E(Z) = G (w ∘ GᵀZG) Gᵀ for positive weights: the Gram matrix of the √w ∘ GᵀA_iG. */
export function weightedSchur(constraints: Constraints, G: BlockMatrix, w: BlockMatrix): HeapArray {
  return scoped(() => {
    const transposed = G.transposed();
    const roots = w.summedOverCopies().copy();
    for (let i = 0; i < roots.data.length; i++) roots.data[i] = Math.sqrt(roots.data[i]);
    return sumOverSlices(
      constraints,
      (columns) => columns.weightedSchur(G, w.summedOverCopies()),
      (slice, add) => {
        const { part, length, count } = slice;
        const packed = part.packedLength;
        const [u, v, image] = [allocate(length).byteOffset, allocate(length).byteOffset, allocate(length).byteOffset];
        const columns = allocate(packed * count).byteOffset;
        for (let j = 0; j < count; j++) {
          slice.transform(j, transposed.at(part), transposed.at(part), image, u, v);
          if (part.stride) wasm.packLower(part.size, image, roots.at(part), columns + 8 * j * packed);
          else wasm.hadamard(part.size, image, roots.at(part), columns + 8 * j * packed);
        }
        addInnerProducts(packed, count, columns, columns, add);
      },
    );
  });
}

/** Any E, applied to each constraint in turn. */
export function operatorSchur(constraints: Constraints, E: (Z: BlockMatrix) => BlockMatrix): HeapArray {
  const m = constraints.count;
  const M = allocate(m * m);
  for (let j = 0; j < m; j++) scoped(() => M.set(constraints.apply(E(constraints.matrix(j))), j * m));
  return M;
}
