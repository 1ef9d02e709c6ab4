// The `optima` of a problem entry: a table of known values, matched to the entry's files by name.

import { posix, relative, resolve } from "node:path";
import { parseNumber, quoted } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { readNumberedRows } from "../folder/read-csv.js";
import { groupBy } from "../study/group-by.js";
import type { FileSource, Optimum } from "../study/study.js";
import type { Entry } from "./entry.js";

/** How many names a warning lists. */
const MOST_NAMED = 8;
/** A number with no more digits than this may be a double in print. */
const DIGITS_OF_DOUBLE = 17;

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** A number stands for all that round to it. Undefined if the cell is neither that nor a word for infeasibility. */
function optimumIn(cell: string): Optimum | undefined {
  if (/^infeasible$/i.test(cell)) return "infeasible";
  if (/^primal[ _-]infeasible$/i.test(cell)) return "primal-infeasible";
  if (/^(dual[ _-]infeasible|unbounded)$/i.test(cell)) return "dual-infeasible";
  const text = cell.replace(",", ".").replaceAll("−", "-");
  const value = parseNumber(text);
  if (!Number.isFinite(value)) return undefined;
  const [, whole = "", decimals = "", exponent = "0"] = /^([+-]?\d*)(?:\.(\d*))?[a-z]?([+-]?\d+)?$/i.exec(text) ?? [];
  const isLong = (whole + decimals).replace(/^[+-]?0*/, "").length > DIGITS_OF_DOUBLE;
  return {
    value,
    rounding: Number(`5e${Number(exponent) - decimals.length - 1}`),
    ...(isLong && { precise: `${whole}.${decimals}e${exponent}` }),
  };
}

/** Each way to name a source: with any of its last folders, with or without its endings, and with or without `as`. */
function namesOf({ file, as }: FileSource): string[] {
  const bare = (path: string): string => path.slice(0, path.length - posix.extname(path).length);
  const unzipped = file.name.replace(/\.gz$/i, "");
  const names = [file.name, unzipped, bare(unzipped)].flatMap((path) =>
    path.split("/").map((_, at, parts) => parts.slice(at).join("/")),
  );
  return [...new Set(names.flatMap((name) => (as ? [name, `${name} as ${as}`] : name)))];
}

/** Finds the sources that a row's name may mean. Letter case counts only where it tells two apart. */
function finderOf(sources: readonly FileSource[]): (name: string) => FileSource[] {
  const all = sources.flatMap((source) => namesOf(source).map((name) => ({ name: name.normalize(), source })));
  const alike = groupBy(all, ({ name }) => name.toLowerCase());
  return (written) => {
    const name = posix.normalize(written.normalize().replaceAll("\\", "/"));
    const found = alike.get(name.toLowerCase()) ?? [];
    const exact = found.filter((one) => one.name === name);
    return [...new Set((exact.length > 0 ? exact : found).map(({ source }) => source))];
  };
}

/** The sources with their optima. A row without a file, and a file without a value, get a warning. */
export function withOptima(
  sources: readonly FileSource[],
  entry: Entry,
  folder: string,
  warn: (message: string) => void,
): FileSource[] {
  const path = relative(".", resolve(folder, entry.text().replaceAll("\\", "/")));
  const rows = readNumberedRows(path, { required: ["problem", "optimum"], numeric: [], isTyped: true }, warn);
  const cells = rows.map(({ row }) => String(row.optimum ?? "").trim());
  // 1,234 is a thousand or about one. Only another cell can tell, such as 0,5, and none may have a point.
  const isGrouped = (cell: string): boolean => /^[-+−]?[1-9]\d{0,2},\d{3}$/.test(cell);
  const hasDecimalComma =
    cells.some((cell) => cell.includes(",") && !isGrouped(cell)) && !cells.some((cell) => cell.includes("."));
  const find = finderOf(sources);
  const known = new Map<FileSource, { optimum?: Optimum; line: number }>();
  const unmatched: string[] = [];
  for (const [at, { row, line }] of rows.entries()) {
    const refusal = (cause: string): InputError => InputError.at(path, line, cause);
    const [name, cell] = [String(row.problem ?? "").trim(), cells[at]];
    if (!name) throw refusal("problem is empty");
    const [source, other] = find(name);
    if (!source) {
      unmatched.push(`${quoted(name)} (line ${line})`);
      continue;
    }
    if (other) {
      const [one, two] = [source, other].map(({ file, as }) => (as ? `${file.name} as ${as}` : file.name));
      throw refusal(`${quoted(name)} may be "${one}" or "${two}": write one of these`);
    }
    if (isGrouped(cell) && !hasDecimalComma)
      throw refusal(`the comma in ${quoted(cell)} is ambiguous: write a decimal point, and no mark for thousands`);
    const optimum = optimumIn(cell);
    if (cell && !optimum)
      throw refusal(
        `optimum must be a number, "infeasible", "primal-infeasible", "dual-infeasible" or empty, not ${quoted(cell)}`,
      );
    const earlier = known.get(source);
    if (earlier && JSON.stringify(earlier.optimum) !== JSON.stringify(optimum))
      throw refusal(`line ${earlier.line} gives ${source.file.name} another optimum`);
    known.set(source, { optimum, line });
  }
  if (known.size === 0)
    throw entry.refusal(`no row of ${path} names a file of this entry, such as ${sources[0].file.name}`);
  if (unmatched.length > 0) warn(`${path}: no file of its entry matches ${listed(unmatched)}`);
  const lacking = sources.filter((source) => !known.get(source)?.optimum);
  if (lacking.length > 0)
    warn(
      `${path}: it has no optimum for ${listed(lacking.map(({ file, as }) => file.name + (as ? ` as ${as}` : "")))}`,
    );
  return sources.map((source) => ({ ...source, optimum: known.get(source)?.optimum }));
}
