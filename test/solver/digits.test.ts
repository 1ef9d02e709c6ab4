import { expect, test } from "vitest";
import { generate, problemFromMatrices, solve } from "../../index.js";
import { DIRECTIONS } from "../../solver/directions/registry.js";
import { withDigits } from "../../solver/linalg/backend.js";
import { StallDetector } from "../../solver/loop/stall.js";

const PROBLEMS = {
  // With seed 1, `primal` jams at the boundary before it is feasible, and only rounding can free it.
  blocks: generate("random-sdp", { n: 7, blocks: 2, diagonal: 2 }, 2),
  cones: generate("random-socp", { n: 6, dimension: 5 }),
  repeats: generate("lovasz-theta", { n: 4, repeats: 3 }),
};

/** |text² − square|, for a decimal text, in exact arithmetic. */
function missOfRoot(text, square) {
  const [whole, fraction] = text.split(".");
  const unit = 10n ** BigInt(2 * fraction.length);
  return Math.abs(Number(BigInt(whole + fraction) ** 2n - BigInt(square) * unit) / Number(unit));
}

test.for([
  ["cycle", 5, 32, 1e-24],
  ["paley", 13, 32, 1e-24],
  ["cycle", 5, 64, 1e-50],
  ["paley", 13, 64, 1e-50],
])("ϑ of the %s graph on %i vertices is √n, with %i digits to %d", ([graph, n, digits, error]) => {
  const result = solve(generate("lovasz-theta", { graph, n }), { digits, tolerance: error / 10 });
  expect(result.status).toBe("optimal");
  expect(missOfRoot(result.preciseObjective, n) / (2 * Math.sqrt(n))).toBeLessThan(error);
});

test.for(DIRECTIONS)(
  "$name takes the steps of double precision, and goes on far beyond it",
  ({ name, needsMatrices }) => {
    for (const [kind, problem] of Object.entries(PROBLEMS)) {
      if (needsMatrices && kind === "cones") continue;
      for (const start of ["infeasible", "embedding"]) {
        const run = (digits, tolerance) => {
          const gaps = [];
          const options = {
            direction: name,
            strategy: "fixed-sigma",
            sigma: 0.3,
            fraction: 0.8,
            start,
            digits,
            tolerance,
          };
          return { gaps, ...solve(problem, { ...options, onIteration: ({ gap }) => gaps.push(gap) }) };
        };
        const [plain, wide] = [run(16, 1e-3), run(32, 1e-19)];
        for (const [step, gap] of plain.gaps.slice(0, 6).entries()) expect(wide.gaps[step] / gap).toBeCloseTo(1, 8);
        expect([kind, start, wide.status]).toEqual([kind, start, "optimal"]);
      }
    }
  },
);

test("iphoc's small SDP still sees the gap once the two objectives are one double", () => {
  const shares = [];
  const onIteration = ({ notes }) => shares.push(notes?.t ?? 0);
  const options = { strategy: "iphoc", start: "feasible", beta1: 0.01, digits: 64, tolerance: 1e-24, onIteration };
  expect(solve(generate("random-sdp", { n: 3 }), options).status).toBe("optimal");
  // By the trace of its inequality (6), a step leaves at least β₁ of the gap.
  expect(Math.max(...shares)).toBeCloseTo(1 - 0.01, 3);
});

test("a ray counts as progress down to the defect that a certificate needs with 64 digits", () => {
  const idleSteps = (digits) =>
    withDigits(digits, () => {
      const detector = new StallDetector();
      for (const defect of [1e-25, 1e-28, 1e-31, 1e-34]) detector.observe({ shortfalls: [5], openGap: 1, defect });
      return detector.idleSteps;
    });
  expect([idleSteps(16), idleSteps(64)]).toEqual([3, 0]);
});

test("a second-order cone that is longer than the usual ring of results loses no digits", () => {
  const problem = generate("random-socp", { n: 2, dimension: 1500, m: 2 });
  expect(
    solve(problem, { strategy: "mehrotra", direction: "gt", start: "infeasible", digits: 32, tolerance: 1e-20 }).status,
  ).toBe("optimal");
});

test("a run in double precision is the same after a wide one", () => {
  const run = (digits) => solve(PROBLEMS.cones, { digits }).solution;
  const before = run(16);
  run(64);
  expect(run(16)).toEqual(before);
});

test.for([
  [{ schur: "sparse" }, "schur sparse takes only 16 digits"],
  [{ schur: "cg" }, "schur cg takes only 16 digits"],
  [{ strategy: "q-method" }, "q-method takes only 16 digits"],
  [{ kernels: "openblas" }, "openblas take only 16 digits"],
])("%o is never run in double in its place", ([options, reason]) => {
  const { status, message } = solve(PROBLEMS.blocks, { ...options, digits: 32 });
  expect([status, message]).toEqual(["unsupported", expect.stringContaining(reason)]);
});

test("the width counts against the memory, and no other width exists", () => {
  const one = problemFromMatrices({ C: [[1]], A: [[[1]]], b: [1] });
  expect(() => solve({ ...one, blocks: [3000] }, { digits: 64 })).toThrow("with 64 digits, the problem is too large");
  expect(() => solve(one, { digits: 48 })).toThrow("digits must be 16 or 32 or 64, not 48");
});
