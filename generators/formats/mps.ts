// MPS files, free and fixed. Only the fixed format, with its fields at set columns, allows spaces in names.
import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { standardForm } from "./linear-program.js";
import { LineFault, MpsModel } from "./mps-model.js";
import { linesOf } from "./text.js";

const NOT_LINEAR = /^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|INDICATORS|GENCONS|PWLOBJ)$/;
/** The column at which each field of the fixed format starts, counting from 0. */
const FIXED_FIELDS = [1, 4, 14, 24, 39, 49];

function freeFields(line: string): string[] {
  const fields = line.trim().split(/\s+/);
  const comment = fields.findIndex((field, at) => at >= 2 && field === "$");
  return comment < 0 ? fields : fields.slice(0, comment);
}

function fixedFields(line: string): string[] {
  const cutsWord = FIXED_FIELDS.some((from) => /\S/.test(line[from - 1] ?? "")) || /\S\S/.test(line.slice(71, 73));
  if (cutsWord || !/\S/.test(line.slice(0, 72)))
    throw new LineFault("the fields are not at the columns of the fixed format");
  // Columns 73 on may hold a card's sequence number.
  const fields = FIXED_FIELDS.map((from, k) => line.slice(from, FIXED_FIELDS[k + 1] ?? 72).trim()).filter(Boolean);
  const comment = fields.findIndex((field, at) => at >= 2 && field[0] === "$");
  return comment < 0 ? fields : fields.slice(0, comment);
}

type ParseOutcome = { problem: Problem; warnings: Set<string> } | { line: number; cause: string };

function read(text: string, fieldsOf: (line: string) => string[]): ParseOutcome {
  const model = new MpsModel();
  let [section, last] = ["NAME", 0];
  try {
    for (const [line, number] of linesOf(text)) {
      last = number;
      if (!/\S/.test(line) || line[0] === "*") continue;
      const [word, ...rest] = /^\S/.test(line) ? freeFields(line) : [""];
      const name = word.toUpperCase();
      if (name === "ENDATA") return { problem: standardForm(model.finish()), warnings: model.warnings };
      if (NOT_LINEAR.test(name)) throw new LineFault(`a ${name} section makes this more than a linear program`);
      if (Object.hasOwn(model.sections, name) && (rest.length < 2 || name === "NAME")) {
        section = name;
        if (rest.length > 0 && name.startsWith("OBJ")) model.sections[section](rest);
      } else if (word && rest.length === 0 && !section.startsWith("OBJ"))
        throw new LineFault(`there is no section ${word.slice(0, 40)} in MPS`);
      else model.sections[section](section.startsWith("OBJ") ? [line.trim()] : fieldsOf(line));
    }
    throw new LineFault("the file ends without ENDATA");
  } catch (error) {
    if (error instanceof LineFault) return { line: last, cause: error.message };
    throw error;
  }
}

/** Whether the text has a ROWS section near its start, as no SDPA file does. */
export function looksLikeMps(text: string): boolean {
  return /^ROWS[ \t]*$/im.test(text.slice(0, 100_000));
}

/** Reads the free format, or else the fixed one; `path` is for messages. */
export function parseMps(path: string, text: string, warn: (message: string) => void): Problem {
  const free = read(text, freeFields);
  const fixed = "problem" in free ? free : read(text, fixedFields);
  if ("problem" in fixed) {
    for (const warning of fixed.warnings) warn(`${path}: ${warning}`);
    return fixed.problem;
  }
  // The format that got further is the one that was meant.
  const { line, cause } = "line" in free && free.line >= fixed.line ? free : fixed;
  throw InputError.at(path, line, cause);
}
