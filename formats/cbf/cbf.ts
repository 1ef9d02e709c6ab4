// The Conic Benchmark Format (Friberg 2016): sections under keywords, with indices from 0 and one triangle of each matrix.

import { sum } from "../../solver/digits/data-arithmetic.js";
import { type Real, rounded } from "../../solver/digits/words.js";
import { InputError } from "../../solver/errors/errors.js";
import type { ConeRun, ConicProgram } from "../../solver/problem/conic-statement.js";
import { Triplets } from "../../solver/problem/triplets.js";
import { looksLikeMps } from "../mps/mps.js";
import { linesOf, parseNumber, parseReal, quoted } from "../text/text.js";

const CONES = new Map<string, ConeRun["kind"]>([
  ["F", "free"],
  ["L+", "nonnegative"],
  ["L-", "nonpositive"],
  ["L=", "zero"],
  ["Q", "second-order"],
  ["QR", "rotated"],
]);

/** Names the cones and sections of later versions. */
function unreadKind(word: string): string | undefined {
  const [, family] = /^(?:@\d+:)?(EXP|POW|SVECPSD|GMEANABS|GMEAN|ONENORM|INFNORM)/.exec(word) ?? [];
  return family && ({ EXP: "exponential", POW: "power" }[family] ?? family);
}

/** The scalars of one side, followed by its matrices. */
class Side {
  scalars: ConeRun[] = [];
  count = 0;
  readonly orders: number[] = [];
  /** Of each matrix, after the scalars. */
  readonly firsts = [0];

  get runs(): ConeRun[] {
    return [...this.scalars, ...this.orders.map((size): ConeRun => ({ kind: "semidefinite", size }))];
  }
}

/** One coordinate for a scalar, and those of both triangles for an entry of a matrix. */
type Target = readonly number[];

interface Coefficient {
  readonly rows: Target;
  readonly columns: Target;
  readonly value: Real;
  readonly line: number;
}

/** The share by which two triangles may differ. */
const ROUNDING = 1e-12;

/** Matrices run column by column, so an entry above the diagonal comes after its mirror image. */
function isUpper(target: Target): boolean {
  return target.length === 2 && target[0] > target[1];
}

class CbfReader {
  private readonly lines: IterableIterator<[string, number]>;
  private line = 0;
  private readonly variables = new Side();
  private readonly constraints = new Side();
  private readonly data = new Triplets();
  private readonly seen = new Set<string>();
  private hasData = false;
  private constant: Real = 0;
  private maximise = false;

  private readonly sections: Record<string, () => void> = {
    VER: () => void this.count(),
    OBJSENSE: () => {
      const [sense] = this.next(1);
      if (!/^(MIN|MAX)$/i.test(sense)) throw this.refusal(`the sense is MIN or MAX, not ${quoted(sense)}`);
      this.maximise = /^MAX$/i.test(sense);
    },
    VAR: () => this.readScalars(this.variables),
    CON: () => this.readScalars(this.constraints),
    PSDVAR: () => this.readOrders(this.variables),
    PSDCON: () => this.readOrders(this.constraints),
    INT: () => {
      const count = this.count();
      for (let left = count; left > 0; left--) this.index(this.next(1)[0], this.variables.count);
      if (count > 0) this.warn(`${this.path}: integrality is ignored, so the relaxation is solved`);
    },
    OBJBCOORD: () => {
      this.constant = this.number(this.next(1)[0]);
    },
    OBJACOORD: () => this.readEntries(1, ([j]) => [[-1], this.scalar(this.variables, j)]),
    OBJFCOORD: () => this.readEntries(3, (words) => [[-1], this.entry(this.variables, words)]),
    ACOORD: () => this.readEntries(2, ([i, j]) => [this.scalar(this.constraints, i), this.scalar(this.variables, j)]),
    FCOORD: () =>
      this.readEntries(4, ([i, ...rest]) => [this.scalar(this.constraints, i), this.entry(this.variables, rest)]),
    BCOORD: () => this.readEntries(1, ([i]) => [this.scalar(this.constraints, i), [-1]]),
    HCOORD: () =>
      this.readEntries(4, ([i, j, ...rest]) => [
        this.entry(this.constraints, [i, ...rest]),
        this.scalar(this.variables, j),
      ]),
    DCOORD: () => this.readEntries(3, (words) => [this.entry(this.constraints, words), [-1]]),
  };

  constructor(
    private readonly path: string,
    text: string,
    private readonly warn: (message: string) => void,
  ) {
    this.lines = linesOf(text);
  }

  read(): ConicProgram {
    for (let words = this.words(); words; words = this.words()) {
      const keyword = words.join(" ").toUpperCase();
      if (keyword === "CHANGE") {
        this.warn(`${this.path}, line ${this.line}: only the first problem is read, and not its changes`);
        break;
      }
      this.refuseUnread(keyword);
      if (!Object.hasOwn(this.sections, keyword))
        throw this.refusal(`expected the keyword of a section, not ${quoted(words.join(" "))}`);
      if (this.seen.has(keyword)) throw this.refusal(`there is already a section ${keyword}`);
      if (this.hasData && /^(PSD)?(VAR|CON)$/.test(keyword))
        throw this.refusal(`${keyword} must come before the coefficients`);
      this.seen.add(keyword);
      this.sections[keyword]();
    }
    if (!this.seen.has("OBJSENSE")) throw this.refusal("the file has no section OBJSENSE");
    const { variables, constraints, data, constant, maximise } = this;
    if (variables.count + variables.orders.length === 0) throw this.refusal("the file has no variables");
    return { variables: variables.runs, constraints: constraints.runs, data, constant, maximise };
  }

