// A user's part or parameter keeps a name that has been built in since.
import { expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { FORMAT_1 } from "../../experiments/study/released.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { LATER_KEYS } from "../../solver/method/own-names.js";
import { Workspace } from "../support/cli.js";

const { defineDirection, defineStrategy, defineTheorem, generate, moveAlong, scaledSystem, solve, towards } = library;
const problem = generate("random-sdp", { n: 4 });
const later = (parts) => parts.filter(({ kind, name }) => !FORMAT_1[`${kind} ${name}`]).map(({ name }) => name);
const damped = (context) => ({
  step: (at) => moveAlong(at, context.factor(at, 0.8 * at.mu)(towards(0.8 * at.mu)), 0.8 * at.mu, 0.9),
});

test.for(later(BUILT_IN.strategies))("no built-in theorem concerns a user's strategy %s", (name) => {
  const strategy = defineStrategy({ name, summary: "", begin: damped });
  const { status, findings } = solve(problem, { strategy, epsilon: 1 });
  expect([status, findings.noBound]).toEqual(["optimal", `no theorem covers ${name}`]);
  const theorems = [defineTheorem({ name: "Mine", concerns: (run) => run.strategy === name, bound: () => 99 })];
  expect(solve(problem, { strategy, theorems, epsilon: 1 }).findings).toMatchObject({ bound: 99, violations: 0 });
});

test("a user's direction is not held to the equation or the theorems of its namesake", () => {
  const linearise = (where) => scaledSystem(where, { target: (v, mu) => 2 * (Math.sqrt(mu) - v) });
  for (const name of ["mine", ...later(BUILT_IN.directions)]) {
    const options = { direction: defineDirection({ name, summary: "", linearise }), epsilon: 1 };
    const theorems = [defineTheorem({ name: "Mine", concerns: (run) => run.direction.name === name })];
    const { findings } = solve(problem, { ...options, strategy: "short-step", theorems });
    expect(findings).toMatchObject({ theorem: "Mine", violations: 0 });
    expect(solve(problem, { ...options, strategy: "iphoc" }).status).toBe("unsupported");
  }
});

test("a user's theorem replaces its namesake where it concerns the run", () => {
  const claimsUnder = (concerns) => {
    const theorems = [defineTheorem({ name: "Kernel-function bound", concerns })];
    const { findings } = solve(problem, { strategy: "kernel-function", theorems, maxIterations: 1 });
    return findings.claims.map(({ claim }) => claim);
  };
  expect(claimsUnder(() => true)).not.toContain("Kernel: the default step");
  expect(claimsUnder(() => false)).toContain("Kernel: the default step");
});

test.for(LATER_KEYS)("a parameter %s stays the user's own", (key) => {
  const psi = `${key}*((t^2-1)/2-log(t))`;
  const parameters = { [key]: { about: "", default: 1 } };
  for (const method of [
    { strategy: defineStrategy({ name: "mine", summary: "", parameters, begin: damped }) },
    { strategy: "kernel-function", psi, step: "search" },
  ]) {
    const result = solve(problem, { ...method, [key]: 3, epsilon: 1e-2 });
    expect([result.status, result.method[key]]).toEqual(["optimal", 3]);
  }
  const startOf = (value) => {
    const strategy = defineStrategy({ name: "mine", summary: "", parameters, begin: damped });
    return solve(problem, { strategy, [key]: value, start: "infeasible", maxIterations: 0 }).initialGap;
  };
  expect(startOf(3)).toBe(startOf(5));

  const space = new Workspace({
    "config.yaml": {
      epsilon: 1e-2,
      problems: { generator: "needle", n: 5 },
      solvers: { strategy: "all", start: "infeasible", psi, [key]: 3 },
    },
  });
  const { solvers } = prepareStudy(space.path("config.yaml"), library, { out: space.path("none") }).study;
  expect(solvers.filter(({ given }) => key in given).map(({ given }) => given.strategy)).toEqual(["kernel-function"]);
  expect(new Set(solvers.map(({ goal }) => goal.kind))).toEqual(new Set(["epsilon"]));
});
