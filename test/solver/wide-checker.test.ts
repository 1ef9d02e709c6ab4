// The checker with 32 and 64 digits, against integers: every number here is a multiple of 2^−600.
import { describe, expect, test } from "vitest";
import { standardForm } from "../../formats/mps/linear-program.js";
import { Random } from "../../generators/sampling/random.js";
import { problemFromMatrices, solve } from "../../index.js";
import { indefiniteness } from "../../solver/check/definiteness.js";
import { errorsOf } from "../../solver/check/errors.js";
import { judge } from "../../solver/check/verdict.js";
import { arrayOf, realAt, wordsIn } from "../../solver/digits/words.js";

const BITS = 600n;
const ONE = 1n << BITS;
const exact = (x) => wordsIn(x).reduce((total, word) => total + BigInt(Math.round(word * 2 ** 600)), 0n);
const near = (x) => Number(x) / 2 ** 600;
const times = (a, b) => (a * b) >> BITS;
const over = (a, b) => (a << BITS) / b;
const total = (terms) => terms.reduce((sum, term) => sum + term, 0n);
const inner = (a, b) => total(a.map((entry, i) => times(entry, b[i])));
const exactly = (array) => Array.from(array, (_, i) => exact(realAt(array, i)));
const range = (length) => [...Array(length).keys()];
const tolerance = (value) => ({ kind: "tolerance", value });

function wide(numbers, words) {
  const split = (x, count) => (count === 0 ? [] : [near(x), ...split(x - exact(near(x)), count - 1)]);
  return arrayOf(numbers.map((x) => split(x, words)));
}

/** I − 2vvᵀ/vᵀv on both sides of diag(values). */
function withSpectrum(values, v) {
  const n = values.length;
  const Q = range(n).map((i) => range(n).map((j) => (i === j ? ONE : 0n) - over(2n * times(v[i], v[j]), inner(v, v))));
  const entry = (i, j) => total(values.map((value, k) => times(times(Q[i][k], Q[j][k]), value)));
  return range(n * n).map((at) => entry(at % n, Math.floor(at / n)));
}

const SHAPE = { blocks: [3, -2, -3], secondOrder: [false, false, true], repeats: [3, 5, 7] };

/** An optimal point in all three cones, and data that fit it. `outside` is taken from one least eigenvalue. */
function planted(words, outside = {}) {
  const random = new Random("planted");
  const draw = () => over(exact(1 + random.uniform()), exact(1 + random.uniform()));
  const [v, radius] = [range(3).map(draw), draw()];
  const least = (name) => -exact(outside[name] ?? 0);
  const X = [
    withSpectrum([draw(), draw(), least("X0")], v),
    [draw(), least("X1")],
    [5n * radius + least("X2"), 3n * radius, 4n * radius],
  ];
  const S = [
    withSpectrum([least("S0"), 0n, draw()], v),
    [least("S1"), draw()],
    [5n * v[0] + least("S2"), -3n * v[0], -4n * v[0]],
  ];
  const y = range(2).map(draw);
  const A = y.map(() => [withSpectrum(range(3).map(draw), range(3).map(draw)), range(2).map(draw), range(3).map(draw)]);
  const C = S.map((own, at) => own.map((entry, i) => entry + total(A.map((Ak, k) => times(y[k], Ak[at][i])))));
  const product = (U, V) => total(U.map((own, at) => BigInt(SHAPE.repeats[at]) * inner(own, V[at])));
  const places = [
    ...range(3).flatMap((column) => range(3 - column).map((below) => [0, column + below, column, 4 * column + below])),
    ...[1, 2].flatMap((block) => range(block + 1).map((i) => [block, i, i, i])),
  ];
  const listed = (which) => Int32Array.from(range(3).flatMap(() => places.map((place) => place[which])));
  const problem = {
    ...SHAPE,
    terms: { sign: 1, offset: 0, swapsSides: false },
    b: wide(
      A.map((Ak) => product(Ak, X)),
      words,
    ),
    entries: {
      starts: Int32Array.from(range(4), (k) => k * places.length),
      ...{ block: listed(0), row: listed(1), column: listed(2) },
      value: wide(
        [C, ...A].flatMap((matrix) => places.map(([block, , , at]) => matrix[block][at])),
        words,
      ),
    },
  };
  const stored = (point) => ({
    X: point.X.map((own) => wide(own, words)),
    y: wide(point.y, words),
    S: point.S.map((own) => wide(own, words)),
  });
  return { problem, point: { X, y, S }, stored, A, C, product };
}

function expectClose(value, expected, digits = 3) {
  expect(value / expected).toBeCloseTo(1, digits - 1);
}

