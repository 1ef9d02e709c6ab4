// M is BᵀB, where column j of B is √w ∘ GᵀA_jG. With B = QR, the Schur system gives z = R⁻ᵀr and Δy = R⁻¹z, and
// E(A*(Δy)) is G(√w ∘ Qz)Gᵀ. Neither passes through M, whose condition is the square of B's.

import { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import { pack, unpackSymmetric } from "../cones/packing.js";
import { Breakdown } from "../errors/errors.js";
import { allocate, scoped } from "../linalg/heap.js";
import { Qr } from "../linalg/qr.js";
import { type FactoringSolver, symmetric, weightedForm } from "./schur-solver.js";

/** A column of B that is nearer than this to the span of the others differs from it by rounding alone. */
const LEAST_SINE = 1e-15;

function dependent(): never {
  throw new Breakdown("numerical-error", "the constraints are linearly dependent in the scale of this iterate");
}

/** The numbers that B and R take. */
export function sizeOfQr({ cone, count }: Constraints): number {
  return (cone.packedLength + count) * count;
}

/** It needs 2m² operations for each entry of X's lower triangle. */
export const qr: FactoringSolver = {
  name: "qr",
  needsFrame: () => true,
  factor(constraints, operator, options) {
    const { cone, count: m } = constraints;
    const { G, w } = weightedForm(symmetric(operator));
    const [length, roots] = [cone.packedLength, new BlockMatrix(cone, w.data.map(Math.sqrt))];
    if (m > length) dependent();
    const B = allocate(length * m);
    options.timed("schur", () => {
      for (let j = 0; j < m; j++) scoped(() => B.set(pack(constraints.matrix(j).inBasis(G), roots), j * length));
    });
    const factors = options.timed("factor", () => new Qr(length, m, B));
    if (!(factors.leastSine() > LEAST_SINE)) dependent();
    return {
      solve: (r) => factors.solve(factors.solveTransposed(r)),
      lift(r) {
        const z = factors.solveTransposed(r);
        const dX = scoped(() => G.around(unpackSymmetric(cone, factors.expand(z)).hadamard(roots)));
        return { dX, dy: factors.solve(z) };
      },
    };
  },
};
