// How the series of a chart are told apart, and their legend.

import { type Look, SPARE_LOOKS } from "../data/looks.js";
import { COLOURS, type Datum, levels, PLOT_WIDTH, POINT_SIZE, shownAs } from "./chart.js";
import { widthOf, wrapped } from "./text.js";

/** Series that their shapes tell apart in grey. */
export const MOST_SERIES = 12;
const SHAPES = [
  ...["circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "triangle-right", "triangle-left"],
  "M0,-1.3L.3,-.4L1.24,-.4L.48,.15L.76,1.05L0,.5L-.76,1.05L-.48,.15L-1.24,-.4L-.3,-.4Z",
  "M-1,-1H1L-1,1H1Z",
  "M-1,-1V1L1,-1V1Z",
  "M-1.2,-.4H1.2V.4H-1.2Z",
];

/** A series whose data all have one method's `look`, and no other series has, is drawn in it. The rest get spare looks. */
function looksIn(values: readonly Datum[], field: string): Look[] {
  const claimed = levels(values, field).map((level) => {
    const [first, ...rest] = values
      .filter((datum) => datum[field] === level)
      .map(({ look }) => look as Look | undefined);
    return rest.every((look) => String(look) === String(first)) ? first : undefined;
  });
  const own = claimed.map((look) =>
    claimed.filter((other) => String(other) === String(look)).length === 1 ? look : undefined,
  );
  const clashes = ([colour, symbol]: Look): number =>
    own.filter((look) => look?.[0] === colour).length + own.length * own.filter((look) => look?.[1] === symbol).length;
  const spare = SPARE_LOOKS.toSorted((a, b) => clashes(a) - clashes(b));
  let taken = 0;
  return own.map((look) => look ?? spare[taken++ % spare.length]);
}

/**
 * Colour and shape both, so that a print in grey loses nothing. A study of many methods may bring two with one shape
 * together, and then `size` tells them apart. The legend has as many columns as fit.
 */
export function series(
  values: readonly Datum[],
  field: string,
  symbolSize = 36,
): { color: Datum; shape: Datum; size?: Datum } {
  const domain = levels(values, field);
  const symbol = Math.sqrt(symbolSize) + 14;
  const linesOf = (level: unknown): string[] => wrapped(String(level), PLOT_WIDTH - symbol);
  const widths = domain.map((level) => symbol + Math.max(...linesOf(level).map((line) => widthOf(line))));
  const widthIn = (columns: number): number =>
    widths
      .slice(0, columns)
      .reduce((total, _, column) => total + Math.max(...widths.filter((_, at) => at % columns === column)), 0);
  const most = [6, 5, 4, 3, 2].find((columns) => widthIn(columns) <= PLOT_WIDTH + 20) ?? 1;
  const even = Math.ceil(domain.length / Math.ceil(domain.length / most));
  const looks = looksIn(values, field);
  const repeats = looks.map(([, own], at) => looks.slice(0, at).filter(([, other]) => other === own).length);
  const sizes = repeats.map((count) => POINT_SIZE * (1 + 2 * count));
  const isSized = repeats.some(Boolean);
  const legend = {
    columns: widthIn(even) <= widthIn(most) ? even : most,
    ...(!isSized && { symbolSize }),
    ...shownAs(domain, linesOf),
  };
  const channel = (range: (string | number)[]): Datum => ({
    field,
    type: "nominal",
    scale: { domain, range },
    legend: domain.join("") === "" ? null : legend,
  });
  return {
    color: channel(looks.map(([colour]) => COLOURS[colour])),
    shape: channel(looks.map(([, symbol]) => SHAPES[symbol])),
    ...(isSized && { size: { ...channel(sizes), type: "ordinal" } }),
  };
}
