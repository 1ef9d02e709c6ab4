import { BlockMatrix } from "../../cones/block-matrix.js";
import { Breakdown } from "../../errors/errors.js";
import { scoped } from "../../linalg/heap.js";

/** With ‖K‖ ≤ ¼, this many terms of the series reach full precision. */
const TERMS = 12;
/** Squaring more often than this would leave no orthogonality to restore. */
const MOST_SQUARINGS = 30;

/** Q exp(αK) for a skew K, by scaling and squaring. One Newton–Schulz step keeps it orthogonal. */
export function rotated(Q: BlockMatrix, K: BlockMatrix, alpha: number): BlockMatrix {
  return scoped(() => {
    const I = BlockMatrix.identity(Q.cone);
    const size = K.norm();
    let [scale, squarings] = [alpha, 0];
    for (; !(scale * size <= 0.25); scale /= 2) {
      if (++squarings > MOST_SQUARINGS)
        throw new Breakdown("numerical-error", "the rotation is too large: eigenvalues nearly coincide");
    }
    let E = I;
    for (let k = TERMS; k > 0; k--) E = K.times(E).add(I, 1, scale / k);
    for (; squarings > 0; squarings--) E = E.times(E);
    const turned = Q.times(E);
    return turned.times(turned.transposedTimes(turned).add(I, 1.5, -0.5));
  });
}
