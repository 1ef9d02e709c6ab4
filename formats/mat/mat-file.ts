// MAT files of version 5, which MATLAB writes with -v6 and -v7. A file is a list of tagged elements, in either byte order.

import { constants, inflateSync } from "node:zlib";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { quoted } from "../text/text.js";

const HEADER = 128;
const [FLAGS, MATRIX, COMPRESSED, UTF8, UTF16, UTF32] = [6, 14, 15, 16, 17, 18];
const [CELL, STRUCT, OBJECT, TEXT, SPARSE, LAST_NUMERIC, OPAQUE] = [1, 2, 3, 4, 5, 15, 17];
const [LOGICAL, COMPLEX] = [0x200, 0x800];
const DEEPEST = 8;
/** In a file, or in a struct. */
const MOST_VARIABLES = 10_000;
/** So many compressed bytes hold the start of a variable, and cannot inflate to much. */
const PEEK = 1024;

/** The width and the reader of each type of number, by its code. */
const NUMBERS: Record<number, [width: number, read: (view: DataView, at: number, isLittle: boolean) => number]> = {
  1: [1, (view, at) => view.getInt8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, ...rest) => view.getInt16(...rest)],
  4: [2, (view, ...rest) => view.getUint16(...rest)],
  5: [4, (view, ...rest) => view.getInt32(...rest)],
  6: [4, (view, ...rest) => view.getUint32(...rest)],
  7: [4, (view, ...rest) => view.getFloat32(...rest)],
  9: [8, (view, ...rest) => view.getFloat64(...rest)],
  12: [8, (view, ...rest) => Number(view.getBigInt64(...rest))],
  13: [8, (view, ...rest) => Number(view.getBigUint64(...rest))],
};
for (const [text, same] of [
  [UTF8, 2],
  [UTF16, 4],
  [UTF32, 6],
])
  NUMBERS[text] = NUMBERS[same];

/** A matrix of numbers, or of the codes of characters. Nothing of its stated size is allocated. */
export interface MatMatrix {
  readonly kind: "matrix" | "text";
  readonly rows: number;
  readonly columns: number;
  /** How many entries the file holds. */
  readonly stored: number;
  readonly isComplex: boolean;
  /** Visits the stored entries, column by column. */
  visitEntries(visit: (row: number, column: number, value: number) => void): void;
}

/** A cell array, whose items are read on request, column by column. */
export interface MatCells {
  readonly kind: "cells";
  readonly rows: number;
  readonly columns: number;
  items(): Iterable<MatValue>;
}

/** A variable. An array of structs, an array of more dimensions and an object are `other`. */
export type MatValue =
  | MatMatrix
  | MatCells
  | { readonly kind: "struct"; readonly fields: Map<string, MatValue> }
  | { readonly kind: "other"; readonly isObject: boolean };

/** MATLAB's []. */
export const EMPTY: MatMatrix = { kind: "matrix", rows: 0, columns: 0, stored: 0, isComplex: false, visitEntries() {} };

interface Element {
  readonly type: number;
  readonly bytes: Buffer;
}

interface Numbers {
  readonly length: number;
  at(index: number): number;
}

function damaged(what: string): never {
  throw new InputError(`the MAT file is damaged or cut short: ${what}`);
}

