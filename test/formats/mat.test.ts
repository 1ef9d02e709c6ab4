import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { decodeProblem } from "../../formats/read-problem.js";
import { solve } from "../../index.js";
import { Cells, matFile } from "../support/mat-writer.js";

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const column = (...values) => values.map((value) => [value]);

function solved(bytes) {
  const warnings = [];
  const { status, objective, x } = solve(decodeProblem("f", bytes, { onWarning: (text) => warnings.push(text) }), {
    tolerance: 1e-9,
  });
  expect(status).toBe("optimal");
  return { objective, x, warnings };
}

// min 2x₁ + 3x₂ + 7x₃ with Σx = 10: the cheapest variables fill up first.
const [A, b, c] = [[[1, 1, 1]], [[10]], column(2, 3, 7)];
const [lb, ub] = [column(0, 0, -1), column(4, 4, Infinity)];
const MINUS = [[-1, -1, -1]];

describe("a linear program", () => {
  test.for([
    [{ A, b, c, lb, ub }, 34, [4, 4, 2]],
    [{ A, b, c, u: ub, K: { l: [[3]] }, const: [[5]] }, 39, [4, 4, 2]],
    [{ At: column(1, 1, 1), b, c, l: lb }, 15, [11, 0, -1]],
    [{ A, b, c, lbounds: lb, ubounds: column(4, 1e32, 1e32), BIG: [[1e32]], NAME: "X" }, 22, [4, 7, -1]],
    [{ Problem: { name: "lp", A, b, id: [[7]], aux: { c, lo: lb, hi: ub, z0: [[-4]] } } }, 30, [4, 4, 2]],
    [{ f: c, A: MINUS, b: [[-1]], Aeq: [], beq: [], lb, ub }, -3, [2, 0, -1]],
    [
      {
        f: c,
        Aeq: A,
        beq: b,
        Aineq: [
          [1, 0, 0],
          [0, 1, 0],
        ],
        bineq: column(9, 4),
      },
      9,
      [9, 4, -3],
    ],
    [{ f: c, Aeq: A, beq: b, lb, ub: [[Infinity]] }, 15, [11, 0, -1]],
    [{ A, b, c, ub: [[4]] }, 34, [4, 4, 2]],
    [{ c, A_eq: A, b_eq: b, A_ub: [[1, 0, 0]], b_ub: [[9]] }, 21, [9, 1, 0]],
    [{ model: { obj: c, A, rhs: b, sense: "<", modelsense: "max", vtype: "CCB", objcon: [[1]] } }, 35, [0, 9, 1]],
    [{ prob: { c, a: A, blc: b, buc: [[12]], bux: column(9, 4, 4), blx: column(0, 0, -9) } }, 9, [9, 4, -3]],
  ])("%# has its optimum", ([variables, objective, x]) =>
    expect(solved(matFile(variables))).toMatchObject({ objective: expect.closeTo(objective, 5), x: near(x) }),
  );
});

describe("an SDPT3 problem", () => {
  // Least traces with X₁₂ = 1 and Y₁₃ = 2; min t with t ≥ ‖(3, 4)‖; and min u + 2v with u + v = −1 and v ≥ 0.
  const blk = new Cells([
    ["s", [[2, 3]]],
    ["q", [[3]]],
    ["l", [[1]]],
    ["u", [[1]]],
  ]);
  const matrix = (rows, columns, entry) =>
    Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
  const C = new Cells(
    column(
      matrix(5, 5, (i, j) => Number(i === j)),
      column(1, 0, 0),
      [[2]],
      [[1]],
    ),
  );
  const sides = column(1, 2, 3, 4, -1);
  const last = [[0, 0, 0, 0, 1]];
  const others = [matrix(3, 5, (i, k) => Number(i > 0 && k === i + 1)), last, last];
  const svec = matrix(9, 5, (at, k) => (at === [1, 6][k] ? Math.SQRT1_2 : 0));
  const whole = (k) => matrix(5, 5, (i, j) => (["0 1", "1 0", "2 4", "4 2"].indexOf(`${i} ${j}`) >> 1 === k ? 0.5 : 0));
  const each = (make) => [0, 1, 2, 3, 4].map(make);
  const x = [1, 1, 1, 1, 2, 0, 2, 0, 0, 0, 2, 0, 2, 5, 3, 4, 0, -1];

  test.for([
    { At: new Cells(column(svec, ...others)) },
    { A: new Cells([each(whole), ...others.map((rows) => each((k) => rows.map((row) => [row[k]])))]) },
  ])("%# has its optimum", (constraints) =>
    expect(solved(matFile({ blk, ...constraints, C, b: sides }))).toEqual({
      objective: expect.closeTo(10, 6),
      x: near(x),
      warnings: [],
    }),
  );

  test.for([
    [{ L: [[0]] }, '"L" may be part of the problem'],
    [{ OPTIONS: { parbarrier: new Cells([[[[1]]]]) } }, '"OPTIONS.parbarrier" may be'],
    [{ blk: new Cells([["s", [[2]], [[1]]]]) }, "low rank"],
    [
      {
        C: new Cells(
          column(
            matrix(5, 5, () => 1),
            [],
            [],
            [],
          ),
        ),
      },
      "C{1} is not zero outside the blocks",
    ],
    [{ At: new Cells(column(svec.slice(1), ...others)) }, "At{1} is 8 by 5, where blk and b ask for 9 by 5"],
    [{ blk: new Cells([["s", [[1e6]]]]) }, "too large"],
  ])("%# is refused", ([change, cause]) => {
    const bytes = matFile({ blk, At: new Cells(column(svec, ...others)), C, b: sides, ...change });
    expect(() => decodeProblem("f", bytes)).toThrow(cause);
  });
});

