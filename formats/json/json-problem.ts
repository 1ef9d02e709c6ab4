// The project's own file, for what SDPA cannot hold: repeated blocks and a starting point. A matrix is a list with an
// item for each block, which is a list of numbers if the block is diagonal and a list of rows if it is dense.

import { InputError, messageOf } from "../../solver/errors/errors.js";
import { requireKeys, suggestion } from "../../solver/parameters/names.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { checkedCones } from "../../solver/problem/matrices.js";
import type { Blocks, Problem } from "../../solver/problem/problem.js";
import { addMatrix, MINIMISATION, zeroBlocks } from "../../solver/problem/problem.js";
import { checkedRepeats } from "../../solver/problem/repeats.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { quoted } from "../text/text.js";

const FORMAT = "centralpath-problem";
const KEYS = ["format", "blocks", "repeats", "secondOrder", "b", "C", "A", "start"];

/** Whether the text names this format. */
export function looksLikeJsonProblem(text: string): boolean {
  return /^\s*\{/.test(text) && new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(text);
}

function listOf(name: string, value: unknown, length?: number): unknown[] {
  if (Array.isArray(value) && value.length === (length ?? value.length)) return value;
  throw new InputError(`${name} must be a list${length === undefined ? "" : ` of length ${length}`}`);
}

function numbersOf(name: string, value: unknown, length?: number): number[] {
  const list = listOf(name, value, length);
  if (list.every(Number.isFinite)) return list as number[];
  throw new InputError(`${name} has an entry that is not a finite number`);
}

function blocksOf(name: string, value: unknown, sizes: readonly number[]): Blocks {
  return listOf(name, value, sizes.length).map((block, at) => {
    const [size, place] = [sizes[at], `block ${at + 1} of ${name}`];
    if (size < 0) return Float64Array.from(numbersOf(place, block, -size));
    const rows = listOf(place, block, size).map((row, i) => numbersOf(`row ${i + 1} in ${place}`, row, size));
    if (rows.some((row, i) => row.some((entry, j) => entry !== rows[j][i])))
      throw new InputError(`${place} is not symmetric`);
    return Float64Array.from(rows.flat());
  });
}

function jsonOf(path: string, text: string): Record<string, unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1]);
    const line = position ? text.slice(0, position).split("\n").length : undefined;
    throw InputError.at(path, line, `this is not valid JSON: ${messageOf(error).replace(/\s+/g, " ")}`);
  }
}

/** A problem that brings a start begins there by default, as a generator's does. */
export function parseJsonProblem(path: string, text: string): Problem {
  const json = jsonOf(path, text);
  /** A refusal gets the line of the key. */
  function read<T>(key: string, convert: (value: unknown) => T): T {
    try {
      return convert(json[key]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw InputError.at(
        path,
        text.split("\n").findIndex((line) => line.includes(`"${key}"`)) + 1 || undefined,
        error.message,
      );
    }
  }
  for (const key of Object.keys(json))
    read(key, () => {
      if (!KEYS.includes(key)) throw new InputError(`unknown key ${quoted(key)}; ${suggestion(key, KEYS)}`);
      if (text.split(new RegExp(`"${key}"\\s*:`), 3).length > 2) throw new InputError(`${key} is given twice`);
    });
  const b = Float64Array.from(read("b", (value) => numbersOf("b", value)));
  const blocks = read("blocks", (value) => {
    const sizes = numbersOf("blocks", value);
    const isValid = sizes.length > 0 && sizes.every((size) => Number.isInteger(size) && size !== 0);
    const cause = isValid ? whyTooLarge(sizes, b.length) : "blocks must be a list of integers other than 0";
    if (cause) throw new InputError(cause);
    return sizes;
  });
  const repeats = read("repeats", (value) =>
    checkedRepeats(blocks, value === undefined ? value : numbersOf("repeats", value)),
  );
  const secondOrder = read("secondOrder", (value) => {
    const flags = value === undefined ? value : listOf("secondOrder", value);
    if (!flags || flags.every((flag) => typeof flag === "boolean")) return checkedCones(blocks, flags);
    throw new InputError("secondOrder must be a list of true and false");
  });
  const C = read("C", (value) => blocksOf("C", value, blocks));
  const A = read("A", (value) => listOf("A", value, b.length).map((one, i) => blocksOf(`A_${i + 1}`, one, blocks)));
  const start = read("start", (value) => {
    if (value === undefined) return value;
    requireKeys("start", value, ["X", "y", "S"]);
    const { X, y, S } = Object(value);
    return {
      X: blocksOf("X", X, blocks),
      y: Float64Array.from(numbersOf("y", y, b.length)),
      S: blocksOf("S", S, blocks),
    };
  });
  const list = new EntryList();
  for (const [k, matrix] of [C, ...A].entries()) list.addBlocks(k, blocks, matrix);
  return {
    blocks,
    repeats,
    secondOrder,
    b,
    entries: list.finish(b.length),
    terms: MINIMISATION,
    start,
    fromFile: !start,
  };
}

/** The file of min ⟨C,X⟩, with a line for each matrix. Every number reads back to the same bits. */
export function formatJsonProblem(problem: Problem): string {
  const { blocks, repeats, secondOrder, b, start } = problem;
  const nested = (matrix: Blocks): unknown[] =>
    matrix.map((values, at) => {
      const size = blocks[at];
      return size < 0
        ? [...values]
        : Array.from({ length: size }, (_, i) => [...values.subarray(i * size, (i + 1) * size)]);
    });
  const matrix = (k: number): string => JSON.stringify(nested(addMatrix(problem, k, 1, zeroBlocks(blocks))));
  const fields = {
    format: JSON.stringify(FORMAT),
    blocks: JSON.stringify(blocks),
    repeats: JSON.stringify(repeats),
    secondOrder: JSON.stringify(secondOrder),
    b: JSON.stringify([...b]),
    C: matrix(0),
    A: `[${Array.from(b, (_, i) => `\n    ${matrix(i + 1)}`)}\n  ]`,
    start: start && JSON.stringify({ X: nested(start.X), y: [...start.y], S: nested(start.S) }),
  };
  return `{${Object.entries(fields).flatMap(([key, value]) => (value ? `\n  "${key}": ${value}` : []))}\n}\n`;
}
