// What all charts share: the look, and the ways to stay legible when a study has many methods.

import type { TopLevelSpec } from "vega-lite";
import { numberLabel, powerOfTen } from "../../formats/latex/notation.js";
import { type Look, SPARE_LOOKS } from "../data/looks.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { FONT_SIZE, widthOf, wrapped } from "./text.js";

/** A Vega-Lite chart with its data inside it. */
export interface Chart {
  /** The name of its files. */
  readonly name: string;
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  readonly spec: TopLevelSpec;
  /** Which part it is, from 1, of a chart that is split for print. */
  readonly part?: number;
}

type Datum = Record<string, unknown>;

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart, with a grey for their yellow. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8c8c"];
/** For a chart with one or two series. */
export const [BLUE, VERMILION] = COLOURS;
/** For guides and notes, which should not compete with the data. */
export const GREY = "#6b6b6b";
/** A logarithmic scale that ends near the data, and not at the next power of ten. */
export const LOG = { type: "log", nice: false, padding: 8 } as const;
/** The 345 pt of LaTeX's `article` in a PDF's points, which are a little larger than TeX's. No chart is wider. */
export const PAGE_WIDTH = 343;
/** What is left of that beside a numeric axis. */
const PLOT_WIDTH = 290;
/** The widest label of a row. */
const ROW_LABEL_WIDTH = 175;
/** Of a label with several lines. It leaves room for an exponent. */
const LINE_HEIGHT = FONT_SIZE + 1.5;
/** Between two panels. */
const SPACING = 14;
/** Series that their shapes tell apart in grey. */
export const MOST_SERIES = 12;
/** As many as fit on a printed page. */
export const MOST_PANELS = 6;
const SHAPES = [
  ...["circle", "square", "triangle-up", "diamond", "triangle-down", "cross", "triangle-right", "triangle-left"],
  "M0,-1.3L.3,-.4L1.24,-.4L.48,.15L.76,1.05L0,.5L-.76,1.05L-.48,.15L-1.24,-.4L-.3,-.4Z",
  "M-1,-1H1L-1,1H1Z",
  "M-1,-1V1L1,-1V1Z",
  "M-1.2,-.4H1.2V.4H-1.2Z",
];

const TEXT = { labelFontSize: FONT_SIZE, titleFontSize: FONT_SIZE, titleFontWeight: "normal", labelLimit: 0 };
const CONFIG = {
  font: "Helvetica, Arial, sans-serif",
  background: "white",
  padding: 2,
  lineBreak: "\n",
  view: { stroke: null },
  axis: { ...TEXT, gridColor: "#ececec", domainColor: "#999", tickColor: "#999", tickSize: 3, labelOverlap: "greedy" },
  axisQuantitative: { labelSeparation: 3, labelFlush: false },
  axisDiscrete: { labelOverlap: false },
  header: { ...TEXT, labelPadding: 3, title: null },
  legend: {
    ...TEXT,
    orient: "top",
    layout: { top: { anchor: "end" } },
    offset: 6,
    title: null,
    columnPadding: 8,
    rowPadding: 1,
    labelOffset: 3,
    symbolOpacity: 1,
  },
  facet: { spacing: SPACING },
  point: { filled: true, size: 24, opacity: 1 },
  line: { strokeWidth: 1 },
  text: { fontSize: FONT_SIZE },
};

/** Vega groups data in plain objects, where a label such as `constructor` is taken. It draws no space at a text's end. */
function safeAsKey(_key: string, value: unknown): unknown {
  return typeof value === "string" && value in Object.prototype ? `${value}\u00a0` : value;
}

/** The size of a single view that fills the page with its labels. Vega-Lite warns unless its height is a number. */
function fullWidth({
  height,
  encoding,
}: {
  height?: number | { step: number };
  encoding?: { y?: { scale?: { domain?: unknown[] } } };
}): Datum {
  const rows = encoding?.y?.scale?.domain?.length;
  return {
    width: PAGE_WIDTH,
    height: typeof height === "object" && rows ? height.step * rows : height,
    autosize: { type: "fit-x", contains: "padding" },
  };
}

/** A chart of these values in the report's common style. `view` is the rest of its Vega-Lite spec.
 * A single view is given the width of the page, with its labels. */
export function chart(name: string, title: string, caption: string, values: readonly Datum[], view: Datum): Chart {
  const spec = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: `${title}. ${caption}`,
    config: CONFIG,
    data: { values },
    ...view,
    ...(("mark" in view || "layer" in view) && fullWidth(view as object)),
  };
  return { name, title, caption, spec: JSON.parse(JSON.stringify(spec, safeAsKey)) as TopLevelSpec };
}

/** Splits the items, in order, into the fewest parts of at most `most`, about equal in size. */
export function chunks<T>(items: readonly T[], most: number): T[][] {
  const size = Math.ceil(items.length / Math.ceil(items.length / most));
  return items.flatMap((_, at) => (at % size === 0 ? [items.slice(at, at + size)] : []));
}

/** Splits the data so that no chart has more values of a field than its limit, and numbers the charts. */
export function paged<T extends Datum>(
  values: readonly T[],
  limits: Partial<Record<keyof T, number>>,
  draw: (values: T[]) => Chart,
): Chart[] {
  let pages = values.length > 0 ? [[...values]] : [];
  for (const [field, most] of Object.entries(limits)) {
    pages = pages.flatMap((page) =>
      chunks(levels(page, field), Number(most)).map((part) =>
        page.filter((datum) => datum[field] === undefined || part.includes(datum[field])),
      ),
    );
  }
  return pages.map(draw).map((page, at) =>
    pages.length > 1
      ? {
          ...page,
          part: at + 1,
          name: `${page.name}-${at + 1}`,
          title: `${page.title} (${at + 1} of ${pages.length})`,
        }
      : page,
  );
}

