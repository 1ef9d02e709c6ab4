// A chart as SVG and as PDF, with no browser.
import { buffer } from "node:stream/consumers";
import drawSvg from "svg-to-pdfkit";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { PAGE_WIDTH } from "./chart.js";
import { documentWithFonts } from "./fonts.js";
import { widthOf, withRaisedExponents } from "./text.js";

/** In points. Below this, narrowing a panel is given up. */
const LEAST_PANEL_WIDTH = 60;

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

function sizeOf(svg: string): number[] {
  return ["width", "height"].map((side) => Number(new RegExp(`${side}="([\\d.]+)"`).exec(svg)?.[1]));
}

async function drawn(spec: TopLevelSpec): Promise<string> {
  // Without a canvas Vega guesses the width of a text, and leaves half as much room again as it needs.
  (vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize, fontWeight }, text) =>
    widthOf(String(text ?? ""), fontSize, fontWeight === "bold");
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  // Vega makes a label that would overlap transparent, and in a PDF its exponent would still show.
  return withRaisedExponents(svg.replace(/<text [^>]* opacity="0"[^>]*>.*?<\/text>/g, ""));
}

/** Draws a chart without a browser or a canvas. Panels give up the width that long labels take beyond the page. */
export async function toSvg(spec: TopLevelSpec): Promise<string> {
  const svg = await drawn(spec);
  const excess = sizeOf(svg)[0] - PAGE_WIDTH;
  if (excess <= 0 || !("facet" in spec && "width" in spec.spec)) return svg;
  const width = Number(spec.spec.width) - Math.ceil(excess / Number(spec.columns ?? 1)) - 1;
  const narrower = { ...spec, spec: { ...spec.spec, width } } as TopLevelSpec;
  // Slanted labels hang further out of a narrower panel, so one step may not be enough.
  return width > LEAST_PANEL_WIDTH ? toSvg(narrower) : drawn(narrower);
}

/** A one-page vector PDF of a drawn chart, with its fonts embedded. */
export function toPdf(svg: string, title: string): Promise<Buffer> {
  // A fixed date keeps the file the same from run to run.
  const pdf = documentWithFonts({ size: sizeOf(svg), margin: 0, info: { Title: title, CreationDate: new Date(0) } });
  drawSvg(pdf, svg, 0, 0, {
    assumePt: true,
    fontCallback: (_family, isBold) => (isBold ? "bold" : "plain"),
    warningCallback: () => {},
  });
  pdf.end();
  return buffer(pdf);
}
