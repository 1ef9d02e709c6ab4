// The second-order cones' routines with 32 and 64 digits. Up to dimension 6 an off-diagonal entry is a quaternion, and
// so a 4 by 4 matrix. A cone is then a real matrix of order 8, whose products need no formula of the routines.
import { expect } from "vitest";
import { allocate, copyIntegers } from "../../solver/linalg/heap.js";
import { TRANSPOSE_A, TRANSPOSE_B } from "../../solver/linalg/routines.js";
import { wasm, words } from "../../solver/linalg/wasm.js";
import { fixed, mul, ONE } from "../support/fixed-point.js";
import {
  at,
  dot,
  draw,
  expectWithin,
  fetchAll,
  identity,
  largest,
  matrixOf,
  range,
  store,
  times,
  transposed,
  wideTest,
} from "../support/wide-suite.js";

/** Cones of dimension 3, 6, 2 and 4: where their upper entries begin, and how much later their lower ones do. */
const [COUNT, TAILS, MIRROR] = [4, [8, 9, 13, 13, 15], 7];
const [DIAGONAL, PACKED, LENGTH] = [TAILS[0], TAILS[COUNT], TAILS[COUNT] + MIRROR];
const layout = () => at(copyIntegers([COUNT, MIRROR, ...TAILS]));

const quaternion = ([a = 0n, b = 0n, c = 0n, d = 0n]) => [
  [a, -b, -c, -d],
  [b, a, -d, c],
  [c, d, a, -b],
  [d, -c, b, a],
];

function matrixAt(entries, c) {
  const [upper, lower] = [0, MIRROR].map((shift) => quaternion(entries.slice(TAILS[c] + shift, TAILS[c + 1] + shift)));
  return matrixOf(8, 8, (i, j) => {
    if (i >> 2 === j >> 2) return i === j ? entries[2 * c + (i >> 2)] : 0n;
    return i < j ? upper[i][j - 4] : lower[j][i - 4];
  });
}

/** A formula in matrices, cone by cone, and back as entries. */
function byMatrices(formula, ...operands) {
  const results = range(COUNT, (c) => formula(...operands.map((entries) => matrixAt(entries, c))));
  const tails = (entry) => results.flatMap((M, c) => range(TAILS[c + 1] - TAILS[c], (t) => entry(M, t)));
  return [...results.flatMap((M) => [M[0][0], M[4][4]]), ...tails((M, t) => M[t][4]), ...tails((M, t) => M[4][t])];
}

const general = (random) => range(LENGTH, () => draw(random));
const mirrored = (entries) => [...entries.slice(0, PACKED), ...entries.slice(DIAGONAL, PACKED)];
const definite = (random) => mirrored(range(LENGTH, (i) => draw(random) + (i < DIAGONAL ? 7n * ONE : 0n)));
const diagonalOf = (values) => range(LENGTH, (i) => (i < DIAGONAL ? values[i] : 0n));
const sym = (M) => matrixOf(8, 8, (i, j) => (M[i][j] + M[j][i]) / 2n);
const around = (G, Z) => times(G, Z, transposed(G));
const inBasis = (G, Z) => times(transposed(G), Z, G);
const UNIT = byMatrices(() => identity(8));

function after(entries, routine) {
  const array = store(entries);
  routine(at(array));
  return fetchAll(array);
}

const factorOf = (X) => after(X, (a) => expect(wasm.factorCones(layout(), a)).toBe(1));

wideTest("cones multiply as their matrices do", (random) => {
  const [cones, A, B, size] = [layout(), general(random), general(random), 16n * ONE];
  for (let flags = 0; flags < 4; flags++) {
    const product = (P, Q) => times(flags & TRANSPOSE_A ? transposed(P) : P, flags & TRANSPOSE_B ? transposed(Q) : Q);
    const actual = after(A, (out) => wasm.multiplyCones(cones, flags, at(store(A)), at(store(B)), out));
    expectWithin(16, actual, byMatrices(product, A, B), size);
  }
  expectWithin(
    16,
    after(B, (out) => wasm.scaleCones(cones, at(store(A)), out)),
    byMatrices(times, A, diagonalOf(B)),
  );
  expectWithin(
    16,
    after(A, (a) => wasm.blendCones(cones, a, 0.5, 0.5)),
    byMatrices(sym, A),
  );

  const [P, Q, R] = range(3, () => mirrored(general(random)));
  const inTwoSteps = byMatrices((PQ, M) => sym(times(PQ, M)), byMatrices(times, P, Q), R);
  const triple = after(inTwoSteps, (out) => wasm.addToTriple(cones, ...[P, Q, R].map(store).map(at), 1, out));
  expectWithin(
    16,
    triple,
    byMatrices((...factors) => sym(times(...factors)), P, Q, R),
    size,
  );
  for (const G of [P, factorOf(definite(random))]) {
    for (const isTransposed of [false, true]) {
      const actual = after(A, (z) => expect(wasm.congruence(cones, at(store(G)), isTransposed, z, z)).toBe(1));
      expectWithin(
        32,
        actual,
        byMatrices((M, Z) => (isTransposed ? inBasis : around)(M, sym(Z)), G, A),
      );
    }
  }
});