/** A field's values in the order of the data, which is that of the config. */
export function levels(values: readonly Datum[], field: string): unknown[] {
  return [...new Set(values.map((datum) => datum[field]))].filter((level) => level !== undefined);
}

/** A Vega expression for `read(value)`, where the expression `subject` is one of these values. */
export function lookUp<T>(subject: string, values: readonly T[], read: (value: T) => unknown): string {
  const [results, keys] = [values.map(read), values].map((list) => JSON.stringify(list, safeAsKey));
  return `${results}[indexof(${keys}, ${subject})]`;
}

/** The part of an axis, a legend or a header that shows each of these values as its text. */
export function shownAs<T>(values: readonly T[], textOf: (value: T) => string | string[]): Datum {
  return { labelExpr: `${lookUp("datum.value", values, textOf)} || datum.value` };
}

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
  const sizes = repeats.map((count) => CONFIG.point.size * (1 + 2 * count));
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

/** The encoding of an axis with a labelled row for each value of a field. */
export function rowsOf(values: readonly Datum[], field: string, width = ROW_LABEL_WIDTH): Datum {
  const domain = levels(values, field);
  const linesOf = (level: unknown): string[] => wrapped(String(level), width);
  return {
    field,
    type: "nominal",
    title: null,
    scale: { domain },
    axis: {
      grid: true,
      ticks: false,
      domain: false,
      labelPadding: 4,
      labelLineHeight: LINE_HEIGHT,
      // Vega centres only the first line.
      labelOffset: { expr: lookUp("datum.value", domain, (level) => (LINE_HEIGHT / 2) * (1 - linesOf(level).length)) },
      ...shownAs(domain, linesOf),
    },
  };
}

/** The height of a row that has room for every label of `rowsOf`. */
export function rowHeight(values: readonly Datum[], field: string, width = ROW_LABEL_WIDTH): number {
  return 2 + LINE_HEIGHT * Math.max(1, ...levels(values, field).map((level) => wrapped(String(level), width).length));
}

/** The encoding of a numeric axis. */
export function quantity(field: string, title: string, scale: Datum = {}, axis: Datum = {}): Datum {
  return { field, type: "quantitative", title, scale, axis };
}

/** The powers of ten from the least of these numbers to the greatest, of those that are positive. */
export function spanOf(numbers: readonly number[]): number {
  const positive = numbers.filter((value) => value > 0);
  return Math.log10(maximum(positive) / minimum(positive)) || 0;
}

/** Few and round grid lines on a logarithmic axis that shows these numbers. A larger `span` makes them fewer. */
export function decades(numbers: readonly number[], span = spanOf(numbers)): { values: number[] } {
  const positive = numbers.filter((value) => value > 0);
  const [least, most] = [minimum(positive), maximum(positive)];
  const low = Math.floor(Math.log10(least));
  const stride = Math.max(1, Math.ceil(span / 8));
  const digits = span > 2.8 ? [1] : span > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const values = Array.from({ length: Math.ceil(spanOf(numbers)) + 2 }, (_, k) => low + k)
    .filter((power) => power % stride === 0)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)));
  // A narrow axis is marked at its ends. On one of no length, Vega would draw every tick at the one value.
  const inside = values.filter((value) => least <= value && value <= most);
  if (positive.length > 0 && inside.length < 2) {
    const ticks = [...new Set([least, ...inside, most])];
    return { values: ticks, ...shownAs(ticks, (value) => numberLabel(rounded(value))) };
  }
  const textOf = digits.length === 1 ? (value: number) => powerOfTen(Math.round(Math.log10(value))) : numberLabel;
  return { values, ...shownAs(values, textOf) };
}

/** The encoding that shows these fields under the pointer. One whose name is not its quantity's comes with a title. */
export function tooltips(...fields: (string | Record<string, string>)[]): Datum[] {
  return fields.flatMap((named): Datum[] =>
    typeof named === "string" ? [{ field: named }] : Object.entries(named).map(([field, title]) => ({ field, title })),
  );
}

/** To four digits, which is more than a chart can show and keeps its file small. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** The height of each of this many panels. */
export function panelHeight(count: number): number {
  return count > 4 ? 90 : count > 2 ? 115 : 150;
}

/** A panel for each value of `panel`, or else of `method`. At most two stand side by side, and they fill the page. */
export function panels(values: readonly Datum[], columns: number, view: Datum, resolve?: { scale: Datum }): Datum {
  const titled = values.map((datum) => ({ panel: datum.method, ...datum }));
  const order = levels(titled, "panel");
  const across = Math.min(2, columns, order.length);
  const gap = SPACING + (resolve?.scale.y ? PAGE_WIDTH - PLOT_WIDTH - SPACING : 0);
  const width = Math.floor((PLOT_WIDTH - gap * (across - 1)) / across);
  return {
    data: { values: titled.map((datum) => ({ ...datum, place: order.indexOf(datum.panel) })) },
    facet: {
      field: "panel",
      type: "nominal",
      sort: { field: "place", op: "min" },
      header: shownAs(order, (title) => wrapped(String(title), width)),
    },
    columns: across,
    spec: { ...view, width, height: Math.min(Number(view.height ?? Infinity), panelHeight(order.length)) },
    resolve: { axis: { x: "independent" }, ...resolve },
  };
}
