// Names as a paper would print them. They are plain Unicode, such as "ρ = 2" and "O(n²ᐟ³)", so that every format can
// show them. The result files keep the names that a config uses.

import { groupBy } from "../../experiments/study/group-by.js";
import { raised, valueLabel } from "../../formats/latex/notation.js";
import { type Name, textOf } from "./names.js";
import type { Identity, RunRow } from "./run-row.js";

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
export function powerOfN(exponent: number): string {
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
  /** A method's name in the whole report, or what sets a family apart from the others. */
  of(run: RunRow): string;
  /** What they have in common, for a title. It includes all that `of` leaves out, and may be empty. */
  readonly shared: string;
  /** What `of` leaves out, for a caption that has more to put between its commas. */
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

function methodParts(run: RunRow): Parts {
  return partsOf(run.words.method, [run.direction, run.strategy, run.start]);
}

function kept({ names, settings }: Parts, keep: (part: string) => boolean): string[] {
  return [names.filter(keep).join(" "), ...[...settings.keys()].filter(keep)].filter(Boolean);
}

/** Two names that differ must not come to share a label, so those that would are left as the files spell them. */
function keptApart(labels: readonly string[], names: readonly string[]): string[] {
  return labels.map((label, at) => (labels.indexOf(label) === labels.lastIndexOf(label) ? label : names[at]));
}

/** The parts that all have, and then the settings that only some have, each with the names that have it. */
function clausesOf(inAll: readonly string[], inSome: ReadonlyMap<string, string>): string[] {
  const partial = [...groupBy([...inSome.keys()], (setting) => inSome.get(setting))].map(
    ([names, settings]) => `${LIST.format(settings)} in ${names}`,
  );
  return [...inAll.slice(0, -1), [...inAll.slice(-1), ...partial].join("; ")].filter(Boolean);
}

/** Labels that say only what varies among these runs. */
function labelsOf(runs: readonly RunRow[], column: "method" | "family"): Labels {
  const parts = (run: RunRow) => (column === "method" ? methodParts(run) : partsOf(run.words.family, []));
  const named = new Map(runs.map((run) => [run[column], run]));
  const all = [...named.values()].map(parts);
  const isShared = (part: string): boolean =>
    all.length > 1 && all.every(({ names, settings }) => names.includes(part) || settings.has(part));
  const constants = constantsIn(all);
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
  const names = [...named.keys()];
  const labels = new Map(keptApart(short, names).map((label, at) => [names[at], label]));
  const inAll = all.length > 0 ? kept(all[0], isShared) : [];
  const clauses = clausesOf(inAll, new Map([...constants].filter(([setting]) => !isShared(setting))));
  const shared = clauses.join(", ");
  return {
    of: (run) => labels.get(run[column]) ?? text(parts(run), () => true),
    shared,
    clauses,
    note: shared && ` ${column === "method" ? "Throughout" : "Among the problems"}: ${shared}.`,
  };
}

function nameWithout(omitted: readonly string[], run: RunRow): string {
  return kept(methodParts(run), (part) => !omitted.includes(part)).join(", ");
}

/** The names of all of a study's methods, given a run of each. They leave out only the settings that never vary. */
export function namesInStudy(methods: readonly RunRow[]): Pick<Identity, "name" | "omitted">[] {
  const all = methods.map(methodParts);
  const constants = constantsIn(all);
  const omitted = all.map(({ settings }) => [...settings.keys()].filter((setting) => constants.has(setting)));
  return keptApart(
    methods.map((run, at) => nameWithout(omitted[at], run)),
    methods.map(({ method }) => method),
  ).map((name, at) => ({ name, omitted: omitted[at] }));
}

/**
 * Names the methods of these runs as the whole report does, less any words that a chart has moved to an axis.
 * Runs that belong to no study are named by what varies among them.
 */
export function methodLabels(runs: readonly RunRow[]): Labels {
  if (!runs.some(({ identity }) => identity)) return labelsOf(runs, "method");
  const methods = [...new Map(runs.map((run) => [run.method, run])).values()];
  const nameOf = (run: RunRow): string =>
    run.identity?.method === run.method ? run.identity.name : nameWithout(run.identity?.omitted ?? [], run);
  const names = methods.map(({ method }) => method);
  const labels = new Map(keptApart(methods.map(nameOf), names).map((label, at) => [names[at], label]));
  const all = methods.map(methodParts);
  const isInAll = (part: string): boolean =>
    all.every(({ names, settings }) => names.includes(part) || settings.has(part));
  const omitted = new Set(methods.flatMap(({ identity }) => identity?.omitted ?? []));
  const ownersOf = (setting: string): Set<string> =>
    new Set(all.filter(({ settings }) => settings.has(setting)).map(({ names }) => names.join(" ")));
  const inSome = new Map(
    [...omitted]
      .filter((setting) => !isInAll(setting) && ownersOf(setting).size > 0)
      .map((setting) => [setting, LIST.format(ownersOf(setting))]),
  );
  const clauses = clausesOf([...omitted].filter(isInAll), inSome);
  return {
    of: (run) => labels.get(run.method) ?? nameOf(run),
    shared: (all.length > 1 ? clausesOf(kept(all[0], isInAll), inSome) : clauses).join(", "),
    clauses,
    note: clauses.length > 0 ? ` Throughout: ${clauses.join(", ")}.` : "",
  };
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