function* elementsIn(bytes: Buffer, isLittle: boolean): Generator<Element, undefined> {
  const word = (at: number): number => (isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  for (let at = 0; at + 8 <= bytes.length; ) {
    // Four bytes or fewer share the tag's eight.
    const small = word(at) >>> 16;
    const [type, from, size] = small ? [word(at) & 0xffff, at + 4, small] : [word(at), at + 8, word(at + 4)];
    // Octave overstates the length of a variable with short text by 4. Its own elements show whether it is whole.
    if (small > 4 || (from + size > bytes.length && type !== MATRIX))
      damaged("an element is longer than what holds it");
    yield { type, bytes: bytes.subarray(from, from + size) };
    const end = from + size;
    const overlapsNext = type === MATRIX && size % 8 === 4 && end + 4 <= bytes.length && word(end) !== 0;
    at = small ? at + 8 : overlapsNext ? end - 4 : from + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
}

function numbersIn(element: Element | undefined, isLittle: boolean): Numbers {
  const [width, read] = NUMBERS[element?.type ?? 0] ?? damaged("numbers are missing");
  const { buffer, byteOffset, length } = element?.bytes ?? Buffer.alloc(0);
  const view = new DataView(buffer, byteOffset, length);
  const count = Math.floor(length / width);
  return {
    length: count,
    at: (index) => (index >= 0 && index < count ? read(view, index * width, isLittle) : damaged("numbers are missing")),
  };
}

function sparseEntries(rows: number, columns: number, [indices, starts, values]: Numbers[]): MatMatrix["visitEntries"] {
  return (visit) => {
    for (let column = 0, e = 0; column < columns; column++) {
      for (const end = starts.at(column + 1); e < end; e++) {
        const row = indices.at(e);
        if (!(Number.isInteger(row) && row >= 0 && row < rows))
          damaged("a sparse matrix has an entry outside its rows");
        visit(row, column, values.at(e));
      }
    }
  };
}

function denseEntries(rows: number, columns: number, values: Numbers): MatMatrix["visitEntries"] {
  return (visit) => {
    if (values.length !== rows * columns) damaged("a matrix does not have as many numbers as its size says");
    for (let at = 0; at < values.length; at++) visit(at % rows, Math.floor(at / rows), values.at(at));
  };
}

/** `parts` are the elements after the name. */
function matrixOf(
  word: number,
  rows: number,
  columns: number,
  parts: (Element | undefined)[],
  isLittle: boolean,
): MatMatrix {
  const [isLogical, isComplex] = [(word & LOGICAL) !== 0, (word & COMPLEX) !== 0];
  const shape = { kind: (word & 0xff) === TEXT ? "text" : "matrix", rows, columns, isComplex } as const;
  if (rows * columns === 0) return { ...EMPTY, ...shape };
  // Octave marks a sparse logical matrix as a full one.
  if ((word & 0xff) !== SPARSE && !(isLogical && parts[2])) {
    const values = numbersIn(parts[0], isLittle);
    return { ...shape, stored: values.length, visitEntries: denseEntries(rows, columns, values) };
  }
  const [indices, starts, values] = parts.map((part) => numbersIn(part, isLittle));
  const stored = starts.at(columns);
  // MATLAB writes a byte for each true, and calls the bytes doubles.
  const entries = isLogical && values.length < stored ? { length: stored, at: () => 1 } : values;
  return { ...shape, stored, visitEntries: sparseEntries(rows, columns, [indices, starts, entries]) };
}

function fieldsOf(elements: Generator<Element, undefined>, isLittle: boolean, depth: number): Map<string, MatValue> {
  const width = numbersIn(elements.next().value, isLittle).at(0);
  const names = elements.next().value?.bytes ?? damaged("a struct has no names");
  if (!(names.length <= MOST_VARIABLES * width)) throw new InputError(`a struct has over ${MOST_VARIABLES} fields`);
  const fields = new Map<string, MatValue>();
  for (let at = 0; at < names.length; at += width) {
    const [, value] = variableIn(elements.next().value, isLittle, depth + 1);
    fields.set(names.toString("latin1", at, at + width).split("\0")[0], value);
  }
  return fields;
}

function variableIn(element: Element | undefined, isLittle: boolean, depth = 0): [name: string, value: MatValue] {
  if (element?.type !== MATRIX) return damaged("a variable is missing");
  const elements = elementsIn(element.bytes, isLittle);
  const next = (): Element | undefined => elements.next().value;
  const flags = next();
  if (!flags) return ["", EMPTY];
  const word = numbersIn(flags, isLittle).at(0);
  const kind = word & 0xff;
  const sizes = kind === OPAQUE ? undefined : numbersIn(next(), isLittle);
  const name = next()?.bytes.toString("latin1", 0, 256) ?? damaged("a variable has no name");
  if (!sizes || kind > LAST_NUMERIC || kind === OBJECT) return [name, { kind: "other", isObject: true }];
  const [rows, columns] = [0, 1].map(sizes.at);
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0))
    damaged(`the size of ${quoted(name)} is no count`);
  if (rows * columns === 0 && kind < TEXT) return [name, EMPTY];
  if (depth > DEEPEST || sizes.length > 2 || (kind === STRUCT && rows * columns > 1))
    return [name, { kind: "other", isObject: false }];
  if (kind === STRUCT) return [name, { kind: "struct", fields: fieldsOf(elements, isLittle, depth) }];
  if (kind !== CELL) return [name, matrixOf(word, rows, columns, [next(), next(), next()], isLittle)];
  function* items(bytes: Buffer): Generator<MatValue> {
    const again = elementsIn(bytes, isLittle);
    for (let skipped = 0; skipped < 3; skipped++) again.next();
    for (let left = rows * columns; left > 0; left--) yield variableIn(again.next().value, isLittle, depth + 1)[1];
  }
  return [name, { kind: "cells", rows, columns, items: () => items(element.bytes) }];
}

