// What a caption must say before its costs can be compared.
import { methodLabels } from "../data/labels.js";
import { distinct, groupsOf, isFlaky, isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, measurable, TIME } from "../statistics/cost.js";
import { GAP_FACTOR, startApart } from "../statistics/fairness.js";

const LIST = new Intl.ListFormat("en-GB");
/** Of more methods, a note gives only the number. */
const MOST_NAMED = 7;

const CLOCKS: Readonly<Record<string, string>> = {
  solve: "the time of the solve alone",
  own: "the time that the program reports",
  process: "the time of the whole process, with its start and its reading",
};

function namesOf(some: readonly RunRow[], all: readonly RunRow[]): string {
  const names = distinct(some, methodLabels(all).of);
  return names.length > MOST_NAMED ? `${names.length} methods` : LIST.format(names.map((name) => `“${name}”`));
}

/** Warns of times that were taken while other runs shared the machine. */
export function parallelNote(runs: readonly RunRow[]): string {
  return runs.some((run) => isSolved(run) && run.timingMode === "parallel")
    ? " The times are from parallel workers, which disturb each other: for a paper, use one worker or the key “timing”."
    : "";
}

/** Which clock each method is on, and whether its times can be trusted. */
export function clockNote(runs: readonly RunRow[]): string {
  const clocks = groupsOf(
    runs.filter(({ clock, seconds }) => clock && seconds !== undefined),
    ({ clock }) => [clock],
  ).map((own, _, { length }) => {
    const clock = String(own[0].clock);
    return `${CLOCKS[clock] ?? clock}${length > 1 ? ` for ${namesOf(own, runs)}` : ""}`;
  });
  const moved = runs.filter(({ ownSeconds }) => ownSeconds !== undefined);
  const flaky = runs.filter(isFlaky);
  return (
    (clocks.length > 0 ? ` What counts is ${clocks.join("; ")}.` : "") +
    (moved.length > 0
      ? ` Not every program reports a credible time, so that of ${namesOf(moved, runs)} is set aside, and starting an interpreter such as Python counts too.`
      : "") +
    (flaky.length > 0
      ? ` Runs of ${namesOf(flaky, runs)} failed in the timing pass: they have no time, and are failures in a ranking on time.`
      : "") +
    parallelNote(runs)
  );
}

/** Names the methods that lack this cost, and so are not ranked on it. */
export function unmeasuredNote(runs: readonly RunRow[], cost: Cost): string {
  const kept = new Set(measurable(runs, cost).map(({ method }) => method));
  const rest = runs.filter(({ method }) => !kept.has(method));
  const lacked = cost === TIME ? "a time" : "a count of iterations";
  return rest.length > 0 ? ` Left out for lack of ${lacked}: ${namesOf(rest, runs)}.` : "";
}

/** Why runs to the same `reduction` may not be comparable. */
export const GOALS_DIFFER =
  " Under “reduction” the goal is a share of the first gap, and some methods began at different points" +
  ` (gaps more than ${GAP_FACTOR} times apart, or a program against a start of ours), so their goals differ. To compare them, use “tolerance” or “epsilon”.`;

function goalNote(runs: readonly RunRow[]): string {
  const methods = groupsOf(
    runs.filter(({ reduction }) => reduction),
    ({ method }) => [method],
  );
  return methods.slice(1).some((own) => startApart(methods[0], own)) ? GOALS_DIFFER : "";
}

function floorNote(runs: readonly RunRow[]): string {
  return runs.some((run) => isSolved(run) && TIME.of(run) > Number(run.seconds))
    ? " In a ratio of two runs, a time below a microsecond counts as a microsecond."
    : "";
}

/** All that the caption of a comparison on this cost must add. */
export function costNote(runs: readonly RunRow[], cost: Cost): string {
  return unmeasuredNote(runs, cost) + goalNote(runs) + (cost === TIME ? clockNote(runs) + floorNote(runs) : "");
}
