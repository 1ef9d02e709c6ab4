// Numbers, vectors and products of 32 and 64 digits, against exact integers; and the memory that holds their words.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { generate, solve } from "../../index.js";
import { wordsOf } from "../../solver/digits/words.js";
import { withDigits } from "../../solver/linalg/backend.js";
import { allocate, copyToHeap, read, scoped } from "../../solver/linalg/heap.js";
import { dotAt, product, ratio, sum } from "../../solver/linalg/real.js";
import { LOWER_ONLY, TRANSPOSE_A, TRANSPOSE_B } from "../../solver/linalg/routines.js";
import { wasm, words } from "../../solver/linalg/wasm.js";
import { div, fixed, mul, ONE } from "../support/fixed-point.js";
import {
  abs,
  dot,
  draw,
  drawMatrix,
  exactly,
  expectWithin,
  fetchAll,
  fetchMatrix,
  matrixOf,
  nearest,
  range,
  store,
  transposed,
  wideTest,
} from "../support/wide-suite.js";

const LENGTHS = [1, 2, 3, 31, 32, 33, 64, 65, 67, 501];
const drawAll = (random, n, spread = 0) => range(n, () => draw(random, random.below(2 * spread + 1) - spread));

/** Mostly full words; also 0, a double, a power of 2 and a hair, and words that lie far apart. */
function awkward(random, exponent) {
  const [power, hair] = [exponent, exponent - 53 - random.below(170)].map((own) => fixed(2 ** own));
  const kinds = [0n, fixed(random.normal() * 2 ** exponent), power - hair, hair - power, power + hair];
  return kinds[random.below(12)] ?? draw(random, exponent);
}

wideTest("sums, products and quotients are right to their last word, from 1e-210 to 1e300", (random) => {
  for (let round = 0; round < 600; round++) {
    const [first, second] = [
      [0, 0],
      [0, random.below(500) - 250],
      [990, 3],
      [-690, -3],
      [495, 495],
      [-345, -345],
    ][round % 6];
    const [a, b] = [awkward(random, first), awkward(random, second)];
    const [x, y] = [nearest(a), nearest(b)];
    expectWithin(4, exactly(sum(x, y)), a + b, abs(a) + abs(b));
    expectWithin(16, exactly(product(x, y)), mul(a, b));
    if (b !== 0n) expectWithin(16, exactly(ratio(x, y)), div(a, b));
  }
});

wideTest("a difference keeps what is left after any number of bits cancel, in its leading word", (random) => {
  for (let round = 0; round < 1000; round++) {
    const a = awkward(random, 0);
    const b = fixed(nearest(a + awkward(random, -random.below(53 * words + 10))));
    const difference = sum(nearest(a), nearest(b), -1);
    expectWithin(2, exactly(difference), a - b, abs(a) + abs(b));
    expect(exactly(sum(nearest(a), nearest(a), -1))).toBe(0n);
  }
});

wideTest("square roots and inverse squares are right to their last word", (random) => {
  const x = range(300, (i) => abs(awkward(random, [0, 1, -330, 330][i % 4])) || ONE);
  const out = allocate(x.length);
  expect(wasm.roots(x.length, store(x).byteOffset, out.byteOffset)).toBe(1);
  expectWithin(
    16,
    fetchAll(out).map((root) => mul(root, root)),
    x,
    x,
  );
  wasm.inverseSquares(x.length, store(x).byteOffset, out.byteOffset);
  expectWithin(
    16,
    fetchAll(out).map((entry, i) => mul(mul(entry, x[i]), x[i])),
    x.map(() => ONE),
  );
});

