// The font of the PDFs. The page's script has a stand-in for this file, in scripts/build-page.ts.
import { createRequire } from "node:module";

// As CommonJS these packages load in half the time.
const require = createRequire(import.meta.url);
const PDFDocument: typeof import("pdfkit") = require("pdfkit");
const fontkit: { openSync(path: string): PDFKit.Mixins.PDFFontSource } = require("fontkit");

/** All documents share them, since decoding a font's tables takes longer than drawing a chart. */
const [PLAIN, BOLD] = ["", "-Bold"].map((face) =>
  fontkit.openSync(require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`)),
);

/** A PDF with the fonts `plain` and `bold` alone. PDF's own fonts have no Greek. */
export function documentWithFonts(options: PDFKit.PDFDocumentOptions): PDFKit.PDFDocument {
  return new PDFDocument({ ...options, font: "" }).registerFont("plain", PLAIN).registerFont("bold", BOLD);
}

const ruler = documentWithFonts({});

/** The width of one line of text in that font. */
export function measured(line: string, size: number, isBold: boolean): number {
  return ruler
    .font(isBold ? "bold" : "plain")
    .fontSize(size)
    .widthOfString(line);
}
