// min ‖p(B)‖₂ over the monic polynomials p of degree d. The powers of B are nearly dependent, so Arnoldi's process
// first makes them orthonormal: Q₀, …, Q_d. Then p(B) = hQ_d + Σ_(k<d) x_k Q_k, where hQ_d is what is left of B^d.

import { Matrix } from "ml-matrix";
import { norm, scaled } from "../../solver/linalg/vector.js";
import type { Problem } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { orthogonalPart } from "../sampling/spectral.js";
import { defineGenerator } from "./generator.js";
import { leastNorm } from "./norm-min.js";

/** The problem for a square B whose minimal polynomial has a higher degree. */
export function chebyshevProblem(B: Matrix, degree: number): Problem {
  const order = B.rows;
  const basis: Float64Array[] = [];
  let [rest, h] = [Float64Array.from(Matrix.eye(order).to1DArray()) as Float64Array, 1];
  for (let k = 0; k < degree; k++) {
    const length = norm(rest);
    h *= length;
    basis.push(scaled(rest, 1 / length));
    rest = orthogonalPart(Float64Array.from(B.mmul(Matrix.from1DArray(order, order, basis[k])).to1DArray()), basis);
  }
  return leastNorm(order, order, [scaled(rest, h), ...basis]);
}

/** The Chebyshev polynomial of a Gaussian matrix, scaled so that its eigenvalues about fill the unit disc. */
export const matrixChebyshev = defineGenerator({
  name: "matrix-chebyshev",
  summary: "the monic polynomial p with the least ‖p(B)‖, for a Gaussian matrix B",
  parameters: {
    n: { about: "total order, which is twice that of B", default: 12, min: 4, integer: true },
    degree: { about: "degree of p", default: "ceil(n/8)", min: 1, integer: true },
  },
  whyInvalid({ n, degree }) {
    if (n % 2 !== 0) return "n must be even, since it is twice the order of B";
    if (degree >= n / 2) return `degree can be ${n / 2 - 1} at most, or p(B) could be made 0`;
    return whyTooLarge([n], degree + 1, ((degree + 1) * n * n) / 4);
  },
  generate({ n, degree }, random) {
    const order = n / 2;
    const B = Matrix.from1DArray(order, order, random.normals(order * order)).div(Math.sqrt(order));
    return chebyshevProblem(B, degree);
  },
});
