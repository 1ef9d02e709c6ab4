// Which proven orders of growth the counts attain.
import { methodLabels, orderLabel, problemLabel } from "../data/labels.js";
import { distinct, groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { span, twoDecimals } from "../statistics/estimate.js";
import { growthRows } from "../tables/exponents.js";
import { followsSchedule } from "./outcome.js";

const LIST = new Intl.ListFormat("en-GB");
/** A last local slope attains the proven exponent from this far below, or twice as far above, if the one before is within three times that. */
const NEAR = 0.05;
const MOST_NAMED = 4;

function some(names: readonly string[], most = MOST_NAMED): string {
  const more = names.length - most;
  return LIST.format(more > 0 ? [...names.slice(0, most), `${more} more`] : names);
}

/** Holds the slope between the two largest sizes against the proven exponent. Nothing if no method has both. */
export function ordersInWords(runs: readonly RunRow[]): string[] {
  const labels = methodLabels(runs);
  const fits = growthRows(runs).flatMap(({ own, growth: { local, shape }, family }) => {
    const [proven, ...others] = distinct(own, (run) => run.proven_exponent);
    if (proven === undefined || others.length > 0) return [];
    const [before, last] = local.slice(-2);
    const isNear = last >= proven - NEAR && last <= proven + 2 * NEAR && Math.abs(before - proven) <= 3 * NEAR;
    return {
      ...{ proven, last, name: `“${labels.of(own[0])}”`, family: problemLabel(family) },
      isAttained: isNear && shape !== "flat",
      // Under small updates, θ alone sets the number of updates of μ.
      isScheduled: own.some((run) => followsSchedule(run) || run.strategy === "small-update"),
    };
  });
  const free = fits.filter(({ isScheduled }) => !isScheduled);
  const attained = groupsOf(
    free.filter(({ isAttained }) => isAttained),
    ({ family }) => [family],
  ).sort((a, b) => b.length - a.length);
  const sentences = attained.slice(0, 1).map((own) => {
    const orders = groupsOf(own, ({ proven }) => [proven])
      .sort(([a], [b]) => a.proven - b.proven)
      .map(
        (same) =>
          `${orderLabel(same[0].proven)} by ${some(
            same.map(({ name }) => name),
            own.length > 2 * MOST_NAMED ? 1 : MOST_NAMED,
          )} (slope ${span(same.map(({ last }) => last))})`,
      );
    return `On ${own[0].family}, between the two largest sizes, the counts attain the proven order: ${orders.join("; ")}.`;
  });
  const [lowest, ...alsoBelow] = free
    .filter(({ family, last, proven }) => family === attained[0]?.[0].family && last < proven - NEAR)
    .sort((a, b) => a.last - a.proven - (b.last - b.proven));
  if (lowest)
    sentences.push(
      `But ${lowest.name} stays below: ${twoDecimals(lowest.last)}, against a proven ${twoDecimals(lowest.proven)}.` +
        (alsoBelow.length > 0
          ? ` So does ${some(
              alsoBelow.map(({ name }) => name),
              1,
            )}.`
          : ""),
    );
  if (attained.length > 1)
    sentences.push(`An order is also attained on ${some(attained.slice(1).map(([{ family }]) => family))}.`);
  const scheduled = distinct(fits, ({ name, isAttained, isScheduled }) =>
    isAttained && isScheduled ? name : undefined,
  );
  const [nearest] = free.toSorted((a, b) => b.last - b.proven - (a.last - a.proven));
  if (nearest && attained.length === 0)
    sentences.push(
      `No method${free.length < fits.length ? " that is free of a schedule" : ""} settles at its proven order. The steepest for its bound is ${nearest.name} on ${nearest.family}: ` +
        `its last slope is ${twoDecimals(nearest.last)}, against a proven ${twoDecimals(nearest.proven)}.`,
    );
  if (scheduled.length > 0)
    sentences.push(`The order of ${some(scheduled)} is attained by a fixed schedule for μ, which is no discovery.`);
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}
