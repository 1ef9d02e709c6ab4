// What each parameter that a study varies does: where, and by how much.
import { valueLabel } from "../../formats/latex/notation.js";
import { axisLabel, problemLabel, settingLabel } from "../data/labels.js";
import { textOf, type Word } from "../data/names.js";
import { digitsIn, distinct, groupsOf, isFailed } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, TIME } from "../statistics/cost.js";
import {
  type Axis,
  byLevels,
  casesOf,
  costIfSolved,
  type Effect,
  effectOf,
  failuresOf,
  type Match,
  PARTS,
} from "../statistics/effects.js";
import { maximum } from "../statistics/summaries.js";
import { figure } from "../tables/table.js";

const LIST = new Intl.ListFormat("en-GB");
/** Of more values, a sentence gives the best and the worst. */
const MOST_LEVELS = 6;

/** What is measured, and the factor below which a change is none. */
interface Scale {
  of(run: RunRow): number;
  readonly noun: string;
  readonly unit: string;
  readonly least: number;
  readonly nothing: string;
}

const scaleOf = (cost: Cost): Scale => ({
  of: costIfSolved(cost),
  noun: cost === TIME ? "the time" : "the iterations",
  unit: cost === TIME ? " s" : "",
  least: 1.03,
  nothing: "under 3%",
});

const ERROR: Scale = {
  of: ({ status, max_dimacs }) => (status === "error" || status === "time-limit" ? NaN : Number(max_dimacs)),
  noun: "the final DIMACS error",
  unit: "",
  least: 2,
  nothing: "under a factor 2",
};

const isPart = (name?: string): boolean => PARTS.some((part) => part === name);
const subjectOf = ({ name }: Axis): string => (isPart(name) ? `the ${name}` : axisLabel(name));
const levelOf = ({ name }: Axis, level: string): string => (isPart(name) ? level : settingLabel(name, level));
const wordLabel = ({ text, axis, value }: Word): string =>
  axis && value && !isPart(axis) ? settingLabel(axis, value) : text;
const familyOf = ([{ family }]: Match): string => `“${problemLabel(textOf(family))}”`;
const sizeOf = (factor: number): string =>
  factor < 2 ? `${Math.ceil(100 * (factor - 1) - 1e-6)}%` : `a factor ${figure(factor, 2)}`;

/** The words of a match's method. A name leaves out the default step rule, on which most effects depend. */
function methodOf(match: Match): string[] {
  const [{ method, run }] = match;
  const step = run.step && match.every((own) => own.run.step === run.step) ? [settingLabel("step", run.step)] : [];
  return [...new Set([...method.map(wordLabel), ...step])];
}

/** What some matches have in common: " on maxcut at n = 8 (prt, θ = 0.9)". */
function placeOf(some: readonly Match[]): string {
  const families = distinct(some, familyOf);
  const sizes = distinct(some.flat(), ({ run }) => run.n);
  const words = methodOf(some[0]).filter((word) => some.every((own) => methodOf(own).includes(word)));
  return (
    (families.length === 1 ? ` on ${families[0]}` : "") +
    (families.length === 1 && sizes.length === 1 ? ` at n = ${sizes[0].toLocaleString("en")}` : "") +
    (words.length > 0 ? ` (${words.join(", ")})` : "")
  );
}

/** Such as "26, 17 and 12 for ρ = 0, 1 and 2". Values that are not numbers go from best to worst. */
function meansOf(axis: Axis, { means }: Effect, { unit }: Scale): string {
  const ranked = means.toSorted((a, b) => a.mean - b.mean);
  const amount = ({ mean }: Effect["means"][number]): string => figure(mean) + unit;
  if (means.length > MOST_LEVELS)
    return `from ${[ranked[0], ranked[ranked.length - 1]].map((own) => `${amount(own)} for ${levelOf(axis, own.level)}`).join(" to ")}`;
  const shown = means.some(({ level }) => /^[\d.e-]+$/.test(level)) ? means : ranked;
  const levels = shown.map(({ level }, at) => (at === 0 ? levelOf(axis, level) : valueLabel(level)));
  return `${LIST.format(shown.map(amount))} for ${LIST.format(levels)}`;
}

/** The widest part of the study in which no case shows a change: the methods with some word, or else whole families. */
function idleIn(effects: readonly Effect[], { least }: Scale): { place: string; own: Effect[] } | undefined {
  const isIdle = (own: readonly Effect[]): boolean => own.every(({ factor }) => factor < least);
  const words = [...new Set(effects.flatMap(({ matches }) => methodOf(matches[0])))];
  const families = groupsOf(effects, ({ matches }) => [familyOf(matches[0])]).filter(isIdle);
  return [
    ...words.map((word) => ({
      place: `with ${word}`,
      own: effects.filter(({ matches }) => methodOf(matches[0]).includes(word)),
    })),
    { place: `on ${LIST.format(families.map(([{ matches }]) => familyOf(matches[0])))}`, own: families.flat() },
  ]
    .filter(({ own }) => own.length > 0 && isIdle(own))
    .sort((a, b) => b.own.length - a.own.length)[0];
}

