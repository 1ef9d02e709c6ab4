// Performance profiles, with all methods in one panel.
import { methodLabels } from "../data/labels.js";
import { distinct, goalKindOf, groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS, measurable, TIME } from "../statistics/cost.js";
import { goalOf } from "../statistics/growth.js";
import { performanceProfiles } from "../statistics/profiles.js";
import { sum } from "../statistics/summaries.js";
import { costNote } from "../tables/cost-notes.js";
import { type Chart, chart, quantity, rounded, tooltips } from "./chart.js";
import { decades } from "./log-axis.js";
import { MOST_SERIES, series } from "./series.js";

/** Of more methods than can be told apart, this many are named. */
const MOST_NAMED = 8;
/** Symbols on each curve, by which it is known in grey. */
const MARKERS = 4;

type Step = { ratio: number; share: number };

function areaUnder(steps: readonly Step[]): number {
  return sum(steps.slice(1).map(({ ratio }, at) => steps[at].share * Math.log(ratio / steps[at].ratio)));
}

/** Places along a curve. Each curve has its own `phase` in [0, 1), so that symbols on equal curves stay apart. */
function markersOn(steps: readonly Step[], phase: number): Step[] {
  return Array.from({ length: MARKERS }, (_, k) => {
    const ratio = steps[steps.length - 1].ratio ** ((k + phase) / MARKERS);
    return { ratio, share: steps.findLast((step) => step.ratio <= ratio)?.share ?? 0 };
  });
}

/** A looser goal takes fewer iterations, so only methods with one goal compete: those of the goal that most have. */
function largestField(runs: readonly RunRow[]): RunRow[] {
  const size = (field: readonly RunRow[]): number => distinct(field, ({ method }) => method).length;
  return groupsOf(runs, (run) => [goalOf(run), goalKindOf(run)]).sort((a, b) => size(b) - size(a))[0] ?? [];
}

/** Performance profiles; none unless there are several methods and several problems. */
export function profileCharts(allRuns: readonly RunRow[], cost: Cost = ITERATIONS): Chart[] {
  const measured = measurable(allRuns, cost);
  const runs = largestField(measured);
  const profiles = groupsOf(performanceProfiles(runs, cost), ({ method }) => [method]);
  if (profiles.length < 2 || distinct(runs, ({ problem }) => problem).length < 2) return [];
  if (profiles.flat().every(({ share }) => share === 0)) return [];
  const labels = methodLabels(runs);
  const names = new Map(runs.map((run) => [run.method, labels.of(run)]));
  const looks = new Map(runs.map(({ method, identity }) => [method, identity?.look]));
  const isCrowded = profiles.length > MOST_SERIES;
  const named = isCrowded ? profiles.toSorted((a, b) => areaUnder(b) - areaUnder(a)).slice(0, MOST_NAMED) : profiles;
  const values = profiles
    .toSorted((a, b) => named.indexOf(a) - named.indexOf(b))
    .flatMap((steps) => {
      const [method, rank] = [names.get(steps[0].method), named.indexOf(steps)];
      const look = looks.get(steps[0].method);
      const data = (kind: string, some: Step[]) =>
        some.map(({ ratio, share }) => ({
          method,
          ...(kind === "marker" && { look }),
          kind,
          ratio: rounded(ratio),
          share: rounded(share),
        }));
      return rank < 0
        ? data("other", steps)
        : [...data("named", steps), ...data("marker", markersOn(steps, (rank + 0.5) / named.length))];
    });
  const caption =
    `Performance profiles (Dolan and Moré 2002): the share of its problems that a method solves within a factor of ${cost.words.least} that any method took${cost === TIME ? "" : ", set-up steps included"}. ` +
    "Higher and further left is better; a curve that ends below 100% has failures." +
    (runs.length < measured.length ? " Methods with another goal are left out." : "") +
    costNote(allRuns, cost) +
    labels.note +
    (isCrowded
      ? ` The ${MOST_NAMED} methods with the most area under their curves are named, and the other ${profiles.length - MOST_NAMED} are grey.`
      : "");
  const { color, shape, size } = series(
    values.filter(({ kind }) => kind === "marker"),
    "method",
  );
  const layer = (kind: string, mark: object, encoding: object) => ({
    transform: [{ filter: { field: "kind", equal: kind } }],
    mark,
    encoding,
  });
  const line = { type: "line", interpolate: "step-after" };
  return [
    chart(cost === TIME ? "time-profiles" : "profiles", `Performance profiles on ${cost.noun}`, caption, values, {
      height: 170,
      encoding: {
        x: quantity(
          "ratio",
          `factor over ${cost.words.least}`,
          { type: "log", nice: false },
          decades(values.map(({ ratio }) => ratio)),
        ),
        y: quantity("share", "problems solved", { domain: [0, 1] }, { format: "%", tickCount: 4 }),
        tooltip: tooltips("method", { ratio: `factor over ${cost.words.least}`, share: "share of problems solved" }),
      },
      layer: [
        ...(isCrowded
          ? [layer("other", { ...line, color: "#c4c4c4", strokeWidth: 0.5 }, { detail: { field: "method" } })]
          : []),
        layer("named", line, { color }),
        layer("marker", { type: "point" }, { color, shape, size }),
      ],
    }),
  ];
}
