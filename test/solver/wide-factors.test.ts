// Factorisations and sparse products of 32 and 64 digits, held to their defining equations in exact integers.
import { expect } from "vitest";
import { allocate, allocateIntegers, copyIntegers } from "../../solver/linalg/heap.js";
import { wasm, words } from "../../solver/linalg/wasm.js";
import { fixed, mul, ONE, sqrt } from "../support/fixed-point.js";
import {
  at,
  diagonal,
  dot,
  draw,
  drawMatrix,
  expectWithin,
  fetchAll,
  fetchMatrix,
  identity,
  largest,
  lowerPart,
  matrixOf,
  range,
  store,
  times,
  transposed,
  wideTest,
} from "../support/wide-suite.js";

/** The last is beyond the leaves of Cholesky and the panels of LU. */
const ORDERS = [1, 2, 3, 6, 9, 37];
const plus = (A, B) => matrixOf(A.length, A[0].length, (i, j) => A[i][j] + B[i][j]);
const symmetric = (n, entry) =>
  ((A) => matrixOf(n, n, (i, j) => A[Math.max(i, j)][Math.min(i, j)]))(matrixOf(n, n, entry));

/** What a routine makes of a copy of B. */
function after(B, routine) {
  const array = store(B);
  routine(at(array));
  return fetchMatrix(array, B.length);
}

wideTest("Cholesky's factor, its solves and the inverse meet their equations", (random) => {
  for (const n of ORDERS) {
    const A = symmetric(n, (i, j) => draw(random) + (i === j ? fixed(4 + 3 * Math.sqrt(n)) : 0n));
    const L = lowerPart(after(A, (a) => expect(wasm.cholesky(n, a, n)).toBe(1)));
    expectWithin(32, times(L, transposed(L)), A);
    const [l, b, B] = [at(store(L)), drawMatrix(random, n, 1), drawMatrix(random, n, n)];
    expectWithin(
      32,
      times(
        L,
        after(b, (x) => wasm.solveLower(n, l, x)),
      ),
      b,
    );
    expectWithin(
      32,
      times(
        transposed(L),
        after(b, (x) => wasm.solveLowerTransposed(n, l, x)),
      ),
      b,
    );
    expectWithin(
      32,
      times(
        after(B, (x) => wasm.divideByTranspose(n, l, x)),
        transposed(L),
      ),
      B,
    );
    expectWithin(
      32 * n,
      times(
        A,
        after(B, (out) => wasm.choleskyInverse(n, l, out, at(allocate(n * n)))),
      ),
      identity(n),
    );
  }
});

wideTest("Cholesky tells definite from indefinite by the last word", (random) => {
  for (const n of [2, 5, 37]) {
    const B = drawMatrix(random, n, n - 1);
    const singular = times(B, transposed(B));
    const hair = ONE >> BigInt(53 * words - 20);
    const verdicts = [hair, -hair].map((shift) =>
      wasm.cholesky(n, at(store(plus(singular, diagonal(range(n, () => shift))))), n),
    );
    expect(verdicts).toEqual([1, 0]);
  }
});

wideTest("LU solves a system that needs pivoting, and refuses a singular one", (random) => {
  for (const n of ORDERS) {
    const [A, b] = [matrixOf(n, n, (i, j) => (i === j && n > 1 ? 0n : draw(random))), drawMatrix(random, n, 1)];
    const [a, pivots] = [at(store(A)), at(allocateIntegers(n))];
    expect(wasm.lu(n, a, pivots)).toBe(1);
    const x = after(b, (own) => wasm.solveLu(n, a, pivots, own));
    expectWithin(16 * n, times(A, x), b, mul(largest(A), largest(x)));
    expect(wasm.lu(n, at(store(A.map((row) => row.with(n - 1, 0n)))), pivots)).toBe(0);
  }
});

