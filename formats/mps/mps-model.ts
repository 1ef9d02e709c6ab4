// What the data lines of an MPS file mean, section by section.
import { areEqual, difference, magnitude, product, sum } from "../../solver/digits/data-arithmetic.js";
import { type Real, rounded } from "../../solver/digits/words.js";
import type { Bounds, LinearProgram, Variable } from "../../solver/problem/linear-program.js";
import { lookalikes, parseNumber, parseReal, quoted } from "../text/text.js";

/** A fault in one line; the reader adds the file and the line. */
export class LineFault extends Error {}

interface Row {
  readonly name: string;
  readonly kind: string;
  /** −1 for an N row. */
  readonly index: number;
  rightSide?: Real;
  range?: Real;
}

/** The kinds of bound that need no number: free, no lower, no upper, and binary. */
const VALUELESS_BOUNDS = ["FR", "MI", "PL", "BV"];

/** Writers put 1e20, 1e30 or the largest double for a missing bound. Another large number, such as 2^80, is data. */
export function standsForInfinity(value: number): boolean {
  const [digits, exponent] = Math.abs(value).toExponential(4).split("e").map(Number);
  return exponent >= 300 || (digits === 1 && exponent >= 20);
}

function finite(word: string): Real {
  const value = parseReal(word);
  if (!Number.isFinite(rounded(value))) throw new LineFault(`${quoted(word)} is not a number`);
  return value;
}

