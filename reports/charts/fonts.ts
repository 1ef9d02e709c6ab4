// The font of the PDFs. The page's script has a stand-in for this file, in scripts/build-page.ts.
import { createRequire } from "node:module";
import PDFDocument from "pdfkit";

/** A PDF with the fonts `plain` and `bold`. PDF's own fonts have no Greek. */
export function documentWithFonts(options: PDFKit.PDFDocumentOptions): PDFKit.PDFDocument {
  const font = (face: string): string =>
    createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`);
  return new PDFDocument(options).registerFont("plain", font("")).registerFont("bold", font("-Bold"));
}

const ruler = documentWithFonts({});

/** The width of one line of text in that font. */
export function measured(line: string, size: number, isBold: boolean): number {
  return ruler
    .font(isBold ? "bold" : "plain")
    .fontSize(size)
    .widthOfString(line);
}
