// Never a wrong verdict, and seldom none: squares in cones, rays on the boundary, narrow infeasibility.
import { afterEach, describe, expect, test, vi } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { problemFromCones, problemFromInequalities, problemFromMatrices, solve } from "../../index.js";
import { againstDual, againstPrimal } from "../../solver/check/certificates.js";
import { disguisedSquare, overreach, plantedRay, seedsNot } from "../support/conic-disguises.js";

describe("a square in a cone", () => {
  test("is solved in every spelling, with the author's x", () => {
    for (let seed = 0; seed < 40; seed++) {
      const { problem, optimum, x, size } = disguisedSquare(seed, 4.5);
      const result = solve(problem);
      expect([seed, result.status]).toEqual([seed, "optimal"]);
      expect(Math.abs(result.objective - optimum)).toBeLessThan(2e-6 * (1 + optimum));
      for (const [j, value] of x.entries()) expect(Math.abs(result.x[j] - value)).toBeLessThan(1e-2 * size);
    }
  });

  test("gets no false verdict up to t = 1e20", () => {
    expect(seedsNot(["right", "failed"], 60, (seed) => disguisedSquare(seed, 10))).toEqual([]);
  });

  test("gives back the coordinates of a cone of variables", () => {
    // min z₀ with z₀ − z₂ = 2 and z₁ = 2e6, so that z₀ + z₂ = 2e12.
    const text =
      "VER 3 OBJSENSE MIN VAR 3_1 Q_3 CON 2_1 L=_2 OBJACOORD 1 0_1 ACOORD 3 0_0_1 0_2_-1 1_1_1 BCOORD 2 0_-2 1_-2e6";
    const { x } = solve(parseProblem("z.cbf", text.replaceAll(" ", "\n").replaceAll("_", " ")));
    expect([x[0] / 1e12, x[1] / 1e6, x[2] / 1e12]).toEqual([1, 2, 1].map((value) => expect.closeTo(value, 6)));
    expect(x[0] - x[2]).toBeCloseTo(2, 2);
  });

  const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
  const inCone = (C, A, b) =>
    problemFromMatrices({ blocks: [-3], secondOrder: [true], C: diagonal(C), A: A.map(diagonal), b });

  test.for([1e7, 1e8, 1e10])("that stays as it is written is no proof of infeasibility at %d squared", (r) => {
    const asSlack = inCone([1, 2 * r, -1], [[-1, 0, -1]], [-1]);
    const asVariable = inCone(
      [1, 0, 1],
      [
        [1, 0, -1],
        [0, 1, 0],
      ],
      [2, 2 * r],
    );
    expect(againstDual(asSlack, [Float64Array.of(1, -2 / r, -1)]).isProof).toBe(false);
    expect(againstPrimal(asVariable, Float64Array.of(-1, 2 / r)).isProof).toBe(false);
    for (const problem of [asSlack, asVariable]) expect(solve(problem).status).not.toContain("infeasible");
  });

  // min t with t ≥ r², in spellings that hide the boost from the readers. Each row ends with its right-hand side.
  const rowsOf = (text, r) =>
    text.split(";").map((row) => row.split(",").map((own) => Number(own.replace("r", 2 * r))));
  test.for([
    [
      "through two more variables",
      { f: 3, q: [3] },
      "-1,1,0,0,0,0,1; -1,0,1,0,0,0,-1; 0,1,0,-1,0,0,0; 0,0,1,0,-1,0,0; 0,0,0,0,0,1,r",
    ],
    ["behind an inequality", { f: 1, l: 1, q: [3] }, "-1,1,1,0,0,1; -1,0,0,1,0,-1; 0,0,0,0,1,r"],
    ["with its equations mixed", { f: 1, q: [3] }, "-1,1,0,0,1; -3,1,2,0,-1; 0,0,0,1,r"],
    ["about a tilted axis", { f: 1, q: [3] }, "-1,1,0,0,1; -1,0,0.6,0.8,-1; 0,0,-0.8,0.6,r"],
    ["as a matrix", { f: 1, s: [2] }, "-1,0.5,0,0,0.5,1; -1,0,0.5,0.5,0,-1; 0,0.5,0,0,-0.5,r"],
  ])("%s is never called infeasible", ([, K, text]) => {
    for (const r of [1e3, 1e6, 1e7, 1e8, 1e10]) {
      const rows = rowsOf(text, r);
      const [A, b] = [rows.map((row) => row.slice(0, -1)), rows.map((row) => row.at(-1))];
      const { status, objective } = solve(problemFromCones({ A, b, c: A[0].map((_, j) => Number(j === 0)), K }));
      expect([r, status]).toEqual([r, expect.not.stringContaining("infeasible")]);
      if (status === "optimal" || r === 1e3) expect(objective / (r * r)).toBeCloseTo(1, 4);
    }
  });
});

