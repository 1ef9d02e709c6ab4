// Grey lines at the proven slopes, for a chart of iterations against n on logarithmic axes.

import { powerOfN } from "../data/labels.js";
import { distinct, groupsOf } from "../data/results.js";
import { maximum, minimum } from "../statistics/summaries.js";
import type { Figure } from "./arrangement.js";
import { rounded } from "./chart.js";
import type { Point } from "./curves.js";

/** The share of a panel's width that a guide may cover, which leaves room for the label to its right. */
const LENGTH = 0.78;
/** As shares of the chart's height: how far a guide keeps from its curve, and the least distance of two labels. */
const [OFFSET, LABEL_HEIGHT] = [0.04, 0.11];
/** The share of a panel's width that a label takes. */
const LABEL_WIDTH = 0.15;

/** A place on the chart: ln n and the logarithm of the count. */
type Place = { x: number; y: number };

/** What a caption says of the guides. */
export const GUIDE_NOTE = "Grey lines have the slopes of the proven orders; their height means nothing.";

function placesOf(points: readonly Point[]): Place[] {
  return points.map(({ x, y }) => ({ x: Math.log(Number(x)), y: Math.log(Number(y)) })).sort((a, b) => a.x - b.x);
}

/** The curve that rises the most, of those with two sizes. */
function steepest(points: readonly Point[]): Place[] | undefined {
  const riseOf = (curve: Place[]): number => curve[curve.length - 1].y - curve[0].y;
  return groupsOf(points, ({ series }) => [series])
    .map(placesOf)
    .filter((curve) => curve.length > 1)
    .sort((a, b) => riseOf(b) - riseOf(a))[0];
}

/**
 * In each panel, a labelled line for each proven exponent beside a curve that has it. A panel where no theorem
 * applies gets the slopes `otherwise`.
 */
export function guides(figure: Figure, points: readonly Point[], otherwise: readonly number[] = []): Point[] {
  const drawn = points.filter(({ x, y, kind }) => kind === "measured" && x && y);
  const heights = placesOf(drawn).map(({ y }) => y);
  const span = Math.max(maximum(heights) - minimum(heights), Math.LN2);
  const top = minimum(heights) + span;
  const panels = groupsOf(drawn, ({ panel }) => [panel]);
  // A panel that stands alone is about twice as large.
  const labelSize = panels.length > 1 ? 1 : 0.5;
  const labelHeight = labelSize * LABEL_HEIGHT * span;
  return panels.flatMap((own) => {
    const { panel } = own[0];
    const runs = figure.runs.filter((run) => figure.panelOf(run) === panel);
    // The label is what tells one line from another, so exponents that share it get one line.
    const exponents = distinct(runs, ({ proven_exponent }) => proven_exponent);
    const proven = groupsOf(exponents, (power) => [powerOfN(power)]).map(([power]) => power);
    const sizes = placesOf(own).map(({ x }) => x);
    const width = maximum(sizes) - minimum(sizes);
    const lines = (proven.length > 0 ? proven : otherwise).flatMap((power) => {
      const named = runs.filter(({ proven_exponent }) => proven_exponent === power).map(figure.seriesOf);
      const curve = steepest(proven.length > 0 ? own.filter(({ series = "" }) => named.includes(series)) : own);
      if (!curve) return [];
      const [first, last] = [curve[0], curve[curve.length - 1]];
      // A curve that keeps up with the slope has its guide just below its end. From a flatter one, the guide rises away.
      const shortfall = first.y + power * (last.x - first.x) - last.y;
      const y = shortfall < OFFSET * span ? first.y - shortfall - OFFSET * span : first.y + OFFSET * span;
      const from = { x: first.x, y };
      const reach = Math.min(
        last.x - first.x,
        Math.max(LENGTH * width + minimum(sizes) - first.x, (last.x - first.x) / 2),
      );
      // It may rise above the data, but not so far as to flatten them.
      const length = Math.min(reach, (top + span / 4 - from.y) / Math.abs(power));
      return { power, from, to: { x: from.x + length, y: from.y + power * length } };
    });
    const labels: Place[] = [];
    return lines
      .sort((a, b) => a.power - b.power)
      .flatMap(({ power, from, to }) => {
        const near = labels.filter(({ x }) => Math.abs(x - to.x) < labelSize * LABEL_WIDTH * width);
        let lift = 0;
        for (const { y } of near.sort((a, b) => a.y - b.y))
          if (Math.abs(to.y + lift - y) < labelHeight) lift = y + labelHeight - to.y;
        labels.push({ x: to.x, y: to.y + lift });
        const slope = powerOfN(power);
        const at = ({ x, y }: Place) =>
          ({ kind: "guide", panel, slope, x: rounded(Math.exp(x)), y: rounded(Math.exp(y + lift)) }) as const;
        return [at(from), { ...at(to), note: slope }];
      });
  });
}
