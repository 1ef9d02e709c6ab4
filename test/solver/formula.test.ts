import { expect, test } from "vitest";
import { eligibilityFault, kernelFault } from "../../solver/kernel-functions/conditions.js";
import { readFormula } from "../../solver/kernel-functions/formula.js";
import { FUNCTIONS } from "../../solver/kernel-functions/jet.js";
import { kernelOf, PSI } from "../../solver/kernel-functions/kernel.js";

const kernel = (text) => kernelOf(text, 10, () => 3);
const reciprocal = (f) => (x) => 1 / f(x);
const OTHERS = {
  ...{ ln: Math.log, arctan: Math.atan, cot: reciprocal(Math.tan) },
  ...{ sec: reciprocal(Math.cos), csc: reciprocal(Math.sin), coth: reciprocal(Math.tanh) },
};

test.for([
  ...[...FUNCTIONS.keys()].map((name) => [`${name}(t^3/2)`, (t) => (OTHERS[name] ?? Math[name])(t ** 3 / 2)]),
  ["-t^2 + t^-2", (t) => -(t ** 2) + t ** -2],
  ["t − √t/√(2*t)", (t) => t - Math.SQRT1_2],
  ["(-t)**2 − Q^t * T^(t/q)", (t) => t * t - 3 ** t * t ** (t / 3)],
  ["sin(π*t)/(n + e^t) * cos(t)", (t) => (Math.sin(Math.PI * t) / (10 + Math.exp(t))) * Math.cos(t)],
])("%s has its value, and each derivative is the slope of the one before", ([text, f]) => {
  const [{ jet }, h] = [kernel(text), 1e-6];
  for (const t of [0.6, 1, 1.3]) {
    const expected = [f(t), ...[0, 1, 2].map((k) => (jet(t + h)[k] - jet(t - h)[k]) / (2 * h))];
    for (const [k, value] of jet(t).entries())
      expect(Math.abs(value - expected[k])).toBeLessThan((k ? 1e-7 : 1e-14) * (1 + Math.abs(value)));
  }
});

test("ψ keeps its relative accuracy next to 1", () => {
  for (const t of [1 + 1e-9, 1 - 1e-6, 1 + 4e-4]) {
    const h = t - 1;
    expect(kernel("logarithmic").psi(t) / (h * h - h ** 3 / 3 + h ** 4 / 4 - h ** 5 / 5)).toBeCloseTo(1, 12);
  }
});

test("a formula has one spelling, and its free names are its parameters", () => {
  const { spelling, parameters } = PSI.read("T**P − pi * log(t) / q_1 + n*e");
  expect([spelling, Object.keys(parameters)]).toEqual(["t^p-pi*log(t)/q_1+n*e", ["p", "q_1"]]);
  expect(PSI.read("Self Regular").spelling).toBe("self-regular");
  expect(() => PSI.read("exponental")).toThrow('did you mean "exponential"');
});

test.for([
  "2t",
  "t t",
  "t(t-1)",
  "t²",
  "!t",
  "~t",
  "t % 2",
  "log(t, 2)",
  "t.x",
  "x^2",
  "t^",
  "'t'",
  "",
  "(".repeat(999),
])("formula %# is refused", (text) => expect(() => readFormula(text)).toThrow(/formula/));

test.for([
  "t - 1 + (t^(1-q) - 1)/(q-1)",
  "t + 1/t - 2",
  "(t^1.5 - 1)/1.5 - log(t)",
  "(t^2-1)/2 + (e-1)^2/e/(e^t-1) - (e-1)/e",
  "(t^2-1)/2 + (exp(40*(1/t-1)) - 1)/40",
  "(t^2-1)/2 + (1/t-1)*exp(1/t-1)",
  "(t^2-1)/2 + 4/pi*cot(pi*t/(1+t))",
  "(t^2-1)/2 - log(t) + tan(pi*(1-t)/(2+4*t))^2/8",
  "(t^3-t)/(2*t) - log(t)",
])("%s is eligible", (text) => expect(eligibilityFault(kernel(text))).toBeUndefined());

test.for([
  ["t^2/2 - log(t)", "ψ(1) = 0, and here ψ(1) is 0.5"],
  ["t^2 - 1 - log(t)", "ψ′(1) = 0, and here ψ′(1) is 1"],
  ["(t-1)^4", "ψ″(1) is 0"],
  ["log(t)^2", "ψ″ > 0, which fails at t = 2.74"],
  ["(t-1)^2 + 0*sqrt(2-t)", "a value at every t > 0, which fails at t = 2.05"],
  ["(t^(q-3)-1)/(q-3)", "ψ(1) is undefined"],
])("%s is no kernel function", ([text, cause]) => expect(kernelFault(kernel(text))).toContain(cause));

test.for([
  ["(t-1)^2", "ψ → ∞ as t → 0"],
  ["(t^2-1)/2 + (exp(q*(1-t)) - 1)/q", "ψ → ∞ as t → 0"],
  ["t - 1 - log(t) + 9*(t*log(t) - t + 1)", "tψ″ + ψ′ > 0 for t < 1, which fails at t = 0.3"],
  ["(t^3-1)/3 - log(t)", "ψ‴ < 0, which fails at t = 1.04"],
  ["t - 1 - log(t) + 1e-9*(exp(1/t-1) + t - 2)", "2ψ″² > ψ′ψ‴ for t < 1"],
  ["t + 1/t - 2 + (t-1)^2/100", "ψ″(t)ψ′(βt) > βψ′(t)ψ″(βt)"],
])("%s is a kernel function, but not eligible", ([text, cause]) => {
  expect(kernelFault(kernel(text))).toBeUndefined();
  expect(eligibilityFault(kernel(text))).toContain(cause);
});
