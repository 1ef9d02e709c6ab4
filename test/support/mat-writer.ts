// Writes MAT files of version 5, from MathWorks' description of the format.
import { deflateSync } from "node:zlib";

/** The class of an array and the type of its numbers. */
const CLASSES = {
  Float64: [6, 9],
  Float32: [7, 7],
  Int8: [8, 1],
  Uint8: [9, 2],
  Int16: [10, 3],
  Uint16: [11, 4],
  Int32: [12, 5],
  Uint32: [13, 6],
  BigInt64: [14, 12],
};

/** A cell array, by its rows. */
export class Cells {
  constructor(readonly rows) {}
}

/** `variables` are lists of rows, strings, `Cells`, or objects of them for a struct. `sparse` and `complex` name some of them. */
export function matFile(
  variables,
  { little = true, compressed = false, type = "Float64", sparse = [], complex = [], version = 1 } = {},
) {
  function packed(kind, values) {
    const width = globalThis[`${kind}Array`].BYTES_PER_ELEMENT;
    const view = new DataView(new ArrayBuffer(width * values.length));
    for (const [at, value] of values.entries())
      view[`set${kind}`](width * at, kind === "BigInt64" ? BigInt(value) : value, little);
    return Buffer.from(view.buffer);
  }
  function element(code, bytes) {
    const isSmall = bytes.length > 0 && bytes.length <= 4;
    const whole = Buffer.concat([
      packed("Uint32", isSmall ? [code + bytes.length * 65536] : [code, bytes.length]),
      bytes,
    ]);
    return code === 15 ? whole : Buffer.concat([whole], 8 * Math.ceil(whole.length / 8));
  }
  const numbers = (kind, values) => element(CLASSES[kind][1], packed(kind, values));

  function array(name, value) {
    const head = (flags, size) => [
      numbers("Uint32", [flags, 0]),
      numbers("Int32", size),
      element(1, Buffer.from(name)),
    ];
    if (typeof value === "string") {
      const codes = [...value].map((letter) => letter.charCodeAt(0));
      return element(14, Buffer.concat([...head(4, [1, value.length]), numbers("Uint16", codes)]));
    }
    if (value instanceof Cells) {
      const { rows } = value;
      const items = rows[0].flatMap((_, j) => rows.map((row) => array("", row[j])));
      return element(14, Buffer.concat([...head(1, [rows.length, rows[0].length]), ...items]));
    }
    if (!Array.isArray(value)) {
      const names = Buffer.from(
        Object.keys(value)
          .map((field) => field.padEnd(32, "\0"))
          .join(""),
      );
      const fields = Object.values(value).map((field) => array("", field));
      return element(14, Buffer.concat([...head(2, [1, 1]), numbers("Int32", [32]), element(1, names), ...fields]));
    }
    const columns = (value[0] ?? []).map((_, j) => value.map((row) => row[j]));
    const size = [value.length, columns.length];
    if (!sparse.includes(name))
      return element(
        14,
        Buffer.concat([
          ...head(CLASSES[type][0] + (complex.includes(name) ? 0x800 : 0), size),
          numbers(type, columns.flat()),
        ]),
      );
    const rows = columns.map((column) => [...column.keys()].filter((i) => column[i] !== 0));
    const starts = [...Array(columns.length + 1).keys()].map((j) => rows.slice(0, j).flat().length);
    const values = numbers(type, columns.flat().filter(Boolean));
    return element(
      14,
      Buffer.concat([...head(5, size), numbers("Int32", rows.flat()), numbers("Int32", starts), values]),
    );
  }

  const arrays = Object.entries(variables).map(([name, value]) => array(name, value));
  return Buffer.concat([
    Buffer.from("MATLAB 5.0 MAT-file".padEnd(124)),
    packed("Uint16", [256 * version, 0x4d49]),
    ...arrays.map((bytes) => (compressed ? element(15, deflateSync(bytes)) : bytes)),
  ]);
}
