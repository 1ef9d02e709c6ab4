// Text that may not fit in memory, such as the trace of a long run. It is passed on in pieces of whole lines.

import { closeSync, openSync, readSync } from "node:fs";

/** Pieces that each end with a line, and that can be read again. `object` rules out a bare string. */
export type LongText = Iterable<string> & object;

/** Bytes read at a time. A longer line doubles it. */
export const PIECE = 1 << 16;
/** The byte that ends a line. */
export const NEWLINE = 10;

/** The bytes of a file from `from` up to `to`. An open file is given by its descriptor. */
export interface Span {
  readonly file: string | number;
  readonly from: number;
  readonly to: number;
}

/**
 * The span in pieces, each of which holds only until the next is asked for. `wholeLength` says how many of some bytes
 * make a piece; by default, their whole lines. The last piece is all that is left.
 */
export function* piecesOf(
  { file, from, to }: Span,
  wholeLength = (bytes: Buffer): number => bytes.lastIndexOf(NEWLINE) + 1,
): Generator<Buffer> {
  const descriptor = typeof file === "string" ? openSync(file, "r") : file;
  try {
    for (let [offset, buffer] = [from, Buffer.allocUnsafe(Math.min(PIECE, to - from + 1))]; ; ) {
      const bytes = buffer.subarray(0, readSync(descriptor, buffer, 0, Math.min(buffer.length, to - offset), offset));
      if (bytes.length === 0) return;
      const length = bytes.length < buffer.length ? bytes.length : wholeLength(bytes);
      if (length === 0) buffer = Buffer.allocUnsafe(2 * buffer.length);
      else yield bytes.subarray(0, length);
      offset += length;
    }
  } finally {
    if (descriptor !== file) closeSync(descriptor);
  }
}

/** The span as text. */
export function* textOf(span: Span): Generator<string> {
  for (const piece of piecesOf(span)) yield piece.toString();
}

/** Where in the file these ASCII characters first occur within the span, or −1. */
export function offsetOf(sought: string, span: Span): number {
  // Each search sees the end of the piece before, since a match may straddle two.
  let [offset, before] = [span.from, ""];
  for (const piece of piecesOf(span, ({ length }) => length)) {
    const text = before + piece.toString("latin1");
    const at = text.indexOf(sought);
    if (at >= 0) return offset - before.length + at;
    [offset, before] = [offset + piece.length, text.slice(-sought.length)];
  }
  return -1;
}

/** Whether there is no line at all. */
export function isEmpty(text: LongText): boolean {
  for (const piece of text) if (piece !== "") return false;
  return true;
}

/** Each line, without its end, whichever system wrote that. */
export function* linesOf(text: LongText): Generator<string> {
  for (const piece of text) {
    const lines = piece.split(piece.includes("\r") ? /\r\n?|\n/ : "\n");
    if (lines.at(-1) === "") lines.pop();
    yield* lines;
  }
}