function extended(word: string): Real {
  if (/^[+-]?inf(inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  const value = finite(word);
  return standsForInfinity(rounded(value)) ? rounded(value) * Infinity : value;
}

function boundsOf({ kind, rightSide = 0, range }: Row): Bounds<Real> {
  const width = range === undefined ? (kind === "E" ? 0 : Infinity) : magnitude(range);
  const isUpper = kind === "L" || (kind === "E" && rounded(range ?? 0) < 0);
  const other = width === Infinity ? (isUpper ? -Infinity : Infinity) : (isUpper ? difference : sum)(rightSide, width);
  return isUpper ? { lower: other, upper: rightSide } : { lower: rightSide, upper: other };
}

/** Gathers the lines of an MPS file, section by section, into a linear program. */
export class MpsModel {
  readonly warnings = new Set<string>();
  private readonly rows = new Map<string, Row>();
  private readonly constraints: Row[] = [];
  private readonly variables = new Map<string, Variable<Real>>();
  private readonly seen = {
    costs: new Set<Variable<Real>>(),
    lowerBounds: new Set<Variable<Real>>(),
    bounds: new Set<Variable<Real>>(),
    integers: new Set<Variable<Real>>(),
    sets: new Map<string, string>(),
  };
  private objective?: string;
  private maximise?: boolean;
  private isAmongIntegers = false;
  /** What the comments say. */
  private readonly writer = { isGlpk: false, maximises: false };

  readonly sections: Record<string, (fields: string[]) => void> = {
    NAME: () => {},
    OBJSENSE: ([sense]) => {
      if (!/^(min|max)(imi[sz]e)?$/i.test(sense)) throw new LineFault(`the sense is MIN or MAX, not ${quoted(sense)}`);
      this.maximise = /^max/i.test(sense);
    },
    OBJNAME: ([name]) => {
      this.objective = name;
    },
    ROWS: (fields) => this.addRow(fields),
    // Gurobi adds how lazy a row is, which changes no solution.
    LAZYCONS: (fields) => this.addRow(fields.slice(0, 2)),
    USERCUTS: ([, name]) => {
      this.rows.set(name, { name, kind: "cut", index: -1 });
      this.warnings.add("the user cuts are ignored");
    },
    COLUMNS: (fields) => this.addCoefficients(fields),
    RHS: (fields) => this.setOnRows("RHS", "rightSide", fields),
    RANGES: (fields) => this.setOnRows("RANGES", "range", fields),
    BOUNDS: (fields) => this.addBound(fields),
  };

  /** Whether a row or a column has this name. */
  has(name: string): boolean {
    return this.rows.has(name) || this.variables.has(name);
  }

  /** PuLP gives the sense in a comment, and GLPK, which has its own conventions, is known by one. */
  readComment(line: string): void {
    this.writer.maximises ||= /^\*\s*SENSE\s*:\s*max/i.test(line);
    this.writer.isGlpk ||= /^\* Format: +(Free|Fixed) MPS/.test(line);
  }

  finish(): LinearProgram<Real> {
    const objective = this.rows.get(this.objective ?? "");
    if (this.objective !== undefined && objective?.kind !== "N")
      throw new LineFault(`the objective ${quoted(this.objective)} is not an N row`);
    if (this.variables.size === 0) throw new LineFault("the file has no columns");
    const [variables, rows] = [
      [...this.variables.values()],
      this.constraints.map((row) => ({ name: row.name, ...boundsOf(row) })),
    ];
    const constant = product(this.writer.isGlpk ? 1 : -1, objective?.rightSide ?? 0);
    if (
      !Number.isFinite(rounded(constant)) ||
      [...variables, ...rows].some(({ lower, upper }) => lower === Infinity || upper === -Infinity)
    ) {
      throw new LineFault("a lower bound is +∞, an upper bound −∞, or the objective constant infinite");
    }
    this.warnOfOtherReadings(rounded(constant));
    return { variables, rows, constant, maximise: this.maximise ?? this.writer.maximises };
  }

  private warnOfOtherReadings(constant: number): void {
    const { warnings, maximise, writer, seen } = this;
    if (writer.maximises && maximise === undefined)
      warnings.add("the objective is maximised, as the comment *SENSE:Maximize says; some solvers ignore that comment");
    if (writer.maximises && maximise === false)
      warnings.add("the objective is minimised: OBJSENSE overrules the comment *SENSE");
    if (writer.isGlpk && maximise === undefined && !writer.maximises)
      warnings.add(
        "GLPK does not write the sense, so the objective is minimised; to maximise, put OBJSENSE MAX before ROWS",
      );
    if (writer.isGlpk && constant !== 0)
      warnings.add(`the objective's constant is ${constant}, as GLPK means it; other solvers read ${-constant}`);
    const unused = [...this.rows.values()].find(({ kind, name }) => kind === "N" && name !== this.objective);
    if (unused)
      warnings.add(
        `the objective is ${quoted(this.objective ?? "")}, and other N rows such as ${quoted(unused.name)} are ignored`,
      );
    const unbounded = [...seen.integers].find((variable) => !seen.bounds.has(variable));
    if (unbounded)
      warnings.add(
        `the integer column ${quoted(unbounded.name)} has no bounds, and is read as ≥ 0; some solvers read it as 0 or 1`,
      );
    const alike = lookalikes(this.variables.keys());
    if (alike) warnings.add(`${alike}, and are read as two columns`);
  }

  private addRow(fields: string[]): void {
    const [kind, name] = [fields[0].toUpperCase(), fields[1]];
    if (kind === "N" && fields.length === 6 && fields.slice(2).map(parseNumber).every(Number.isFinite))
      throw new LineFault("objectives with priorities and weights are not read: keep one N row, with only its name");
    if (fields.length !== 2 || !/^[NELG]$/.test(kind)) throw new LineFault("a row is N, E, L or G, and a name");
    if (this.rows.has(name)) throw new LineFault(`there is already a row ${quoted(name)}`);
    const row = { name, kind, index: kind === "N" ? -1 : this.constraints.length };
    this.rows.set(name, row);
    if (kind === "N") this.objective ??= name;
    else this.constraints.push(row);
  }

  private pairs(fields: string[]): [name: string, row: Row, value: string][] {
    if (fields.length !== 2 && fields.length !== 4)
      throw new LineFault("expected one or two pairs of a row and a value");
    return (fields.length === 2 ? [0] : [0, 2]).map((at) => {
      const row = this.rows.get(fields[at]);
      if (!row) throw new LineFault(`there is no row ${quoted(fields[at])}`);
      return [fields[at], row, fields[at + 1]];
    });
  }

  private addCoefficients([name, ...rest]: string[]): void {
    if (/^'MARKER'$/i.test(rest[0])) {
      if (!/INT(ORG|END)/i.test(rest[1])) throw new LineFault("a marker is 'INTORG' or 'INTEND'; sets are not read");
      this.isAmongIntegers = /INTORG/i.test(rest[1]);
      this.relaxIntegers();
      return;
    }
    const variable = this.variables.get(name) ?? { name, lower: 0, upper: Infinity, cost: 0, coefficients: new Map() };
    this.variables.set(name, variable);
    if (this.isAmongIntegers) this.seen.integers.add(variable);
    for (const [rowName, { index }, word] of this.pairs(rest)) {
      const [isCost, value] = [rowName === this.objective, finite(word)];
      if (isCost ? this.seen.costs.has(variable) : variable.coefficients.has(index)) {
        throw new LineFault(`column ${quoted(name)} already has a value in row ${quoted(rowName)}`);
      }
      if (index >= 0) variable.coefficients.set(index, value);
      else if (isCost) {
        variable.cost = value;
        this.seen.costs.add(variable);
      }
    }
  }

  /** A section may hold several named sets, of which the first counts. */
  private isInFirstSet(section: string, set: string | undefined): boolean {
    if (set === undefined) return true;
    const first = this.seen.sets.get(section) ?? set;
    this.seen.sets.set(section, first);
    if (set !== first) this.warnings.add(`of the sets in ${section}, only ${quoted(first)} is used`);
    return set === first;
  }

  private setOnRows(section: string, key: "rightSide" | "range", fields: string[]): void {
    const isNamed = fields.length % 2 === 1;
    const pairs = this.pairs(fields.slice(isNamed ? 1 : 0));
    if (!this.isInFirstSet(section, isNamed ? fields[0] : undefined)) return;
    for (const [name, row, word] of pairs) {
      if (row[key] !== undefined && !areEqual(row[key], extended(word)))
        throw new LineFault(`row ${quoted(name)} already has another value in ${section}`);
      row[key] = extended(word);
    }
  }

  private addBound([word, ...rest]: string[]): void {
    const kind = word.toUpperCase();
    const hasValue =
      !VALUELESS_BOUNDS.includes(kind) ||
      rest.length === 3 ||
      (rest.length === 2 && !this.variables.has(rest[1]) && this.variables.has(rest[0]));
    const names = hasValue ? rest.slice(0, -1) : rest;
    if (names.length < 1 || names.length > 2) throw new LineFault("a bound is a type, a set, a column and a value");
    const name = names[names.length - 1];
    const variable = this.variables.get(name);
    if (!variable) throw new LineFault(`there is no column ${quoted(name)}`);
    const value = hasValue ? extended(rest[rest.length - 1]) : 0;
    const changes: Record<string, Partial<Bounds<Real>>> = {
      UP: { upper: value },
      UI: { upper: value },
      LO: { lower: value },
      LI: { lower: value },
      FX: { lower: value, upper: value },
      FR: { lower: -Infinity, upper: Infinity },
      MI: { lower: -Infinity },
      PL: { upper: Infinity },
      BV: { lower: 0, upper: 1 },
    };
    const change = changes[kind];
    if (!change) throw new LineFault(`the bound type ${quoted(word)} is not among ${Object.keys(changes).join(", ")}`);
    if (!this.isInFirstSet("BOUNDS", names.length === 2 ? names[0] : undefined)) return;
    if (["UI", "LI", "BV"].includes(kind)) this.relaxIntegers();
    Object.assign(variable, change);
    this.seen.bounds.add(variable);
    if (change.lower !== undefined) this.seen.lowerBounds.add(variable);
    else if (rounded(variable.upper) < 0 && !this.seen.lowerBounds.has(variable)) {
      variable.lower = -Infinity;
      this.warnings.add("a negative upper bound, where no lower bound is given, makes the lower bound −∞");
    }
  }

  private relaxIntegers(): void {
    this.warnings.add("integrality is ignored, so the relaxation is solved");
  }
}