wideTest("QR has an orthogonal Q, and gives the matrix back", (random) => {
  for (const [m, n] of [
    [1, 1],
    [2, 1],
    [3, 3],
    [8, 5],
    [35, 4],
  ]) {
    const A = drawMatrix(random, m, n);
    const [a, taus] = [store(A), at(allocate(n))];
    wasm.qr(m, n, at(a), taus);
    const [Q, inverse] = [wasm.applyQ, wasm.applyQTransposed].map((apply) =>
      after(identity(m), (x) => range(m, (j) => apply(m, n, at(a), taus, x + 8 * m * j))),
    );
    expectWithin(64, inverse, transposed(Q));
    expectWithin(64, times(inverse, Q), identity(m));
    expectWithin(64, times(Q, transposed(lowerPart(transposed(fetchMatrix(a, m))))), A);
  }
});

/** Symmetric matrices that trouble an eigenvalue routine. */
function spectra(random, n) {
  const x = range(n, () => draw(random));
  return [
    symmetric(n, () => draw(random)),
    symmetric(n, () => draw(random, 600)),
    symmetric(n, () => draw(random, -600)),
    symmetric(n, () => 0n),
    symmetric(n, () => ONE),
    symmetric(n, (i, j) => mul(x[i], x[j])),
    // Eigenvalues that only the lower words tell apart.
    symmetric(n, (i, j) => (i === j ? ONE : 0n) + draw(random, -70)),
    symmetric(n, (i, j) => draw(random, -30 * (i + j))),
    symmetric(n, (i, j) => draw(random, -30 * (2 * n - i - j))),
    // The squares of these entries have lower words that underflow.
    ...[-420, -450, -478].map((exponent) => symmetric(n, (i, j) => draw(random, i === j ? 0 : exponent))),
  ];
}

wideTest("eigenvalues ascend, and their vectors are orthonormal", (random) => {
  for (const n of [1, 2, 3, 6, 11]) {
    for (const A of spectra(random, n)) {
      const [values, alone, vectors, work] = [n, n, n * n, 3 * n].map(allocate);
      expect(wasm.eigen(n, at(store(A)), at(values), at(vectors), at(work))).toBe(1);
      expect(wasm.eigen(n, at(store(A)), at(alone), 0, at(work))).toBe(1);
      const [lambda, Q] = [fetchAll(values), fetchMatrix(vectors, n)];
      expectWithin(32 * n, times(transposed(Q), Q), identity(n));
      expectWithin(32 * n, times(A, Q), times(Q, diagonal(lambda)), largest(lambda));
      expect(fetchAll(alone)).toEqual(lambda.toSorted((a, b) => Number(a - b)));
    }
  }
});

wideTest("Jacobi's rotations make columns orthogonal, however their lengths differ", (random) => {
  const graded = [0, 40].flatMap((step) => [1, 2, 5, 8].map((n) => matrixOf(n, n, (_, j) => draw(random, -step * j))));
  // The cotangent of this angle has a square that overflows.
  const steep = [
    [draw(random, 250), draw(random, -280)],
    [0n, draw(random, -200)],
  ];
  for (const B of [...graded, steep]) {
    const n = B.length;
    const q = store(identity(n));
    const turned = after(B, (b) => wasm.orthogonaliseColumns(n, b, at(q)));
    const [Q, gram] = [fetchMatrix(q, n), times(transposed(turned), turned)];
    const lengths = transposed(turned).map((column) => largest(column));
    expectWithin(32 * n, times(transposed(Q), Q), identity(n));
    expectWithin(32 * n, times(B, Q), turned);
    expectWithin(
      32 * n,
      gram,
      diagonal(range(n, (i) => gram[i][i])),
      matrixOf(n, n, (i, j) => mul(lengths[i], lengths[j])),
    );
  }
});

wideTest("a square matrix is blended, packed and unpacked with all its words", (random) => {
  for (const n of [1, 2, 5]) {
    const [A, W] = [drawMatrix(random, n, n), drawMatrix(random, n, n)];
    const blend = matrixOf(n, n, (i, j) => mul(fixed(0.3), A[i][j]) - mul(fixed(0.7), A[j][i]));
    expectWithin(
      16,
      after(A, (a) => wasm.blendWithTranspose(n, a, 0.3, -0.7)),
      blend,
      largest(A),
    );
    expect(after(A, (a) => wasm.clearUpper(n, a))).toEqual(lowerPart(A));
    const [packed, weighted] = [allocate((n * (n + 1)) / 2), symmetric(n, (i, j) => mul(A[i][j], W[i][j]))];
    wasm.packLower(n, at(store(A)), at(store(W)), at(packed));
    const columns = range(n, (j) => range(n - j, (i) => mul(weighted[i + j][j], i > 0 ? sqrt(2n * ONE) : ONE)));
    expectWithin(32, fetchAll(packed), columns.flat());
    expectWithin(
      32,
      after(A, (a) => wasm.unpackLower(n, at(packed), a)),
      weighted,
    );
  }
});