describe("a planted ray", () => {
  test("on the boundary is certified", () => {
    expect(seedsNot(["right"], 100, plantedRay)).toEqual([]);
  });

  test.for([1e-4, 1e-6])("is certified with a margin of %d", (margin) => {
    expect(seedsNot(["right"], 40, (seed) => plantedRay(seed, undefined, margin))).toEqual([]);
  });

  test.for([1e-3, 1e-5])("is found when a bound overreaches the optimum by %d", (margin) => {
    expect(seedsNot(["right"], 40, (seed) => overreach(seed, 3 + (seed % 10), margin))).toEqual([]);
  });

  test("that needs cleaning is exact in its two terms", () => {
    // The correlations 0.8 and 0.6 allow a third of 0.96 at most.
    const problem = problemFromInequalities({
      c: [1],
      blocks: [3, -1],
      F0: [
        [1, 0.8, 0.6, 0],
        [0.8, 1, 0, 0],
        [0.6, 0, 1, 0],
        [0, 0, 0, -0.96003],
      ],
      F: [
        [
          [0, 0, 0, 0],
          [0, 0, 1, 0],
          [0, 1, 0, 0],
          [0, 0, 0, 1],
        ],
      ],
    });
    const { status, safeguards, solution } = solve(problem, { attempts: 1 });
    expect([status, safeguards]).toEqual(["primal-infeasible", ["cleaned the certificate"]]);
    const [leading, trailing] = [solution.X, solution.remainder.X].map(([dense, [scalar]]) => 2 * dense[5] + scalar);
    expect(Math.abs((leading + trailing) / solution.X[1][0])).toBeLessThan(1e-20);
  });
});

describe("further attempts", () => {
  afterEach(() => vi.restoreAllMocks());
  const weaklyInfeasible = problemFromInequalities({
    c: [0],
    F0: [
      [0, 1],
      [1, 0],
    ],
    F: [
      [
        [1, 0],
        [0, 0],
      ],
    ],
  });
  const changesIn = (options) =>
    solve(weaklyInfeasible, options).safeguards.flatMap(
      (note) => note.match(/^attempt \d, with (.*), ended/)?.[1] ?? [],
    );

  test("show only that a weakly infeasible problem's solutions would be huge, and count on", () => {
    const steps = [];
    const onIteration = ({ phase, iteration }) => phase === "step" && steps.push(iteration);
    const { status, message, iterations } = solve(weaklyInfeasible, { onIteration });
    expect([status, message]).toEqual(["stalled", expect.stringContaining("the primal has no solution, or only")]);
    expect(steps).toEqual(Array.from({ length: iterations }, (_, at) => at + 1));
  });

  test("leave alone what the user set, and repeat nothing", () => {
    expect(changesIn({ equilibrate: "never", paced: true })).toEqual([
      "lead=1",
      "eliminate=false qrLast=false",
      "start=embedding",
      "digits=32",
      "digits=32 start=embedding",
    ]);
    expect(changesIn({ equilibrate: "auto", lead: 10, "qr-last": true, start: "infeasible" })).toEqual([
      "paced=false eliminate=false",
      "digits=32",
    ]);
  });

  test("are all made for the default method spelled out", () => {
    const { lead: _, ...method } = solve(weaklyInfeasible).method;
    expect(changesIn(method)).toEqual(changesIn({}));
  });

  test("that run out of time leave the earlier answer", () => {
    const { problem } = disguisedSquare(18, 9);
    const first = solve(problem, { attempts: 1 });
    let [starts, now] = [0, 0];
    vi.spyOn(performance, "now").mockImplementation(() => now);
    const onIteration = ({ phase }) => {
      if (phase === "start" && ++starts === 2) now = 1e6;
    };
    const cut = solve(problem, { timeLimit: 1, onIteration });
    expect([first.status, cut.status, cut.objective]).toEqual(["inaccurate", "inaccurate", first.objective]);
    expect(cut.safeguards[1]).toContain("ended time-limit");
  });
});
