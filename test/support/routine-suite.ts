// What every back end must pass.
import fc from "fast-check";
import { CholeskyDecomposition, inverse, Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { loadBlocks } from "../../solver/cones/blocks.js";
import { stepToBoundary } from "../../solver/cones/boundary.js";
import { cholesky, choleskyInverse, eigen, eigenvalues, svd } from "../../solver/cones/decompositions.js";
import { ProductCone } from "../../solver/cones/product-cone.js";
import { routines, withBackend } from "../../solver/linalg/backend.js";
import { copyToHeap, scoped } from "../../solver/linalg/heap.js";
import { Qr } from "../../solver/linalg/qr.js";
import { LOWER_ONLY, TRANSPOSE_A, TRANSPOSE_B } from "../../solver/linalg/routines.js";
import { factorCholesky, factorLu } from "../../solver/linalg/square-systems.js";
import { expectNear, fromSpectrum, gaussian, orthogonal, power, product, spectral, sym } from "./algebra.js";

const byColumns = (A) => copyToHeap(A.transpose().to1DArray());
const load = (A) => loadBlocks(new ProductCone([A.rows]), [byColumns(A)]);
const unload = ({ data, cone }) => Matrix.from1DArray(cone.order, cone.order, [...data]).transpose();

const sizes = fc.constantFrom(1, 2, 3, 4, 5, 7, 8, 9, 17, 31, 33, 50, 67, 101);
const conditions = fc.constantFrom(1, 10, 1e4, 1e8, 1e14);

/** Each eigenvalue comes `repeats` times, and they span `condition`. */
function definite(n, condition, repeats, random) {
  const values = Array.from({ length: n }, (_, i) => condition ** (-(i - (i % repeats)) / Math.max(1, n - 1)));
  return fromSpectrum(values, orthogonal(n, random));
}

/** A band, and a full corner of this order, where a sparse factorisation hands over to the dense one. */
function banded(n, width, corner, random) {
  const A = Matrix.eye(n).mul(4 * (width + Math.sqrt(corner)) + 4);
  for (let i = 0; i < n; i++)
    for (let j = i >= n - corner ? n - corner : Math.max(0, i - width); j < i; j++)
      A.set(i, j, random.normal()).set(j, i, A.get(i, j));
  return A;
}

export function routineSuite(backend) {
  const property = (name, arbitraries, check, options) =>
    test(name, () =>
      fc.assert(
        fc.property(fc.nat(), ...arbitraries, (seed, ...values) =>
          withBackend(backend, () => scoped(() => void check(new Random(`${seed}`), ...values))),
        ),
        options,
      ),
    );

  const depths = fc.constantFrom(1, 3, 16, 259);
  property(
    "products",
    [sizes, sizes, depths, fc.nat(3), fc.constantFrom(0, 1, -0.5)],
    (random, m, n, k, flags, beta) => {
      const [A, B, C] = [gaussian(m, k, random), gaussian(k, n, random), gaussian(m, n, random)];
      const stored = [flags & TRANSPOSE_A ? A.transpose() : A, flags & TRANSPOSE_B ? B.transpose() : B];
      const [a, b, c] = [...stored, C].map(byColumns);
      routines.multiply(
        flags,
        m,
        n,
        k,
        2,
        a.byteOffset,
        stored[0].rows,
        b.byteOffset,
        stored[1].rows,
        beta,
        c.byteOffset,
        m,
      );
      expectNear(c, A.mmul(B).mul(2).add(C.mul(beta)).transpose(), 1e-14);
    },
  );

  property("the lower triangle of a Gram matrix", [sizes, depths], (random, n, k) => {
    const A = gaussian(k, n, random);
    const [a, c] = [byColumns(A).byteOffset, byColumns(Matrix.zeros(n, n))];
    routines.multiply(TRANSPOSE_A | LOWER_ONLY, n, n, k, 1, a, k, a, k, 0, c.byteOffset, n);
    const lower = (values) => values.filter((_, at) => at % n >= Math.floor(at / n));
    expectNear(lower(c), lower(A.transpose().mmul(A).to1DArray()), 1e-14);
  });

  property("Cholesky, its solve and its inverse", [sizes, conditions], (random, n, condition) => {
    const A = definite(n, condition, 1, random);
    const L = cholesky(load(A));
    expectNear(unload(L).mmul(unload(L).transpose()), A, 1e-14);
    const right = gaussian(n, 1, random);
    const x = Matrix.columnVector([...factorCholesky(n, byColumns(A))(Float64Array.from(right.to1DArray()))]);
    expect(A.mmul(x).sub(right).norm()).toBeLessThan(1e-14 * n * x.norm());
    if (condition > 1e8) return;
    expectNear(unload(L), new CholeskyDecomposition(A).lowerTriangularMatrix, 1e-14 * condition);
    expectNear(unload(choleskyInverse(L)), inverse(A), 1e-13 * condition);
  });

  property("Cholesky refuses what is not definite", [sizes], (random, n) => {
    const values = Array.from({ length: n }, (_, i) => (i === 0 ? -1e-9 : 1));
    expect(cholesky(load(fromSpectrum(values, orthogonal(n, random))))).toBeUndefined();
    expect(cholesky(load(Matrix.eye(n).set(n - 1, n - 1, Number.NaN)))).toBeUndefined();
  });

  property(
    "eigenvalues and vectors",
    [sizes, conditions, fc.constantFrom(1, 3, 200)],
    (random, n, condition, repeats) => {
      const A = definite(n, condition, repeats, random).sub(Matrix.eye(n).mul(random.below(2) / 2));
      const { values, vectors } = eigen(load(A));
      const Q = unload(vectors);
      expectNear(values, spectral(A).values, 1e-13);
      expectNear(eigenvalues(load(A)), values, 1e-13);
      expectNear(Q.transpose().mmul(Q), Matrix.eye(n), 1e-13);
      expectNear(fromSpectrum(values, Q), A, 1e-13);
    },
  );

  property("singular values, as the NT scaling needs them", [sizes, conditions], (random, n, condition) => {
    const B = definite(n, Math.sqrt(condition), 1, random).mmul(orthogonal(n, random));
    const { values, right, image } = svd(load(B));
    const wanted = new SingularValueDecomposition(B).diagonal.toReversed();
    expectNear(
      values.toSorted().map((value, i) => value / wanted[i]),
      Array(n).fill(1),
      1e-7,
    );
    expectNear(B.mmul(unload(right)), unload(image), 1e-13);
  });

  property("LU", [sizes, conditions], (random, n, condition) => {
    const [A, right] = [definite(n, condition, 1, random).mmul(orthogonal(n, random)), gaussian(n, 1, random)];
    const x = Matrix.columnVector([...factorLu(n, byColumns(A))(Float64Array.from(right.to1DArray()))]);
    expect(A.mmul(x).sub(right).norm()).toBeLessThan(1e-14 * n * x.norm());
    expect(factorLu(n, byColumns(A.setRow(0, Array(n).fill(0))))).toBeUndefined();
  });

  property("least squares by QR", [sizes, sizes], (random, n, extra) => {
    const [A, right] = [gaussian(n + extra, n, random), gaussian(n + extra, 1, random)];
    const qr = new Qr(n + extra, n, byColumns(A));
    const projected = qr.project(Float64Array.from(right.to1DArray()));
    expectNear(qr.solve(projected), solve(A, right), 1e-10);
    expectNear(qr.expand(projected), A.mmul(solve(A, right)), 1e-10);
  });

  property("the step to the boundary, exact and by Lanczos", [sizes], (random, n) => {
    const [A, change] = [definite(n, 1e4, 1, random), sym(gaussian(n, n, random)).sub(Matrix.eye(n).mul(5))];
    const wanted = -1 / spectral(product(power(A, -0.5), change, power(A, -0.5))).values[0];
    const along = (accuracy) => stepToBoundary(load(A), cholesky(load(A)), load(change), 1e3, accuracy);
    expect(along() / wanted).toBeCloseTo(1, 8);
    expect(along(1e-3) / wanted).toBeCloseTo(1, 2);
  });

  property(
    "a matrix that is mostly zeros has the same products, factor, inverse and step",
    [fc.constantFrom(64, 75, 97), fc.constantFrom(0, 1, 3, 12), fc.constantFrom(0, 5, 41)],
    (random, n, width, corner) => {
      const [S, A] = [banded(n, width, corner, random), gaussian(n, n, random)];
      const cone = new ProductCone([n]);
      const change = banded(n, width, 0, random).mul(-1);
      const [s, a, ds] = [S, A, change].map((own) => loadBlocks(cone, [byColumns(own)]));
      const L = cholesky(s);
      expectNear(unload(a.times(s)), A.mmul(S), 1e-14);
      expectNear(unload(L), new CholeskyDecomposition(S).lowerTriangularMatrix, 1e-14);
      expectNear(unload(choleskyInverse(L)).mmul(S), Matrix.eye(n), 1e-13);
      const quotient = a.copy();
      cone.parts[0].timesInverse(a.data, L.data, choleskyInverse(L).data, quotient.data);
      expectNear(unload(quotient).mmul(S), A, 1e-13);
      const step = stepToBoundary(s, L, ds, 1e3, 1e-3);
      expect(step / stepToBoundary(s, L, ds, 1e3)).toBeCloseTo(1, 1);
      for (const at of [3, n - 2])
        for (const pivot of [-1, Number.NaN]) expect(cholesky(load(S.clone().set(at, at, pivot)))).toBeUndefined();
    },
    { numRuns: 16 },
  );
}
