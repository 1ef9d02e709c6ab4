import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { formatSdpa, generate, problemFromInequalities, solve } from "../../index.js";
import { Workspace } from "../support/cli.js";

const solved = (text, options = {}) => solve(parseProblem("f", text), options);
const near = (values) => Object.fromEntries(Object.entries(values).map(([key, v]) => [key, expect.closeTo(v, 4)]));

/** 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18 is greatest at (2, 6). */
const plants = (sense = "MAX", s = 1) =>
  `NAME\nOBJSENSE\n ${sense}\nROWS\n N profit\n L one\n L two\n L three\nCOLUMNS\n x profit ${3 * s} one 1\n x three 3\n` +
  ` y profit ${5 * s} two 2\n y three 2\nRHS\n b one 4 two 12\n b three 18\nENDATA\n`;
const IMPOSSIBLE = plants().replace("ENDATA", "BOUNDS\n LO b x 5\nENDATA");

describe("an MPS file", () => {
  test.for([
    ["MAX", 1],
    ["MIN", -1],
  ])("has its variables and shadow prices under %s", ([sense, sign]) => {
    const { variables, duals } = solved(plants(sense, sign));
    expect(variables).toEqual(near({ x: 2, y: 6 }));
    expect(duals).toEqual(near({ one: 0, two: 1.5 * sign, three: sign }));
  });

  test("has duals that are finite differences, for every kind of row and bound", () => {
    const bounds = [["UP 3"], ["LO -2", "UP 3"], ["MI", "UP 2"], ["FR"], ["FX 0.5"], ["LO -1e4", "UP 1e4"]];
    const kinds = ["L", "G", "E", "L", "G", "E", "L", "G"];
    const property = fc.property(fc.nat(), fc.constantFrom("MIN", "MAX"), (seed, sense) => {
      const random = new Random(String(seed));
      const [c, ...A] = ["N", ...kinds].map(() => random.normals(bounds.length));
      // Every variable at 0.5 is feasible. The last five rows have ranges, which bound the program.
      const b = A.map((row, i) => row.reduce((sum, a) => sum + a / 2, [1, -1, 0, 1, -1, -1, 1, -1][i]));
      const text = (moved = -1, by = 0) =>
        [
          `NAME\nOBJSENSE\n ${sense}\nROWS\n N c`,
          ...kinds.map((kind, i) => ` ${kind} r${i}`),
          "COLUMNS",
          ...bounds.flatMap((_, j) => [` x${j} c ${c[j]}`, ...A.map((row, i) => ` x${j} r${i} ${row[j]}`)]),
          "RHS\n b c -7",
          ...b.map((value, i) => ` b r${i} ${value + (i === moved ? by : 0)}`),
          "RANGES\n s r3 2 r4 2\n s r5 2 r6 2\n s r7 2\nBOUNDS",
          ...bounds.flatMap((own, j) => own.map((bound) => ` ${bound.slice(0, 2)} s x${j}${bound.slice(2)}`)),
          "ENDATA",
        ].join("\n");
      const optimum = (...change) => solved(text(...change), { tolerance: 1e-9 });
      const { objective, variables, duals } = optimum();
      expect(c.reduce((sum, cost, j) => sum + cost * variables[`x${j}`], 7)).toBeCloseTo(objective, 6);
      for (const i of kinds.keys())
        expect((optimum(i, 1e-4).objective - optimum(i, -1e-4).objective) / 2e-4).toBeCloseTo(duals[`r${i}`], 2);
    });
    fc.assert(property, { numRuns: 6 });
  });

  test.for([
    ["primal-infeasible", IMPOSSIBLE, {}],
    ["dual-infeasible", plants().replaceAll(" L ", " G "), {}],
    ["time-limit", plants(), { timeLimit: 1e-9 }],
  ])("has no answer when it ends %s", ([status, text, options]) => {
    const result = solved(text, options);
    expect([result.status, result.variables, result.duals]).toEqual([status, undefined, undefined]);
  });
});