  private readScalars(side: Side): void {
    const [count, cones] = this.next(2).map((word) => this.index(word));
    for (let left = cones; left > 0; left--) {
      const [name, word] = this.next(2);
      const [kind, size] = [CONES.get(name.toUpperCase()), this.index(word)];
      this.refuseUnread(name.toUpperCase());
      if (!kind) throw this.refusal(`the cone ${quoted(name)} is not among ${[...CONES.keys()].join(", ")}`);
      if (kind === "rotated" && size < 2) throw this.refusal("a cone QR has two coordinates at least");
      side.scalars.push({ kind, size });
      side.count += size;
    }
    if (side.count !== count)
      throw this.refusal(`the cones have ${side.count} coordinates, and the section says ${count}`);
  }

  private readOrders({ orders, firsts }: Side): void {
    for (let left = this.count(); left > 0; left--) {
      const order = this.count();
      firsts.push(firsts[orders.length] + order * order);
      orders.push(order);
    }
  }

  private readEntries(indices: number, targets: (words: string[]) => [rows: Target, columns: Target]): void {
    this.hasData = true;
    const first = this.data.count;
    const upper = new Map<string, Coefficient>();
    for (let left = this.count(); left > 0; left--) {
      const words = this.next(indices + 1);
      const [[rows, columns], value] = [targets(words.slice(0, indices)), this.number(words[indices])];
      const coefficient = { rows, columns, value, line: this.line };
      if (isUpper(rows) || isUpper(columns)) {
        const place = `${rows[0]} ${columns[0]}`;
        upper.set(place, { ...coefficient, value: sum(value, upper.get(place)?.value ?? 0) });
      } else this.add(coefficient);
    }
    if (upper.size > 0) this.addUpper(upper, first);
  }

  /** An entry above the diagonal stands for both triangles, unless the data from `first` on have its mirror image. */
  private addUpper(upper: ReadonlyMap<string, Coefficient>, first: number): void {
    const { rows, columns, values, count } = this.data;
    const mirrors = new Map<string, number>();
    for (let at = first; at < count; at++) {
      const place = `${rows[at]} ${columns[at]}`;
      if (upper.has(place)) mirrors.set(place, values[at] + (mirrors.get(place) ?? 0));
    }
    for (const [place, coefficient] of upper) {
      const [value, { line }, mirror] = [rounded(coefficient.value), coefficient, mirrors.get(place)];
      if (mirror === undefined) this.add(coefficient);
      else if (Math.abs(mirror - value) > ROUNDING * Math.abs(value))
        throw InputError.at(
          this.path,
          line,
          `this entry is ${value} and its mirror image is ${mirror}: give one triangle of a symmetric matrix`,
        );
    }
    const [twice] = mirrors.keys();
    if (twice)
      this.warn(`${this.path}, line ${upper.get(twice)?.line}: entries that are given in both triangles count once`);
  }

  private add({ rows, columns, value }: Coefficient): void {
    for (const row of rows) for (const column of columns) this.data.add(row, column, value);
  }

  private scalar({ count }: Side, word: string): Target {
    return [this.index(word, count)];
  }

  private entry({ count, orders, firsts }: Side, [matrix, ...position]: string[]): Target {
    const at = this.index(matrix, orders.length);
    const [i, j] = position.map((word) => this.index(word, orders[at]));
    return [...new Set([i + j * orders[at], j + i * orders[at]])].map((offset) => count + firsts[at] + offset);
  }

  private refuseUnread(word: string): void {
    const kind = unreadKind(word);
    if (!kind) return;
    const advice =
      kind === "SVECPSD"
        ? "state each such matrix under PSDVAR or PSDCON, without the factor √2 off its diagonal"
        : `the cones are ${[...CONES.keys()].join(", ")} and the semidefinite ones`;
    throw this.refusal(`the ${kind} cone (${quoted(word)}) is not read: ${advice}`);
  }

  private count(): number {
    return this.index(this.next(1)[0]);
  }

  private index(word: string, limit = 1e9): number {
    const value = parseNumber(word);
    if (Number.isInteger(value) && value >= 0 && value < limit) return value;
    throw this.refusal(`expected an integer from 0 to ${limit - 1}, not ${quoted(word)}`);
  }

  private number(word: string): Real {
    const value = parseReal(word);
    if (!Number.isFinite(rounded(value))) throw this.refusal(`${quoted(word)} is not a finite number`);
    return value;
  }

  private next(count: number): string[] {
    const words = this.words();
    if (!words) throw this.refusal("the file ends inside a section");
    if (words.length !== count)
      throw this.refusal(`expected ${count} field${count > 1 ? "s" : ""}, not ${quoted(words.join(" "))}`);
    return words;
  }

  private words(): string[] | undefined {
    for (let next = this.lines.next(); !next.done; next = this.lines.next()) {
      const content = next.value[0].split("#")[0].trim();
      this.line = next.value[1];
      if (content) return content.split(/\s+/);
    }
    return undefined;
  }

  private refusal(cause: string): InputError {
    return InputError.at(this.path, this.line, cause);
  }
}

/** Whether the first word outside a comment is VER, or OBJSENSE in what is no MPS file. */
export function looksLikeCbf(text: string): boolean {
  for (const [line] of linesOf(text))
    if (/^\s*[^\s#]/.test(line)) return /^\s*(VER|OBJSENSE)\s*(#|$)/i.test(line) && !looksLikeMps(text);
  return false;
}

/** The program of a CBF file; `path` is for messages. */
export function parseCbf(path: string, text: string, warn: (message: string) => void): ConicProgram {
  return new CbfReader(path, text, warn).read();
}
