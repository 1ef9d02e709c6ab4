// Which runs share a figure, a panel and a line. It follows from what varies among their methods.

import { methodOf } from "../data/identities.js";
import { familyLabels, methodLabels, settingLabel } from "../data/labels.js";
import { axesIn, type Name, renamed, type Word, wordFor } from "../data/names.js";
import { distinct, groupsOf, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { maximum } from "../statistics/summaries.js";
import type { Chart } from "./chart.js";
import { chunks } from "./chart.js";
import { MOST_SERIES } from "./series.js";

/** The word for a parameter in a family's name. A hunt's family names its solver's settings, which are none of the problem's. */
function familyWordFor(axis: string, { words, problem_settings = "" }: RunRow): Word | undefined {
  return problem_settings.includes(`${axis}=`) ? wordFor(axis, words.family) : undefined;
}

/** The run as if these axes were no part of the names of its method and its family. */
export function without(run: RunRow, ...axes: (string | undefined)[]): RunRow {
  const shorter = (name: Name, textOn: (axis: string) => string | undefined): Name => {
    const dropped = axes.map((axis) => axis && textOn(axis));
    return name.filter(({ text }) => !dropped.includes(text));
  };
  const { words, direction, strategy, start, generator } = run;
  return renamed(run, {
    method: axes.includes("solver")
      ? []
      : shorter(words.method, (axis) => wordFor(axis, words.method)?.text ?? { direction, strategy, start }[axis]),
    family: axes.includes("family")
      ? []
      : shorter(words.family, (axis) => familyWordFor(axis, run)?.text ?? { generator }[axis]),
  });
}

/** One run for each method on each family, which is all that names depend on. */
function kindsOf(runs: readonly RunRow[]): RunRow[] {
  return groupsOf(runs, ({ method, family }) => [method, family]).map(([run]) => run);
}

/** The runs that name this parameter, and have peers that differ from them in it alone. */
export function varying(runs: readonly RunRow[], axis: string): RunRow[] {
  const value = (run: RunRow): string | undefined =>
    (wordFor(axis, run.words.method) ?? familyWordFor(axis, run))?.value;
  const rest = (run: RunRow): string[] => [without(run, axis).method, without(run, axis).family];
  return groupsOf(runs.filter(value), rest)
    .filter((peers) => distinct(peers, value).length > 1)
    .flat();
}

/** The parameters and goals that vary, in the order of the names. */
export function variedAxes(runs: readonly RunRow[]): string[] {
  const kinds = kindsOf(runs);
  const axes = new Set(kinds.flatMap(({ words }) => axesIn([...words.method, ...words.family])));
  return [...axes].filter((axis) => varying(kinds, axis).length > 0);
}

/** Of each family, the runs at the largest size that all of its methods ran. */
export function atLargestSize(runs: readonly RunRow[]): RunRow[] {
  return groupsOf(runs, ({ family }) => [family]).flatMap((own) => {
    const limits = groupsOf(own, ({ method }) => [method]).map((same) => maximum(numbersIn(same, "n")));
    const size = Math.min(...limits);
    return own.filter(({ n }) => n === size);
  });
}

/** Runs that are drawn together. */
export interface Figure {
  readonly runs: readonly RunRow[];
  /** What all its methods have in common. */
  readonly shared: string;
  seriesOf(run: RunRow): string;
  panelOf(run: RunRow): string;
}

/** The parts of a label that are not empty. */
export function joined(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(", ");
}

/** A line for each method, and a panel for each family. A single method has a line for each family, unless it has a look to keep. */
function byMethod(runs: readonly RunRow[]): Figure {
  const [methods, families] = [methodLabels(runs), familyLabels(runs)];
  const isSingle = distinct(runs, ({ method }) => method).length === 1;
  const shared = joined(isSingle ? methods.of(runs[0]) : "", methods.shared);
  return isSingle && !methodOf(runs).look && distinct(runs, ({ family }) => family).length <= MOST_SERIES
    ? { runs, shared, seriesOf: families.of, panelOf: methods.of }
    : { runs, shared, seriesOf: methods.of, panelOf: families.of };
}

/** A line for each value of the parameter that has the most, and a panel for each choice of the others. */
function byParameter(runs: readonly RunRow[]): Figure | undefined {
  const count = (axis: string): number => distinct(runs, ({ words }) => wordFor(axis, words.method)?.value).length;
  const [axis] = variedAxes(runs)
    .filter((axis) => runs.every(({ words }) => wordFor(axis, words.method)) && count(axis) <= MOST_SERIES)
    .sort((a, b) => count(b) - count(a));
  if (!axis) return undefined;
  const [rest, families] = [methodLabels(runs.map((run) => without(run, axis))), familyLabels(runs)];
  const hasFamilies = distinct(runs, ({ family }) => family).length > 1;
  return {
    runs,
    shared: joined(rest.shared, hasFamilies ? "" : families.of(runs[0])),
    seriesOf: ({ words }) => settingLabel(axis, String(wordFor(axis, words.method)?.value)),
    panelOf: (run) => joined(rest.of(without(run, axis)), hasFamilies ? families.of(run) : ""),
  };
}

/** One figure if the methods are few enough to tell apart. Otherwise each strategy has its own. */
export function figuresOf(runs: readonly RunRow[]): Figure[] {
  const methodsOf = (some: readonly RunRow[]): RunRow[][] => groupsOf(some, ({ method }) => [method]);
  if (methodsOf(runs).length <= MOST_SERIES) return runs.length > 0 ? [byMethod(runs)] : [];
  return groupsOf(runs, ({ strategy }) => [strategy]).flatMap((own) => {
    const parts = chunks(methodsOf(own), MOST_SERIES);
    return (parts.length > 1 && byParameter(own)) || parts.map((part) => byMethod(part.flat()));
  });
}

/** The charts of each figure. Where there are several figures, each is numbered and titled by its methods. */
export function chartsOf(figures: readonly Figure[], draw: (figure: Figure, scope: string) => Chart[]): Chart[] {
  const charts = figures.flatMap((figure) =>
    draw(figure, figure.shared && ` (${figure.shared})`).map((one) =>
      figures.length > 1 && figure.shared ? { ...one, title: `${one.title}: ${figure.shared}` } : one,
    ),
  );
  return charts.map((one, at) =>
    charts.length > 1 ? { ...one, name: `${one.name.replace(/-\d+$/, "")}-${at + 1}` } : one,
  );
}

/** The runs whose family leaves this parameter at its default, on the sizes at which these others vary it. */
export function atDefault(runs: readonly RunRow[], others: readonly RunRow[], axis: string): RunRow[] {
  const placeOf = ({ method, family, n }: RunRow): string => JSON.stringify([method, family, n]);
  const places = new Set(others.filter((run) => familyWordFor(axis, run)).map((run) => placeOf(without(run, axis))));
  return runs.filter((run) => places.has(placeOf(run)));
}
