// A parameter whose value is a function of t that the user types.
import type { FormulaParameter, Parameters } from "../parameters/parameters.js";
import { type Formula, readFormula } from "./formula.js";
import type { Smooth } from "./jet.js";

/** The names in a formula that need keys of their own. */
export function parametersIn({ names }: Formula, about: string): Parameters {
  return Object.fromEntries(names.filter((name) => name !== "n").map((name) => [name, { about }]));
}

/** Declares a strategy's parameter that is a formula in t. Any name in it but n becomes a further parameter. */
export function formulaParameter(declared: { readonly about: string; readonly default: string }): FormulaParameter {
  return {
    ...declared,
    range: "a formula in t",
    read(text) {
      const formula = readFormula(text);
      return { spelling: formula.spelling, parameters: parametersIn(formula, "a parameter of a formula") };
    },
  };
}

/** A formula's value and first three derivatives at t. `values` holds the names in it, and `n` the order. */
export function functionOf(text: string, n: number, values: object = {}): Smooth {
  return readFormula(text).bind((name) => (name === "n" ? n : Number(Reflect.get(values, name))));
}
