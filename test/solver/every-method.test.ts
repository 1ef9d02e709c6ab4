// One library of small problems with known optima, against every direction × strategy × start.
import { describe, expect, test } from "vitest";
import { generate, problemFromMatrices, solve } from "../../index.js";
import { errorsOf } from "../../solver/check/errors.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { STARTS } from "../../solver/starts/registry.js";

const LIBRARY = [
  generate("lovasz-theta", { n: 5, graph: "cycle" }),
  generate("random-sdp", { n: 7, m: 6, blocks: 2, diagonal: 2, rank: 3 }),
];

const methods = BUILT_IN.strategies.flatMap(({ name: strategy, direction: taken }) =>
  (taken === "none" ? [{}] : BUILT_IN.directions).flatMap(({ name: direction = "nt" }) =>
    STARTS.map(({ name: start }) => ({ direction, strategy, start })),
  ),
);

/** Newton on X = μS⁻¹ is local: far from feasibility its step may not descend on a merit. It must then say so. */
const mayStall = ({ direction, strategy, start }) =>
  direction === "dual" && start === "infeasible" && /update|predictor/.test(strategy);

/** A word of the reason, for the combinations that have no meaning. */
function expectedRefusal({ direction, strategy, start }) {
  // A full Newton step would remove all infeasibility at once.
  if (["short-step", "full-step"].includes(strategy) && start === "infeasible") return "leave the cone";
  if (strategy === "infeasible-full-step" && start !== "infeasible") return "residuals";
  // These three have another target than μ/v − v.
  if (strategy === "ai-zhang" && ["primal", "dual", "prt"].includes(direction)) return "splits the target";
  // Li and Mehrotra state their small SDP for the Monteiro–Zhang family.
  if (strategy === "iphoc" && !["nt", "hkm", "dual-hkm", "gt", "aho"].includes(direction)) return "H_P";
  return strategy === "q-method" && start === "embedding" ? "own equations" : undefined;
}

test.for(methods)("$direction $strategy $start", (method) => {
  const reason = expectedRefusal(method);
  // The proof's θ takes a thousand steps, and has its own tests.
  const brisk = method.strategy === "infeasible-full-step" && { theta: 0.25 };
  for (const problem of LIBRARY) {
    const { status, message, objective, solution, findings } = solve(problem, { ...method, ...brisk, tolerance: 1e-6 });
    if (reason) expect([status, message]).toEqual(["unsupported", expect.stringContaining(reason)]);
    else if (status === "stalled" && mayStall(method)) expect(message).not.toBe("");
    else {
      expect([status, findings.violations]).toEqual(["optimal", 0]);
      expect(Math.max(...errorsOf(problem, solution).dimacs.map(Math.abs))).toBeLessThanOrEqual(1e-6);
      expect(Math.abs(objective - problem.optimum)).toBeLessThan(1e-5 * (1 + Math.abs(problem.optimum)));
    }
  }
});

test.for([
  { strategy: "short-step", step: "search" },
  { strategy: "long-step", step: "search", direction: "hkm" },
  { strategy: "small-update", merit: "barrier", direction: "aho" },
  { strategy: "large-update", merit: "proximity", direction: "scaled-gauss-newton" },
  { strategy: "large-update", step: "search", direction: "prt", rho: 4 },
  { strategy: "large-update", step: "search", direction: "scaled-gauss-newton" },
  { strategy: "predictor-corrector", neighbourhood: "wide" },
  { strategy: "predictor-corrector", factors: "old" },
  { strategy: "predictor-corrector", factors: "old", neighbourhood: "wide" },
  { strategy: "predictor-corrector", predictor: "aho", direction: "hkm" },
  { strategy: "potential-reduction", nu: "sqrt(n)" },
  { strategy: "mehrotra", adaptive: true, paced: true, lanczos: true, start: "infeasible" },
  { strategy: "iphoc", corrector: "gondzio", direction: "nt" },
  { strategy: "iphoc", corrector: "jarre-wechs", direction: "nt" },
  { strategy: "ai-zhang", step: "search", start: "infeasible" },
])("the variant %o", (method) => {
  for (const problem of LIBRARY) {
    const { status, objective, findings } = solve(problem, method);
    expect([status, findings.violations]).toEqual(["optimal", 0]);
    expect(objective).toBeCloseTo(problem.optimum, 5);
  }
});

describe.for(["infeasible", "embedding"])("certificates from the %s start", (start) => {
  const [I, swap, corner] = ["[[1,0],[0,1]]", "[[0,1],[1,0]]", "[[1,0],[0,0]]"].map((text) => JSON.parse(text));

  test("tr X = 1 and 2x₁₂ = 2 cannot both hold", () => {
    const { status, solution } = solve(problemFromMatrices({ C: I, A: [I, swap], b: [1, 2] }), { start });
    const [a, b] = solution.y;
    expect(status).toBe("primal-infeasible");
    expect(a + 2 * b).toBeGreaterThan(0);
    expect(a + Math.abs(b)).toBeLessThanOrEqual(1e-8 * (a + 2 * b));
  });

  test("−tr X is unbounded when only x₁₁ is fixed", () => {
    const C = I.map((row) => row.map((entry) => -entry));
    const { status, solution } = solve(problemFromMatrices({ C, A: [corner], b: [1] }), { start });
    expect(status).toBe("dual-infeasible");
    expect(solution.X[0][0]).toBeLessThan(1e-8 * solution.X[0][3]);
  });
});

test("a full step that leaves the cone ends the run with its last good iterate", () => {
  const { status, message, dimacs } = solve(generate("random-sdp", { n: 8 }), { strategy: "short-step", theta: 0.99 });
  expect([status, message]).toEqual(["numerical-error", "the step leaves the cone"]);
  expect([dimacs[1], dimacs[3]]).toEqual([0, 0]);
});

test("limits end a run with their own status", () => {
  expect(solve(LIBRARY[1], { maxIterations: 2 })).toMatchObject({ status: "iteration-limit", iterations: 2 });
  const cutShort = { strategy: "large-update", epsilon: 1e-6, maxIterations: 2 };
  expect(solve(LIBRARY[1], cutShort).status).toBe("iteration-limit");
  expect(solve(LIBRARY[1], { timeLimit: 1e-9 }).status).toBe("time-limit");
});

test.for([
  [{ direction: "scaled-gauss-newton", strategy: "small-update" }, [45, 74, 113, 175], 4888],
  [{ direction: "prt", rho: 0, strategy: "large-update" }, [29, 44, 67, 98], 151200],
  [{ direction: "prt", rho: 2, strategy: "large-update" }, [30, 45, 67, 99], 43295],
  [{ direction: "prt", rho: 2, strategy: "large-update", step: "search" }, [11, 14, 13, 14], 43295],
  [{ direction: "nt", strategy: "long-step" }, [114, 247, 523, 1098]],
])("%o takes the counts of an independent prototype", ([method, counts, bound]) => {
  const results = [4, 8, 16, 32].map((n) => solve(generate("random-sdp", { n }), { ...method, epsilon: 1e-6 }));
  for (const [k, { iterations }] of results.entries())
    expect(Math.abs(iterations - counts[k])).toBeLessThanOrEqual(3 + 0.05 * counts[k]);
  if (bound) expect(results[3].findings.bound).toBe(bound);
});
