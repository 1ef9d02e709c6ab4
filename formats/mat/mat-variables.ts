// The variables of a MAT file, with an account of which ones the problem has used.

import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { refuseIfTooLarge } from "../../solver/problem/size-limit.js";
import { quoted } from "../text/text.js";
import type { MatMatrix, MatValue } from "./mat-file.js";

/** What to do about complex data. */
export const REAL_FORM = "write each complex matrix as the real one [Re, −Im; Im, Re]";
/** A struct with one of these holds a problem. */
const CONSTRAINTS = ["A", "At", "a", "Aeq", "Aineq", "A_eq", "A_ub", "blk", "G"];

type Fields = ReadonlyMap<string, MatValue>;

/** A value, with the name that its author would type. */
export interface Named<Value = MatValue> {
  readonly name: string;
  readonly value: Value;
}

/** How many entries it has, zeros included. */
export function countOf({ rows, columns }: { rows: number; columns: number }): number {
  return rows * columns;
}

/** Whether it has no entries, as [] has. */
export function isEmpty(value: MatValue): boolean {
  return "rows" in value && countOf(value) === 0;
}

/** Whether it holds no number but 0. */
export function isZero(value: MatValue): boolean {
  if (value.kind === "struct") return [...value.fields.values()].every(isZero);
  if (value.kind !== "matrix" || value.isComplex) return isEmpty(value);
  let nonzeros = 0;
  value.visitEntries((_row, _column, entry) => {
    if (entry !== 0) nonzeros++;
  });
  return nonzeros === 0;
}

/** The value as a real matrix, whose visits refuse NaN, and ±∞ unless it holds bounds. */
export function realMatrix({ name, value }: Named, holdsBounds = false): MatMatrix {
  if (value.kind !== "matrix" && !(value.kind === "text" && isEmpty(value)))
    throw new InputError(`${name} must be one matrix of numbers`);
  if (value.isComplex) throw new InputError(`${name} is complex, which is not read: ${REAL_FORM}`);
  return {
    ...value,
    visitEntries: (visit) =>
      value.visitEntries((row, column, entry) => {
        if (holdsBounds ? Number.isNaN(entry) : !Number.isFinite(entry))
          throw new InputError(`${name} has an entry that is not a ${holdsBounds ? "" : "finite "}number`);
        visit(row, column, entry);
      }),
  };
}

/** The entries of a row or a column of this length. A lone 0 stands for zeros, and a lone bound for all. */
export function vectorOf(named: Named, length: number, holdsBounds = false): Float64Array {
  const matrix = realMatrix(named, holdsBounds);
  const count = countOf(matrix);
  if (count !== length && !(count <= 1 && (holdsBounds || isZero(matrix))))
    throw new InputError(`${named.name} has ${count} entries, where the other data ask for ${length}`);
  const vector = new Float64Array(length);
  matrix.visitEntries((row, column, entry) => {
    if (count === 1) vector.fill(entry);
    else vector[row + column * matrix.rows] = entry;
  });
  return vector;
}

/** The nonzeros of a list of sizes. */
export function sizesOf(named: Named): number[] {
  const matrix = realMatrix(named);
  refuseIfTooLarge([-matrix.stored], 0);
  const sizes: number[] = [];
  matrix.visitEntries((_row, _column, size) => void (size !== 0 && sizes.push(size)));
  return sizes;
}

/** The characters of a text, column by column. */
export function textOf({ name, value }: Named): string {
  if (value.kind !== "text") throw new InputError(`${name} must be text in single quotes, or its meaning is unclear`);
  let text = "";
  value.visitEntries((_row, _column, code) => {
    text += String.fromCharCode(code);
  });
  return text;
}

/** The paths of the outermost structs that hold a problem. The file itself has the path []. */
function homesIn(fields: Fields, path: string[] = []): string[][] {
  const isData = (value?: MatValue): boolean => value?.kind === "matrix" || value?.kind === "cells";
  if (CONSTRAINTS.some((name) => isData(fields.get(name)))) return [path];
  return [...fields].flatMap(([name, value]) =>
    value.kind === "struct" ? homesIn(value.fields, [...path, name]) : [],
  );
}

/** Hands out the variables of the file's problem, wherever it lies, and keeps those that nobody asked for. */
export class MatVariables {
  /** By full name, such as `model.A`. */
  readonly unused: Map<string, MatValue>;
  private readonly prefixes: string[];
  private readonly present: string;

  constructor(file: Fields) {
    const homes = homesIn(file);
    if (homes.length > 1) {
      const [first, second] = homes.map((path) => quoted(path.join(".")));
      throw new InputError(`both ${first} and ${second} hold a problem: save each in a file of its own`);
    }
    this.unused = new Map(file);
    const home = (homes[0] ?? []).reduce((prefix, name) => this.open(prefix + name), "");
    // The SuiteSparse collection keeps the costs and the bounds in aux.
    this.prefixes = [home, this.open(`${home}aux`)];
    this.present = [...this.unused.keys()].slice(0, 12).map(quoted).join(", ") || "nothing";
  }

  /** The first of these that is there and still unused, an empty one last. It stays unused. */
  find(...names: readonly string[]): Named | undefined {
    const found = names
      .flatMap((name) => this.prefixes.map((prefix) => prefix + name))
      .flatMap((name) => {
        const value = this.unused.get(name);
        return value ? { name, value } : [];
      });
    return found.find(({ value }) => !isEmpty(value)) ?? found[0];
  }

  /** Like `find`, but uses it up. */
  take(...names: readonly string[]): Named | undefined {
    const found = this.find(...names);
    if (found) this.unused.delete(found.name);
    return found;
  }

  /** Like `take`, where [] means that it is not given. */
  optional(...names: readonly string[]): Named | undefined {
    const found = this.take(...names);
    return found && isEmpty(found.value) ? undefined : found;
  }

  /** Like `take`, but refuses a file without it. */
  required(...names: readonly string[]): Named {
    const found = this.take(...names);
    if (!found) throw new InputError(`the problem needs ${names.join(" or ")}, and the file has ${this.present}`);
    return found;
  }

  /** Puts a struct's fields in its place, and gives their prefix. */
  private open(name: string): string {
    const value = this.unused.get(name);
    if (value?.kind === "struct") {
      this.unused.delete(name);
      for (const [field, inner] of value.fields) this.unused.set(`${name}.${field}`, inner);
    }
    return `${name}.`;
  }
}

/** Reads one form of problem. `sides` are the lengths that further data of it would have. */
export type MatReader = (
  variables: MatVariables,
  objective: { constant: number; maximise: boolean },
  warn: (message: string) => void,
) => { problem: Problem; sides: number[] };
