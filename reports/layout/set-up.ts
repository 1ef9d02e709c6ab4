// The paragraph with which a paper opens its numerical results, from the manifest and runs.csv alone.
import type { Manifest } from "../../experiments/folder/manifest.js";
import { axisValue } from "../../experiments/folder/selection.js";
import { latexOf } from "../../formats/latex/latex-text.js";
import { numberLabel } from "../../formats/latex/notation.js";
import { familyLabels, methodLabels, problemLabel } from "../data/labels.js";
import { digitsIn, distinct, goalKindOf, groupsOf, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { escapeHtml, htmlText } from "../tables/formats.js";

const [AND, OR] = (["conjunction", "disjunction"] as const).map((type) => new Intl.ListFormat("en-GB", { type }));
/** A longer list is given by its ends, or by its length. */
const MOST_NAMED = 8;
/** In the measure of `latexOf`. */
const LONGEST_WORD = 100;

const STARTS = new Map([
  ["feasible", "from the problem's own strictly feasible point"],
  ["infeasible", "from an infeasible point, with X and S multiples of the identity"],
  ["embedding", "from the central point of the self-dual embedding"],
]);
const GOALS = {
  epsilon: "the gap ⟨X,S⟩ and the four relative infeasibilities are at most",
  tolerance: "all six DIMACS errors are at most",
  reduction: "the gap over its first value and the four relative infeasibilities are at most",
  absolute: "the gap and the four absolute infeasibilities are at most",
};

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function numbers(values: readonly number[], list = AND): string {
  const sorted = values.toSorted((a, b) => a - b).map(numberLabel);
  return sorted.length > MOST_NAMED
    ? `${sorted[0]} to ${sorted.at(-1)} (${sorted.length} values)`
    : list.format(sorted);
}

function problemsOf(runs: readonly RunRow[]): string {
  const problems = groupsOf(runs, ({ problem }) => [problem]).map(([run]) => run);
  const labels = familyLabels(runs);
  const sizesOf = (own: RunRow[]): string => `n = ${numbers(distinct(own, ({ n }) => n))}`;
  const nameOf = (own: RunRow[]): string => {
    if (own[0].generator) return labels.of(own[0]).replace(/, (?=\S+ = )/, " with ");
    if (own.length > MOST_NAMED) return counted(own.length, "given problem");
    return AND.format(own.map(({ problem }) => problemLabel(problem)));
  };
  const instancesOf = (own: RunRow[]): string => {
    const counts = distinct(
      groupsOf(own, ({ problem_settings }) => [problem_settings]),
      ({ length }) => length,
    );
    return own[0].generator && counts.some((count) => count > 1) ? `, ${numbers(counts, OR)} instances each` : "";
  };
  const kinds = groupsOf(
    groupsOf(problems, ({ family }) => [family]),
    (own) => [sizesOf(own), instancesOf(own)],
  ).map((same) => `${AND.format(same.map(nameOf))} (${sizesOf(same[0])}${instancesOf(same[0])})`);
  const methods = counted(distinct(runs, ({ method }) => method).length, "method");
  return `We made ${counted(runs.length, "run")} of ${methods} on ${counted(problems.length, "problem")}: ${kinds.join("; ")}.${labels.note}`;
}

function seedsOf(runs: readonly RunRow[], manifest?: Manifest): string {
  const { seed, sources = [] } = manifest?.study ?? {};
  const seeds = manifest
    ? distinct(sources, (source) => ("generator" in source ? (source.seed ?? seed) : undefined))
    : distinct(runs, (run) => (run.generator ? run.seed : undefined));
  if (seeds.length === 0) return "";
  const which = seeds.length > 1 ? "the seeds" : "the seed";
  return `Generated problems come from ${which} ${AND.format(seeds.map(String))}.`;
}

/** One clause for each kind of run, which says whose it is where there are several. */
function byKind(
  runs: readonly RunRow[],
  clauseOf: (own: RunRow[]) => string,
  kindOf: (run: RunRow) => unknown,
): string {
  const kinds = groupsOf(runs, (run) => [kindOf(run)]);
  const whose = (own: RunRow[]): string => {
    const others = runs.filter((run) => kindOf(run) !== kindOf(own[0]));
    const namers = [(run: RunRow) => run.strategy, familyLabels(runs).of, methodLabels(runs).of];
    for (const nameOf of namers) {
      const names = distinct(own, nameOf);
      const isTelling = own.every(nameOf) && !others.some((run) => names.includes(nameOf(run) ?? ""));
      if (isTelling && names.length <= MOST_NAMED) return names.join("; ");
    }
    return counted(own.length, "run");
  };
  return kinds.map((own) => clauseOf(own) + (kinds.length > 1 ? ` (${whose(own)})` : "")).join(", or ");
}

function startOf(own: RunRow[]): string {
  const { start } = own[0];
  if (!start) return "from the outside program's own point";
  const zetas = distinct(own, (run) => axisValue(run, "zeta")).map(Number);
  const isGiven = start === "infeasible" && own.every((run) => Number(axisValue(run, "zeta")) > 0);
  return isGiven
    ? `from X = S = ζI with ζ = ${numbers(zetas, OR)}`
    : (STARTS.get(start) ?? `from the start “${start}”`);
}

function goalOf(own: RunRow[]): string {
  const kind = goalKindOf(own[0]);
  const values = distinct(own, (run) => run[kind]);
  return values.length > 0 ? `${GOALS[kind]} ${numbers(values, OR)}` : "its solver's own test is met";
}

function rulesOf(runs: readonly RunRow[], timeLimit?: number): string[] {
  const own = runs.filter(({ start }) => start);
  const digits = distinct(own, digitsIn);
  const limited = own.filter((run) => Number(axisValue(run, "maxIterations")) >= 0);
  const limits = distinct(limited, (run) => Number(axisValue(run, "maxIterations")));
  return [
    `A run starts ${byKind(runs, startOf, ({ start }) => start)}.`,
    `It stops when ${byKind(runs, goalOf, goalKindOf)}.`,
    runs.some(({ message }) => message?.includes("own stopping rule"))
      ? "A method that has its own stopping rule follows that, which leaves a somewhat larger gap in some runs."
      : "",
    limits.length > 0
      ? `${limited.length < own.length ? "Some runs are" : "A run is"} cut off after ${numbers(limits, OR)} iterations.`
      : "",
    timeLimit ? `The time limit is ${numberLabel(timeLimit)} s a run.` : "",
    digits.some((count) => count > 16) ? `The arithmetic has ${numbers(digits, OR)} digits.` : "",
    own.length > 0 && digits.every((count) => count === 16) ? "The arithmetic is in double precision." : "",
  ];
}

function toolsOf(runs: readonly RunRow[], manifest?: Manifest): string {
  const programs = distinct(runs, (run) => run.version && `${run.solver.split(" ")[0]} (${run.version})`);
  const others = programs.length > 0 ? ` The outside programs are ${AND.format(programs)}.` : "";
  if (!manifest) return `The versions and the machine were not recorded.${others}`;
  const { centralpath, commit, machine = {}, study } = manifest;
  const { node, platform, architecture, processor, cores } = machine;
  const build = commit ? ` (commit ${commit.replace(/(?<=^\w{7})\w+/, "")})` : "";
  const routines = study.kernels === "wasm" ? "WebAssembly" : "OpenBLAS";
  const facts = [cores && counted(Number(cores), "core"), platform, architecture].filter(Boolean).join(", ");
  const computer = facts && ` The machine is ${processor ? `${processor} (${facts})` : facts}.`;
  const engine = node ? `, under Node.js ${String(node).replace(/^v/, "")}` : "";
  return `We used centralpath ${centralpath}${build} with linear algebra in ${routines}${engine}.${others}${computer}`;
}

/** The set-up in plain text: one paragraph, or in a comparison one for each study. */
export function setUpOf(results: Results): string[] {
  return (results.studies ?? [results]).flatMap(({ name, manifest, timeLimit, runs: all }) => {
    const runs = all.filter(({ status }) => status !== "unsupported");
    if (runs.length === 0) return [];
    const sentences = [problemsOf(runs), seedsOf(runs, manifest), ...rulesOf(runs, timeLimit), toolsOf(runs, manifest)];
    return [results.studies && `The study ${name}.`, ...sentences].filter(Boolean).join(" ");
  });
}

/** The paragraphs for `\input`. They need no package. */
export function setUpLatex(paragraphs: readonly string[]): string {
  return paragraphs.map((text) => `{\\emergencystretch=\\linewidth\n${latexOf(text, LONGEST_WORD)}\\par}\n`).join("\n");
}

/** The paragraphs and their LaTeX, folded. */
export function setUpHtml(paragraphs: readonly string[]): string {
  return `<details id="set-up"><summary class="note">The set-up, as a paragraph for a paper</summary>
${paragraphs.map((text) => `<p>${htmlText(text)}</p>`).join("")}
<pre style="white-space: pre-wrap; overflow-wrap: anywhere; user-select: all">${escapeHtml(setUpLatex(paragraphs))}</pre></details>`;
}
