// MAT files of version 5, which MATLAB writes with -v6 and -v7. A file is a list of tagged elements, in either byte order.

import { inflateSync } from "node:zlib";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { quoted } from "./text.js";

const HEADER = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const [STRUCT, SPARSE, FIRST_NUMERIC, LAST_NUMERIC] = [2, 5, 6, 15];
const COMPLEX = 0x800;
/** A SeDuMi file nests no deeper than a struct of structs. */
const DEEPEST = 3;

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

/** A matrix of numbers. Nothing of its stated size is allocated. */
export interface MatMatrix {
  readonly kind: "matrix";
  readonly rows: number;
  readonly columns: number;
  readonly isComplex: boolean;
  /** Visits the stored entries, column by column. */
  visitEntries(visit: (row: number, column: number, value: number) => void): void;
}

/** A variable: a matrix, one struct, or anything else. */
export type MatValue =
  MatMatrix | { readonly kind: "struct"; readonly fields: Map<string, MatValue> } | { readonly kind: "other" };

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

function* elementsIn(bytes: Buffer, isLittle: boolean): Generator<Element> {
  const word = (at: number): number => (isLittle ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  for (let at = 0; at + 8 <= bytes.length; ) {
    // Four bytes or fewer share the tag's eight.
    const small = word(at) >>> 16;
    const [type, from, size] = small ? [word(at) & 0xffff, at + 4, small] : [word(at), at + 8, word(at + 4)];
    if (small > 4 || from + size > bytes.length) damaged("an element is longer than what holds it");
    yield { type, bytes: bytes.subarray(from, from + size) };
    at = small ? at + 8 : from + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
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

function variableIn({ bytes }: Element, isLittle: boolean, depth = 0): [name: string, value: MatValue] {
  const [flags, dimensions, label, ...rest] = elementsIn(bytes, isLittle);
  const numbers = (element?: Element): Numbers => numbersIn(element, isLittle);
  if (!flags) return ["", { kind: "matrix", rows: 0, columns: 0, isComplex: false, visitEntries() {} }];
  const [name, word] = [label?.bytes.toString("latin1") ?? "", numbers(flags).at(0)];
  const kind = word & 0xff;
  if (kind > LAST_NUMERIC || depth > DEEPEST || numbers(dimensions).length !== 2) return [name, { kind: "other" }];
  const [rows, columns] = [0, 1].map(numbers(dimensions).at);
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0))
    damaged(`the size of ${quoted(name)} is no count`);
  if (kind === STRUCT && rows * columns === 1) {
    const [width, names] = [numbers(rest[0]).at(0), rest[1]?.bytes.toString("latin1") ?? ""];
    const fields = rest
      .slice(2)
      .map((field, at): [string, MatValue] => [
        names.slice(at * width, (at + 1) * width).split("\0")[0],
        variableIn(field, isLittle, depth + 1)[1],
      ]);
    return [name, { kind: "struct", fields: new Map(fields) }];
  }
  if (kind !== SPARSE && kind < FIRST_NUMERIC) return [name, { kind: "other" }];
  const visitEntries: MatMatrix["visitEntries"] =
    kind === SPARSE
      ? sparseEntries(
          rows,
          columns,
          [0, 1, 2].map((at) => numbers(rest[at])),
        )
      : (visit) => {
          const values = rows * columns > 0 ? numbers(rest[0]) : undefined;
          for (let at = 0; values && at < rows * columns; at++) visit(at % rows, Math.floor(at / rows), values.at(at));
        };
  return [name, { kind: "matrix", rows, columns, isComplex: (word & COMPLEX) !== 0, visitEntries }];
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
  function inflated({ type, bytes: packed }: Element): Element[] {
    if (type !== COMPRESSED) return [{ type, bytes: packed }];
    try {
      const whole = inflateSync(packed, { maxOutputLength: Math.max(1, room) });
      room -= whole.length;
      return [...elementsIn(whole, isLittle)];
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw error instanceof RangeError
        ? new InputError("its contents are larger than the limit")
        : damaged(messageOf(error));
    }
  }
  const elements = [...elementsIn(bytes.subarray(HEADER), isLittle)].flatMap(inflated);
  return new Map(elements.filter(({ type }) => type === MATRIX).map((element) => variableIn(element, isLittle)));
}
