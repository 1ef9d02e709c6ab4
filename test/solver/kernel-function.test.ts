import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { defineStrategy, generate } from "../../index.js";
import { kernelOf } from "../../solver/kernel-functions/kernel.js";
import { kernelFunction } from "../../solver/strategies/kernel-function.js";
import { largeUpdate } from "../../solver/strategies/updates.js";
import { stepsAnUpdate } from "../../solver/theory/kernel-bound.js";
import { Workspace } from "../support/cli.js";
import { solve } from "../support/first-audit.js";
import { expectRow, KERNEL_TABLE } from "../support/kernel-table.js";

const problem = generate("random-sdp", { n: 5 });
const run = (method, posed = problem) =>
  solve(posed, { strategy: "kernel-function", epsilon: 1e-2, theta: 0.7, tau: 2, ...method });
function traceOf(method) {
  const rows = [];
  run({ ...method, onIteration: (row) => rows.push(row) });
  return rows.slice(1);
}
const POWER = "(t^2-1)/2 + (t^(1-q)-1)/(q-1)";
const FINITE = "(t^2-1)/2 + exp(1-t) - 1";

describe.for(KERNEL_TABLE)("$name", (row) => {
  test("takes the prototype's steps at n = 20", () => expectRow(row, 20));

  test.for([20, 200])("has the prototype's K at n = %i, also as a formula", (n) => {
    for (const psi of [row.name, row.formula]) {
      const kernel = kernelOf(psi, n, () => 2.5);
      expect(stepsAnUpdate(kernel, n, 0.5, 1)).toBeCloseTo(row.byOrder[n][1], 1);
    }
  });
});

test("the needle has its optimum", () => {
  const needle = generate("needle", { n: 7, gain: 3 });
  expect(needle.optimum).toBe(3);
  expect(solve(needle).objective).toBeCloseTo(3, 6);
});

test("the logarithmic kernel's first default step has its closed form", () => {
  // After k updates from the centre every u is (1 − θ)^(−k/2), and one update is enough here.
  const u = 1 / Math.sqrt(0.3);
  const delta = (Math.sqrt(5) * (u - 1 / u)) / 2;
  const alpha = 1 / (1 + (2 * delta + Math.sqrt(1 + 4 * delta * delta)) ** 2);
  for (const multiple of [1, 0.3, 4])
    expect(traceOf({ multiple, maxIterations: 1 })[0].primalLength).toBeCloseTo(multiple * alpha, 12);
});

test.for([
  [{ psi: POWER, q: 3, theta: "1/sqrt(n)" }, 0.5],
  [{ psi: "power", q: 5, tau: "n", step: "search" }, 0.6],
  [{ psi: "t - 1 + (t^(1-q) - 1)/(q-1)", q: 2, step: "search" }, 1],
  [{ psi: POWER, q: "1 + log(n)", step: "search" }, expect.closeTo(0.54, 1)],
  [{ psi: "exponential", start: "embedding", step: "search" }, expect.closeTo(0.573, 2)],
  [{ psi: "((t^2-1)/2 - log(t))/1000", tau: 1e-3, epsilon: 1e-6, step: "search" }, 1],
  [{ mu0: 1.3, multiple: 0.6 }, 1],
])("%o keeps every claim", ([method, order]) => {
  const { status, iterations, findings } = run(method);
  expect(status).toBe("optimal");
  expect(findings).toMatchObject({ order, violations: 0, audited: iterations });
});

test("a start outside the threshold is centred first", () => {
  const { status, setupIterations, findings } = run({ tau: 1e-4, step: "search" }, generate("maxcut", { n: 5 }));
  expect([status, setupIterations > 0, findings.violations]).toEqual(["optimal", true, 0]);
});

test("mu0 starts the schedule, and enters the bound", () => {
  const { outerIterations, findings } = run({ mu0: 1.6, theta: 0.1, step: "search" });
  expect(outerIterations).toBe(Math.ceil(Math.log(800) / -Math.log(0.9)));
  const K = stepsAnUpdate(kernelOf("logarithmic", 5, Number), 5, 0.1, 2);
  expect(findings.bound).toBe(Math.ceil(K) * Math.ceil(10 * Math.log(800)));
});

test.for([
  [{ psi: FINITE, step: "search" }, "an eligible ψ, with ψ → ∞ as t → 0"],
  [{ psi: "(t^3-1)/3 - log(t)" }, "ψ‴ < 0"],
  [{ multiple: 3 }, "multiple ≤ 1"],
  [{ fraction: 0.4 }, "the step theory or search"],
  [{ mu0: 1e4 }, "a start with Ψ ≤ tau at mu0"],
  [{ start: "infeasible", step: "search" }, "a feasible start"],
])("%o runs without a bound, and says why", ([method, reason]) => {
  const { status, findings } = run(method);
  expect([status, findings.bound, findings.order]).toEqual(["optimal", undefined, undefined]);
  expect(findings.noBound).toContain(reason);
});

