// Between block matrices and plain arrays, which outlive the solve.
import { type Blocks, type Problem, positionIn } from "../problem/problem.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

/** A matrix from one array for each of the problem's blocks. */
export function loadBlocks(cone: ProductCone, blocks: readonly ArrayLike<number>[]): BlockMatrix {
  const matrix = new BlockMatrix(cone);
  for (const [index, values] of blocks.entries()) matrix.data.set(values, cone.places[index].offset);
  return matrix;
}

/** The problem's C, and zeros in any further blocks of the cone. */
export function loadObjective(cone: ProductCone, { entries }: Problem): BlockMatrix {
  const C = BlockMatrix.zeros(cone);
  const [{ data }, { starts, block, row, column, value }] = [C, entries];
  for (let e = 0; e < starts[1]; e++) {
    const { offset, stride } = cone.places[block[e]];
    data[offset + row[e] + column[e] * stride] = data[offset + column[e] + row[e] * stride] = value[e];
  }
  return C;
}

/** A copy of the first of the problem's blocks, which have these sizes, divided by τ. */
export function saveBlocks(matrix: BlockMatrix, sizes: readonly number[], tau = 1): Blocks {
  return sizes.map((size, index) => {
    const { offset, size: order } = matrix.cone.places[index];
    const values = matrix.data.slice(offset, offset + positionIn(size, order - 1, order - 1) + 1);
    if (tau !== 1) for (let i = 0; i < values.length; i++) values[i] /= tau;
    return values;
  });
}

/** The matrix as the blocks of `cone.sizes`. These are views, and last only as long as the matrix. */
export function viewByCone({ cone, data }: BlockMatrix): Blocks {
  return cone.segments.map(({ offset, size, stride }) => data.subarray(offset, offset + size * (stride || 1)));
}

/** The entries of one of the problem's blocks, as a view; a negative index counts from the last. */
export function viewOfBlock({ cone, data }: BlockMatrix, index: number): Float64Array {
  const { offset, size, stride } = cone.places[index < 0 ? index + cone.places.length : index];
  return data.subarray(offset, offset + size * (stride || 1));
}

/** The sum of the Frobenius norms of the problem's blocks, as the DIMACS errors measure a matrix. */
export function sumOfBlockNorms(matrix: BlockMatrix): number {
  const { cone, data } = matrix;
  if (cone.places.length === 1 && !cone.multiplicities) return matrix.norm();
  let total = 0;
  for (const place of cone.places) {
    const { offset, size, stride } = place;
    let squares = 0;
    for (let i = offset, end = offset + size * (stride || 1); i < end; i++) squares += data[i] * data[i];
    // The copies of a diagonal block make one longer block.
    total += stride ? cone.repeatsOf(place) * Math.sqrt(squares) : Math.sqrt(cone.repeatsOf(place) * squares);
  }
  return total;
}
