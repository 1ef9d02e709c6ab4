// What a table's `where` means. The report selects rows with it, and a config is checked with it beforehand.

import { GOAL_KINDS } from "../../solver/check/verdict.js";
import { findName } from "../../solver/parameters/names.js";
import type { ChartRequest, PivotRequest } from "../study/study.js";
import type { Cell, RunCells } from "./columns.js";
import { NUMERIC_RUN_COLUMNS } from "./columns.js";

/** A parameter as the config wrote it, such as `sqrt(n)`, or else a column. `n` counts every repeat. */
export function axisValue(row: RunCells, axis: string): Cell {
  if (axis === "n") return row.n;
  const setting = `${row.settings} ${row.problem_settings}`.split(" ").find((pair) => pair.startsWith(`${axis}=`));
  return setting?.slice(axis.length + 1) ?? (Object.hasOwn(row, axis) ? row[axis as keyof RunCells] : undefined);
}

function isNumber(text: string): boolean {
  return !Number.isNaN(Number(text));
}

function plain(text: string): string {
  return isNumber(text) ? String(Number(text)) : text.toLowerCase().replace(/\s/g, "");
}

/** From strict to loose, so that the labels 1.1 and 1.10, or A and a, stay apart. */
const LIKENESSES: readonly ((a: string, b: string) => boolean)[] = [
  (a, b) => a === b,
  (a, b) => plain(a) === plain(b),
  (a, b) => !isNumber(a) && findName(a, [b]) !== undefined,
];

/** Those of a column's values that a value in a `where` stands for. */
export function meantBy(wanted: string, values: readonly string[]): string[] {
  const matches = LIKENESSES.map((isLike) => values.filter((value) => isLike(wanted, value)));
  return matches.find((found) => found.length > 0) ?? [];
}

/** The rows that have one of the wanted values on each axis. */
export function selected<Row extends RunCells>(rows: readonly Row[], where: PivotRequest["where"]): Row[] {
  const conditions = Object.entries(where).map(([axis, wanted]) => {
    const textOf = (row: Row): string => String(axisValue(row, axis));
    const values = [...new Set(rows.map(textOf))];
    const meant = new Set(wanted.flatMap((value) => meantBy(value, values)));
    return (row: Row) => meant.has(textOf(row));
  });
  return rows.filter((row) => conditions.every((holds) => holds(row)));
}

/** Whether a chart shows its number as `color`, because `y` is a parameter or a name and `color` is a result. */
export function isHeatMap({ y, color = "" }: ChartRequest): boolean {
  const parameters = ["n", "m", "seed", "instance", "rho", "theta", "tau", ...GOAL_KINDS];
  const isResult = (axis: string): boolean =>
    [...NUMERIC_RUN_COLUMNS, "seconds"].includes(axis) && !parameters.includes(axis);
  return isResult(color) && !isResult(y);
}