test.for([
  [{ A, b, c, P: [[1]] }, '"P" may be a quadratic objective'],
  [{ A, b, c, G: A, h: b }, '"G" may be part of the form'],
  [{ data: { A, b, c }, cone: { l: [[3]] } }, '"cone" may be the cone of x'],
  [{ data: { A, b, c }, K: { l: [[3]] } }, '"K" may be part of the problem'],
  [{ A, b, c, capacity: ub }, '"capacity" may be part of the problem'],
  [{ A, b, c, extra: { cap: ub } }, '"extra.cap" may be part of the problem'],
  [{ A, b, c, options: { ub } }, '"options.ub" may be part of the problem'],
  [{ A, b, c, pars: { K: { q: [[3]] } } }, '"pars.K" may be part of the problem'],
  [{ A, b, c, pars: { more: { z0: [[3]] } } }, '"pars.more.z0" may be part of the problem'],
  [{ A, b, c, settings: { P: [[1]] } }, '"settings.P" may be a quadratic objective'],
  [{ A, b, c, minmax: "max" }, '"minmax" may be part of the problem'],
  [{ A, b, c, options: { goal: "Maximize" } }, '"options.goal" may be part of the problem'],
  [{ f: c, Aeq: A, beq: b, lb, ub: [[1]] }, "ub bounds only x1 in linprog, but may be meant for all of x: give it 3"],
  [{ f: c, Aeq: A, beq: b, lb: [[0]] }, "lb bounds only x1 in linprog"],
  [{ A, b, c, ub, hi: lb }, '"hi" may be part of the problem'],
  [{ A, At: column(1, 2, 1), b, c }, '"At" may be part of the problem'],
  [{ A, b, c, ub, K: { q: [[3]] } }, '"ub" may be part of the problem'],
  [{ A, b, c, lb, K: { l: [[3]] } }, "lb is negative where K.l says x ≥ 0"],
  [{ A, b, c, l: [[3]] }, "the single number l"],
  [{ A, b, c, ub: column(1, NaN, 1) }, "ub has an entry that is not a number"],
  [{ A, b, c, K: { z: [[1]], l: [[2]] } }, "K.z is not read"],
  [{ A, b, c, K: { l: [[3]], ep: [[1]] } }, "K.ep is not read"],
  [{ A, b, f: c, lb }, "A may hold equations or inequalities"],
  [{ Aeq: A, beq: b, c }, "x may be free or nonnegative"],
  [{ one: { A, b, c }, two: { A, b, c } }, 'both "one" and "two" hold a problem'],
])("what may change the problem is used or refused: %#", ([variables, cause]) =>
  expect(() => decodeProblem("f", matFile(variables))).toThrow(cause),
);

test("other variables are named in a warning", () => {
  const variables = { A, At: column(1, 1, 1), b, c, x: ub, c_mult: [[2]], P: [], pars: { eps: [[1]] } };
  expect(solved(matFile(variables))).toMatchObject({
    objective: expect.closeTo(20, 6),
    warnings: ['f: "x", "c_mult", "pars" are not used'],
  });
});

test("Octave's sparse logical matrix, which is marked as full, is read", () => {
  const bytes = matFile(
    {
      b: column(1, 0, 1),
      A: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      c,
    },
    { sparse: ["b"] },
  );
  bytes.writeUInt32LE(0x209, 144);
  expect(solved(bytes).x).toEqual(near([1, 0, 1]));
});

test("a short text, whose length Octave overstates, hides no later variable", () => {
  const bytes = matFile({ name: "ab", A, b, c });
  bytes.writeUInt32LE(bytes.readUInt32LE(132) + 4, 132);
  expect(solved(bytes).objective).toBeCloseTo(20, 6);
});

test("compressed zeros are refused by their first bytes", () => {
  // The stream is cut short, which inflating all of it would report.
  const packed = deflateSync(Buffer.alloc(4e6)).subarray(0, 2000);
  const bytes = Buffer.concat([matFile({}), Buffer.from(Uint32Array.of(15, packed.length).buffer), packed]);
  expect(() => decodeProblem("f", bytes)).toThrow("a variable is missing");
});
