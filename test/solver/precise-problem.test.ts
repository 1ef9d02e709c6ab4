// The problem that a wide run sees, against exact arithmetic.
import { describe, expect, test } from "vitest";
import { Entry } from "../../experiments/config/entry.js";
import { typedProblem } from "../../experiments/config/matrices.js";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { parseProblem } from "../../formats/read-problem.js";
import { defineGenerator, generate, problemFromCones, problemFromMatrices } from "../../index.js";
import { precisely, product, ratio, root, sum } from "../../solver/digits/data-arithmetic.js";
import { parseDecimal } from "../../solver/digits/decimal.js";
import { isWide } from "../../solver/digits/words.js";
import { withDigits } from "../../solver/linalg/backend.js";
import { scoped } from "../../solver/linalg/heap.js";
import { evaluateDatum } from "../../solver/parameters/expression.js";
import { preciseOf } from "../../solver/problem/precise.js";
import { feasible } from "../../solver/starts/feasible.js";
import { approximate, div, errorOf, fixed, fixedAll, mul, ONE, residualsOf, sqrt } from "../support/fixed-point.js";

const LONG = "1.234567890123456789012345678901234567891";
const NEAR_TENTH = "0.1000000000000000000000000000001";
const exact = (x) => (typeof x === "bigint" ? x : fixed(String(x)));
const isFeasible = (problem, digits) => withDigits(digits, () => scoped(() => feasible.formulate(problem).feasible));
const read = (text, options?) => preciseOf(parseProblem("file", text, options));

function expectNumbers(actual, expected, tolerance = 1e-63) {
  const values = actual instanceof Float64Array ? fixedAll(actual) : actual.map(fixed);
  expect(values).toHaveLength(expected.length);
  for (const [at, value] of values.entries())
    expect(errorOf(value, exact(expected[at])), `number ${at}`).toBeLessThan(tolerance);
}

test("the arithmetic of data has 64 digits", () => {
  for (let k = 1; k < 100; k++) {
    const [a, b] = [`${k}.${"142857".repeat(12)}e${k - 50}`, `-0.${String(k * 7919).repeat(15)}e${(k % 9) * 5}`].map(
      parseDecimal,
    );
    const [x, y] = [a, b].map(fixed);
    expectNumbers(
      precisely(() => [sum(a, b), product(a, b), ratio(a, b), root(a)]),
      [x + y, mul(x, y), div(x, y), sqrt(x)],
    );
  }
  expect(precisely(() => [sum(1, Infinity), ratio(1, Infinity), product(1e305, 1), root(0)])).toEqual([
    Infinity,
    0,
    1e305,
    0,
  ]);
});

test("an expression has them too", () => {
  let e = 0n;
  for (let k = 1n, term = ONE; term > 0n; term /= k++) e += term;
  let ln2 = 0n;
  for (let k = 1n; k < 400n; k++) ln2 += (ONE >> k) / k;
  const texts = [
    "exp(1)",
    "exp(-2)",
    "ln(2)",
    "2^0.5",
    "(-0.1)^-3",
    "floor(0.3/0.1)",
    "ceil(1+1e-30)",
    "max(0.1, 1/3)",
  ];
  expectNumbers(
    precisely(() => texts.map((text) => evaluateDatum(text, 1))),
    [e, div(ONE, mul(e, e)), ln2, sqrt(2n * ONE), -1000, 3, 2, ONE / 3n],
    1e-62,
  );
});

