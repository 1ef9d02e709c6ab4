// Hypotheses that the solution decides, and what a theorem may still ask of the start when the run is over.
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { defineTheorem, generate, problemFromCones, problemFromMatrices, toMatrix } from "../../index.js";
import { solve } from "../support/first-audit.js";

// The solution has X = diag(3, 0) and S = diag(0, 4).
const problem = problemFromMatrices({ C: Matrix.diag([1, 5]), A: [Matrix.eye(2)], b: [3] });
const FALSE = { name: "false", lesser: 2, greater: 1 };
const theorem = (name, more) =>
  defineTheorem({ name, concerns: () => true, bound: () => 1, claims: () => () => [FALSE], ...more });
const below = (limit) =>
  theorem("Late", { hypothesesAtEnd: (_, found) => [[found.eigenvalues(1, 1).at(-1) <= limit, `X + S ⪯ ${limit}`]] });
const findingsOf = (theorems, options) => solve(problem, { strategy: "mehrotra", theorems, ...options }).findings;
const broken = ({ claims }) => claims.flatMap(({ claim, violations }) => (violations ? claim : []));

test("a theorem counts only if the solution meets its hypothesis", () => {
  expect(broken(findingsOf([below(4.01)]))).toEqual(["false", "the iteration bound"]);
  const none = { inconclusive: false, violations: 0, claims: [] };
  expect(findingsOf([below(3.99)])).toEqual({ ...none, noBound: "Late needs X + S ⪯ 3.99" });
  expect(findingsOf([below(4.01)], { maxIterations: 2 })).toEqual({
    ...none,
    noBound: "Late needs a solution to judge its hypotheses by, and the run found none",
  });
});

test("one that lapses takes only its own claims with it", () => {
  const other = theorem("Other", { bound: () => 99 });
  for (const theorems of [
    [below(1), other],
    [other, below(1)],
  ]) {
    const findings = findingsOf(theorems);
    expect(findings).toMatchObject({ theorem: "Other", bound: 99, noBound: "Late needs X + S ⪯ 1" });
    expect(broken(findings)).toEqual([expect.stringMatching(/^(Other: )?false$/)]);
  }
});

test("it sees the solution of the stated problem, and cannot change it", () => {
  let seen;
  function hypothesesAtEnd(_, { eigenvalues, X, y, problem: stated }) {
    seen = [...eigenvalues(2, -1), toMatrix(stated, X).get(0, 0)];
    y.fill(0);
    return [];
  }
  const { solution } = solve(problem, { equilibrate: "always", theorems: [theorem("Looks", { hypothesesAtEnd })] });
  expect([...seen, ...solution.y]).toEqual([-4, 6, 3, 1].map((value) => expect.closeTo(value, 5)));
  // min x₀ with x̄ = (3, 4) has x = (5, 3, 4) and s = (1, −0.6, −0.8). The centre for μ = 1 has s₀ = 2.
  const cone = problemFromCones({
    A: [
      [0, 1, 0],
      [0, 0, 1],
    ],
    b: [3, 4],
    c: [1, 0, 0],
    K: { q: [3] },
  });
  function look(_, { eigenvalues }) {
    seen = eigenvalues(1, 1);
    return [];
  }
  solve(cone, { theorems: [theorem("Looks", { hypothesesAtEnd: look })] });
  expect(seen).toEqual([1, 10].map((value) => expect.closeTo(value, 3)));
});

test("a hypothesis of the wrong form is refused", () => {
  expect(() => findingsOf([theorem("Odd", { hypothesesAtEnd: () => true })])).toThrow(
    "must have the form hypothesesAtEnd",
  );
});

test.for(["feasible", "infeasible", "embedding"])("all of run.start lasts from the %s start", (start) => {
  const read = ({ start: point }) => [
    ...[point.gap, point.mu, point.residuals(), point.spectrum().norm((u) => u)],
    ...[point.spectrum(2).least, point.spectrum(3).sum((u) => u)],
  ];
  const [posed, seen] = [generate("random-sdp", { n: 4, repeats: 3 }), []];
  const first = [];
  const early = defineTheorem({ name: "Early", concerns: (run) => first.push(...read(run)) < 0 });
  solve(posed, { strategy: "mehrotra", start, theorems: [early] });
  const look = (result) => (run) => seen.push(read(run)) && result;
  const members = { bound: look(99), order: look(1), hypothesesAtEnd: look([]), claims: (run) => () => look([])(run) };
  solve(posed, { strategy: "mehrotra", start, theorems: [theorem("Reads", members)] });
  expect(seen.length).toBeGreaterThan(5);
  for (const later of seen) expect(later).toEqual(first);
});
