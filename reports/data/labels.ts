// Names as a paper would print them. They are plain Unicode, such as "ρ = 2" and "O(n²ᐟ³)", so that every format can
// show them. The result files keep the names that a config uses.

import { groupBy } from "../../experiments/study/group-by.js";
import { raised, valueLabel } from "../../formats/latex/notation.js";
import { type Name, textOf } from "./names.js";
import type { RunRow } from "./results.js";

const AXES = new Map(
  Object.entries({
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    epsilon: "ε",
    cg_steps: "CG steps",
    zeta: "ζ",
    eta: "η",
    theta: "θ",
    kappa: "κ",
    lambda: "λ",
    mu: "μ",
    nu: "ν",
    rho: "ρ",
    sigma: "σ",
    tau: "τ",
    phi: "φ",
    psi: "ψ",
    omega: "ω",
    max_dimacs: "largest DIMACS error",
    bound_ratio: "iterations / bound",
    setup_iterations: "set-up steps",
  }),
);

const PAPERS = new Map(
  Object.entries({
    AHO: "Alizadeh et al. 1994",
    SGN: "de Klerk et al. 1999",
    PRT: "Peng et al. 1999",
    LM: "Li and Mehrotra 2006",
    Kernel: "Bai et al. 2004",
    Notes: "Lecture notes",
  }),
);

/** Bounds whose own name is no citation. */
const BOUNDS = new Map(
  Object.entries({
    "Kernel-function bound": "Bai et al. 2004",
    "Full-step bound": "after Darvay 2003",
    "Infeasible full-step bound": "after Roos 2006",
    "Ai–Zhang bound": "after Ai and Zhang 2005",
  }),
);

const LIST = new Intl.ListFormat("en-GB");
/** An exponent with a larger denominator is written as a decimal. */
const LARGEST_DENOMINATOR = 12;

/** A power of n: 1, √n, n, n²ᐟ³. */
function powerOfN(exponent: number): string {
  const denominator = Array.from({ length: LARGEST_DENOMINATOR }, (_, k) => k + 1).find(
    (k) => Math.abs(exponent - Math.round(exponent * k) / k) < 1e-4,
  );
  const text = denominator
    ? `${Math.round(exponent * denominator)}/${denominator}`.replace(/\/1$/, "")
    : exponent.toFixed(2);
  return { 0: "1", "1/2": "√n", 1: "n" }[text] ?? `n${raised(text)}`;
}

/** An exponent of n in O notation: O(√n), O(n²ᐟ³). */
export function orderLabel(exponent: number): string {
  return `O(${powerOfN(exponent)})`;
}

/** The symbol or the words for a column or a parameter: ρ for `rho`, "outer iterations" for `outer_iterations`. */
export function axisLabel(axis: string): string {
  return AXES.get(axis) ?? axis.replaceAll("_", " ");
}

/** A parameter with its value: "ρ = 2", "τ = √n". */
export function settingLabel(axis: string, value: string | number): string {
  return `${axisLabel(axis)} = ${valueLabel(value)}`;
}

/** A problem's name with its settings as mathematics: "planted condition = 10⁴, n = 12 #1". */
export function problemLabel(name: string): string {
  return name.replace(
    /(?<= )(\w+)=(\S+)( (?=\w+=))?/g,
    (_, axis, value, more) => settingLabel(axis, value) + (more ? ", " : ""),
  );
}

/** A theorem or a claim by author and year: "Peng et al. 1999, Theorem 3.13". A plug-in's keeps its name. */
export function theoremLabel(name: string): string {
  if (BOUNDS.has(name)) return `${BOUNDS.get(name)}, bound`;
  const [, key, colon, rest] = /^(\w+)(:?) (.*)$/.exec(name) ?? [];
  const paper = PAPERS.get(key);
  return paper ? `${paper}${colon || ","} ${rest}` : name;
}

interface Parts {
  readonly names: readonly string[];
  /** The label of each setting, with its parameter. */
  readonly settings: ReadonlyMap<string, string>;
}

/** A method's or a family's name in parts: a user's label whole, then each of `known` and each setting. */
function partsOf(name: Name, known: readonly (string | undefined)[]): Parts {
  const firstSetting = Math.max(1, name.findLastIndex(({ axis }) => !axis) + 1);
  const stem = name.slice(0, firstSetting);
  const firstKnown = stem.findLastIndex(({ text }) => !known.includes(text)) + 1;
  return {
    names: [textOf(stem.slice(0, firstKnown)), ...stem.slice(firstKnown).map(({ text }) => text)].filter(Boolean),
    settings: new Map(name.slice(firstSetting).map(({ axis = "", value = "" }) => [settingLabel(axis, value), axis])),
  };
}

