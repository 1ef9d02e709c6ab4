// SDPA files, sparse and dense: min cᵀx with Σ x_i F_i − F₀ ⪰ 0. Here C = −F₀, A_i = F_i, b = c and x = −y.

import { areEqual, negative } from "../../solver/digits/data-arithmetic.js";
import { InputError } from "../../solver/errors/errors.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { type Entries, INEQUALITIES, type Problem } from "../../solver/problem/problem.js";
import { NumberLines } from "../text/number-lines.js";
import { quoted } from "../text/text.js";
import { readHeader, type SdpaHeader } from "./sdpa-header.js";

function finish(list: EntryList, m: number, path: string, lineOf: number[]): Entries {
  return list.finish(m, (kept, added, first, second) => {
    if (areEqual(kept, added)) return kept;
    throw InputError.at(
      path,
      lineOf[second],
      `this entry, or its mirror image, has another value on line ${lineOf[first]}`,
    );
  });
}

function readSparse(lines: NumberLines, { blocks, c }: SdpaHeader): Entries {
  const list = new EntryList();
  const lineOf: number[] = [];
  const check = (what: string, index: number, first: number, last: number): void => {
    if (!(index >= first && index <= last && Number.isInteger(index)))
      throw lines.refusal(`${what} ${index} is not among ${first} to ${last}`);
  };
  do {
    if (lines.count !== 5) {
      const found =
        lines.count < 5 && lines.rest ? `${quoted(lines.rest)} is not a number` : `this line has ${lines.count}`;
      throw lines.refusal(`an entry is five numbers (matrix, block, row, column, value), but ${found}`);
    }
    const { 0: matrix, 1: block, 2: row, 3: column } = lines.numbers;
    const value = lines.reals[4];
    check("matrix", matrix, 0, c.length);
    check("block", block, 1, blocks.length);
    const size = blocks[block - 1];
    check("row", row, 1, Math.abs(size));
    check("column", column, 1, Math.abs(size));
    if (size < 0 && row !== column && value !== 0)
      throw lines.refusal(`block ${block} is diagonal, but this entry is off its diagonal`);
    list.add(matrix, block - 1, row - 1, column - 1, matrix === 0 ? negative(value) : value);
    lineOf.push(lines.line);
  } while (lines.advance());
  return finish(list, c.length, lines.path, lineOf);
}

function readDense(lines: NumberLines, { blocks, c }: SdpaHeader): Entries {
  const list = new EntryList();
  const lineOf: number[] = [];
  let used = 0;
  for (let matrix = 0; matrix <= c.length; matrix++) {
    for (const [block, size] of blocks.entries()) {
      for (let at = 0; at < (size < 0 ? -size : size * size); at++) {
        for (; used === lines.count; used = 0) {
          if (lines.endsInWord) throw lines.refusal(`${quoted(lines.rest)} is not a number`);
          if (!lines.advance())
            throw lines.refusal(`read as dense SDPA, the file ends inside block ${block + 1} of matrix ${matrix}`);
        }
        const value = lines.reals[used++];
        list.add(
          matrix,
          block,
          size < 0 ? at : Math.floor(at / size),
          size < 0 ? at : at % size,
          matrix === 0 ? negative(value) : value,
        );
        lineOf.push(lines.line);
      }
    }
  }
  if (used < lines.count || lines.advance())
    throw lines.refusal(`read as dense SDPA, the file goes on after matrix ${c.length}`);
  return finish(list, c.length, lines.path, lineOf);
}

function afterHeader(path: string, text: string): [NumberLines, SdpaHeader] {
  const lines = new NumberLines(path, text);
  const header = readHeader(lines);
  if (!lines.advance()) throw lines.refusal("the file ends before its first matrix entry");
  return [lines, header];
}

/** Reads the sparse format, or else the dense one; `path` is for messages. */
export function parseSdpa(path: string, text: string, warn: (message: string) => void): Problem {
  const [lines, header] = afterHeader(path, text);
  const hasBraces = lines.whole.includes("{");
  const looksSparse = lines.count === 5;
  // Five numbers on a line are a sparse entry, unless braces or the first block's size allow a dense row.
  const mayBeDense = !looksSparse || hasBraces || Math.abs(header.blocks[0]) === 5;
  let entries: Entries;
  try {
    entries = readSparse(lines, header);
  } catch (asSparse) {
    if (!mayBeDense) throw asSparse;
    try {
      entries = readDense(...afterHeader(path, text));
    } catch (asDense) {
      throw hasBraces && !looksSparse ? asDense : asSparse;
    }
  }
  const section = /^[ \t]*\*[ \t]*(INTEGER|RANK1)\*?[ \t]*$/im.exec(text);
  if (section) warn(`${path}: the ${section[1]} section is ignored, so the relaxation is solved`);
  return { blocks: header.blocks, b: header.c, entries, terms: INEQUALITIES };
}
