// One record as a line of JSON. Its trace is one string, which may be too long to hold, so that is written and read in
// pieces. JSON escapes each quote in a string, so the two marks around the trace can occur nowhere else.

import type { HuntOutcome } from "../study/hunt.js";
import type { RunCells, TimingCells } from "./columns.js";
import { type LongText, offsetOf, PIECE, piecesOf, type Span, textOf } from "./long-text.js";

const [BEFORE_TRACE, AFTER_TRACE] = [',"trace":"', '","claims":"'];
const BACKSLASH = 92;

/** What one run adds to the result files, or in place of that what came of a task of a hunt. */
export interface RunRecord extends HuntOutcome {
  readonly cells: RunCells;
  /** Lines of iterations.csv and of claims.csv. */
  readonly trace: LongText;
  readonly claims: string;
  readonly timing: TimingCells;
  /** The user's theorems that the run was held against. */
  readonly applied?: readonly string[];
  /** What an outside program printed. */
  readonly log?: string;
  /** Whether the journal has a file with its solution. */
  readonly hasSolution?: boolean;
}

/** A record under its key. */
export interface Line extends RunRecord {
  readonly key: string;
  /** The time limit that ended the run, if one did. */
  readonly cutAt?: number;
}

/** The line's text, in one piece unless it is long. The newline, which makes it count, comes last. */
export function* lineText({ key, cutAt, cells, trace, claims, ...rest }: Line): Generator<string> {
  let text = JSON.stringify({ key, cutAt, cells }).slice(0, -1) + BEFORE_TRACE;
  for (const piece of trace) {
    text += JSON.stringify(piece).slice(1, -1);
    if (text.length < PIECE) continue;
    yield text;
    text = "";
  }
  yield `${text}",${JSON.stringify({ claims, ...rest }).slice(1)}\n`;
}

/** How many of these bytes of a JSON string are whole lines. After an escaped backslash, an n is only a letter. */
function wholeLines(bytes: Buffer): number {
  for (let at = bytes.lastIndexOf("\\n"); at >= 0; at = bytes.subarray(0, at).lastIndexOf("\\n")) {
    let backslashes = 1;
    while (bytes[at - backslashes] === BACKSLASH) backslashes++;
    if (backslashes % 2 === 1) return at + 2;
  }
  return 0;
}

/** A line that is in memory. Throws if it is damaged. */
export function parseLine(text: string): Line {
  const line = JSON.parse(text);
  return { ...line, trace: line.trace ? [line.trace] : [] };
}

/** The line at this place. A long trace stays in the file, and damage in it shows only as it is read. */
export function readLine(place: Span): Line {
  const whole = (span: Span): string => [...textOf(span)].join("");
  if (place.to - place.from <= PIECE) return parseLine(whole(place));
  const mark = offsetOf(BEFORE_TRACE, place);
  const from = mark + BEFORE_TRACE.length;
  const to = mark < 0 ? -1 : offsetOf(AFTER_TRACE, { ...place, from });
  if (to < 0) throw new SyntaxError("the line has no trace");
  return {
    ...parseLine(whole({ ...place, to: from }) + whole({ ...place, from: to })),
    trace: {
      *[Symbol.iterator]() {
        for (const piece of piecesOf({ ...place, from, to }, wholeLines)) yield JSON.parse(`"${piece}"`);
      },
    },
  };
}
