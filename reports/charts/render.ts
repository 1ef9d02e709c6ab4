// A chart as SVG and as PDF, with no browser.
import { createRequire } from "node:module";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";

export async function toSvg(spec: TopLevelSpec): Promise<string> {
  const view = new View(parse(compile(spec).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  return svg;
}

export function toPdf(svg: string, title: string): Promise<Buffer> {
  const [width, height] = ["width", "height"].map((side) => Number(new RegExp(`${side}="([\\d.]+)"`).exec(svg)?.[1]));
  // PDF's own fonts have no Greek. A fixed date keeps the file the same from run to run.
  const font = (face: string): string =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`);
  const pdf = new PDFDocument({
    size: [width, height],
    margin: 0,
    font: font(""),
    info: { Title: title, CreationDate: new Date(0) },
  });
  pdf.registerFont("plain", font("")).registerFont("bold", font("-Bold"));
  drawSvg(pdf, svg, 0, 0, {
    assumePt: true,
    fontCallback: (_family, isBold) => (isBold ? "bold" : "plain"),
    warningCallback: () => {},
  });
  pdf.end();
  return buffer(pdf);
}
