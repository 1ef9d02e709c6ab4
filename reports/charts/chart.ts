// What all charts share: the look, and the ways to stay legible when a study has many methods.
import type { TopLevelSpec } from "vega-lite";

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
/** The size of a legend's line that is long enough to show its dashes. */
export const LINE_SAMPLE = 500;
/** Characters in a line of a panel's title; a longer line would run into the next panel. */
const PANEL_TITLE_LENGTH = 30;

const CONFIG = {
  font: "Helvetica, Arial, sans-serif",
  background: "white",
  view: { stroke: null },
  axis: {
    gridColor: "#ececec",
    domainColor: "#999",
    tickColor: "#999",
    labelFontSize: 10,
    titleFontSize: 11,
    titleFontWeight: "normal",
    labelLimit: 460,
    labelOverlap: true,
  },
  axisBand: { labelOverlap: false },
  header: { labelFontSize: 11, labelFontWeight: "bold", labelLimit: 0, labelPadding: 4, title: null },
  legend: { orient: "top", labelFontSize: 11, labelLimit: 420, title: null, columnPadding: 16, symbolOpacity: 1 },
  range: { category: COLOURS },
  facet: { spacing: 18 },
  point: { filled: true, size: 36, opacity: 1 },
  line: { strokeWidth: 1.5 },
};

/** Vega groups data in plain objects, where a label such as `constructor` is taken. It draws no space at a text's end. */
function safeAsKey(_key: string, value: unknown): unknown {
  return typeof value === "string" && value in Object.prototype ? `${value}\u00a0` : value;
}

/** A chart of these values in the report's common style. `view` is the rest of its Vega-Lite spec. */
export function chart(name: string, title: string, caption: string, values: readonly Datum[], view: Datum): Chart {
  const spec = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    description: `${title}. ${caption}`,
    config: CONFIG,
    data: { values },
    ...view,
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

/** Colour and shape both, so that a print in grey loses nothing. */
export function series(values: readonly Datum[], field: string, symbolSize = 80): { color: Datum; shape: Datum } {
  const domain = levels(values, field);
  const longest = Math.max(...domain.map((level) => String(level).length));
  const channel = {
    field,
    type: "nominal",
    scale: { domain },
    legend: { columns: Math.max(1, Math.min(4, Math.floor(130 / (longest + 6)))), symbolSize },
  };
  return { color: channel, shape: channel };
}

/** The encoding of an axis with a labelled row for each value of a field. */
export function rowsOf(values: readonly Datum[], field: string): Datum {
  return {
    field,
    type: "nominal",
    title: null,
    scale: { domain: levels(values, field) },
    axis: { grid: true, ticks: false, domain: false, labelPadding: 6 },
  };
}

/** The encoding of a numeric axis. */
export function quantity(field: string, title: string, scale: Datum = {}, axis: Datum = {}): Datum {
  return { field, type: "quantitative", title, scale, axis };
}

/** Few and round grid lines on a logarithmic axis, however wide the range. */
export function decades(numbers: readonly number[], format = "~g"): Datum {
  const powers = numbers.filter((value) => value > 0).map(Math.log10);
  const [low, high] = [
    Math.floor(powers.reduce((a, b) => Math.min(a, b), Infinity)),
    Math.ceil(powers.reduce((a, b) => Math.max(a, b), -Infinity)),
  ];
  const stride = Math.max(1, Math.ceil((high - low) / 8));
  const digits = high - low > 3 ? [1] : high - low > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks = Array.from({ length: Math.max(0, high - low + 1) }, (_, k) => low + k).filter(
    (power) => power % stride === 0,
  );
  return {
    format,
    values: ticks.flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))),
  };
}

/** The encoding that shows these fields under the pointer. */
export function tooltips(...fields: string[]): Datum[] {
  return fields.map((field) => ({ field }));
}

/** To four digits, which is more than a chart can show and keeps its file small. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

function wrapped(title: string): string {
  const lines: string[] = [];
  for (const word of title.split(" ")) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < PANEL_TITLE_LENGTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join("\n");
}

/** One panel for each method. The data gains the field `panel`, its title in lines. */
export function panels(values: readonly Datum[], columns: number, view: Datum, resolve?: Datum): Datum {
  const titled = values.map((datum) => ({ ...datum, panel: wrapped(String(datum.method)) }));
  const order = levels(titled, "panel");
  return {
    data: { values: titled.map((datum) => ({ ...datum, place: order.indexOf(datum.panel) })) },
    facet: {
      field: "panel",
      type: "nominal",
      sort: { field: "place", op: "min" },
      header: { labelExpr: "split(datum.value, '\\n')" },
    },
    columns,
    spec: view,
    resolve: { axis: { x: "independent" }, ...resolve },
  };
}