describe.each([
  { words: 2, error: 1e-25, goal: tolerance(1e-28), roundoff: 1e-30 },
  { words: 4, error: 1e-55, goal: tolerance(1e-59), roundoff: 1e-62 },
])("with $words words", ({ words, error, goal, roundoff }) => {
  const { problem, point, stored, A, C, product } = planted(words);

  test("an exact optimum is optimal, and its objective has all its digits", () => {
    const { status, maxDimacs, preciseObjective } = judge(problem, stored(point), goal);
    expect(status).toBe("optimal");
    expect(maxDimacs).toBeLessThan(roundoff);
    expect(Math.abs(near(over(exact(preciseObjective), product(C, point.X)) - ONE))).toBeLessThan(roundoff);
  });

  test("an error in any entry of X, y or S is measured", () => {
    const slip = exact(error);
    const changed = (matrix, block, entries) =>
      matrix.map((own, at) => own.map((entry, i) => entry + (at === block && entries.includes(i) ? slip : 0n)));
    const spots = [
      [0, [0]],
      [0, [5, 7]],
      [1, [0]],
      [1, [1]],
      [2, [0]],
      [2, [2]],
    ];
    const points = [
      ...spots.flatMap(([block, entries]) =>
        ["X", "S"].map((name) => ({ [name]: changed(point[name], block, entries) })),
      ),
      ...range(2).map((i) => ({ y: changed([point.y], 0, [i])[0] })),
    ].map((change) => ({ ...point, ...change }));
    const b = exactly(problem.b);
    for (const { X, y, S } of points) {
      const verdict = judge(problem, stored({ X, y, S }), goal);
      const R = S.map((own, at) =>
        own.map(
          (entry, i) =>
            entry -
            C[at][i] +
            inner(
              y,
              A.map((Ak) => Ak[at][i]),
            ),
        ),
      );
      const size = 1 + Math.abs(near(product(C, X))) + Math.abs(near(inner(b, y)));
      const expected = [
        Math.hypot(...A.map((Ak, k) => near(product(Ak, X) - b[k]))),
        Math.sqrt(near(product(R, R))),
        near(product(X, S)),
        near(product(C, X) - inner(b, y)) / size,
      ];
      const found = [verdict.absolute[0], verdict.absolute[2], verdict.gap, verdict.dimacs[4]];
      for (const [at, value] of found.entries()) expect(Math.abs(value - expected[at])).toBeLessThan(error / 1e3);
      expect(verdict.worstRow).toBeGreaterThan(error / 1e3);
      expect(verdict.status).toBe("inaccurate");
    }
  });

  test.each(["X0", "X1", "X2", "S0", "S1", "S2"])("a block %s just outside its cone is measured", (name) => {
    const own = planted(words, { [name]: error });
    const { absolute, status } = judge(own.problem, own.stored(own.point), goal);
    expectClose(absolute[name[0] === "X" ? 1 : 3], error);
    expect(absolute[name[0] === "X" ? 3 : 1]).toBeLessThan(error / 1e4);
    expect(status).toBe("inaccurate");
  });

  test("the least eigenvalue is right at every size, and 0 just inside the cone", () => {
    const v = range(12).map((i) => exact(Math.sqrt(i + 2)));
    const outside = (least) =>
      indefiniteness(
        [
          wide(
            withSpectrum(
              v.map((own, i) => (i < 3 ? exact(least / (i + 1)) : own)),
              v,
            ),
            words,
          ),
        ],
        { blocks: [12] },
      );
    for (const least of [0.5, 1e-7, 1e-9, 1e-16, error]) expectClose(outside(-least), least);
    expect(outside(error)).toBe(0);
    expect(indefiniteness([arrayOf([[1, Number.NaN], 0, 0, 1])], { blocks: [2] })).toBeNaN();
  });

  test("the lower words of the data count against a point in double", () => {
    const rounded = {
      X: stored(point).X.map((own) => own.slice()),
      y: stored(point).y.slice(),
      S: stored(point).S.map((own) => own.slice()),
    };
    const b = exactly(problem.b);
    const residuals = A.map((Ak, k) => near(product(Ak, rounded.X.map(exactly)) - b[k]));
    const { absolute, preciseObjective } = errorsOf(problem, rounded);
    expectClose(absolute[0], Math.hypot(...residuals), 9);
    expect(preciseObjective).toBeUndefined();
  });

  test("a linear program is measured as it was stated", () => {
    // min 5 + x with 3x ≥ 4 and x ≥ 1, where x = 1 + X[0].
    const program = standardForm({
      variables: [{ name: "x", cost: 1, lower: 1, upper: Infinity, coefficients: new Map([[0, 3]]) }],
      rows: [{ name: "r", lower: 4, upper: Infinity }],
      constant: 5,
      maximise: false,
    });
    const at = (slip) => ({
      X: [wide([ONE / 3n + slip, 0n], words)],
      y: wide([ONE / 3n], words),
      S: [wide([0n, ONE / 3n], words)],
    });
    const [right, short] = [0n, -exact(error)].map((slip) => judge(program, at(slip), goal));
    expect([right.status, short.status]).toEqual(["optimal", "inaccurate"]);
    expect(Math.abs(near(exact(right.preciseObjective) - (19n * ONE) / 3n))).toBeLessThan(roundoff);
    expect(short.miss.name).toBe("r");
    expectClose(short.miss.by, 3 * error);
  });

  describe("a ray", () => {
    const diagonal = (...entries) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));
    const withData = (given, values) => ({ ...given, entries: { ...given.entries, value: wide(values, words) } });
    const zeros = wide([0n, 0n], words);
    const [third, slip] = [ONE / 3n, exact(1e-20)];

    test("y proves nothing where the lower words make the problem feasible", () => {
      // (x₁ − x₂)/3 = 0 and x₁ − (1 − slip)x₂ = 1
      const plain = problemFromMatrices({
        blocks: [-2],
        C: diagonal(1, 1),
        A: [diagonal(1, -1), diagonal(1, -1)],
        b: [0, 1],
      });
      const statusWith = (own) =>
        judge(
          withData(plain, [ONE, ONE, third, -third, ONE, own - ONE]),
          { X: [zeros], y: wide([-3n * third, third], words), S: [zeros] },
          goal,
        ).status;
      expect([statusWith(0n), statusWith(slip)]).toEqual(["primal-infeasible", undefined]);
    });

    test("X proves nothing where they make it bounded, and a remainder counts", () => {
      // min −x₁ with x₁/3 − x₂ = 0 and x₁ − (3 + slip)x₂ = 1
      const plain = problemFromMatrices({
        blocks: [-2],
        C: diagonal(-1, 0),
        A: [diagonal(1, -1), diagonal(1, -1)],
        b: [0, 1],
      });
      const statusWith = (own, X, remainder) =>
        judge(
          withData(plain, [-ONE, third, -ONE, ONE, -3n * ONE - own]),
          { X: [X], y: zeros, S: [zeros], remainder },
          goal,
        ).status;
      const ray = wide([exact(Math.PI), times(exact(Math.PI), third)], words);
      expect([statusWith(0n, ray), statusWith(slip, ray)]).toEqual(["dual-infeasible", undefined]);
      expect(statusWith(0n, ray.slice(), { X: [new Float64Array(2)] })).toBeUndefined();
      expect(statusWith(0n, ray.slice(), { X: [ray.lower[0]] })).toBe(words === 2 ? "dual-infeasible" : undefined);
    });
  });
});

