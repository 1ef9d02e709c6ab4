// The counts of an independent prototype on the needle, with gain 2, θ = ½, τ = 1, ε = 1e-4 and the default step.
import { expect } from "vitest";
import { generate } from "../../index.js";
import { solve } from "./first-audit.js";

/** Name, barrier term, steps and K by n, and the slope of K from n = 1e12 to 1e14. */
export const KERNEL_TABLE = [
  ["logarithmic", "-ln(t)", { 20: [1192, 143.5], 200: [7604, 748.8] }, 1],
  ["inverse-square", "(t^-2 - 1)/2", { 20: [1028, 153.6], 200: [4312, 577.1] }, 0.667],
  ["power", "(t^-1.5 - 1)/1.5", { 20: [984, 140.8], 200: [4290, 542.6] }, 0.7],
  ["exponential", "e^(1/t - 1) - 1", { 20: [1232, 179.6], 200: [5279, 692.4] }, 0.573],
  ["trigonometric", "(6/pi)*tan(pi*(1 - t)/(2 + 4*t))", { 20: [1098, 139.8], 200: [5516, 600.8] }, 0.75],
  ["self-regular", "(1/t - 1)/2 - (t - 1)/2", { 20: [1118, 141.3], 200: [5191, 559.7] }, 0.75],
].map(([name, term, byOrder, slope]) => ({ name, formula: `(t^2 - 1)/2 + ${term}`, byOrder, slope }));

export function expectRow({ name, byOrder, slope }, n) {
  const [steps, K] = byOrder[n];
  const method = { strategy: "kernel-function", psi: name, epsilon: 1e-4 };
  const { status, iterations, outerIterations, findings } = solve(generate("needle", { n }), method);
  expect([status, findings.violations, findings.audited]).toEqual(["optimal", 0, iterations]);
  expect(Math.abs(iterations / steps - 1)).toBeLessThan(0.01);
  expect(outerIterations).toBe(Math.ceil(Math.log2(n / 1e-4)));
  expect(findings.bound).toBe(Math.ceil(K) * Math.ceil(2 * Math.log(n / 1e-4)));
  expect(findings.order).toBe(slope);
}
