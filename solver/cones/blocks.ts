// Between block matrices and plain arrays, which outlive the solve.

import { byWords, type Real, wideArray, wordsOf } from "../digits/words.js";
import { leadingWords, read, write } from "../linalg/heap.js";
import { dividedBy } from "../linalg/vector.js";
import { wasm } from "../linalg/wasm.js";
import { addMatrix, type Blocks, type Problem, positionIn, zeroBlocks } from "../problem/problem.js";
import { BlockMatrix } from "./block-matrix.js";
import type { ProductCone } from "./product-cone.js";

/** ⟨X,S⟩ is twice the Euclidean product of a second-order cone's vectors, so the dual side is held at half its size. */
export const SCALE_OF = { primal: 1, dual: 0.5 };

type Side = keyof typeof SCALE_OF;

/** A matrix from one array for each of the problem's blocks. */
export function loadBlocks(
  cone: ProductCone,
  blocks: readonly ArrayLike<number>[],
  side: Side = "primal",
): BlockMatrix {
  const [matrix, cones] = [BlockMatrix.zeros(cone), cone.secondOrder];
  for (const [index, values] of blocks.entries()) {
    const { offset, lorentz } = cone.places[index];
    if (cones && lorentz !== undefined) cones.addCoordinates(values, SCALE_OF[side], matrix.data, lorentz, lorentz + 1);
    else write(matrix.data, values, offset);
  }
  return matrix;
}

/** The problem's C, and zeros in any further blocks of the cone. */
export function loadObjective(cone: ProductCone, problem: Problem): BlockMatrix {
  const { blocks, entries } = problem;
  const byWords = wordsOf(entries.value).map((value) =>
    addMatrix({ blocks, entries: { ...entries, value } }, 0, 1, zeroBlocks(blocks)),
  );
  const C = blocks.map((_, block) => wideArray(byWords.map((word) => word[block])));
  return loadBlocks(cone, C, "dual");
}

/** A copy of the first of the problem's blocks, which have these sizes, divided by τ. */
export function saveBlocks(
  matrix: BlockMatrix,
  sizes: readonly number[],
  tau: Real = 1,
  side: Side = "primal",
): Blocks {
  const cones = matrix.cone.secondOrder;
  return sizes.map((size, index) => {
    const { offset, size: order, lorentz } = matrix.cone.places[index];
    const values =
      cones && lorentz !== undefined
        ? cones.coordinates(matrix.data, 1 / SCALE_OF[side], lorentz, lorentz + 1)
        : read(matrix.data, offset, offset + positionIn(size, order - 1, order - 1) + 1);
    return byWords(tau === 1 ? values : dividedBy(values, tau), (word) => word.slice());
  });
}

/** The matrix as the blocks of `cone.sizes`. These are views, and last only as long as the matrix. */
export function viewByCone({ cone, data }: BlockMatrix): Blocks {
  return cone.segments.map(({ offset, size, stride }) => data.subarray(offset, offset + size * (stride || 1)));
}

/** One block of a problem that lives on the same cone. */
export interface Segment {
  readonly size: number;
  readonly repeats: number;
  readonly isVector: boolean;
  /** Its entries in a matrix of the dual side. They last only as long as the matrix. */
  entriesIn(matrix: BlockMatrix): Float64Array;
}

/** The cone as blocks: those of `cone.sizes`, but with each second-order cone apart, in its coordinates. */
export function segmentsOf(cone: ProductCone): Segment[] {
  const cones = cone.secondOrder;
  const matrices = cone.segments.filter((place) => place !== cones && place.lorentz === undefined);
  return [...matrices, ...cone.places.filter(({ lorentz }) => lorentz !== undefined)].map((place) => {
    const { size, offset, stride, lorentz } = place;
    const repeats = cone.repeatsOf(place);
    if (!cones || lorentz === undefined) {
      const entriesIn = ({ data }: BlockMatrix) => leadingWords(data, offset, offset + size * (stride || 1));
      return { size: stride ? size : -size, repeats, isVector: false, entriesIn };
    }
    const dimension = 2 + cones.tails[lorentz + 1] - cones.tails[lorentz];
    const entriesIn = ({ data }: BlockMatrix) => cones.coordinates(data, 1 / SCALE_OF.dual, lorentz, lorentz + 1);
    return { size: -dimension, repeats, isVector: true, entriesIn };
  });
}

/** The kinds of a problem whose blocks are these segments. */
export function kindsOf(segments: readonly Segment[]): Pick<Problem, "secondOrder"> {
  const areVectors = segments.map(({ isVector }) => isVector);
  return { secondOrder: areVectors.includes(true) ? areVectors : undefined };
}

/** The sum of the Frobenius norms of the problem's blocks, as the DIMACS errors measure a matrix. */
export function sumOfBlockNorms(matrix: BlockMatrix): number {
  const { cone, data } = matrix;
  if (cone.places.length === 1 && !cone.multiplicities && !cone.secondOrder) return matrix.norm();
  const cones = cone.secondOrder;
  const own = cones?.own(data);
  let total = 0;
  for (const place of cone.places) {
    const { offset, size, stride, lorentz } = place;
    let squares = wasm.dot(size * (stride || 1), data.address + 8 * offset, data.address + 8 * offset);
    // The checker measures a second-order cone's vector by its Euclidean norm.
    if (cones && own && lorentz !== undefined) squares = 2 * (squares + 2 * cones.inner(lorentz, own, 0, own, 0));
    // The copies of a diagonal block make one longer block.
    total +=
      stride || lorentz !== undefined
        ? cone.repeatsOf(place) * Math.sqrt(squares)
        : Math.sqrt(cone.repeatsOf(place) * squares);
  }
  return total;
}