describe("a file's decimals keep their digits", () => {
  const SDPA = `2\n1\n2\n0.1 ${NEAR_TENTH}\n0 1 1 2 ${LONG}\n1 1 1 1 3D-1\n2 1 2 2 12345678901234567891\n`;

  test("in SDPA, even where two of them are one double", () => {
    const { b, entries } = read(SDPA);
    expectNumbers(b, [0.1, NEAR_TENTH]);
    expectNumbers(entries.value, [`-${LONG}`, 0.3, "12345678901234567891"]);
    expectNumbers(read("1\n1\n2\n1\n{{0.1,0.2},{0.2,0}}\n{{0.7,0},{0,1}}\n").entries.value, [-0.1, -0.2, 0.7, 1]);
  });

  test("but not in a run in double, and a warning comes once", () => {
    const warnings = [];
    const problem = parseProblem("file", `${SDPA}*INTEGER\n`, { onWarning: (text) => warnings.push(text) });
    preciseOf(problem);
    expect([problem.b, problem.entries.value].some(isWide)).toBe(false);
    expect(warnings).toHaveLength(1);
  });

  test("unless the caller has changed them", () => {
    const problem = parseProblem("file", SDPA);
    expect(fixedAll(preciseOf({ ...problem, b: Float64Array.of(0.1, 5) }).b)).toEqual([0.1, 5].map(fixed));
    preciseOf(problem);
    problem.b[0] = 7;
    expect(preciseOf(problem).b[0]).toBe(7);
  });

  const mps = (bounds) =>
    `NAME\nROWS\n N c\n L r\nCOLUMNS\n x c 0.7 r ${LONG}\nRHS\n b r 2.1 c 0.3\nRANGES\n s r 0.2\nBOUNDS\n${bounds}\nENDATA\n`;

  test("in MPS, through shifts, ranges and the constant", () => {
    const { b, terms, statement } = read(mps(" LO b x 0.1\n UP b x 1.7"));
    expectNumbers(b, [exact(1.9) - exact(LONG) / 10n, 1.6, 0.2], 1e-62);
    expectNumbers([terms.preciseOffset, statement.precise.rows[0].lower], [-0.23, 1.9]);
    expect(statement.variables[0].cost).toBe(0.7);
  });

  test("or the file is refused, where they change its shape", () => {
    expect(() => read(mps(` LO b x 0.1\n UP b x ${NEAR_TENTH}`))).toThrow(/other variables or constraints/);
    expect(() => read(`1\n1\n2\n1\n1 1 1 2 0.1\n1 1 2 1 ${NEAR_TENTH}\n`)).toThrow(/line 6.*another value/);
  });

  test("in CBF, through repeated entries and a rotated cone", () => {
    const { b, entries, terms } = read(
      "VER\n3\nOBJSENSE\nMIN\nVAR\n3 1\nQR 3\nCON\n1 1\nL= 1\nOBJACOORD\n2\n0 0.3\n1 0.7\nOBJBCOORD\n0.1\nACOORD\n2\n0 2 0.1\n0 2 0.2\nBCOORD\n1\n0 -0.9\n",
    );
    const half = sqrt(ONE / 2n);
    expectNumbers(entries.value, [half, mul(half, exact(-0.4)), 0.3], 1e-62);
    expectNumbers([terms.preciseOffset], [0.1]);
    expectNumbers(b, [0.9]);
    const given = problemFromCones({ c: [1, 0, 0], A: [[0, 0, 1]], b: [0.1], K: { r: [3] } });
    expectNumbers(preciseOf(given).entries.value, [half, half, 1]);
    expectNumbers(preciseOf(given).b, [fixed(0.1)]);
  });

  test("in a weighted graph", () => {
    const { entries } = read("1 2 0.1\n2 3 0.7\n", { as: "maxcut" });
    expectNumbers(entries.value, [-0.025, 0.025, -0.2, 0.175, -0.175, 1, 1, 1]);
  });

  test("in a config's matrices, and in the JSON file that stores them", () => {
    const entry = Entry.parse(
      "config",
      `{ C: [[1/3, sqrt(2)], [sqrt(2), ${LONG}]], A: [[[0.1, 0], [0, 0x10]]], b: [0.1+0.2] }`,
    );
    const typed = () => typedProblem(entry, () => {});
    const stored = parseProblem("file", formatJsonProblem(typed(), precisely(typed)));
    expect([stored.b, stored.entries]).toEqual([Float64Array.of(0.1 + 0.2), typed().entries]);
    expectNumbers(preciseOf(stored).entries.value, [ONE / 3n, sqrt(2n * ONE), LONG, 0.1, 16]);
    expectNumbers(preciseOf(stored).b, [0.3]);
  });
});

