// Reference arithmetic, all in ml-matrix.
import fc from "fast-check";
import { EigenvalueDecomposition, Matrix, QrDecomposition } from "ml-matrix";
import { expect } from "vitest";
import { Random } from "../../generators/sampling/random.js";

export const sym = (A) => Matrix.add(A, A.transpose()).div(2);
export const product = (...factors) => factors.reduce((A, B) => A.mmul(B));
export const sum = (...terms) => terms.reduce((A, B) => Matrix.add(A, B));
export const times = (factor, A) => Matrix.mul(A, factor);
export const adjoint = (A, y) => sum(...A.map((Ai, i) => times(y[i], Ai)));
export const gaussian = (rows, columns, random) => Matrix.from1DArray(rows, columns, random.normals(rows * columns));
export const orthogonal = (n, random) => new QrDecomposition(gaussian(n, n, random)).orthogonalMatrix;

export function spectral(A) {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(sym(A), { assumeSymmetric: true });
  return { values: realEigenvalues, vectors: eigenvectorMatrix };
}

export const fromSpectrum = (values, Q) => sym(product(Q, Matrix.diag([...values]), Q.transpose()));

export function power(A, exponent) {
  const { values, vectors } = spectral(A);
  return fromSpectrum(
    values.map((value) => value ** exponent),
    vectors,
  );
}

export function expectNear(actual, wanted, tolerance = 1e-9) {
  const [a, b] = [actual, wanted].map((value) => (value instanceof Matrix ? value.to1DArray() : [...value].flat()));
  expect(a.length).toBe(b.length);
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  expect(largest(a.map((value, i) => value - b[i])) / (1 + largest(b))).toBeLessThanOrEqual(tolerance);
}

/** The positions (i, j) with i ≥ j that these blocks allow. */
export function positions(blocks) {
  let first = 0;
  return blocks.flatMap((size) => {
    const indices = Array.from({ length: Math.abs(size) }, (_, i) => first + i);
    first += indices.length;
    return indices.flatMap((i) => indices.filter((j) => (size < 0 ? j === i : j <= i)).map((j) => [i, j]));
  });
}

export function withEntries(blocks, entryAt) {
  const n = blocks.reduce((order, size) => order + Math.abs(size), 0);
  const A = Matrix.zeros(n, n);
  for (const [k, [i, j]] of positions(blocks).entries()) A.set(i, j, entryAt(k)).set(j, i, A.get(i, j));
  return A;
}

export const randomSymmetric = (blocks, random, density = 1) =>
  withEntries(blocks, () => (random.uniform() < density ? random.normal() : 0));

function randomDefinite(blocks, random) {
  const root = randomSymmetric(blocks, random);
  return root.mmul(root).add(Matrix.eye(root.rows).mul(0.5));
}

/** Data and an interior point that is off the path, and infeasible unless asked otherwise. */
export function randomSetting(blocks, seed, { feasible = false, density = 1 } = {}) {
  const random = new Random(`test ${seed}`);
  const m = 1 + random.below(Math.min(6, positions(blocks).length));
  const anchors = random.sample(m, positions(blocks).length);
  const A = anchors.map((anchor) =>
    randomSymmetric(blocks, random, density).add(withEntries(blocks, (k) => (k === anchor ? 3 : 0))),
  );
  const [X, y, S] = [randomDefinite(blocks, random), [...random.normals(m)], randomDefinite(blocks, random)];
  const b = A.map((Ai) => Ai.dot(X) + (feasible ? 0 : random.normal()));
  const C = feasible ? sum(S, adjoint(A, y)) : randomSymmetric(blocks, random);
  return { data: { blocks, C, A, b }, point: { X, y, S }, mu: (0.4 * X.dot(S)) / X.rows };
}

export const blockSizes = fc.array(fc.constantFrom(1, 2, 3, 5, 8, -1, -2, -4), { minLength: 1, maxLength: 3 });
