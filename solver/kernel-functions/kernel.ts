// The parameter `psi`: a kernel function ψ, by name or as a formula. This is all that the strategy shares with its audit.
import { requireName } from "../parameters/names.js";
import type { FormulaParameter, Parameters } from "../parameters/parameters.js";
import { type Formula, readFormula } from "./formula.js";
import { parametersIn } from "./formula-parameter.js";
import type { Smooth } from "./jet.js";

/** The barrier terms that are added to (t² − 1)/2. Results refer to these names, so none may ever change. */
const BARRIER_TERMS: Readonly<Record<string, string>> = {
  logarithmic: "-log(t)",
  "inverse-square": "+(t^-2-1)/2",
  power: "+(t^(1-q)-1)/(q-1)",
  exponential: "+exp(1/t-1)-1",
  trigonometric: "+6/pi*tan(pi*(1-t)/(2+4*t))",
  "self-regular": "+(1/t-1)/2-(t-1)/2",
};
const NAMES = Object.keys(BARRIER_TERMS);
const OF_POWER: Parameters = { q: { about: "degree q of the barrier term", default: 2.5, above: 1 } };

/** Within this distance of 1, on ψ's own scale, its formula loses more to cancellation than a quadrature does. */
const NEAR = 1e-3;

function formulaOf(text: string): Formula {
  const isWord = /^[a-z\s_-]+$/i.test(text) && !/\bt\b/i.test(text);
  const name = isWord ? requireName("kernel function", text, NAMES) : undefined;
  return name ? { ...readFormula(`(t^2-1)/2${BARRIER_TERMS[name]}`), spelling: name } : readFormula(text);
}

/** The parameter `psi`. */
export const PSI: FormulaParameter = {
  about: "the kernel function ψ",
  default: "logarithmic",
  range: `a formula in t, or ${NAMES.join(" or ")}`,
  read(text) {
    const formula = formulaOf(text);
    const { spelling } = formula;
    return { spelling, parameters: spelling === "power" ? OF_POWER : parametersIn(formula, "a parameter of ψ") };
  },
};

/** A function ψ of t > 0. */
export interface Kernel {
  /** ψ(t), ψ′(t), ψ″(t) and ψ‴(t), as the formula gives them. */
  readonly jet: Smooth;
  /** ψ(t), with its relative accuracy kept near t = 1. It takes ψ(1) = ψ′(1) = 0. */
  psi(t: number): number;
}

/** The function that `psi` stands for at the order n, given the values of its parameters. */
export function kernelOf(text: string, n: number, value: (parameter: string) => number): Kernel {
  const jet = formulaOf(text).bind((name) => (name === "n" ? n : value(name)));
  const [, , second, third] = jet(1);
  const near = NEAR / (1 + Math.abs(third / second));
  return {
    jet,
    psi(t) {
      const [h, at] = [t - 1, jet(t)];
      // ψ(t) = ∫ (t − s)ψ″(s) ds from 1 to t, with the Hermite cubic for ψ″.
      return Math.abs(h) < near ? (h * h * (21 * second + 9 * at[2] + h * (3 * third - 2 * at[3]))) / 60 : at[0];
    },
  };
}