describe("a cut", () => {
  const weightOf = (edges, isFirst) => edges.reduce((sum, [i, j, w]) => sum + (isFirst(i) === isFirst(j) ? 0 : w), 0);

  test("has the weight of its edges, and on a small graph is nearly the largest", () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 2, max: 9 }), fc.constantFrom(0, 4), (seed, n, shift) => {
      const random = new Random(String(seed));
      const vertices = [...Array(n).keys()];
      const edges = vertices.flatMap((i) => vertices.slice(0, i).map((j) => [i, j, 0.5 + random.below(9) - shift]));
      const text = edges.map(([i, j, w]) => `v${i} v${j} ${w}\n`).join("");
      const { cut, objective } = solve(parseProblem("g", text, { as: "maxcut" }));
      const largest = Math.max(...Array.from({ length: 1 << n }, (_, set) => weightOf(edges, (i) => (set >> i) & 1)));
      expect(cut.sides.flat().sort()).toEqual(vertices.map((i) => `v${i}`));
      expect(cut.weight).toBe(weightOf(edges, (i) => cut.sides[0].includes(`v${i}`)));
      expect(cut.weight).toBeGreaterThanOrEqual(0.878 * largest);
      expect(cut.weight).toBeLessThanOrEqual(objective + 1e-5 * (1 + largest));
    });
    fc.assert(property);
  });

  test("from one hyperplane has the expected weight Σ arccos(X_ij)/π", () => {
    // The Petersen graph has 15 edges, each with X_ij = −2/3.
    const problem = generate("maxcut", { n: 10, graph: "petersen" });
    const weights = Array.from({ length: 150 }, (_, cutSeed) => solve(problem, { cutSeed, cutTrials: 1 }).cut.weight);
    const mean = weights.reduce((sum, weight) => sum + weight) / weights.length;
    expect(Math.abs(mean - (15 * Math.acos(-2 / 3)) / Math.PI)).toBeLessThan(0.25);
  });

  test.for([
    [{ n: 1 }, 0],
    [{ n: 4, density: 0 }, 0],
    [{ n: 40, graph: "cycle" }, 40],
    [{ n: 10, graph: "petersen" }, 12],
  ])("of %j weighs %d", ([shape, weight]) => expect(solve(generate("maxcut", shape)).cut.weight).toBe(weight));

  test("is empty where every weight is negative", () => {
    const { cut } = solve(parseProblem("g", "a b -1\nb c -2\n", { as: "maxcut" }));
    expect(cut).toMatchObject({ weight: 0, sides: [["a", "b", "c"], []] });
  });

  test("depends on its seed alone, also for a copy of the problem", () => {
    const problem = generate("maxcut", { n: 30, weights: "signs" });
    const cutOf = (cutSeed, posed = problem) => solve(posed, { cutSeed, cutTrials: 2 }).cut;
    expect(cutOf(5, structuredClone(problem))).toEqual(cutOf(5));
    expect(cutOf(6).sides).not.toEqual(cutOf(5).sides);
    expect(solve(problem, { cutTrials: 0 })).not.toHaveProperty("cut");
    expect(() => cutOf(-1)).toThrow("cutSeed must be an integer ≥ 0");
  });
});

describe("inequalities", () => {
  const [F0, F1, F2] = [
    [
      [0, 1],
      [1, 0],
    ],
    [
      [1, 0],
      [0, 0],
    ],
    [
      [0, 0],
      [0, 1],
    ],
  ];

  test.for([
    problemFromInequalities({ c: [1, 4], F0, F: [F1, F2] }),
    problemFromInequalities({ c: Float64Array.of(1, 4), F: [F0, F1, F2].map((rows) => new Matrix(rows)) }),
    parseProblem("f", formatSdpa(problemFromInequalities({ c: [1, 4], F0, F: [F1, F2] }))),
  ])("form %#: x₁ + 4x₂ with x₁x₂ ≥ 1 is least at (2, ½)", (problem) => {
    expect(solve(problem, { tolerance: 1e-10 })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(4, 8),
      x: [expect.closeTo(2, 4), expect.closeTo(0.5, 4)],
    });
  });

  test.for([
    ["x ≥ −3 and x ≤ 5", [3, 5], [1, -1], "optimal", [expect.closeTo(-3, 5)]],
    ["x ≥ 3 and x ≤ 2", [-3, 2], [1, -1], "primal-infeasible", undefined],
    ["x ≤ 3 and x ≤ 5", [3, 5], [-1, -1], "dual-infeasible", undefined],
  ])("min x with %s", ([, constants, slopes, status, x]) => {
    const F = [constants, slopes].map((diagonal) => Matrix.diag(diagonal));
    const result = solve(problemFromInequalities({ blocks: [-2], c: [1], F }));
    expect([result.status, result.x]).toEqual([status, x]);
  });

  test.for([
    [{ c: [1, 4], F: [F1, F2] }, "F must have F0 and then a matrix for each entry of c, so 3, but has 2"],
    [{ c: [1], F0, F: [F1, F2] }, "F must have a matrix for each entry of c, so 1, but has 2"],
    [{ c: [1, 4], F0, F: F1 }, "F[0] must be a matrix"],
    [
      {
        c: [1],
        F0,
        F: [
          [
            [0, 1],
            [0, 0],
          ],
        ],
      },
      "F[0] is not symmetric",
    ],
    [{ c: [1], F0, F: [F1], blocks: [-2] }, "F0 is not zero outside its blocks"],
    [{ c: [Number.NaN], F0, F: [F1] }, "c must be finite numbers"],
    [{ F0, F: [F1] }, "give c"],
  ])("bad input %# is refused", ([input, cause]) => expect(() => problemFromInequalities(input)).toThrow(cause));
});