test("a ψ without a default step says so, and a slow run is not stalled", () => {
  expect(run({ psi: FINITE })).toMatchObject({ status: "stalled", message: expect.stringContaining("step: search") });
  expect(run({ multiple: 0.01, epsilon: 4 }, generate("needle", { n: 5 })).status).toBe("optimal");
});

describe("the audit", () => {
  const broken = (begin) =>
    run({ strategy: { ...kernelFunction, begin }, maxIterations: 400 }).findings.claims.flatMap(
      ({ claim, violations }) => (violations ? claim : []),
    );

  test.for([
    [{ theta: 0.6 }, "μ follows the schedule"],
    [{ tau: 3 }, "μ falls only when centred"],
    [{ psi: "self-regular" }, "the step meets its direction's equation"],
    [{ multiple: 1.001 }, "Kernel: the default step"],
    [{ multiple: 0.3 }, "Kernel: Ψ falls by αδ²"],
    [{ multiple: 0.01 }, "Kernel: at most ⌈K⌉ steps an update"],
  ])("catches a method that secretly takes %o", ([secret, claim]) => {
    expect(broken((context, values) => kernelFunction.begin(context, { ...values, ...secret }))).toContain(claim);
  });

  test("leaves alone a plug-in that only has the name", () => {
    const parameters = { ...largeUpdate.parameters, psi: { about: "", default: 1 } };
    const { findings } = run({ strategy: defineStrategy({ ...largeUpdate, name: "kernel-function", parameters }) });
    expect(findings.noBound).toBe("no theorem covers kernel-function");
  });
});

describe("parameters of one's own", () => {
  const space = new Workspace();
  const write = (solver, more = "") =>
    space.write(
      "config.yaml",
      `epsilon: 1e-2\ninstances: 1\nproblems: { generator: needle, n: 9 }\nsolvers:\n  strategy: kernel-function\n${solver.replace(/^/gm, "  ")}\n${more}`,
    );

  test("are grid axes of the formulas that have them, and outlive the config", () => {
    write(
      `psi: [logarithmic, "${POWER}"]\nQ: [2, 3, log(n)]\nstep: search`,
      "tables: { name: by-q, rows: psi, columns: q, where: { q: [2, 3] } }",
    );
    space.run("out");
    const rows = space.rows("out/runs.csv");
    const psi = POWER.replaceAll(" ", "");
    expect(rows.map(({ solver }) => solver)).toEqual([
      "kernel-function psi=logarithmic step=search",
      ...[2, 3, "log(n)"].map((q) => `kernel-function psi=${psi} step=search q=${q}`),
    ]);
    expect(rows.map(({ proven_exponent }) => proven_exponent).slice(0, 3)).toEqual(["1", "0.75", "0.667"]);
    expect(new Set(rows.map(({ run_id }) => run_id)).size).toBe(4);
    space.ok("run", "out", "--out", "again", "--no-report");
    space.expectSameResults("again", "out");
  });

  test.for([
    [`tau: 1\npsi: ${POWER}`, "line 7: psi has the parameter q, which needs a value"],
    ["psi: logarithmic\nq: 2", 'line 7: unknown key "q", which psi does not use either'],
    ["psi:\n- power\n- 2t", 'line 8: "2t" is not a formula in t'],
    ["psi: (t^2-1)/2 - tau*log(t)", "line 6: psi cannot have a parameter tau"],
    [`q: [2, 1]\npsi: ${POWER}`, /line 7: psi=.* q=1 is no kernel function: that needs ψ\(1\) = 0/],
  ])("a config with %j is refused at its line", ([solver, cause]) => {
    write(solver);
    expect(() => prepareStudy(space.path("config.yaml"), library, { out: space.path("none") })).toThrow(cause);
  });

  test("are taken by the library and by --set", () => {
    expect(() => run({ psi: POWER })).toThrow("needs a value");
    expect(() => run({ q: 2 })).toThrow("does not use");
    space.write("edge.txt", "1 2\n2 3\n");
    const sets = ["strategy=kernel-function", `psi=${POWER}`, "q=3", "step=search"].flatMap((pair) => ["--set", pair]);
    const { stdout } = space.ok("solve", "edge.txt", "--as", "maxcut", "--json", ...sets);
    expect(JSON.parse(stdout)).toMatchObject({ status: "optimal", method: { q: 3 } });
  });
});