wideTest("lists of sparse matrices act as the full matrices do", (random) => {
  const [n, counts] = [5, [2, 0, 1, 9, 35]];
  const lists = counts.map((count) => range(count, () => [random.below(n), random.below(n), draw(random)]));
  const starts = at(copyIntegers(range(lists.length + 1, (i) => lists.slice(0, i).flat().length)));
  const entries = store(lists.flat().flatMap(([, , value]) => [0n, value]));
  const places = new Int32Array(entries.buffer, at(entries), 4 * lists.flat().length);
  for (const [e, [row, column]] of lists.flat().entries()) places.set([row, column], 4 * e);
  const halves = lists.map((list) =>
    list.reduce((A, [i, j, value]) => A.with(i, A[i].with(j, A[i][j] + value)), diagonal(range(n, () => 0n))),
  );
  const full = halves.map((half) => plus(half, transposed(half)));
  const [from, size] = [[1, lists.length, starts, at(entries)], 16n * ONE];
  const [B, y] = [drawMatrix(random, n, n), drawMatrix(random, lists.length, 1)];
  const dotsWith = (M) => full.map((A, i) => (i === 0 ? y[0] : dot(A.flat(), M.flat())));

  expectWithin(
    16,
    after(y, (out) => wasm.sparseDots(...from, at(store(B)), n, out)),
    dotsWith(B),
    size,
  );
  for (const rank of [1, 2, 3, 35]) {
    const [U, W] = [drawMatrix(random, n, rank), drawMatrix(random, n, rank)];
    const sampled = after(y, (out) => wasm.sampledDots(...from, n, rank, at(store(U)), at(store(W)), out));
    expectWithin(16, sampled, dotsWith(times(U, transposed(W))), size * BigInt(Math.ceil(rank / 3)));
  }
  const added = matrixOf(
    n,
    n,
    (i, j) =>
      B[i][j] +
      dot(
        full.slice(1).map((A) => A[i][j]),
        y.flat().slice(1),
      ),
  );
  expectWithin(
    16,
    after(B, (b) => wasm.addSparse(...from, at(store(y)), b, n)),
    added,
    size,
  );

  // The same lists as the columns of F.
  const F = transposed(halves.map((half) => half.map((row) => row.reduce((a, b) => a + b))));
  expectWithin(
    16,
    after(B, (out) => wasm.timesSparse(0, n, starts, at(entries), n, at(store(B)), out)),
    times(B, F),
    size,
  );
  const columns = [
    starts,
    at(copyIntegers(lists.flat().map(([row]) => row))),
    at(store(lists.flat().map(([, , value]) => value))),
  ];
  const [x, f, Fy, transposedFy] = [at(store(y)), at(store(F)), plus(y, times(F, y)), times(transposed(F), y)];
  expectWithin(
    16,
    after(y, (out) => wasm.addSparseColumns(0, n, ...columns, x, out)),
    Fy,
    size,
  );
  expectWithin(
    16,
    after(y, (out) => wasm.addColumns(n, n, f, x, out)),
    Fy,
    size,
  );
  expectWithin(
    16,
    after(y, (out) => wasm.sparseColumnDots(n, ...columns, x, out)),
    transposedFy,
    size,
  );
  expectWithin(
    16,
    after(y, (out) => wasm.columnDots(n, n, f, x, out)),
    transposedFy,
    size,
  );

  const order = [3, 0, 4, 1, 2];
  expect(after(y, (out) => wasm.gather(n, at(copyIntegers(order)), x, out))).toEqual(order.map((i) => y[i]));
  const scattered = plus(
    y,
    range(n, (i) => y[order.indexOf(i)]),
  );
  expectWithin(
    16,
    after(y, (out) => wasm.addScattered(0, n, at(copyIntegers(order)), x, out)),
    scattered,
    size,
  );
});
