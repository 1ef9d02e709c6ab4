import { expect, test } from "vitest";
import { numberLabel, withExponents } from "../../formats/latex/notation.js";
import { familyLabels, methodLabels, orderLabel, settingLabel, theoremLabel } from "../../reports/data/labels.js";
import { THEOREMS } from "../../solver/theory/registry.js";
import { withNames } from "../support/named.js";

function labelled(...methods: string[]): string[] {
  const runs = methods.map((method) => withNames({ method, direction: "prt", strategy: "large-update" }));
  const labels = methodLabels(runs);
  return [...runs.map(labels.of), labels.shared];
}

test("a label names only what varies, and the rest is kept for the caption", () => {
  expect(labelled("prt large-update rho=0 tau=sqrt(n)", "prt large-update rho=2 tau=sqrt(n)")).toEqual([
    "ρ = 0",
    "ρ = 2",
    "prt large-update, τ = √n",
  ]);
  expect(labelled("prt large-update rho=2")).toEqual(["prt large-update, ρ = 2", ""]);
  expect(labelled("prt large-update", "prt large-update ε=1e-6").slice(0, 2)).toEqual(["default ε", "ε = 10⁻⁶"]);
});

test("a baseline beside a grid brings none of the grid's constants back into the labels", () => {
  const grid = [0, 2].map((rho) => `prt large-update rho=${rho} theta=0.9 step=search`);
  expect(labelled(...grid, "baseline")).toEqual([
    "prt large-update, ρ = 0",
    "prt large-update, ρ = 2",
    "baseline",
    "θ = 0.9 and step = search in prt large-update",
  ]);
  // A setting that varies anywhere is named everywhere.
  expect(labelled(...grid, "baseline", "baseline step=search")[0]).toBe("prt large-update, ρ = 0, step = search");
});

test("a user's label stays whole, and different names keep different labels", () => {
  expect(labelled("my rho 1.10", "my rho 1.1")).toEqual(["my rho 1.10", "my rho 1.1", ""]);
  expect(labelled("v x=1.10", "v x=1.1").slice(0, 2)).toEqual(["v x=1.10", "v x=1.1"]);
  const runs = ["Erdős–Rényi", "planted condition=10000"].map((family) => withNames({ family }));
  expect(runs.map(familyLabels(runs).of)).toEqual(["Erdős–Rényi", "planted, condition = 10⁴"]);
});

test("numbers, formulas and orders are written as mathematics", () => {
  expect([0, 0.999, 4096, 16384, 1e4, -2e-6].map(numberLabel).join(" ")).toBe("0 0.999 4096 16384 10⁴ −2×10⁻⁶");
  expect(settingLabel("theta", "1/(2*sqrt(n))")).toBe("θ = 1/(2√n)");
  expect(settingLabel("psi", "(t^2-1)/2")).toBe("ψ = (t²-1)/2");
  expect([0, 0.5, 0.6667, 1, 2.5].map(orderLabel).join(" ")).toBe("O(1) O(√n) O(n²ᐟ³) O(n) O(n⁵ᐟ²)");
  expect(withExponents(`${orderLabel(0.6667)} ${orderLabel(0.93)}`, (power) => `^{${power}}`)).toBe(
    "O(n^{2/3}) O(n^{0.93})",
  );
});

test("theorems are named by author and year", () => {
  expect(theoremLabel("PRT Theorem 3.13")).toBe("Peng et al. 1999, Theorem 3.13");
  expect(theoremLabel("Kernel: δ ≥ δ₀(Ψ)")).toBe("Bai et al. 2004: δ ≥ δ₀(Ψ)");
  expect(theoremLabel("My Theorem 1")).toBe("My Theorem 1");
  for (const { name } of THEOREMS) expect(theoremLabel(name)).toMatch(/^(\D+ \d{4}|Lecture notes), /);
});
