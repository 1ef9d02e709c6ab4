import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeProblem } from "../../formats/read-problem.js";
import { formatCbf, generate, InputError, problemFromCones, solve } from "../../index.js";
import { Workspace } from "../support/cli.js";
import { matFile } from "../support/mat-writer.js";
import { CBF } from "../support/samples.js";

const read = (contents, options) => decodeProblem("f", Buffer.from(contents), options);
const near = (values) => values.map((value) => expect.closeTo(value, 3));
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

// Five problems side by side: x = 2; min x with x ≥ 0; min t with t ≥ ‖(3, 4)‖; min u with 2u · 1 ≥ 4²; and the least
// tr X with X₁₂ = 1, which the data state in one triangle only.
const c = [1, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1];
const b = [2, 3, 4, 1, 4, 1];
const A = [0, 3, 4, 6, 7, 9].map((j) => c.map((_, at) => Number(at === j)));
const K = { f: [[1]], l: [[1]], q: [[3, 0]], r: [[3]], s: [[2]] };
const X = [2, 0, 5, 3, 4, 8, 1, 4, 1, 1, 1, 1];
const SEDUMI = { A, b: [b], c: [c], K };

function expectSolved(problem) {
  const { status, objective, x, safeguards } = solve(problem, { strategy: "mehrotra", tolerance: 1e-9 });
  expect([status, objective, x]).toEqual(["optimal", expect.closeTo(17, 6), near(X)]);
  expect(safeguards).toContain("eliminated 1 free variable");
}

test("the library states every kind of cone, and gets its own x back", () => {
  expectSolved(problemFromCones({ c, A, b, K: { f: 1, l: 1, q: [3], r: [3], s: [2] } }));
  expect(() => problemFromCones({ c, A, b, K: { l: 3 } })).toThrow("c has 12 numbers, and K has 3 coordinates");
});

test.for([3e4, 1e7, 1e-6])("a rotated cone keeps the two scales of min t with t ≥ %d²", (u) => {
  const problem = problemFromCones({
    c: [1, 0, 0],
    A: [
      [0, 1, 0],
      [0, 0, 1],
    ],
    b: [0.5, u],
    K: { r: [3] },
  });
  const { status, objective, x } = solve(problem);
  expect([status, (objective - u * u) / (1 + u * u), x[1]]).toEqual([
    "optimal",
    expect.closeTo(0, 6),
    expect.closeTo(0.5, 5),
  ]);
});

describe("a MAT file", () => {
  test.for([
    { little: false },
    { compressed: true, sparse: ["A", "b", "c"] },
    { little: false, compressed: true, sparse: ["A"], type: "Uint8" },
    ...["Float32", "Int8", "Int16", "Uint16", "Int32", "Uint32", "BigInt64"].map((type) => ({ type })),
  ])("is read with %o", (options) => expectSolved(read(matFile(SEDUMI, options))));

  test("may be gzipped, hold At and columns, and have empty fields and other variables", () => {
    const variables = {
      At: transposed(A),
      b: transposed([b]),
      c: transposed([c]),
      K: { ...K, xcomplex: [] },
      notes: { year: [[7]] },
    };
    expectSolved(read(gzipSync(matFile(variables))));
    expectSolved(read(matFile({ ...SEDUMI, A: transposed(A) })));
    const linear = { A: [[1, 2]], b: [[2]], c: [[1, 1]], K: { f: [[0]], l: [[2]], q: [], s: [[0]] } };
    expect(solve(read(matFile(linear))).x).toEqual(near([0, 1]));
  });

  test.for([
    [SEDUMI, { version: 2 }, "version 7.3: load it in MATLAB, and save it again with the option -v7"],
    [SEDUMI, { complex: ["c"] }, "c is complex"],
    [{ ...SEDUMI, K: { ...K, scomplex: [[1]] } }, {}, "K declares complex variables"],
    [{ A, c: [c], K }, {}, 'needs b, and the file has "A", "c", "K"'],
    [{ ...SEDUMI, K: { l: [[5]] } }, {}, "A is 6 by 12, and K has 5 coordinates"],
    [{ A: [], b: [], c: [], K: { s: [[1e5]] } }, {}, "too large"],
  ])("%# is refused", ([variables, options, cause]) => expect(() => read(matFile(variables, options))).toThrow(cause));

  test("that is damaged is read or refused", () => {
    const whole = matFile(SEDUMI, { sparse: ["A"] });
    const edits = fc.array(
      fc.tuple(fc.integer({ min: 128, max: whole.length - 1 }), fc.constantFrom(0, 1, 5, 14, 15, 127, 255)),
      { minLength: 1, maxLength: 3 },
    );
    let refused = 0;
    const attempt = (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      try {
        read(changes.length === 3 ? bytes.subarray(0, changes[0][0]) : bytes);
      } catch (error) {
        if (!(error instanceof InputError && error.message.startsWith("f: "))) throw error;
        refused++;
      }
    };
    fc.assert(fc.property(edits, attempt), { numRuns: 1500 });
    expect(refused).toBeGreaterThan(500);
  });
});