wideTest("what is infinite or undefined in double never comes out finite", () => {
  const special = [0, 1, -3, 1e300, -1e300, 1.7e308, Infinity, -Infinity, NaN];
  for (const a of special) {
    for (const b of special) {
      for (const [wide, plain] of [
        [sum(a, b), a + b],
        [product(a, b), a * b],
        [ratio(a, b), a / b],
      ]) {
        if (Number.isFinite(plain))
          expect([a, b, wide[0] + 0, wide.every(Number.isFinite)]).toEqual([a, b, plain + 0, true]);
        else expect([plain, NaN]).toContainEqual(wide[0]);
      }
    }
    const x = copyToHeap([a]);
    expect([wasm.roots(1, x.byteOffset, x.byteOffset), x[0]]).toEqual([Number(a > 0), Math.sqrt(a)]);
  }
});

wideTest("an inner product errs by a rounding of its terms, even if they cancel", (random) => {
  for (const n of [0, ...LENGTHS]) {
    for (const spread of [0, 60]) {
      const [x, y] = [drawAll(random, n + 1, spread), drawAll(random, n + 1, spread)];
      const size = dot(x.map(abs), y.map(abs));
      expectWithin(16, exactly(dotAt(n, store(x).byteOffset, store(y).byteOffset)), dot(x.slice(0, n), y), size);
      y[n] = fixed(nearest(-div(dot(x.slice(0, n), y), x[n])));
      const cancelled = dotAt(n + 1, store(x).byteOffset, store(y).byteOffset);
      expectWithin(16, exactly(cancelled), dot(x, y), dot(x.map(abs), y.map(abs)));
    }
  }
});

wideTest("many small terms after a large one cost three digits at most", (random) => {
  for (let round = 0; round < 40; round++) {
    const x = range(64, (i) => draw(random, i < 2 ? 0 : -4));
    const address = store(x).byteOffset;
    // Within a run of 32 terms each level of the sum outgrows the one before, so four words lose more than two.
    expectWithin(words === 2 ? 32 : 1000, exactly(dotAt(64, address, address)), dot(x, x));
  }
});

wideTest("vectors combine entry by entry, in place, and no further than their length", (random) => {
  for (const n of [0, 1, 2, 3, 8, 33]) {
    const [x, y, a, b] = [drawAll(random, n + 1, 30), drawAll(random, n + 1, 30), random.normal(), random.normal()];
    const [ax, by] = [x.map((entry) => mul(fixed(a), entry)), y.map((entry) => mul(fixed(b), entry))];
    for (const [routine, terms] of [
      [(u, v) => wasm.combine(n, a, u, b, v, v), (i) => [ax[i], by[i]]],
      [(u, v) => wasm.addScaled(n, a, u, v), (i) => [ax[i], y[i]]],
      [(_, v) => wasm.scale(n, b, v, v), (i) => [by[i], 0n]],
      [(u, v) => wasm.hadamard(n, u, v, v), (i) => [mul(x[i], y[i]), 0n]],
      [(u, v) => wasm.divide(n, u, v, v), (i) => [div(x[i], y[i]), 0n]],
      [(u, v) => wasm.copy(n, u, v), (i) => [x[i], 0n]],
      [(_, v) => wasm.clear(n, v), () => [0n, 0n]],
    ]) {
      const out = store(y);
      routine(store(x).byteOffset, out.byteOffset);
      const wanted = [...range(n, terms), [y[n], 0n]];
      expectWithin(
        16,
        fetchAll(out),
        wanted.map(([p, q]) => p + q),
        wanted.map(([p, q]) => abs(p) + abs(q)),
      );
    }
  }
});