describe("the command line", () => {
  const ODD = "=\u001b[2J\u009b\u202e";
  const space = new Workspace({
    "odd.mps": plants().replaceAll(" x ", " __proto__ ").replaceAll(" y ", " 7 ").replaceAll("two", ODD),
    "impossible.mps": IMPOSSIBLE,
    "wide.mps": `NAME\nROWS\n N c\n E r\nCOLUMNS\n${Array.from({ length: 51 }, (_, j) => ` x${j} c ${j} r 1\n`).join("")}RHS\n r 1\nENDATA\n`,
    "path.txt": "ann bob 2\nbob cy 3\n",
  });

  test("shows a small program in its own order, with any name as text", () => {
    const { stdout } = space.ok("solve", "odd.mps", "--set", "tolerance=1e-10", "--solution", "odd.csv");
    expect(stdout).toMatch(
      /variable +value\n__proto__ +2\n7 +6\n\nrow +dual\none .*\n"=\\u001b\[2J\\u009b\\u202e" +1.5\n/,
    );
    expect(space.rows("odd.csv").map(({ kind, name, value }) => [kind, name, Number(value)])).toEqual([
      ["variable", "__proto__", expect.closeTo(2, 8)],
      ["variable", "7", expect.closeTo(6, 8)],
      ["dual", "one", expect.closeTo(0, 8)],
      ["dual", `'${ODD}`, expect.closeTo(1.5, 8)],
      ["dual", "three", expect.closeTo(1, 8)],
    ]);
  });

  test("keeps any name in JSON, and CSDP's layout in any other file", () => {
    const { stdout } = space.ok("solve", "odd.mps", "--json", "--solution", "odd.sol");
    const { variables, duals } = JSON.parse(stdout);
    expect(stdout).toMatch(/^[ -~]*\n$/);
    expect(new Map(Object.entries(variables)).get("__proto__")).toBeCloseTo(2, 4);
    expect(duals[ODD]).toBeCloseTo(1.5, 4);
    expect(space.read("odd.sol")).toMatch(/^\S+ \S+ \S+\n([12] 1 \d \d \S+\n)+$/);
  });

  test("says where a long answer is, and when there is none", () => {
    expect(space.ok("solve", "wide.mps").stdout).toContain("51 variables with their values: --json");
    const { stdout, stderr } = space.ok("solve", "impossible.mps", "--solution", "none.csv");
    expect(stdout).not.toContain("variable");
    expect([stderr, space.rows("none.csv")]).toEqual([expect.stringContaining("gives no answer"), []]);
  });

  test("shows a cut by name", () => {
    const { stdout } = space.ok("solve", "path.txt", "--as", "maxcut", "--cut-seed", "4", "--solution", "cut.csv");
    expect(stdout).toMatch(/cut +5, the best of 100 hyperplanes from seed 4\nside 1 +ann cy\nside 2 +bob\n/);
    expect(space.read("cut.csv")).toBe("kind,name,value\nside,ann,1\nside,cy,1\nside,bob,2\n");
  });
});