/** One compressed variable. Its first bytes say whether it is one, and how long, before the rest is inflated. */
function inflatedVariable(packed: Buffer, isLittle: boolean, room: number): Buffer {
  try {
    const start = inflateSync(packed.subarray(0, PEEK), { finishFlush: constants.Z_SYNC_FLUSH });
    const word = (at: number): number => (isLittle ? start.readUInt32LE(at) : start.readUInt32BE(at));
    if (start.length < 12 || word(0) !== MATRIX || word(8) !== FLAGS) damaged("a variable is missing");
    if (word(4) > room) throw new InputError("its contents are larger than the limit");
    return inflateSync(packed, { maxOutputLength: word(4) + PEEK });
  } catch (error) {
    throw error instanceof InputError ? error : damaged(messageOf(error));
  }
}

/** Whether the bytes have the header of a MAT file of version 5 or later. */
export function looksLikeMat(bytes: Buffer): boolean {
  return bytes.length >= HEADER && /^(000[12]494d|0[12]004d49)$/.test(bytes.toString("hex", HEADER - 4, HEADER));
}

/** The variables of a MAT file. Its compressed ones may inflate to `limit` bytes in all. */
export function readMatFile(bytes: Buffer, limit: number): Map<string, MatValue> {
  const isLittle = bytes.toString("latin1", HEADER - 2, HEADER) === "IM";
  if (bytes[isLittle ? HEADER - 3 : HEADER - 4] === 2)
    throw new InputError("this is a MAT file of version 7.3: load it in MATLAB, and save it again with the option -v7");
  let room = limit;
  let count = 0;
  const variables = new Map<string, MatValue>();
  for (const element of elementsIn(bytes.subarray(HEADER), isLittle)) {
    // Padding may end the file.
    if (element.type === 0 && element.bytes.length === 0 && count > 0) continue;
    if (++count > MOST_VARIABLES) throw new InputError(`the file has over ${MOST_VARIABLES} variables`);
    const whole = element.type === COMPRESSED ? inflatedVariable(element.bytes, isLittle, room) : undefined;
    room -= whole?.length ?? 0;
    const [name, value] = variableIn(whole ? elementsIn(whole, isLittle).next().value : element, isLittle);
    if (variables.has(name))
      throw new InputError(`the file has two variables ${quoted(name)}: load it, and save it again`);
    // MATLAB keeps the contents of objects in a variable without a name.
    if (name) variables.set(name, value);
  }
  return variables;
}