describe("a point in double", () => {
  const problem = problemFromMatrices({ C: [[1]], A: [[[3]]], b: [1] });
  const point = { X: [Float64Array.of(1 / 3)], y: Float64Array.of(1 / 3), S: [Float64Array.of(0)] };

  test("is not optimal below the roundoff, though its residuals come out as 0", () => {
    expect(errorsOf(problem, point).dimacs).toEqual([0, 0, 0, 0, 0, 0]);
    expect(judge(problem, point, tolerance(1e-15)).status).toBe("optimal");
    for (const kind of ["tolerance", "epsilon", "absolute"])
      expect(judge(problem, point, { kind, value: 1e-17 }).status).toBe("inaccurate");
    expect(solve(problem, { tolerance: 1e-30, digits: 16 }).status).toBe("inaccurate");
  });

  test("is not optimal where rounding hides a residual", () => {
    // 3 · fl(2^20/3) rounds to 2^20, and is 6e-11 less.
    const C = [
      [0, 0],
      [0, 0],
    ];
    const hidden = problemFromMatrices({
      blocks: [-2],
      C,
      A: [
        [
          [3, 0],
          [0, -1],
        ],
      ],
      b: [0],
    });
    const at = { X: [Float64Array.of(2 ** 20 / 3, 2 ** 20)], y: Float64Array.of(0), S: [new Float64Array(2)] };
    expect(errorsOf(hidden, at).dimacs[0]).toBe(0);
    const { status, dimacs } = judge(hidden, at, tolerance(1e-15));
    expect([status, dimacs[0]]).toEqual(["inaccurate", 2 ** -34]);
  });
});
