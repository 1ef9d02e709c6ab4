// A chart as SVG and as PDF, with no browser.
import { buffer } from "node:stream/consumers";
import type { TopLevelSpec } from "vega-lite";
import { documentWithFonts } from "./fonts.js";
import { vega, vegaLite } from "./libraries.js";
import { paint } from "./paint.js";
import { printedSvg, sizeOf } from "./svg.js";
import { widthOf } from "./text.js";

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

async function drawn(spec: TopLevelSpec): Promise<string> {
  // Without a canvas Vega guesses the width of a text, and leaves half as much room again as it needs.
  (vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize, fontWeight }, text) =>
    widthOf(String(text ?? ""), fontSize, fontWeight === "bold");
  const view = new vega.View(vega.parse(vegaLite.compile(spec).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  return svg;
}

/** Draws a chart without a browser or a canvas. */
export function toSvg(spec: TopLevelSpec): Promise<string> {
  return printedSvg(spec, drawn);
}

/** A one-page vector PDF of a drawn chart, with its fonts embedded. */
export function toPdf(svg: string, title: string): Promise<Buffer> {
  // A fixed date keeps the file the same from run to run.
  const pdf = documentWithFonts({ size: sizeOf(svg), margin: 0, info: { Title: title, CreationDate: new Date(0) } });
  paint(pdf, svg);
  pdf.end();
  return buffer(pdf);
}