/** Labels for the methods or the families of some runs. */
export interface Labels {
  /** What sets this run's apart from the others. If there is only one, its whole name. */
  of(run: RunRow): string;
  /** What `of` leaves out, for a caption. It may be empty. */
  readonly shared: string;
  /** The same as a list, for a caption that has more to put between its commas. */
  readonly clauses: readonly string[];
  /** The same as a sentence, with a space before it. */
  readonly note: string;
}

/** The settings that never vary, though some names lack them, as when a baseline joins a grid. Each with its names. */
function constantsIn(all: readonly Parts[]): Map<string, string> {
  const kinds = [...groupBy(all, ({ names }) => names.join(" ")).values()];
  const constants = new Map<string, string>();
  for (const [setting, axis] of new Map(all.flatMap(({ settings }) => [...settings]))) {
    const setters = kinds.filter((kind) => kind.some(({ settings }) => [...settings.values()].includes(axis)));
    const members = setters.flat();
    if (members.length > 1 && members.every(({ settings }) => settings.has(setting)))
      constants.set(setting, LIST.format(setters.map(([{ names }]) => names.join(" "))));
  }
  return constants;
}

function labelsOf(runs: readonly RunRow[], column: "method" | "family"): Labels {
  const parts = (run: RunRow) =>
    partsOf(run.words[column], column === "method" ? [run.direction, run.strategy, run.start] : []);
  const named = new Map(runs.map((run) => [run[column], run]));
  const all = [...named.values()].map(parts);
  const isShared = (part: string): boolean =>
    all.length > 1 && all.every(({ names, settings }) => names.includes(part) || settings.has(part));
  const constants = constantsIn(all);
  const kept = ({ names, settings }: Parts, keep: (part: string) => boolean): string[] =>
    [names.filter(keep).join(" "), ...[...settings.keys()].filter(keep)].filter(Boolean);
  const text = (own: Parts, keep: (part: string) => boolean): string => kept(own, keep).join(", ");
  const varies = (part: string): boolean => !isShared(part) && !constants.has(part);
  // A name with nothing of its own is the one that leaves the others' settings at their defaults.
  const keys = new Set(
    all.flatMap(({ settings }) => [...settings].flatMap(([setting, axis]) => (varies(setting) ? axisLabel(axis) : []))),
  );
  const isGrid = keys.size > 0 && !all.some(({ names }) => names.some(varies));
  const short = all.map(
    (own) => text(own, varies) || (isGrid ? `default ${LIST.format(keys)}` : text(own, () => true)),
  );
  // Two names that differ must not come to share a label.
  const labels = new Map(
    [...named.keys()].map((name, at) => [
      name,
      short.indexOf(short[at]) === short.lastIndexOf(short[at]) ? short[at] : name,
    ]),
  );
  const inAll = all.length > 0 ? kept(all[0], isShared) : [];
  const partial = [...constants.keys()].filter((setting) => !isShared(setting));
  const inSome = [...groupBy(partial, (setting) => constants.get(setting))].map(
    ([names, settings]) => `${LIST.format(settings)} in ${names}`,
  );
  const clauses = [...inAll.slice(0, -1), [...inAll.slice(-1), ...inSome].join("; ")].filter(Boolean);
  const shared = clauses.join(", ");
  return {
    of: (run) => labels.get(run[column]) ?? text(parts(run), () => true),
    shared,
    clauses,
    note: shared && ` ${column === "method" ? "Throughout" : "Among the problems"}: ${shared}.`,
  };
}

/** Names the methods of these runs by what varies among them: "ρ = 2" for `prt large-update rho=2`. */
export function methodLabels(runs: readonly RunRow[]): Labels {
  return labelsOf(runs, "method");
}

/** Names the problem families of these runs by what varies among them. */
export function familyLabels(runs: readonly RunRow[]): Labels {
  return labelsOf(runs, "family");
}

/** A user's caption, ended as a sentence, and then the report's own. */
export function captionOf(given: string | undefined, ...own: string[]): string {
  const text = given?.trim();
  return [text && (/[.!?…:。]["'”’)]*$/.test(text) ? text : `${text}.`), ...own].filter(Boolean).join(" ");
}