wideTest("cones are factored, inverted and diagonalised", (random) => {
  const [cones, X, delta] = [layout(), definite(random), mirrored(general(random))];
  const L = factorOf(X);
  expectWithin(32, byMatrices(around, L, UNIT), X);
  expectWithin(
    32,
    byMatrices(
      times,
      X,
      after(X, (out) => wasm.invertCones(cones, at(store(L)), out)),
    ),
    UNIT,
  );
  for (const A of [X, delta, UNIT, UNIT.map((entry, i) => entry + (delta[i] >> 70n))]) {
    const values = allocate(DIAGONAL);
    const Q = after(A, (q) => wasm.diagonaliseCones(cones, at(store(A)), at(values), q));
    expectWithin(32, byMatrices(inBasis, Q, UNIT), UNIT);
    expectWithin(32, byMatrices(around, Q, diagonalOf(fetchAll(values))), A);
  }
  // Δ − λX is on the boundary for the least eigenvalue λ, which is a double.
  const least = wasm.leastOfCones(cones, at(store(L)), at(store(delta)));
  const isInside = (lambda) =>
    wasm.factorCones(cones, at(store(delta.map((entry, i) => entry - mul(fixed(lambda), X[i])))));
  expect([isInside(least * (1 + 4e-16)), isInside(least * (1 - 4e-16))]).toEqual([1, 0]);
});

wideTest("the frame of cones takes X and S to one diagonal, also near the boundary", (random) => {
  const nearEdge = (X) =>
    byMatrices(around, factorOf(X), diagonalOf(range(DIAGONAL, (i) => (i % 2 ? ONE >> BigInt(20 * words) : ONE))));
  for (const X of [definite(random), nearEdge(definite(random))]) {
    const S = definite(random);
    const outputs = [LENGTH, LENGTH, LENGTH, LENGTH, DIAGONAL].map(allocate);
    wasm.frameOfCones(layout(), ...[factorOf(X), S, factorOf(S)].map(store).map(at), ...outputs.map(at));
    const [G, H, turnOfG, turnOfH, v] = outputs.map(fetchAll);
    expectWithin(
      64,
      byMatrices((g, turn, V) => around(times(g, turn), V), G, turnOfG, diagonalOf(v)),
      X,
    );
    expectWithin(
      64,
      byMatrices((g, turn, M) => inBasis(times(g, turn), M), G, turnOfG, S),
      diagonalOf(v),
    );
    const inverse = (g, ofG, h, ofH) => times(transposed(times(g, ofG)), h, ofH);
    expectWithin(64, byMatrices(inverse, G, turnOfG, H, turnOfH), UNIT, mul(largest(G), largest(H)));
  }
});

wideTest("cones go to coordinates or a packed vector, and back", (random) => {
  const [cones, A, W] = [layout(), mirrored(general(random)), mirrored(general(random))];
  const [x, packed] = [allocate(PACKED), allocate(PACKED)];
  wasm.toCoordinates(cones, 0, COUNT, at(store(A)), 3, at(x));
  const coordinates = (c) => [
    (A[2 * c] + A[2 * c + 1]) / 2n,
    (A[2 * c] - A[2 * c + 1]) / 2n,
    ...A.slice(TAILS[c], TAILS[c + 1]),
  ];
  expectWithin(
    16,
    fetchAll(x),
    range(COUNT, coordinates)
      .flat()
      .map((entry) => 3n * entry),
  );
  expectWithin(
    16,
    after(W, (w) => wasm.addCoordinates(cones, 0, COUNT, at(x), -2, w)),
    W.map((entry, i) => entry - 6n * A[i]),
  );

  const weighted = A.map((entry, i) => mul(entry, W[i]));
  wasm.packCones(cones, at(store(A)), at(store(W)), at(packed));
  expectWithin(32, dot(fetchAll(packed), fetchAll(packed)), dot(weighted, weighted));
  expectWithin(
    32,
    after(A, (a) => wasm.unpackCones(cones, at(packed), a)),
    weighted,
  );
});
