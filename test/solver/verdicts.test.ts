// Never a wrong verdict: on disguised problems with known answers, and on the kinds of problem that gave one.
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import {
  defineStrategy,
  generate,
  moveAlong,
  problemFromInequalities,
  problemFromMatrices,
  solve,
  towards,
} from "../../index.js";
import { judge } from "../../solver/check/verdict.js";
import { unitsOf } from "../../solver/problem/units.js";
import { orthogonal, product, sym } from "../support/algebra.js";
import { disguisedFree } from "../support/dependent-free.js";
import { disguiseSweeps } from "../support/disguise-sweeps.js";
import { grade } from "../support/disguises.js";

const GOAL = { kind: "tolerance", value: 1e-7 };
const lp = (sections) => parseProblem("f.mps", `NAME\n${sections.replaceAll(";", "\n")}\nENDATA`);

disguiseSweeps(5);

test.for([0, 1, 2, 3])("dependent free variables among 210 constraints are settled: seed %d", (seed) => {
  const known = disguisedFree(seed, 3, 210);
  expect(grade(known, solve(known.problem))).toBe("right");
});

describe("the checker judges the program as it is stated", () => {
  test("with its constant", () => {
    // min x − 1e6 with x ≥ 1e6: a point that is right to 1e-8 of x is off by 1e-2.
    const problem = lp("ROWS; N c; G r;COLUMNS; x c 1 r 1;RHS; b r 1e6 c 1e6");
    const near = { X: [Float64Array.of(1e6 + 1e-2, 1e-2)], y: Float64Array.of(1), S: [Float64Array.of(0, 1)] };
    const { status, maxDimacs } = judge(problem, near, GOAL);
    expect([status, maxDimacs < 1e-7]).toEqual([undefined, true]);
    expect(solve(problem).objective).toBeCloseTo(0, 6);
  });

  test("with its own bounds, whatever the standard form says", () => {
    const [tight, loose] = [2, 3].map((upper) => lp(`ROWS; N c;COLUMNS; x c -1;BOUNDS; UP b x ${upper}`));
    for (const [form, { statement }] of [
      [tight, loose],
      [loose, tight],
    ])
      expect(judge({ ...form, statement }, solve(form).solution, GOAL).status).toBeUndefined();
  });

  test("and takes no rounding of its data for a contradiction", () => {
    const problem = lp("ROWS; N c; E r;COLUMNS; x r 1; y r 1; z c 1;RHS; b r 0.3;BOUNDS; FX b x 0.1; FX b y 0.2");
    expect(solve(problem).status).toBe("optimal");
  });

  test.for(["RHS; b r 1000000001;BOUNDS; UP b x 1e9", "RHS; b r 100000000002;BOUNDS; UP b x 1e11"])(
    "and no miss by whole units for rounding: %s",
    (rest) => {
      expect(solve(lp(`ROWS; N c; G r;COLUMNS; x c 1 r 1;${rest}`)).status).not.toBe("optimal");
    },
  );

  test("but finds a small one among free variables", () => {
    const rows = "ROWS; N c; G p; L q;COLUMNS; x p 1 q 1; y p 1 q 1;RHS; b p 1000.001 q 1000;BOUNDS; FR b x; FR b y";
    expect(solve(lp(rows)).status).toBe("primal-infeasible");
  });
});

describe("a solution that is only huge", () => {
  test.for([3, 5, 8])("is found at the end of a chain of %d thousands", (links) => {
    const names = Array.from({ length: links }, (_, k) => k + 1);
    const rows = names.map((k) => `; L r${k}`).join("");
    const columns = names.map((k) => `; x${k - 1} r${k} -1000; x${k} r${k} 1`).join("");
    const problem = lp(`ROWS; N c${rows};COLUMNS${columns}; x${links} c -1;BOUNDS; UP b x0 1`);
    expect(solve(problem).objective / -(1000 ** links)).toBeCloseTo(1, 6);
    expect(solve(problem, { strategy: "mehrotra", presolve: false }).status).not.toContain("infeasible");
  });

  /** min t with [[t, a], [a, 1]] ⪰ 0, in a basis that no scaling undoes. */
  function square(a) {
    const Q = orthogonal(2, new Random("basis"));
    const turned = (rows) => sym(product(Q, new Matrix(rows), Q.transpose()));
    return problemFromInequalities({
      c: [1],
      F0: turned([
        [0, a],
        [a, 1],
      ]),
      F: [
        turned([
          [1, 0],
          [0, 0],
        ]),
      ],
    });
  }

  test("is reached from a start far below it", () => {
    expect(solve(square(300), { attempts: 1, equilibrate: "never" }).objective / 9e4).toBeCloseTo(1, 6);
  });

  test.for([1e3, 1e4, 1e5])("is not called infeasible at %d squared", (a) => {
    expect(solve(square(a)).status).not.toContain("infeasible");
  });
});

test("the units follow a rescaling of rows and indices", () => {
  const problem = (row, d) => {
    const scaled = (Z, factor = 1) => product(Matrix.diag(d), new Matrix(Z), Matrix.diag(d)).mul(factor);
    const A = [
      scaled(
        [
          [1, 1],
          [1, 1],
        ],
        row,
      ),
      scaled([
        [1, 0],
        [0, 1],
      ]),
    ];
    return problemFromMatrices({
      C: scaled([
        [1, -1],
        [-1, 1],
      ]),
      A,
      b: [row, 1],
    });
  };
  const { indices, matrices } = unitsOf(problem(2 ** -20, [2 ** 10, 2 ** -5]));
  expect([[...indices[0]], [...matrices]]).toEqual([
    [2 ** -10, 2 ** 5],
    [1, 2 ** -20, 1],
  ]);
});

test("a plug-in's own parameter keeps a name that a safeguard has taken since", () => {
  const seen = [];
  const strategy = defineStrategy({
    name: "mine",
    summary: "",
    parameters: { equilibrate: { about: "", default: 7 } },
    begin: (context, { equilibrate }) => ({
      patience: 1,
      step: (at) => seen.push(equilibrate) && moveAlong(at, context.factor(at, at.mu)(towards(at.mu)), at.mu, 0.1),
    }),
  });
  const { safeguards } = solve(generate("maxcut"), { strategy, start: "infeasible", maxIterations: 1 });
  expect([seen, safeguards]).toEqual([[7], []]);
});
