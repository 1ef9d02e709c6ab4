// Finished runs, one JSON line each. Every process appends to a file of its own, so a kill or a full disk can tear
// only a last line, which is then ignored. Nothing here is ever rewritten.

import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { type Line, lineText, parseLine, type RunRecord, readLine } from "./journal-line.js";
import { NEWLINE, PIECE, piecesOf, type Span } from "./long-text.js";
import { isPassingFault } from "./passing-fault.js";

/** The journal's folder, inside a result folder. */
export const JOURNAL = "journal";

interface Place extends Span {
  readonly cutAt: number;
}

/** A result folder's finished runs, by key. Only their places in the files are held in memory. */
export class Journal {
  private readonly places = new Map<string, Place>();
  /** The last passing fault of each run. It gives the run a row, and leaves it to be done. */
  private readonly faults = new Map<string, Place>();
  private readonly scanned = new Map<string, number>();
  private readonly folder: string;
  private own?: string;

  constructor(resultFolder: string) {
    this.folder = join(resultFolder, JOURNAL);
    this.refresh();
  }

  /** Takes in what other processes have written since. */
  refresh(): void {
    const names = existsSync(this.folder) ? readdirSync(this.folder).sort() : [];
    for (const name of names) if (name.endsWith(".jsonl")) this.scan(join(this.folder, name));
  }

  /** A run that met a passing fault, or a lower time limit than this one, is not done. */
  has(key: string, timeLimit = Infinity): boolean {
    return (this.places.get(key)?.cutAt ?? -1) >= timeLimit;
  }

  /** The run's record if it is done under this time limit, and otherwise what stopped it. */
  get(key: string, timeLimit = 0): RunRecord | undefined {
    const place = (this.has(key, timeLimit) ? undefined : this.faults.get(key)) ?? this.places.get(key);
    return place && readLine(place);
  }

  add(line: Line): void {
    if (!this.own) mkdirSync(this.folder, { recursive: true });
    const file = this.own ?? join(this.folder, `${randomUUID()}.jsonl`);
    const from = this.scanned.get(file) ?? 0;
    let to = from;
    // If a write fails, nothing may follow the torn line.
    this.own = undefined;
    for (const text of lineText(line)) {
      appendFileSync(file, text);
      to += Buffer.byteLength(text);
    }
    this.own = file;
    this.scanned.set(file, to);
    this.index(line, { file, from, to });
  }

  private index({ key, cells, cutAt = Infinity }: Line, span: Span): void {
    const place = { ...span, cutAt };
    if (isPassingFault(cells)) this.faults.set(key, place);
    else if (cutAt >= (this.places.get(key)?.cutAt ?? 0)) this.places.set(key, place);
  }

  private scan(file: string): void {
    let from = this.scanned.get(file) ?? 0;
    let offset = from;
    for (const piece of piecesOf({ file, from, to: Infinity }, (bytes) => bytes.lastIndexOf(NEWLINE) + 1 || PIECE)) {
      for (let end = piece.indexOf(NEWLINE); end >= 0; end = piece.indexOf(NEWLINE, end + 1)) {
        const span = { file, from, to: offset + end + 1 };
        try {
          const line = from < offset ? readLine(span) : parseLine(piece.toString("utf8", from - offset, end));
          for (const _ of line.trace); // Reading it shows any damage.
          this.index(line, span);
        } catch (error) {
          // A damaged line only means that its run is done again.
          if (!(error instanceof SyntaxError || error instanceof TypeError)) throw error;
        }
        from = span.to;
      }
      offset += piece.length;
    }
    this.scanned.set(file, from);
  }
}
