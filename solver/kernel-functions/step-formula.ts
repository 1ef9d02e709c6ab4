// The parameter `step` of a kernel function's method: a rule by name, or a paper's own formula for the step length.
import { findName, requireName } from "../parameters/names.js";
import { type FormulaParameter, SettingError } from "../parameters/parameters.js";
import { type Formula, readFormula } from "./formula.js";
import { PSI } from "./kernel.js";

const RULES = ["theory", "search", "boundary"];

function formulaOf(text: string): Formula {
  return readFormula(text.replaceAll("δ", "delta"), "delta");
}

/** The parameter `step`. */
export const KERNEL_STEP: FormulaParameter = {
  about: "the default step, a search for the least Ψ, a share of the way to the boundary, or your own step length",
  default: "theory",
  range: `${RULES.join(" or ")}, or a formula in delta`,
  isClosed: true,
  read(text) {
    const isWord = /^[a-z\s_-]*$/i.test(text) && !/\b(delta|n)\b/i.test(text);
    return { spelling: isWord ? requireName("step", text, RULES) : formulaOf(text).spelling, parameters: {} };
  },
};

/** α as a function of δ, if `step` is a formula. Refuses one with a name that is neither n nor a parameter of ψ. */
export function stepFormulaOf(
  { step, psi }: { readonly step: string; readonly psi: string },
  n: number,
  value: (parameter: string) => number,
): ((delta: number) => number) | undefined {
  if (findName(step, RULES)) return undefined;
  const [formula, ofPsi] = [formulaOf(step), Object.keys(PSI.read(psi).parameters)];
  if (ofPsi.includes("delta"))
    throw new SettingError("step", "in a formula for step, delta is the proximity δ: rename psi's parameter delta");
  const stray = formula.names.find((name) => name !== "n" && !ofPsi.includes(name));
  if (stray)
    throw new SettingError(
      "step",
      `step=${step} has the name ${stray}; it may use ${["delta", "n", ...ofPsi].join(", ")}`,
    );
  const length = formula.bind((name) => (name === "n" ? n : value(name)));
  return (delta) => length(delta)[0];
}
