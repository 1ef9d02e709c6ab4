import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { problemHash, sha256 } from "../../experiments/study/hash.js";
import { checkedValues } from "../../generators/families/generator.js";
import { GENERATORS } from "../../generators/registry.js";
import { generate, matricesOf, solve, toMatrix } from "../../index.js";
import { orderOf } from "../../solver/problem/problem.js";
import { adjoint, expectNear, power, product, spectral, sum } from "../support/algebra.js";

const SHAPES = [
  ["random-sdp", { n: 6 }],
  ["random-sdp", { n: 11, m: 7, density: 0.2, blocks: 3, diagonal: 2 }],
  ["random-sdp", { n: 8, m: 12, rank: 3, condition: 1e4 }],
  ["random-sdp", { n: 8, m: 12, rank: 2, deficit: 2 }],
  ["random-sdp", { n: 6, spread: 3 }],
  ["maxcut", { n: 9, density: 0.3 }],
  ["maxcut", { n: 9, weights: "signs" }],
  ["maxcut", { n: 9, weights: "uniform" }],
  ["lovasz-theta", { n: 9 }],
  ["lovasz-theta", { n: 9, weights: "uniform" }],
  ["lp-diagonal", { n: 12, m: 4, density: 0.5 }],
];

test("a seed gives the same problem and start for ever", () => {
  const hashes = [...SHAPES, ["random-sdp", { n: 6, spread: 3, infeasibility: 0.03 }]].map(([name, settings]) => {
    const problem = generate(name, settings, 7);
    const { X, y, S } = problem.start;
    return `${problemHash(problem)} ${sha256(...X, y, ...S).slice(0, 12)}`;
  });
  expect(hashes).toEqual([
    "p353bf62460395be8 c9f777db3491",
    "p7b74c3e3e2fe0554 9b9e364a44db",
    "p56a450068b40e5d0 e4d6f3be0477",
    "p39706a9e77d1c5a8 396687846824",
    "p5087f73843e8a096 b3743188a672",
    "p7250b07006ea7c9a bef100d9a004",
    "pe60b42d28641a324 b8d5bb98180a",
    "p15dd8a0ca4dfa867 30027fb5257f",
    "p175fb0eeb39811d1 ed34ece371e6",
    "pe542f999bb2c4993 25169b7c1315",
    "pecf32ebb7d8e26e3 e252859b1ecb",
    "pbdd8c9629384073a ef293d8cd0fe",
  ]);
});

const CLASSIC = [
  ...["norm-min", "matrix-chebyshev", "etp", "log-chebyshev"].flatMap((name) => [6, 24].map((n) => [name, { n }])),
  ["norm-min", { n: 5, m: 6 }],
  ["log-chebyshev", { n: 12, m: 5 }],
];

test.for([...SHAPES, ...CLASSIC])("%s %o starts feasible and inside the narrow neighbourhood", ([name, settings]) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = generate(name, settings, seed);
      const { C, A, b } = matricesOf(problem);
      const [X, S] = [problem.start.X, problem.start.S].map((blocks) => toMatrix(problem, blocks));
      expectNear(
        A.map((Ai) => Ai.dot(X)),
        b,
        1e-13,
      );
      expectNear(sum(adjoint(A, problem.start.y), S), C, 1e-13);
      const centred = product(power(X, 0.5), S, power(X, 0.5)).div(X.dot(S) / X.rows);
      expect(centred.sub(Matrix.eye(X.rows)).norm()).toBeLessThan(0.25);
      expect(problemHash(generate(name, settings, seed + 1))).not.toBe(problemHash(problem));
    }),
    { numRuns: 5 },
  );
});

test.for([
  ["lovasz-theta", "cycle", 5, Math.sqrt(5)],
  ["lovasz-theta", "cycle", 7, (7 * Math.cos(Math.PI / 7)) / (1 + Math.cos(Math.PI / 7))],
  ["lovasz-theta", "cycle", 8, 4],
  ["lovasz-theta", "complete", 6, 1],
  ["lovasz-theta", "paley", 13, Math.sqrt(13)],
  ["lovasz-theta", "petersen", 10, 4],
  ["maxcut", "cycle", 5, (25 + 5 * Math.sqrt(5)) / 8],
  ["maxcut", "cycle", 6, 6],
  ["maxcut", "complete", 7, 49 / 4],
  ["maxcut", "paley", 13, (13 * (13 + Math.sqrt(13))) / 8],
  ["maxcut", "petersen", 10, 12.5],
])("%s of the %s graph on %i vertices", ([name, graph, n, value]) => {
  const problem = generate(name, { graph, n });
  expect(problem.optimum).toBeCloseTo(value, 12);
  expect(solve(problem, { tolerance: 1e-9 }).objective).toBeCloseTo(value, 7);
});

test.for([
  [{ rank: 4, condition: 100 }, 4, 6],
  [{ rank: 3, deficit: 2 }, 3, 5],
])("the planted optimum %o is found, with its ranks", ([settings, rankOfX, rankOfS]) => {
  const problem = generate("random-sdp", { n: 10, m: 22, ...settings });
  const { objective, solution } = solve(problem, { direction: "aho", tolerance: 1e-12 });
  const [x, s] = [solution.X, solution.S].map((blocks) =>
    spectral(toMatrix(problem, blocks)).values.filter((value) => value > 1e-3),
  );
  expect(objective).toBeCloseTo(problem.optimum, 9);
  expect([x.length, s.length]).toEqual([rankOfX, rankOfS]);
  expect(x.at(-1) / x[0] / (settings.condition ?? 1)).toBeCloseTo(1, 2);
});

test.for(GENERATORS)("$name gives a problem with its defaults, of the order that it declares", (generator) => {
  const problem = generate(generator.name);
  const values = checkedValues(generator, {});
  expect(orderOf(problem.blocks, problem)).toBe(generator.order?.of(values) ?? values.n);
  expect(problem.start === undefined).toBe(Boolean(generator.lacksStart));
  const isUnseeded = problemHash(generate(generator.name, {}, 2)) === problemHash(problem);
  expect(isUnseeded).toBe(Boolean(generator.ignoresSeed?.(values)));
});

test("the spelling and the order of the settings do not matter", () => {
  const spelled = generate("Random_SDP", { M: "n/2", density: "1.0", n: "2*4" });
  expect(problemHash(spelled)).toBe(problemHash(generate("random-sdp", { n: 8, m: 4 })));
});

test.for([
  ["random-sdp", { n: 3, m: 7 }, "m can be 6 at most"],
  ["random-sdp", { n: 1e6 }, "too large"],
  ["maxcut", { n: 12, graph: "paley" }, "prime"],
  ["maxcut", { density: 2 }, "density must be a number ≥ 0 and ≤ 1, not 2"],
  ["maxcat", {}, 'did you mean "maxcut"'],
])("%s %o is refused", ([name, settings, cause]) => expect(() => generate(name, settings)).toThrow(cause));
