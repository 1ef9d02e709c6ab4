// A chart as SVG and as PDF, with no browser.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import * as vega from "vega";
import { compile, type TopLevelSpec } from "vega-lite";

interface TextMetrics {
  width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
}

/** PDF's own fonts have no Greek. */
function documentWithFonts(options: PDFKit.PDFDocumentOptions): PDFKit.PDFDocument {
  const font = (face: string): string =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`);
  return new PDFDocument(options).registerFont("plain", font("")).registerFont("bold", font("-Bold"));
}

/** A viewer without Helvetica or Arial draws the SVG in a font that can be this much wider. */
const WIDEST_FALLBACK = 1.12;
const ruler = documentWithFonts({});

/** Draws a chart without a browser or a canvas. */
export async function toSvg(spec: TopLevelSpec): Promise<string> {
  // Without a canvas Vega guesses the width of a text, and leaves half as much room again as it needs.
  (vega as unknown as { textMetrics: TextMetrics }).textMetrics.width = ({ fontSize = 11, fontWeight }, text) =>
    ruler
      .font(fontWeight === "bold" ? "bold" : "plain")
      .fontSize(WIDEST_FALLBACK * fontSize)
      .widthOfString(String(text ?? ""));
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  return svg;
}

/** A one-page vector PDF of a drawn chart, with its fonts embedded. */
export function toPdf(svg: string, title: string): Promise<Buffer> {
  const size = ["width", "height"].map((side) => Number(new RegExp(`${side}="([\\d.]+)"`).exec(svg)?.[1]));
  // A fixed date keeps the file the same from run to run.
  const pdf = documentWithFonts({ size, margin: 0, info: { Title: title, CreationDate: new Date(0) } });
  drawSvg(pdf, svg, 0, 0, {
    assumePt: true,
    fontCallback: (_family, isBold) => (isBold ? "bold" : "plain"),
    warningCallback: () => {},
  });
  pdf.end();
  return buffer(pdf);
}