describe("a start is feasible to 60 digits, and near the one in double", () => {
  function expectFeasible(problem) {
    const precise = preciseOf(problem);
    const { primal, dual } = residualsOf(precise, precise.start);
    expect(Math.max(primal, dual)).toBeLessThan(1e-60);
    for (const digits of [32, 64]) expect(isFeasible(precise, digits)).toBe(true);
    for (const side of ["X", "S"])
      for (const [block, size] of problem.blocks.entries())
        for (let i = 0; i < (problem.secondOrder?.[block] ? 1 : Math.abs(size)); i++) {
          const at = size < 0 ? i : i * (size + 1);
          expect(precise.start[side][block][at] / problem.start[side][block][at]).toBeCloseTo(1, 5);
        }
    return precise;
  }

  test.for([
    ["random-sdp", { n: 6, blocks: 2, diagonal: 2, repeats: 1e9 + 7 }],
    ["random-sdp", { n: 5, m: 15, spread: 15 }],
    ["random-socp", { n: 7, repeats: 3 }],
    ["lp-diagonal", {}],
    ["maxcut", { n: 7, weights: "uniform" }],
    ["lovasz-theta", { n: 7, weights: "uniform", repeats: 3 }],
    ["norm-min", { n: 7 }],
    ["matrix-chebyshev", {}],
    ["etp", {}],
    ["log-chebyshev", { n: 30 }],
    ["needle", { n: 1e12, gain: 1.1 }],
    ["parabola", { n: 1e12 }],
    ...[1, 3, 6, 7, 8].map((dimension) => ["klee-minty", { dimension }]),
  ])("%s %o", ([name, settings]) => void expectFeasible(generate(name, settings)));

  test("while data that are exact stay so", () => {
    const problem = generate("lovasz-theta", { n: 5, graph: "cycle" });
    const { b, entries, start } = expectFeasible(problem);
    expect([b, entries.value].map(fixedAll)).toEqual([problem.b, problem.entries.value].map(fixedAll));
    expect(errorOf(fixedAll(start.X[0])[0], ONE / 5n)).toBeLessThan(1e-62);
    expect(
      fixedAll(preciseOf(generate("klee-minty", { dimension: 2 })).entries.value).some(
        (own) => errorOf(own, ONE / 3n) < 1e-63,
      ),
    ).toBe(true);
  });

  test.for([2, 3])("for a plug-in's generator with %i constraints, of which a third is dependent", (m) => {
    const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
    const own = defineGenerator({
      name: "own",
      summary: "",
      parameters: { n: { about: "", default: 3 } },
      generate(_, random) {
        const [x, A] = [
          [0.1, 0.7, 1 / 3],
          [
            [1, 2, 3],
            [3, -1, 7],
            [4, 1, 10],
          ].slice(0, m),
        ];
        const y = [...random.normals(m)];
        const b = A.map((row) => row.reduce((total, entry, j) => total + entry * x[j], 0));
        const c = x.map((_, j) => A.reduce((total, row, i) => total + y[i] * row[j], 1));
        return problemFromMatrices({
          C: diagonal(c),
          A: A.map(diagonal),
          b,
          start: { X: diagonal(x), y, S: diagonal([1, 1, 1]) },
        });
      },
    });
    expectFeasible(generate(own));
  });

  test.for([0.5, 1e-25])("unless it is meant to miss by %f", (infeasibility) => {
    const precise = preciseOf(generate("random-sdp", { n: 4, infeasibility }));
    const misses = residualsOf(precise, precise.start).misses.map(approximate);
    expect(Math.hypot(...misses) / infeasibility).toBeCloseTo(1, 12);
    expect(isFeasible(precise, 32)).toBe(false);
  });
});

// The generator's own X* and S* follow from the data, since A₁ = I − S*.
test.for([0, 2])("a planted optimum with the deficit %i is exact", (deficit) => {
  const [n, rank] = [6, 2];
  const problem = generate("random-sdp", { n, m: 8, rank, deficit });
  const { entries, b } = preciseOf(problem);
  const values = fixedAll(entries.value);
  const matrix = (k) => {
    const A = Array.from({ length: n }, () => Array(n).fill(0n));
    for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++)
      A[entries.row[e]][entries.column[e]] = A[entries.column[e]][entries.row[e]] = values[e];
    return A;
  };
  const times = (A, B) =>
    A.map((row) => row.map((_, j) => row.reduce((total, entry, k) => total + mul(entry, B[k][j]), 0n)));
  const trace = (A) => A.reduce((total, row, i) => total + row[i], 0n);
  const complement = (A) => A.map((row, i) => row.map((entry, j) => (i === j ? ONE : 0n) - entry));
  const largest = (A) => Math.max(...A.flat().map((entry) => Math.abs(approximate(entry))));
  // With condition 1, S* is a multiple of a projection of rank n − rank − deficit.
  const P = complement(matrix(1)).map((row) =>
    row.map((entry) => (entry * BigInt(2 * (n - rank - deficit))) / BigInt(n)),
  );
  expect(largest(times(P, complement(P)))).toBeLessThan(1e-61);
  expect(errorOf(trace(P), exact(n - rank - deficit))).toBeLessThan(1e-61);
  // On S*'s null space, A₂ is the projection onto the shared part, and the rest is the range of X*.
  const shared =
    deficit > 0 ? times(complement(P), times(matrix(2), complement(P))) : P.map((row) => row.map(() => 0n));
  const Q = complement(P).map((row, i) => row.map((entry, j) => entry - shared[i][j]));
  expect(Math.max(largest(times(Q, complement(Q))), largest(times(Q, P)))).toBeLessThan(1e-61);
  expect(errorOf(trace(Q), exact(rank))).toBeLessThan(1e-61);
  for (const [i, side] of fixedAll(b).entries())
    expect(errorOf((trace(times(matrix(i + 1), Q)) * BigInt(n)) / BigInt(2 * rank) - side, 0n)).toBeLessThan(1e-61);
});
