// What all charts share: the style, the page that they fit, and their split into panels and parts.

import type { TopLevelSpec } from "vega-lite";
import { FONT_SIZE, wrapped } from "./text.js";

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

/** A row of data, or a part of a Vega-Lite spec. */
export type Datum = Record<string, unknown>;

/** Okabe and Ito's colours, which readers with any common colour blindness tell apart, with a grey for their yellow. */
export const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8c8c8c"];
/** For a chart with one or two series. */
export const [BLUE, VERMILION] = COLOURS;
/** For guides and notes, which should not compete with the data. */
export const GREY = "#6b6b6b";
/** The 345 pt of LaTeX's `article` in a PDF's points, which are a little larger than TeX's. No chart is wider. */
export const PAGE_WIDTH = 343;
/** What is left of that beside a numeric axis. */
export const PLOT_WIDTH = 290;
/** The area of a point. */
export const POINT_SIZE = 24;
/** The widest label of a row. */
const ROW_LABEL_WIDTH = 175;
/** Of a label with several lines. It leaves room for an exponent. */
const LINE_HEIGHT = FONT_SIZE + 1.5;
/** Between two panels. */
const SPACING = 14;
/** As many as fit on a printed page. */
export const MOST_PANELS = 6;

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
  point: { filled: true, size: POINT_SIZE, opacity: 1 },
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
