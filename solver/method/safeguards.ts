import { DIGITS } from "../digits/words.js";
import { type Parameter, type Parameters, type Settings, type Values, valuesAt } from "../parameters/parameters.js";
import { SCHUR_SOLVERS } from "../schur/choice.js";

/** The safeguards that came after the first release. A plug-in's own parameter of such a name stays its own. */
const LATER = {
  equilibrate: {
    about: "in presolve, scale each index of X to the size that the data suggest; auto if those sizes differ widely",
    choices: ["never", "auto", "always"],
    default: "never",
  },
  eliminate: { about: "in presolve, find the free variables and substitute them out", default: false },
  sparsify: { about: "in presolve, choose a basis and an order in which S and its factor are sparse", default: false },
  schur: {
    about: "how to solve the Schur system; auto chooses by its size and sparsity",
    choices: SCHUR_SOLVERS,
    default: "auto",
  },
  cgFirst: { about: "let schur auto begin with cg, for as long as that costs less than a factor", default: false },
  qrLast: { about: "let schur auto go over to qr if a small Schur matrix becomes singular", default: false },
  digits: { about: "the precision: double, double-double or quad-double", default: 16, among: DIGITS },
  zeta: { about: "start from X = S = ζI and y = 0, on the problem as it is stated", min: 1e-100, max: 1e100 },
} as const;

const LATER_ENTRIES = Object.entries<Parameter>(LATER);

/** Options of every method. None changes the rules of its steps, and all are recorded with the results. */
export const SAFEGUARDS = {
  presolve: {
    about: "drop dependent constraints, split and scale blocks (off for the feasible start, and with zeta)",
    default: true,
  },
  refine: { about: "most rounds of iterative refinement of a direction", default: 30, min: 0, max: 100, integer: true },
  regularise: { about: "shift the Schur matrix's diagonal if it cannot be factored", default: true },
  keepBest: { about: "return the best iterate of a run that fails, not its last", default: true },
  maxIterations: { about: "stop after this many iterations", min: 0, integer: true },
  ...LATER,
} as const;

/** A method's own parameters, followed by the safeguards. */
export function withSafeguards(own: Parameters): Parameters {
  const isShadowed = (key: string): boolean => key in LATER && key in own;
  return { ...own, ...Object.fromEntries(Object.entries(SAFEGUARDS).filter(([key]) => !isShadowed(key))) };
}

/** Whether this key is the safeguard among a method's parameters, and not a plug-in's own of that name. */
export function hasSafeguard(parameters: Parameters, key: keyof typeof LATER): boolean {
  return parameters[key] === LATER[key];
}

/** Whether these settings state the ζ of the infeasible start, and not a plug-in's own parameter of that name. */
export function statesZeta(parameters: Parameters, settings: Settings): boolean {
  return hasSafeguard(parameters, "zeta") && settings.zeta !== undefined;
}

/** The safeguards' values among the settings of a method with these parameters. */
export function safeguardsIn(parameters: Parameters, settings: Settings, n: number): Values<typeof SAFEGUARDS> {
  const shadowed = LATER_ENTRIES.filter(([key, safeguard]) => parameters[key] !== safeguard);
  if (shadowed.length === 0) return valuesAt(SAFEGUARDS, settings, n);
  const defaults = Object.fromEntries(shadowed.map(([key, own]) => [key, own.default])) as Settings;
  return valuesAt(SAFEGUARDS, { ...settings, ...defaults }, n);
}
