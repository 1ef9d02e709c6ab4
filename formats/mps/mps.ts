// MPS files, free and fixed. Only the fixed format, with its fields at set columns, allows spaces in names.
import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { linesOf } from "../text/text.js";
import { standardForm } from "./linear-program.js";
import { LineFault, MpsModel } from "./mps-model.js";

const NOT_LINEAR =
  /^(QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|SOS|SETS|PWLCON|PWLNAM|SCENARIOS|INDICATORS|GENCONS|PWLOBJ)$/;
/** The column at which each field of the fixed format starts, counting from 0. */
const FIXED_FIELDS = [1, 4, 14, 24, 39, 49];

const REMARK = /(?<=\s)(?:[$*#!]|\/\/)\S*/g;
const MARK = /[$*#!/]/;

/** A format: how a data line falls into fields, and whether the word at a column is part of a name. */
interface Format {
  fields(line: string): string[];
  isName(model: MpsModel, word: string, line: string, column: number): boolean;
}

const FREE: Format = {
  fields: (line) => line.trim().split(/\s+/),
  isName: (model, word) => model.has(word),
};

const FIXED: Format = {
  fields(line) {
    const cutsWord = FIXED_FIELDS.some((from) => /\S/.test(line[from - 1] ?? ""));
    // Past the last field there may be a remark, or a card's sequence number.
    const end = /\S\s/.test(line.slice(60, 62)) || /^\s*\S+\s+$/.test(line.slice(49, 62)) ? 61 : 72;
    if (cutsWord || /\S\S/.test(line.slice(end - 1, end + 1)) || !/\S/.test(line.slice(0, end)))
      throw new LineFault("the fields are not at the columns of the fixed format");
    return FIXED_FIELDS.map((from, k) => line.slice(from, FIXED_FIELDS[k + 1] ?? end).trim()).filter(Boolean);
  },
  isName: (model, _, line, column) =>
    [4, 14, 39].some((from) =>
      column === from ? model.has(line.slice(from, from + 8).trim()) : column > from && column < from + 8,
    ),
};

/** A remark starts with a mark, after the first `least` words, unless that is the name of a row or a column. */
function withoutRemark(line: string, least: number, format: Format, model: MpsModel): string {
  for (const { 0: word, index } of MARK.test(line) ? line.matchAll(REMARK) : []) {
    const before = line.slice(0, index);
    if (FREE.fields(before).filter(Boolean).length >= least && !format.isName(model, word, line, index)) return before;
  }
  return line;
}

type ParseOutcome = { problem: Problem; warnings: Set<string> } | { line: number; cause: string };

function read(text: string, format: Format): ParseOutcome {
  const model = new MpsModel();
  let [section, last, end] = ["NAME", 0, 0];
  try {
    for (const [line, number] of linesOf(text)) {
      last = number;
      if (line[0] === "*") model.readComment(line);
      if (!/\S/.test(line) || line[0] === "*") continue;
      const words = FREE.fields(withoutRemark(line, 1, FREE, model));
      const [word, rest] = [words[0], words.slice(1)];
      if (/^[*$#]$/.test(word) && !model.has(rest[0])) continue;
      const name = word.toUpperCase().replace(/^OBJSENS$/, "OBJSENSE");
      // A section starts in the first column, unless the whole file is indented.
      const isHeading = /^\S/.test(line) || section === "NAME" || (rest.length === 0 && !/\s[$*#!/]/.test(line));
      if (isHeading && NOT_LINEAR.test(name))
        throw new LineFault(`a ${name} section makes this more than a linear program`);
      if (section === "NAME" && name === "OBJSENSE" && rest.length > 1)
        throw new LineFault("OBJSENSE takes one word, MIN or MAX");
      // Some writers put a quadratic objective after the end.
      if (section === "ENDATA") {
        if (/\w/.test(line)) model.warnings.add("what follows ENDATA is ignored");
      } else if (isHeading && name === "ENDATA") [section, end] = [name, number];
      else if (isHeading && Object.hasOwn(model.sections, name) && (rest.length < 2 || name === "NAME")) {
        section = name;
        if (rest.length > 0 && name.startsWith("OBJ")) model.sections[section](rest);
      } else if (section.startsWith("OBJ")) model.sections[section]([[word, ...rest].join(" ")]);
      else if (/^\S+\s*$/.test(line)) throw new LineFault(`there is no section ${word.slice(0, 40)} in MPS`);
      else if (format === FREE && !MARK.test(line)) model.sections[section](words);
      else model.sections[section](format.fields(withoutRemark(line, 2, format, model)));
    }
    if (end === 0) throw new LineFault("the file ends without ENDATA");
    last = end;
    return { problem: standardForm(model.finish()), warnings: model.warnings };
  } catch (error) {
    if (error instanceof LineFault) return { line: last, cause: error.message };
    throw error;
  }
}

/** Whether the text has a ROWS section near its start, as no SDPA file does. */
export function looksLikeMps(text: string): boolean {
  return /^[ \t]*ROWS([ \t]+[$*#!].*|[ \t]*)$/im.test(text.slice(0, 100_000));
}

/** Reads the free format, or else the fixed one; `path` is for messages. */
export function parseMps(path: string, text: string, warn: (message: string) => void): Problem {
  const free = read(text, FREE);
  const fixed = "problem" in free ? free : read(text, FIXED);
  if ("problem" in fixed) {
    for (const warning of fixed.warnings) warn(`${path}: ${warning}`);
    return fixed.problem;
  }
  // The format that got further is the one that was meant.
  const { line, cause } = "line" in free && free.line >= fixed.line ? free : fixed;
  throw InputError.at(path, line, cause);
}
