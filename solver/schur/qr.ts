// M is BᵀB, where column j of B is √w ∘ GᵀA_jG. With B = QR, the Schur system gives z = R⁻ᵀr and Δy = R⁻¹z, and
// E(A*(Δy)) is G(√w ∘ Qz)Gᵀ. Neither passes through M, whose condition is the square of B's.

import type { Constraints } from "../cones/constraints/constraints.js";
import { entrywiseRoot } from "../cones/entries.js";
import { pack, unpackSymmetric } from "../cones/packing.js";
import { Breakdown } from "../errors/errors.js";
import { allocate, scoped, write } from "../linalg/heap.js";
import { Qr } from "../linalg/qr.js";
import { doublesOf } from "../linalg/vector.js";
import { asRounding } from "../linalg/wasm.js";
import {
  type FactoringSolver,
  type SchurFactors,
  type SchurOperator,
  type SchurOptions,
  symmetric,
  weightedForm,
} from "./schur-solver.js";

/** A column of B that is nearer than this to the span of the others differs from it by rounding alone. */
const LEAST_SINE = 1e-15;

/** The numbers that B and R take. */
export function sizeOfQr({ cone, count }: Constraints): number {
  return (cone.packedLength + count) * count;
}

/** The factors; undefined if B's columns are dependent. */
export function factorByQr(
  constraints: Constraints,
  operator: SchurOperator,
  options: SchurOptions,
): SchurFactors | undefined {
  const { cone, count: m } = constraints;
  const { G, w } = weightedForm(symmetric(operator));
  const [length, roots] = [cone.packedLength, entrywiseRoot(w)];
  if (m > length) return undefined;
  const B = allocate(length * m);
  options.timed("schur", () => {
    for (let j = 0; j < m; j++) scoped(() => write(B, pack(constraints.matrix(j).inBasis(G), roots), j * length));
  });
  const factors = options.timed("factor", () => new Qr(length, m, B));
  if (!(factors.leastSine() > asRounding(LEAST_SINE))) return undefined;
  return {
    solve: (r) => factors.solve(factors.solveTransposed(doublesOf(r))),
    lift(r) {
      const z = factors.solveTransposed(doublesOf(r));
      const dX = scoped(() => G.around(unpackSymmetric(cone, factors.expand(z)).hadamard(roots)));
      return { dX, dy: factors.solve(z) };
    },
  };
}

/** It needs 2m² operations for each entry of X's lower triangle. */
export const qr: FactoringSolver = {
  name: "qr",
  needsFrame: () => true,
  factor(...system) {
    const factors = factorByQr(...system);
    if (factors) return factors;
    throw new Breakdown(
      "numerical-error",
      "the constraints are linearly dependent to within rounding; unlike qr, schur dense can go on with a shift",
    );
  },
};
