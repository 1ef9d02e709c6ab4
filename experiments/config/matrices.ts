// The `matrices` of a problem entry: a small problem, and perhaps its start, typed into the config.

import { errorsOf } from "../../solver/check/errors.js";
import { loadBlocks } from "../../solver/cones/blocks.js";
import { cholesky } from "../../solver/cones/decompositions.js";
import { ProductCone } from "../../solver/cones/product-cone.js";
import { decimal, isPrecise } from "../../solver/digits/data-arithmetic.js";
import { arrayOf, type Real, rounded } from "../../solver/digits/words.js";
import { InputError } from "../../solver/errors/errors.js";
import { scoped } from "../../solver/linalg/heap.js";
import { dependsOnOrder, evaluateDatum } from "../../solver/parameters/expression.js";
import { canonicalSetting } from "../../solver/parameters/parameters.js";
import { MATRIX_KEYS, problemWithNames } from "../../solver/problem/matrices.js";
import type { Problem, Solution } from "../../solver/problem/problem.js";
import { feasible } from "../../solver/starts/feasible.js";
import type { Entry } from "./entry.js";

/** The value of a text such as 1/2 or sqrt(2). A copy from a paper has its own minus signs. */
function constantIn(text: string): Real {
  // In [1 -2] a comma is missing, and no difference is meant.
  if (/\S\s+[-+−–]\S/.test(text)) return Number.NaN;
  try {
    return dependsOnOrder(text) ? Number.NaN : evaluateDatum(text.replace(/[−–]/g, "-"), 1);
  } catch (error) {
    if (error instanceof InputError) return Number.NaN;
    throw error;
  }
}

/** YAML has rounded a decimal. Its other numbers, such as 0x10, are integers. */
function asTyped(item: Entry, value: number): Real {
  const typed = decimal(item.spelling);
  return rounded(typed) === value ? typed : value;
}

function numbersIn(name: string, entry: Entry): Float64Array {
  return arrayOf(
    entry.list().map((item) => {
      const { value } = item;
      const number =
        typeof value === "string" ? constantIn(value) : typeof value === "number" ? asTyped(item, value) : Number.NaN;
      if (Number.isFinite(rounded(number))) return number;
      const shown = typeof value === "number" ? String(value) : JSON.stringify(value).slice(0, 60);
      throw item.refusal(
        `${name} takes finite numbers, such as 2, 1/3 or sqrt(2), with commas between them, not ${shown}`,
      );
    }),
  );
}

function matrixIn(name: string, entry: Entry): Float64Array[] {
  const rows = entry.list();
  const stray = rows.find(({ value }) => !Array.isArray(value));
  if (stray) throw stray.refusal(`${name} must be a list of rows, as in [[1, 0], [0, 1]]`);
  return rows.map((row, i) => {
    const numbers = numbersIn(name, row);
    if (numbers.length === rows.length) return numbers;
    throw row.refusal(
      `${name} must be square, but has ${rows.length} rows, and ${numbers.length} entries in row ${i + 1}`,
    );
  });
}

/** The entries under these keys, of which the first three must be there. */
function partsOf(name: string, entry: Entry, known: readonly string[]): Map<string, Entry> {
  const parts = entry.mapping(known);
  const missing = known.slice(0, 3).find((key) => !parts.has(key));
  if (missing) throw entry.refusal(`${name} needs ${known[0]}, ${known[1]} and ${known[2]}, and has no ${missing}`);
  return parts;
}

/** A start must be interior. One that misses the equations may be meant, or may be a slip, so it gets a warning. */
function checkStart(problem: Problem, start: Solution, entry: Entry, warn: (message: string) => void): void {
  for (const name of ["X", "S"] as const)
    if (!scoped(() => Boolean(cholesky(loadBlocks(new ProductCone(problem.blocks, problem), start[name])))))
      throw entry.find(name)?.refusal(`${name} must be positive definite, since a method starts inside the cone`);
  if (scoped(() => feasible.formulate(problem).feasible)) return;
  const [primal, , dual] = errorsOf(problem, start).dimacs.map((error) => Number(error.toPrecision(2)));
  const errors = `its relative errors are ${primal} in A(X) = b and ${dual} in A*(y) + S = C`;
  const effect = "Runs begin there, but no theorem for a feasible start applies";
  warn(entry.refusal(`the start is not feasible: ${errors}. ${effect}`).message);
}

/** The problem under `matrices`, which has the keys of `problemFromMatrices`. */
export function typedProblem(entry: Entry, warn: (message: string) => void): Problem {
  const parts = partsOf("matrices", entry, MATRIX_KEYS);
  const point = parts.get("start");
  if (point) for (const [key, part] of partsOf("start", point, ["X", "y", "S"])) parts.set(key, part);
  const read = <T>(name: string, reader: (name: string, entry: Entry) => T): T =>
    reader(name, parts.get(name) ?? entry);
  const listIn = (name: string): number[] | undefined => (parts.has(name) ? [...read(name, numbersIn)] : undefined);
  const nameOf = (k: number): string => (k === 0 ? "C" : `matrix ${k} of A`);
  const flag = { about: "", default: false };
  const given = {
    C: read("C", matrixIn),
    A: read("A", (_, list) =>
      list.list().map((matrix, i) => {
        parts.set(nameOf(i + 1), matrix);
        return matrixIn(nameOf(i + 1), matrix);
      }),
    ),
    b: read("b", numbersIn),
    blocks: listIn("blocks"),
    repeats: listIn("repeats"),
    secondOrder: parts
      .get("secondOrder")
      ?.list()
      .map((item) => item.explain(() => canonicalSetting("secondOrder", flag, item.setting()) === true)),
    start: point && { X: read("X", matrixIn), y: read("y", numbersIn), S: read("S", matrixIn) },
  };
  const problem = entry.explain(() => problemWithNames(given, nameOf), parts);
  if (point && problem.start && !isPrecise()) checkStart(problem, problem.start, point, warn);
  return problem;
}
