// Text measured and broken to fit.
import { measured } from "./fonts.js";

/** In points, as all lengths in a chart are. */
export const FONT_SIZE = 8;
/** A label with more lines loses its middle. */
const MOST_LINES = 4;

/** A viewer that lacks the SVG's fonts draws it in one that can be this much wider. */
const WIDEST_FALLBACK = 1.12;

/** The room that one line of text needs. */
export function widthOf(line: string, size = FONT_SIZE, isBold = false): number {
  return measured(line, WIDEST_FALLBACK * size, isBold);
}

/** Breaks a label into lines of at most this width: after a comma if that will do, else between words, else anywhere. */
export function wrapped(label: string, width: number, mostLines = MOST_LINES): string[] {
  const fits = (text: string): boolean => widthOf(text.trimEnd()) <= width;
  const pieces = [/(?<=, )/, /(?<=[ -])/, /(?:)/u].reduce(
    (parts, where) => parts.flatMap((part) => (fits(part) ? part : part.split(where))),
    [label],
  );
  const lines = [""];
  for (const piece of pieces) {
    if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  }
  if (lines.length > mostLines) lines.splice(mostLines - 2, lines.length - mostLines + 1, "…");
  return lines.map((line) => line.trimEnd());
}
