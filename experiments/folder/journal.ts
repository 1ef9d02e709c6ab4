// Finished runs, one JSON line each. Every process appends to a file of its own, so a kill or a full disk can tear
// only a last line, which is then ignored. Nothing here is ever rewritten.

import { randomUUID } from "node:crypto";
import { appendFileSync, closeSync, existsSync, mkdirSync, openSync, readdirSync, readSync } from "node:fs";
import { join } from "node:path";
import type { Summit } from "../study/hunt.js";
import type { RunCells, TimingCells } from "./columns.js";
import { isPassingFault } from "./passing-fault.js";

/** The journal's folder, inside a result folder. */
export const JOURNAL = "journal";
/** Bytes read at a time, since a journal may not fit in memory. A longer line doubles it. */
const CHUNK = 1 << 20;
const NEWLINE = 10;

/** What one run adds to the result files. */
export interface RunRecord {
  readonly cells: RunCells;
  /** Lines of iterations.csv and of claims.csv. */
  readonly trace: string;
  readonly claims: string;
  readonly timing: TimingCells;
  /** In place of all that, where a leg of a hunt ended. */
  readonly summit?: Summit;
}

interface Line extends RunRecord {
  readonly key: string;
  /** The time limit that ended the run, if one did. */
  readonly cutAt?: number;
}

interface Place {
  readonly file: string;
  readonly offset: number;
  readonly length: number;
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
    if (!place) return undefined;
    const bytes = Buffer.allocUnsafe(place.length);
    const descriptor = openSync(place.file, "r");
    readSync(descriptor, bytes, 0, place.length, place.offset);
    closeSync(descriptor);
    return JSON.parse(bytes.toString());
  }

  add(line: Line): void {
    if (!this.own) mkdirSync(this.folder, { recursive: true });
    this.own ??= join(this.folder, `${randomUUID()}.jsonl`);
    const bytes = Buffer.from(`${JSON.stringify(line)}\n`);
    const offset = this.scanned.get(this.own) ?? 0;
    appendFileSync(this.own, bytes);
    this.scanned.set(this.own, offset + bytes.length);
    this.index(line, this.own, offset, bytes.length);
  }

  private index({ key, cells, cutAt = Infinity }: Line, file: string, offset: number, length: number): void {
    const place = { file, offset, length, cutAt };
    if (isPassingFault(cells)) this.faults.set(key, place);
    else if (cutAt >= (this.places.get(key)?.cutAt ?? 0)) this.places.set(key, place);
  }

  private scan(file: string): void {
    const descriptor = openSync(file, "r");
    let offset = this.scanned.get(file) ?? 0;
    for (let buffer = Buffer.allocUnsafe(CHUNK); ; ) {
      const bytes = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, offset));
      let from = 0;
      for (let end = bytes.indexOf(NEWLINE); end >= 0; from = end + 1, end = bytes.indexOf(NEWLINE, from)) {
        try {
          this.index(JSON.parse(bytes.toString("utf8", from, end)), file, offset + from, end - from);
        } catch {
          // A damaged line only means that its run is done again.
        }
      }
      offset += from;
      if (bytes.length < buffer.length) break;
      if (from === 0) buffer = Buffer.allocUnsafe(2 * buffer.length);
    }
    closeSync(descriptor);
    this.scanned.set(file, offset);
  }
}
