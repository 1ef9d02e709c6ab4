// The project's own file, for what SDPA cannot hold: repeated blocks and a starting point. A matrix is a list with an
// item for each block, which is a list of numbers if the block is diagonal and a list of rows if it is dense.
// Where arithmetic in double leads to another double than the exact number's, an entry is { "double": …, "exact": … }.

import { areEqual, decimal, isPrecise, mapped, precisely } from "../../solver/digits/data-arithmetic.js";
import { formatDecimal, parseDecimal } from "../../solver/digits/decimal.js";
import { arrayOf, type Real, realAt, rounded, setReal } from "../../solver/digits/words.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { requireKeys, suggestion } from "../../solver/parameters/names.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { checkedCones } from "../../solver/problem/matrices.js";
import type { Blocks, Problem } from "../../solver/problem/problem.js";
import { MINIMISATION, positionIn, zeroBlocks } from "../../solver/problem/problem.js";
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

function entryOf(value: unknown): Real {
  if (typeof value === "number") return value;
  if (typeof value === "string") return isPrecise() ? decimal(value) : Number.NaN;
  const { double, exact, ...others } = Object(value);
  const isPair =
    Object.keys(others).length === 0 &&
    [double, exact].every((own) => typeof own === (isPrecise() ? "string" : "number"));
  return isPair ? entryOf(isPrecise() ? exact : double) : Number.NaN;
}

function numbersOf(name: string, value: unknown, length?: number): Float64Array {
  const list = listOf(name, value, length).map(entryOf);
  if (list.every((entry) => Number.isFinite(rounded(entry)))) return arrayOf(list);
  throw new InputError(`${name} has an entry that is not a finite number`);
}

function blocksOf(name: string, value: unknown, sizes: readonly number[]): Blocks {
  return listOf(name, value, sizes.length).map((block, at) => {
    const [size, place] = [sizes[at], `block ${at + 1} of ${name}`];
    if (size < 0) return numbersOf(place, block, -size);
    const rows = listOf(place, block, size).map((row, i) => numbersOf(`row ${i + 1} in ${place}`, row, size));
    if (rows.some((row, i) => row.some((_, j) => !areEqual(realAt(row, j), realAt(rows[j], i)))))
      throw new InputError(`${place} is not symmetric`);
    return mapped(new Float64Array(size * size), (_, at) => realAt(rows[Math.floor(at / size)], at % size));
  });
}

function jsonOf(path: string, text: string): Record<string, unknown> {
  try {
    // The parser would round the numbers, so they go through it as texts.
    return JSON.parse(
      isPrecise()
        ? text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g, (all, number) => (number ? `"${number}"` : all))
        : text,
    );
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
  const b = read("b", (value) => numbersOf("b", value));
  const blocks = read("blocks", (value) => {
    const sizes = [...numbersOf("blocks", value)];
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
    requireKeys("start", value, ["X", "y", "S", "mu"]);
    const { X, y, S } = Object(value);
    return {
      X: blocksOf("X", X, blocks),
      y: numbersOf("y", y, b.length),
      S: blocksOf("S", S, blocks),
    };
  });
  const firstMu = read("start", (value) => {
    const { mu } = Object(value);
    if (mu === undefined) return undefined;
    if (rounded(entryOf(mu)) > 0) return rounded(entryOf(mu));
    throw new InputError("the start's mu must be a number above 0");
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
    ...(firstMu && { firstMu }),
    fromFile: !start,
  };
}

/** Enough for four words. */
const ALL_DIGITS = 68;

function formatEntry(double: number, exact?: Real): string {
  const short = JSON.stringify(double);
  if (exact === undefined || precisely(() => areEqual(parseDecimal(short), exact))) return short;
  const long = formatDecimal(exact, ALL_DIGITS);
  return Number(long) === double ? long : `{"double":${short},"exact":${long}}`;
}

/** C for k = 0, and otherwise A_k. */
export function matrixOf({ blocks, entries: { starts, block, row, column, value } }: Problem, k: number): Blocks {
  const matrix = zeroBlocks(blocks);
  for (let e = starts[k]; e < starts[k + 1]; e++)
    for (const [i, j] of [
      [row[e], column[e]],
      [column[e], row[e]],
    ])
      setReal(matrix[block[e]], positionIn(blocks[block[e]], i, j), realAt(value, e));
  return matrix;
}

/**
 * The file of min ⟨C,X⟩, with a line for each matrix. Every number reads back to the same bits, and in a wide run to
 * that of `precise`, which is the same problem with lower words.
 */
export function formatJsonProblem(problem: Problem, precise?: Problem): string {
  const { blocks, repeats, secondOrder, b, start, firstMu } = problem;
  const list = (values: Float64Array, exact?: Float64Array, from = 0, length = values.length): string =>
    `[${Array.from({ length }, (_, i) => formatEntry(values[from + i], exact && realAt(exact, from + i)))}]`;
  const nested = (matrix: Blocks, exact?: Blocks): string =>
    `[${blocks.map((size, at) =>
      size < 0
        ? list(matrix[at], exact?.[at])
        : `[${Array.from({ length: size }, (_, i) => list(matrix[at], exact?.[at], i * size, size))}]`,
    )}]`;
  const matrix = (k: number): string => nested(matrixOf(problem, k), precise && matrixOf(precise, k));
  const { X, y, S } = precise?.start ?? {};
  const mu = firstMu ? `,"mu":${firstMu}` : "";
  const fields = {
    format: JSON.stringify(FORMAT),
    blocks: JSON.stringify(blocks),
    repeats: JSON.stringify(repeats),
    secondOrder: JSON.stringify(secondOrder),
    b: list(b, precise?.b),
    C: matrix(0),
    A: `[${Array.from(b, (_, i) => `\n    ${matrix(i + 1)}`)}\n  ]`,
    start: start && `{"X":${nested(start.X, X)},"y":${list(start.y, y)},"S":${nested(start.S, S)}${mu}}`,
  };
  return `{${Object.entries(fields).flatMap(([key, value]) => (value ? `\n  "${key}": ${value}` : []))}\n}\n`;
}