/** Whether the best value of one case is clearly worse than its worst value in another. */
function reverses(first: Effect, other: Effect, { least }: Scale): boolean {
  const ranked = first.means.toSorted((a, b) => a.mean - b.mean);
  const [best, worst] = [ranked[0], ranked[ranked.length - 1]].map(({ level }) =>
    Number(other.means.find((own) => own.level === level)?.mean),
  );
  return best / worst >= least;
}

function changesInWords(axis: Axis, cases: readonly Match[][], scale: Scale): string[] {
  const effects = cases
    .flatMap((own) => {
      const effect = effectOf(own, scale.of);
      return effect ? { ...effect, offered: own.length } : [];
    })
    .sort((a, b) => b.factor - a.factor);
  if (effects.length === 0) return [];
  const [top] = effects;
  const changing = `Changing ${subjectOf(axis)}`;
  if (top.factor < scale.least)
    return [
      `${changing} does nothing (${scale.nothing}) to ${scale.noun}${placeOf(effects.flatMap(({ matches }) => matches))}.`,
    ];
  const at = ({ offered, ...effect }: (typeof effects)[number]): string => {
    const { length } = effect.matches;
    const basis = length < offered ? `, on the ${length} of ${offered} problems where none of these failed` : "";
    return `${placeOf(effect.matches)}: ${meansOf(axis, effect, scale)}${basis}.`;
  };
  if (effects.length === 1) return [`${changing} moves ${scale.noun}${at(top)}`];
  const reversed = effects.find((other) => reverses(top, other, scale));
  // Values without an order are alternatives, and how they fare on the whole says more than their extremes.
  const [widest] = byLevels(cases.flat());
  const isChoice = isPart(axis.name) && distinct(widest.flat(), ({ run }) => digitsIn(run)).length === 1;
  const whole = isChoice ? effectOf(widest, scale.of) : undefined;
  if (whole && 2 * whole.matches.length > widest.length)
    return [
      `By ${axis.name}, the geometric mean of ${scale.noun} over ${whole.matches.length} matched runs each${placeOf(whole.matches)} is ${meansOf(axis, whole, scale)}.`,
      `The gap is widest${at(top)}`,
      ...(reversed && top.means.length === 2 ? [`It works the other way${at(reversed)}`] : []),
    ];
  const idle = idleIn(effects, scale);
  const others = effects.filter(({ matches }) => familyOf(matches[0]) !== familyOf(top.matches[0]));
  const elsewhere = maximum(others.map(({ factor }) => factor));
  const isConfined = elsewhere >= scale.least && elsewhere < Math.min(2, Math.sqrt(top.factor));
  const opposed = distinct(others, (other) => (reverses(top, other, scale) ? familyOf(other.matches[0]) : undefined));
  return [
    `${changing} moves ${scale.noun} most${at(top)}`,
    isConfined
      ? `On the other families the change is at most ${sizeOf(elsewhere)}${opposed.length > 0 ? `, and on ${LIST.format(opposed)} it can go the other way` : ""}.`
      : reversed && `It works the other way${at(reversed)}`,
    idle && `It changes nothing (${scale.nothing}) ${idle.place}.`,
  ].filter((sentence) => sentence !== undefined);
}

function failuresInWords(axis: Axis, matches: readonly Match[]): string[] {
  const found = failuresOf(matches);
  if (!found) return [];
  const groups = groupsOf(found.counts, ({ failed }) => [failed]).sort(([a], [b]) => b.failed - a.failed);
  const clauses = (groups.length > 4 ? [groups[0], groups[groups.length - 1]] : groups).map((own) => {
    const levels = own.map(({ level }, at) => (at === 0 ? levelOf(axis, level) : valueLabel(level)));
    return `${own[0].failed || "none"} for ${own.length > MOST_LEVELS ? `${own.length} of the values` : LIST.format(levels)}`;
  });
  return [`Failed runs, of ${found.matches.length} for each value${placeOf(found.matches)}: ${clauses.join("; ")}.`];
}

/**
 * What an axis does to the cost and to the failures. In a study of accuracy, a paragraph on the error comes first,
 * from the cases where some run stopped short: a run that met its goal says nothing of what it can attain.
 */
export function effectInWords(axis: Axis, matches: readonly Match[], cost: Cost, isAccuracy: boolean): string[] {
  const cases = casesOf(matches);
  const isShort = (own: readonly Match[]): boolean => own.flat().some(({ run }) => isFailed(run));
  const paragraphs = isAccuracy
    ? [
        changesInWords(axis, cases.filter(isShort), ERROR),
        changesInWords(
          axis,
          cases.filter((own) => !isShort(own)),
          scaleOf(cost),
        ),
      ]
    : [[...changesInWords(axis, cases, scaleOf(cost)), ...failuresInWords(axis, matches)]];
  return paragraphs.map((sentences) => sentences.join(" ")).filter(Boolean);
}
