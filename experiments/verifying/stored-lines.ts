// iterations.csv or claims.csv as a folder holds it. It may not fit in memory, so a run keeps only a hash and its end.

import { createHash, type Hash } from "node:crypto";
import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { linesIn } from "../folder/read-csv.js";
import { sha256 } from "../study/hash.js";

function cellsOf(line = ""): string[] {
  return parse(line, { relax_quotes: true })[0] ?? [];
}

/** The copy lets go of the chunk that the text was cut from. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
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
  private readonly hashes = new Map<string, string>();
  private readonly ends = new Map<string, { count: number; last: string }>();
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
    const { hashes, ends } = stored;
    let open: { id: string; hash: Hash; count: number; last: string } | undefined;
    function close(): void {
      if (!open) return;
      hashes.set(open.id, (hashes.get(open.id) ?? "") + open.hash.digest("hex"));
      ends.set(open.id, { count: open.count, last: copyOf(open.last) });
    }
    for await (const line of existsSync(path) ? linesIn(path) : []) {
      if (stored.columns.length === 0) stored.columns = cellsOf(line);
      else if (line !== "") {
        const [id] = line.split(",", 1);
        if (open?.id !== id) {
          close();
          open = { id: copyOf(id), hash: createHash("sha256"), count: ends.get(id)?.count ?? 0, last: line };
        }
        open.hash.update(`${line}\n`);
        open.count++;
        open.last = line;
        onRow?.(stored.rowOf(line));
      }
    }
    close();
    return stored;
  }

  /** What is wrong with the file as a whole, if anything. `ids` are the runs that it may hold. */
  fault(ids: ReadonlyMap<string, unknown>): string | undefined {
    if (this.columns.length === 0) return `${this.path} is missing or empty`;
    const misnamed = this.columns.findIndex((column, at) => column !== this.known[at]);
    if (misnamed >= 0) return `${this.path}, line 1: column ${misnamed + 1} is not "${this.known[misnamed] ?? ""}"`;
    const stray = [...this.hashes.keys()].find((id) => !ids.has(id));
    return stray === undefined ? undefined : `${this.path}: it has rows of "${stray}", which is no run of runs.csv`;
  }

  /** Whether the file has exactly these lines for the run, in the columns that it has. */
  has(id: string, text: string): boolean {
    return (this.hashes.get(id) ?? sha256("")) === sha256(this.narrowed(text));
  }

  /** How many rows the run has, and the last of them. */
  end(id: string): { count: number; last: Record<string, string> } {
    const { count = 0, last = "" } = this.ends.get(id) ?? {};
    return { count, last: this.rowOf(last) };
  }

  /** Where the file departs from these lines. It reads the file again. */
  async difference(id: string, text: string): Promise<string> {
    const fresh = this.narrowed(text).split("\n").slice(0, -1);
    let [number, seen] = [0, 0];
    for await (const line of linesIn(this.path)) {
      number++;
      if (!line.startsWith(`${id},`) || line === fresh[seen++] || seen > fresh.length) continue;
      const cause = cellDifference(this.columns, cellsOf(line), cellsOf(fresh[seen - 1])) ?? "the line has changed";
      return `${this.path}, line ${number}: ${cause}`;
    }
    return `${this.path}: it has ${seen} rows of the run, and there are ${fresh.length} now`;
  }

  private rowOf(line: string): Record<string, string> {
    return Object.fromEntries(cellsOf(line).map((cell, at) => [this.columns[at], cell]));
  }

  private narrowed(text: string): string {
    const { length } = this.columns;
    return length === this.known.length
      ? text
      : stringify(parse(text).map((cells: string[]) => cells.slice(0, length)));
  }
}
