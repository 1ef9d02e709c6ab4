// What one parameter does, from runs that differ in that parameter alone.
import { GOAL_KINDS } from "../../solver/check/verdict.js";
import type { Word } from "../data/names.js";
import { distinct, goalKindOf, groupsOf, inSeries, isFailed, isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, measurable } from "./cost.js";
import { startApart } from "./fairness.js";
import { goalOf } from "./growth.js";
import { geometricMean, maximum, minimum } from "./summaries.js";

/** The parts of a method that its name gives without a key. */
export const PARTS = ["direction", "strategy", "start"] as const;

/** A parameter of the methods or of the problems. */
export interface Axis {
  readonly name: string;
  readonly of: "method" | "family";
}

/** A run, with its value of the axis and the other words of its two names. */
interface Entry {
  readonly run: RunRow;
  readonly level: string;
  readonly method: readonly Word[];
  readonly family: readonly Word[];
}

/** Runs that differ in one axis alone: one for each of at least two values. */
export type Match = readonly Entry[];

/** The geometric mean of a measure at each value of the axis, over the same matches. */
export interface Effect {
  readonly matches: readonly Match[];
  readonly means: readonly { readonly level: string; readonly mean: number }[];
  /** The largest mean over the least. */
  readonly factor: number;
}

function wordsOf(run: RunRow, of: Axis["of"]): Word[] {
  return run.words[of].map((word) => {
    const part = of === "method" && PARTS.find((name) => run[name] === word.text);
    return part ? { ...word, axis: part, value: word.text } : word;
  });
}

/** Every parameter that a name sets, but for the goal. */
export function axesOf(runs: readonly RunRow[]): Axis[] {
  return (["method", "family"] as const).flatMap((of) =>
    distinct(
      groupsOf(runs, (run) => [run[of]]).flatMap(([run]) => wordsOf(run, of)),
      ({ axis }) => axis,
    )
      .filter((name) => !GOAL_KINDS.some((kind) => kind === name))
      .map((name) => ({ name, of })),
  );
}

function entryOf(run: RunRow, { name, of }: Axis): Entry | undefined {
  const words = { method: wordsOf(run, "method"), family: wordsOf(run, "family") };
  // A name leaves out a setting that has its default.
  const settings = (of === "method" && run.settings?.split(" ")) || [];
  const level =
    words[of].find(({ axis }) => axis === name)?.value ??
    settings.find((setting) => setting.startsWith(`${name}=`))?.slice(name.length + 1);
  return level === undefined
    ? undefined
    : { run, level, ...words, [of]: words[of].filter(({ axis }) => axis !== name) };
}

const keyOf = (words: readonly Word[]): string[] => words.map(({ text }) => text).sort();
const levelsOf = (match: Match): string[] => match.map(({ level }) => level);

/** The matches on an axis. Numbers rise, and other values keep the study's order. */
export function matchesOf(runs: readonly RunRow[], axis: Axis): Match[] {
  const entries = runs.flatMap((run) => (run.status !== "unsupported" && !run.isProbe && entryOf(run, axis)) || []);
  const levels = distinct(entries, ({ level }) => level);
  if (levels.every((level) => Number.isFinite(Number(level)))) levels.sort((a, b) => Number(a) - Number(b));
  return groupsOf(entries, ({ run, method, family }) => [
    keyOf(method),
    keyOf(family),
    axis.of === "method" ? run.problem : run.problem.slice(run.family.length),
    goalKindOf(run),
    goalOf(run),
  ])
    .map((own) => groupsOf(own, ({ level }) => [level]).map(([entry]) => entry))
    .filter((match) => match.length > 1 && !match.some(({ run }) => startApart([match[0].run], [run])))
    .map((match) => match.sort((a, b) => levels.indexOf(a.level) - levels.indexOf(b.level)));
}

/** Matches that differ only in their instance, or in their problem where a family is not one problem at several sizes. */
export function casesOf(matches: readonly Match[]): Match[][] {
  const series = new Set(inSeries(matches.map(([{ run }]) => run)));
  return groupsOf(matches, (match) => {
    const [{ run, method, family }] = match;
    return [keyOf(method), keyOf(family), goalOf(run), series.has(run) && run.n, levelsOf(match)];
  });
}

/** A positive measure of a run, or NaN where it has none. */
type Measure = (run: RunRow) => number;

/** A cost, which only a solved run has. */
export function costIfSolved(cost: Cost): Measure {
  return (run) => (isSolved(run) && measurable([run], cost).every(isSolved) ? cost.of(run) : NaN);
}

/** Of matches with the same values. A value that was never measured is left out, and then any match with a gap. */
export function effectOf(all: readonly Match[], measure: Measure): Effect | undefined {
  const isMeasured = ({ run }: Entry): boolean => measure(run) > 0;
  const kept = [...all[0].keys()].filter((at) => all.some((match) => isMeasured(match[at])));
  const matches = all.map((match) => kept.map((at) => match[at])).filter((match) => match.every(isMeasured));
  if (kept.length < 2 || matches.length === 0) return undefined;
  const means = matches[0].map(({ level }, at) => ({
    level,
    mean: Number(geometricMean(matches.map((match) => measure(match[at].run))).toPrecision(12)),
  }));
  const values = means.map(({ mean }) => mean);
  return { matches, means, factor: maximum(values) / minimum(values) };
}

/** The matches in sets that have the same values, the set with most runs first. */
export function byLevels(matches: readonly Match[]): Match[][] {
  return groupsOf(matches, levelsOf).sort((a, b) => b.flat().length - a.flat().length);
}

/** How many runs failed at each value, in the set of matches where those counts differ most. Nothing if they never differ. */
export function failuresOf(matches: readonly Match[]) {
  return byLevels(matches)
    .map((own) => {
      const counts = own[0].map(({ level }, at) => ({
        level,
        failed: own.filter((match) => isFailed(match[at].run)).length,
      }));
      const failed = counts.map((count) => count.failed);
      return { matches: own, counts, spread: maximum(failed) - minimum(failed) };
    })
    .filter(({ spread }) => spread > 0)
    .sort((a, b) => b.spread - a.spread)
    .at(0);
}