wideTest("C = αAB + βC holds under every flag, inside larger matrices", (random) => {
  const shapes = [
    [1, 1, 1],
    [2, 3, 0],
    [3, 3, 2],
    [4, 1, 33],
    [5, 5, 7],
    [3, 2, 67],
    // The last number is how many of B's entries there are to each that is not zero.
    [5, 5, 12, 4],
    [2, 4, 9, 7],
    [3, 3, 5, 50],
  ];
  for (const [m, n, k, spacing = 1] of shapes) {
    const [A, B, C] = [
      drawMatrix(random, m + 1, k + 1),
      drawMatrix(random, n + 2, k + 1).map((row, j) => row.map((entry, l) => ((j + l) % spacing ? 0n : entry))),
      drawMatrix(random, m + 3, n + 1),
    ];
    for (let flags = 0; flags < 8; flags++) {
      const [a, b] = [flags & TRANSPOSE_A ? transposed(A) : A, flags & TRANSPOSE_B ? B : transposed(B)];
      const operands = [a, b].flatMap((own) => [store(own).byteOffset, own.length]);
      for (const [alpha, beta] of [
        [1, 0],
        [-1, 1],
        [0, 0.3],
        [random.normal(), random.normal()],
      ]) {
        const out = store(C);
        // With β = 0, whatever C held must not show.
        if (beta === 0) out[0] = NaN;
        wasm.multiply(flags, m, n, k, alpha, ...operands, beta, out.byteOffset, m + 3);
        const actual = fetchMatrix(out, m + 3);
        const entries = (of) =>
          matrixOf(m + 3, n + 1, (i, j) => {
            if (i >= m || j >= n) return C[i][j];
            if (flags & LOWER_ONLY && i < j) return actual[i][j];
            const inner = dot(A[i].slice(0, k).map(of), B[j].map(of));
            return mul(of(fixed(alpha)), inner) + of(mul(fixed(beta), C[i][j]));
          });
        expectWithin(
          16,
          actual,
          entries((entry) => entry),
          entries(abs),
        );
      }
    }
  }
});

wideTest("the lower words survive as the memory grows, and a new array has none", (random) => {
  const [x, kept] = [drawAll(random, 9), []];
  for (let length = 9; length < 2e6; length *= 3) {
    // At the end of an array, which is the end of the memory in use.
    const array = allocate(length);
    expect(wordsOf(read(array, length - 9)).slice(1)).toEqual(range(words - 1, () => new Float64Array(9)));
    kept.push(array.subarray(length - 9));
    wasm.copy(9, store(x).byteOffset, kept.at(-1).byteOffset);
    withDigits(16, () => scoped(() => allocate(length + 1).fill(1).length));
    for (const own of kept) expect(fetchAll(own)).toEqual(x);
    expectWithin(16, exactly(dotAt(9, kept[0].byteOffset, kept.at(-1).byteOffset)), dot(x, x));
  }
  scoped(() => store(x).length);
  expect(wordsOf(read(allocate(9)))[1]).toEqual(new Float64Array(9));
});

function hashOfSolve(generator, parameters, options) {
  const { status, solution } = solve(generate(generator, parameters), {
    start: "infeasible",
    strategy: "mehrotra",
    ...options,
  });
  const hash = createHash("sha256");
  for (const word of [...solution.X, solution.y, ...solution.S].flatMap(wordsOf)) hash.update(word);
  return `${status} ${hash.digest("hex").slice(0, 12)}`;
}

test.for([
  ["random-sdp", { n: 7, blocks: 2, diagonal: 2 }, "nt", 32, "optimal aab6a3c42a4e"],
  ["random-sdp", { n: 7, blocks: 2, diagonal: 2 }, "aho", 64, "optimal a0632b93aed8"],
  ["random-socp", { n: 6, dimension: 5 }, "hkm", 32, "optimal 8fd199764bbc"],
  ["random-socp", { n: 6, dimension: 5 }, "nt", 64, "optimal 8271098a12d5"],
])(
  "%s %o with %s and %i digits gives the same bytes everywhere",
  ([generator, parameters, direction, digits, hash]) => {
    const options = { direction, digits, tolerance: digits === 32 ? 1e-20 : 1e-40 };
    expect(hashOfSolve(generator, parameters, options)).toBe(hash);
    // A run during which the words move apart, again and again.
    const onIteration = ({ iteration }) => void (iteration < 9 && scoped(() => allocate(3000 * 2 ** iteration).length));
    expect(hashOfSolve(generator, parameters, { ...options, onIteration })).toBe(hash);
  },
);
