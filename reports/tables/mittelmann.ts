// Shifted geometric means of time, scaled to the best, after Mittelmann's benchmarks.
import { plural } from "../../formats/text/plural.js";
import { groupsOf, isSolved, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { measurable, TIME } from "../statistics/cost.js";
import { byGoal } from "../statistics/pairs.js";
import { geometricMean, maximum, SECONDS_SHIFT } from "../statistics/summaries.js";
import { costNote } from "./cost-notes.js";
import { figure, figureOf, NOTHING, type Table, withDigits } from "./table.js";
import { solvedOutOfTried } from "./verdict.js";

/** Without a time limit, a failure costs this many times the longest run, so that it is worse than any success. */
const PENALTY = 2;

/** Each method's runs on the problems that all of them tried. */
function onCommonProblems(field: readonly RunRow[]): RunRow[][] {
  const methods = groupsOf(field, ({ method }) => [method]).length;
  const common = groupsOf(field, ({ problem }) => [problem]).filter(({ length }) => length === methods);
  return groupsOf(common.flat(), ({ method }) => [method]);
}

/** A line for each method, the fastest first. Each goal has a best of its own. */
export function mittelmannTable(runs: readonly RunRow[], timeLimit?: number): Table {
  const tried = byGoal(measurable(runs, TIME)).filter((field) => field.some(isSolved));
  const fields = tried.map(onCommonProblems).filter(({ length }) => length > 0);
  const counted = fields.flat(2);
  const charge = timeLimit ?? PENALTY * maximum(numbersIn(counted, "seconds"));
  const lines = fields.flatMap((methods) =>
    methods
      .map((own) => {
        const times = own.map((run) => (isSolved(run) ? Number(run.seconds) : charge));
        return { own, mean: geometricMean(times, SECONDS_SHIFT) };
      })
      .sort((a, b) => a.mean - b.mean)
      .map(({ own, mean }, _, [best]) => ({ own, mean, scaled: mean / best.mean })),
  );
  const leftOut = tried.flat().length - counted.length;
  const clocksOf = (own: RunRow[]): string => [...new Set(own.flatMap(({ clock }) => clock ?? []))].join(", ");
  return {
    name: "mittelmann",
    title: "Shifted geometric means of time",
    caption:
      `The mean is exp(mean ln(t + s)) − s over the problems, with the shift s = ${SECONDS_SHIFT} s. ` +
      `“Scaled” divides it by the least mean${fields.length > 1 ? " among the methods with the same goal" : ""}. ` +
      (timeLimit === undefined
        ? `No time limit is recorded for these runs, so a failure is charged ${figure(charge)} s, which is ${PENALTY} times the longest run.`
        : `A failure is charged the time limit of ${timeLimit} s.`) +
      (leftOut > 0 ? ` Only problems that every method tried count, which leaves out ${plural(leftOut, "run")}.` : "") +
      costNote(runs, TIME),
    header: ["method", "scaled", "mean (s)", "solved", "clock"],
    ...withDigits(
      lines.map(({ own, mean, scaled }) => [
        own[0].method,
        figureOf(scaled, Number.isFinite(scaled) ? scaled.toFixed(2) : NOTHING),
        figureOf(mean),
        solvedOutOfTried(own),
        clocksOf(own) || NOTHING,
      ]),
    ),
  };
}
