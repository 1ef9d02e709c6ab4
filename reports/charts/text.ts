// Text measured and broken to fit.
import { withExponents } from "../../formats/latex/notation.js";
import { measured } from "./fonts.js";

/** In points, as all lengths in a chart are. */
export const FONT_SIZE = 8;
/** Unicode's raised digits would print at about 5 pt, so an exponent is set in ordinary digits of this size. */
const EXPONENT_SIZE = 7;
const EXPONENT_RISE = 2.5;
/** A label with more lines loses its middle. */
const MOST_LINES = 4;

/** A viewer that lacks the SVG's fonts draws it in one that can be this much wider. */
const WIDEST_FALLBACK = 1.12;

/** The room that one line of text needs. */
export function widthOf(line: string, size = FONT_SIZE, isBold = false): number {
  let exponents = "";
  const level = withExponents(line, (exponent) => {
    exponents += exponent.replace("-", "−");
    return "";
  });
  return WIDEST_FALLBACK * (measured(level, size, isBold) + measured(exponents, EXPONENT_SIZE, isBold));
}

/** Sets the exponents in the texts of an SVG. */
export function withRaisedExponents(svg: string): string {
  return svg.replace(/(?<=>)[^<]+(?=<\/(?:text|tspan)>)/g, (text) => {
    const pieces = withExponents(text, (exponent) => `\0${exponent.replace("-", "−")}\0`).split("\0");
    const [raised, lowered] = [`dy="${-EXPONENT_RISE}" font-size="${EXPONENT_SIZE}px"`, `dy="${EXPONENT_RISE}"`];
    // A shift needs a character to carry it, or the next line would stay raised.
    const spans = pieces
      .slice(1)
      .map((piece, at) => `<tspan ${at % 2 ? lowered : raised}>${piece || "\u200b"}</tspan>`);
    return pieces[0] + spans.join("");
  });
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
