// A kernel function that is an integral, and a paper's own formula for the step.
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { kernelFunction } from "../../solver/strategies/kernel-function.js";
import { Workspace } from "../support/cli.js";

const { functionOf, generate, solve } = library;
const run = (method) =>
  solve(generate("needle", { n: 5 }), { strategy: "kernel-function", epsilon: 0.1, theta: 0.7, tau: 2, ...method });

describe("integral", () => {
  test.for([
    ["1/t", Math.log],
    ["2", (t) => 2 * (t - 1)],
    ["t^-7.5", (t) => -Math.expm1(-6.5 * Math.log(t)) / 6.5],
    ["exp(1/t - 1)/t^2", (t) => -Math.expm1((1 - t) / t)],
    ["1/(1 + 400*(t - 3)^2)", (t) => Math.atan2(20 * (t - 1), 1 - 800 * (t - 3)) / 20],
    ["integral(t^-2)/t^2", (t) => ((t - 1) / t) ** 2 / 2],
  ])("of %s has its closed form", ([integrand, exact]) => {
    const f = functionOf(`integral(${integrand})`, 1);
    for (const t of [0.002, 0.03, 0.5, 0.999, 1.001, 2.9, 3.02, 77, 1e9])
      expect(Math.abs(f(t)[0] / exact(t) - 1), `at ${t}`).toBeLessThan(2e-13);
    expect([f(1)[0], ...f(2).slice(1)]).toEqual([0, ...functionOf(`0*t + ${integrand}`, 1)(2).slice(0, 3)]);
  });

  test("of exp(1/t) is t·e^(1/t) − Ei(1/t)", () => {
    const [atOne, atTwo] = [1.8951178163559368, 4.95423435600189];
    expect(functionOf("integral(exp(1/t))", 1)(0.5)[0]).toBeCloseTo(Math.exp(2) / 2 - atTwo - Math.E + atOne, 14);
  });

  test("does not depend on earlier calls, overflows to infinity, and ends on mere rounding", () => {
    const [used, fresh] = [1, 2].map(() => functionOf("integral(exp(1/t))", 1));
    expect([used(1e-200)[0], used(0)[0]]).toEqual([-Infinity, Number.NaN]);
    expect(used(0.0123)).toEqual(fresh(0.0123));
    expect(functionOf("integral((1/t + 1e9) - 1e9)", 1)(5)[0]).toBeCloseTo(Math.log(5), 6);
    expect(() => functionOf("integral(integral(integral(t)))", 1)).toThrow("nested 2 deep at most");
  });

  test("gives a ψ the steps and the bound of its closed form", () => {
    const [closed, own] = ["exponential", "integral(t - exp(1/t - 1)/t^2)"].map((psi) => run({ psi }));
    const { bound, order } = closed.findings;
    expect(own).toMatchObject({ iterations: closed.iterations, findings: { bound, order, violations: 0 } });
    expect(own.gap / closed.gap).toBeCloseTo(1, 9);
  });

  test("gives a bound to a ψ without a closed form", () => {
    const { status, iterations, findings } = run({ psi: "(t^2-1)/2 - integral(exp(1/t - 1))", step: "search" });
    expect([status, findings.violations, findings.audited]).toEqual(["optimal", 0, iterations]);
    // O(√n ln² n) has the slope ½ + 2/ln √n at most.
    expect(findings.order).toBeGreaterThan(0.5);
    expect(findings.order).toBeLessThan(0.5 + 2 / Math.log(1e13) + 0.02);
  });
});

describe("a formula for the step", () => {
  const POWER = { psi: "power", q: 3, step: "1/(1 + q*(1 + 4*δ)^((q+1)/q))" };

  test("that restates the default step changes nothing", () => {
    const [usual, own] = ["theory", "1/(1 + (2*delta + sqrt(1 + 4*delta^2))^2)"].map((step) => run({ step }));
    const { bound, order } = usual.findings;
    expect(own).toMatchObject({ iterations: usual.iterations, findings: { bound, order, violations: 0 } });
  });

  test("is the length taken, and has its own larger bound", () => {
    const lengths = [];
    const { status, iterations, findings } = run({ ...POWER, onIteration: (row) => lengths.push(row.primalLength) });
    const u = 1 / Math.sqrt(0.3);
    expect(lengths[1]).toBeCloseTo(1 / (1 + 3 * (1 + 2 * Math.sqrt(5) * (u - u ** -3)) ** (4 / 3)), 14);
    expect([status, findings.violations, findings.audited, findings.order]).toEqual(["optimal", 0, iterations, 0.667]);
    expect(findings.bound).toBeGreaterThan(run({ ...POWER, step: "theory", maxIterations: iterations }).findings.bound);
  });

  test("enters K", () => {
    // Each step lowers Ψ by 0.01, from Ψ₀ = nψ(q(τ/n)/√(1 − θ)) with q(τ/n) = 2.
    const psi = (t) => (t * t - 1) / 2 - Math.log(t);
    const { findings } = run({ step: "0.05/(n*delta^2)", tau: 5 * psi(2), theta: 0.75, epsilon: 4.9 });
    expect(findings.bound).toBe(Math.ceil(1 + (5 * (psi(4) - psi(2))) / 0.01));
  });

  test.for([
    ["1/(4*delta)", "at most the default one, but at δ = "],
    [0.1, "it is 0.1 against"],
    ["0.02/delta^3", "αδ² does not fall"],
  ])("such as %s runs without a bound, and says why", ([step, reason]) => {
    const { status, findings } = run({ step });
    expect([status, findings.bound, findings.noBound]).toEqual(["optimal", undefined, expect.stringContaining(reason)]);
  });

  test("that gives no length ends the run", () =>
    expect(run({ step: "1 - delta" })).toMatchObject({
      status: "stalled",
      message: expect.stringContaining("gives -"),
    }));

  test.for([
    [{ step: "theory" }, "Kernel: the formula's step"],
    [{ multiple: 1.001 }, "Kernel: the formula's step"],
    [{ multiple: 0.3 }, "Kernel: Ψ falls by αδ²"],
  ])("is audited, which catches the secret %o", ([secret, claim]) => {
    const begin = (context, values) => kernelFunction.begin(context, { ...values, ...secret });
    const { claims } = run({ ...POWER, strategy: { ...kernelFunction, begin }, maxIterations: 3 }).findings;
    expect(claims.find((record) => record.claim === claim).violations).toBeGreaterThan(0);
  });

  const space = new Workspace();
  function plan(lines) {
    space.write(
      "config.yaml",
      `problems: { generator: needle }\nsolvers:\n  strategy: kernel-function\n${lines.replace(/^/gm, "  ")}`,
    );
    return prepareStudy(space.path("config.yaml"), library, { out: space.path("none") });
  }

  test("is an axis of the grid in the order of its key, as the named rules are", () =>
    expect(
      plan("tau: [1, 2]\nstep: [Search, 1/n]").study.solvers.map(({ given }) => `${given.tau} ${given.step}`),
    ).toEqual(["1 search", "1 1/n", "2 search", "2 1/n"]));

  test.for([
    ["tau: 1\nstep: 1/(q*delta)", "line 5: step=1/(q*delta) has the name q; it may use delta, n"],
    ["step: serch", 'line 4: unknown step "serch"; did you mean "search"?'],
    ["step: 2delta", 'line 4: "2delta" is not a formula in delta'],
    ["psi: delta*integral(t-1/t)\ndelta: 2\nstep: 1/delta", "line 6: in a formula for step, delta is the proximity"],
  ])("in %j is refused at its line", ([lines, cause]) => expect(() => plan(lines)).toThrow(cause));
});
