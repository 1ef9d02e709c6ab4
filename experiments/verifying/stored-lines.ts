// iterations.csv or claims.csv as a folder holds it. It may not fit in memory, so a run keeps only its place and its end.

import { existsSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { type LongText, linesOf, NEWLINE, piecesOf, textOf } from "../folder/long-text.js";

/** Where a run's rows lie. */
interface Place {
  readonly firstLine: number;
  readonly from: number;
  to: number;
  count: number;
  last: string;
  /** The first line at which its rows go on after another run's. */
  resumesAt?: number;
}

function cellsOf(line = ""): string[] {
  return parse(line, { relax_quotes: true })[0] ?? [];
}

/** The first cell that a file has and that is not the fresh one, in words. */
export function cellDifference(
  columns: readonly string[],
  stored: readonly (string | undefined)[],
  fresh: readonly string[],
): string | undefined {
  const at = columns.findIndex((_, index) => stored[index] !== undefined && stored[index] !== fresh[index]);
  return at < 0 ? undefined : `${columns[at]} is "${stored[at]}" in the file and "${fresh[at]}" now`;
}

/** The lines of a CSV file whose first column is the run's id. */
export class StoredLines {
  private readonly places = new Map<string, Place>();
  private columns: string[] = [];

  private constructor(
    readonly path: string,
    private readonly known: readonly string[],
  ) {}

  /** `known` are the columns of this release, of which the file may lack the last. `onRow` sees each row. */
  static async read(
    path: string,
    known: readonly string[],
    onRow?: (row: Record<string, string>) => void,
  ): Promise<StoredLines> {
    const stored = new StoredLines(path, known);
    let [offset, number] = [0, 0];
    let previous: Place | undefined;
    function take(line: string, from: number, to: number): void {
      const [id] = line.split(",", 1);
      const place = stored.places.get(id) ?? { firstLine: number, from, to, count: 0, last: line };
      if (place.count++ === 0) stored.places.set(id, place);
      else if (place !== previous) place.resumesAt ??= number;
      [place.to, place.last, previous] = [to, line, place];
      onRow?.(stored.rowOf(line));
    }
    for (const piece of existsSync(path) ? piecesOf({ file: path, from: 0, to: Infinity }) : []) {
      for (let from = 0, to = 0; from < piece.length; from = to) {
        to = piece.indexOf(NEWLINE, from) + 1 || piece.length;
        const line = piece.toString("utf8", from, to).replace(/\r?\n$/, "");
        number++;
        if (stored.columns.length === 0) stored.columns = cellsOf(line);
        else if (line !== "") take(line, offset + from, offset + to);
      }
      offset += piece.length;
      // Ctrl-C is heard only between turns.
      await setImmediate();
    }
    return stored;
  }

  /** What is wrong with the file as a whole, if anything. `ids` are the runs that it may hold. */
  fault(ids: ReadonlyMap<string, unknown>): string | undefined {
    if (this.columns.length === 0) return `${this.path} is missing or empty`;
    const misnamed = this.columns.findIndex((column, at) => column !== this.known[at]);
    if (misnamed >= 0) return `${this.path}, line 1: column ${misnamed + 1} is not "${this.known[misnamed] ?? ""}"`;
    const stray = [...this.places.keys()].find((id) => !ids.has(id));
    return stray === undefined ? undefined : `${this.path}: it has rows of "${stray}", which is no run of runs.csv`;
  }

  /** How many rows the run has, and the last of them. */
  end(id: string): { count: number; last: Record<string, string> } {
    const { count = 0, last = "" } = this.places.get(id) ?? {};
    return { count, last: this.rowOf(last) };
  }

  /** Where the run's rows depart from these lines, in the columns that the file has. Nothing if they are the same. */
  difference(id: string, text: LongText): string | undefined {
    const place = this.places.get(id);
    const fresh = linesOf(this.narrowed(text));
    let [number, matched] = [(place?.firstLine ?? 0) - 1, 0];
    try {
      for (const line of place ? linesOf(textOf({ file: this.path, ...place })) : []) {
        if (++number === place?.resumesAt) return `${this.path}, line ${number}: the run's rows are not together`;
        if (line.split(",", 1)[0] !== id) continue;
        const { value, done } = fresh.next();
        if (done) break;
        matched++;
        if (line === value) continue;
        const cause = cellDifference(this.columns, cellsOf(line), cellsOf(value)) ?? "the line has changed";
        return `${this.path}, line ${number}: ${cause}`;
      }
      let now = matched;
      for (const _ of fresh) now++;
      const count = place?.count ?? 0;
      return count === now ? undefined : `${this.path}: it has ${count} rows of the run, and there are ${now} now`;
    } finally {
      fresh.return(undefined);
    }
  }

  private rowOf(line: string): Record<string, string> {
    return Object.fromEntries(cellsOf(line).map((cell, at) => [this.columns[at], cell]));
  }

  private *narrowed(text: LongText): Generator<string> {
    const { length } = this.columns;
    for (const piece of text)
      yield length === this.known.length
        ? piece
        : stringify(parse(piece).map((cells: string[]) => cells.slice(0, length)));
  }
}