describe("a CBF file", () => {
  const lines = (text) => text.replaceAll(";", "\n");

  test("with every cone is answered in its own terms", () => {
    const warnings = [];
    const { status, objective, x } = solve(read(CBF, { onWarning: (warning) => warnings.push(warning) }), {
      tolerance: 1e-9,
    });
    expect([status, objective, x]).toEqual(["optimal", expect.closeTo(-5, 6), near([5, -3, 0, 2, 1, 1, 1, 1])]);
    expect(warnings).toEqual(["f: integrality is ignored, so the relaxation is solved"]);
  });

  // min ⟨I,X⟩ with X₁₂ ≥ 1, …, X₁₂ ≥ rows, where x is in a cone too.
  const inequalities = (rows) => {
    const each = (line) => Array.from({ length: rows }, (_, i) => line(i)).join(";");
    return lines(
      `VER;3;OBJSENSE;MIN;PSDVAR;1;2;VAR;2 1;Q 2;CON;${rows} 1;L+ ${rows};OBJFCOORD;2;0 0 0 1;0 1 1 1;OBJACOORD;1;0 1;FCOORD;${rows};${each((i) => `${i} 0 1 0 0.5`)};BCOORD;${rows};${each((i) => `${i} ${-1 - i}`)}`,
    );
  };

  test.for([
    [2, 2],
    [40, 5],
  ])("with %d inequalities has %d constraints", ([rows, m]) => {
    const problem = read(inequalities(rows));
    const { objective, x } = solve(problem, { tolerance: 1e-9 });
    expect([problem.b.length, objective, x]).toEqual([
      m,
      expect.closeTo(2 * rows, 5),
      near([0, 0, rows, rows, rows, rows]),
    ]);
  });

  test.for([1, 3])("names its own side infeasible, with %d rows", (rows) => {
    const each = (line) => Array.from({ length: rows }, (_, i) => line(i)).join(";");
    const below = (cone, sense) =>
      lines(
        `VER;1;OBJSENSE;${sense};VAR;1 1;${cone} 1;CON;${rows} 1;L- ${rows};OBJACOORD;1;0 1;ACOORD;${rows};${each((i) => `${i} 0 1`)};BCOORD;1;0 1`,
      );
    const statuses = [below("L+", "MAX"), below("F", "MIN"), below("F", "MAX")].map((text) => solve(read(text)).status);
    expect(statuses).toEqual(["primal-infeasible", "dual-infeasible", "optimal"]);
  });

  test.for([
    ["VAR;3 1;EXP 3", "line 7: the exponential cone"],
    ["POWCONES;1 2", "line 5: the power cone"],
    ["VAR;3 1;Q 2", "line 7: the cones have 2 coordinates, and the section says 3"],
    ["VAR;1 1;F 1;OBJACOORD;1;1 1", "line 10: expected an integer from 0 to 0"],
    ["VAR;1 1;F 1;OBJACOORD;999999999;0 1", "the file ends inside a section"],
    ["PSDVAR;1;900000000", "too large"],
  ])("with %s is refused", ([rest, cause]) => expect(() => read(lines(`VER;3;OBJSENSE;MIN;${rest}`))).toThrow(cause));

  test.for([
    ["random-socp", { n: 7, repeats: 2 }],
    ["maxcut", { n: 5 }],
    ["random-sdp", { n: 5, diagonal: 2 }],
  ])("of %s has its optimum", ([name, settings]) => {
    const problem = generate(name, settings);
    expect(solve(read(formatCbf(problem))).objective).toBeCloseTo(solve(problem).objective, 4);
  });
});

test("short steps grow with the number of cones, and not with their dimension", () => {
  for (const [n, dimension] of [
    [4, 3],
    [4, 300],
    [16, 3],
    [16, 300],
  ]) {
    const { iterations, findings } = solve(generate("random-socp", { n, dimension }), {
      strategy: "short-step",
      reduction: 1e-3,
    });
    expect([iterations, findings.violations]).toEqual([
      Math.ceil(Math.log(1e-3) / Math.log(1 - 0.3 / Math.sqrt(n))),
      0,
    ]);
  }
});

test("generate writes CBF for cones, and a study reads it and a MAT file", () => {
  const space = new Workspace({
    "five.mat": matFile(SEDUMI),
    "config.yaml": { problems: { files: ["*.cbf", "*.mat"] }, solvers: { direction: ["nt", "gauss-newton"] } },
  });
  space.ok("generate", "random-socp", "--out", "cones.cbf");
  space.run("out");
  expect(space.rows("out/runs.csv").map(({ n, status }) => `${n} ${status}`)).toEqual([
    "10 optimal",
    "10 unsupported",
    "9 optimal",
    "9 unsupported",
  ]);
});
