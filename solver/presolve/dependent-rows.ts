// Finds the constraints whose matrix is a combination of others, or empty.

import { byWords } from "../digits/words.js";
import { sumOf } from "../linalg/arrays.js";
import { scoped } from "../linalg/heap.js";
import { dot, scaled } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { roomForFactor } from "../problem/size-limit.js";
import { byCover, entangledRows, type RowVectors } from "./entangled-rows.js";
import { exactlyDependent } from "./exact-dependence.js";
import { exactly, type Reduction, unchanged } from "./reduction.js";
import { noise, ROUNDS, spanOf } from "./row-span.js";

/** Numbers that agree to this relative error differ by rounding. */
const ROUNDING = 1e-14;
/** Parallel rows of length 1 map a vector of noise to magnitudes this close. */
const SAME_IMAGE = 1e-12;
/** Right-hand sides that agree to this relative error are consistent. */
const CONSISTENT = 1e-9;
/** Spelling out a combination is a pass over the data, so only this many of the worst mismatches are, at a time. */
const MOST_SPELLED = 4;
/** Rows join the search for a basis at least this many at a time. */
const BATCH = 200;

/** A*(y) = 0 and bᵀy = 1, where `row` is the last that y needs. */
interface Conflict {
  readonly row: number;
  readonly y: Float64Array;
}

/** The rows that others span, and the few whose right-hand sides disagree most with that. */
class Dependencies {
  readonly rows = new Set<number>();
  readonly conflicts: Conflict[] = [];

  constructor(private readonly b: Float64Array) {}

  /** Each row comes with its relative mismatch, and with the means to spell out a y with A*(y) = 0. */
  add(found: readonly { row: number; mismatch: number; combination(): Float64Array }[]): void {
    for (const { row } of found) this.rows.add(row);
    const worst = found.filter(({ mismatch }) => mismatch > ROUNDING).sort((p, q) => q.mismatch - p.mismatch);
    for (const { row, combination } of worst.slice(0, MOST_SPELLED)) {
      const y = combination();
      const gain = dot(this.b, y);
      if (Math.abs(gain) > CONSISTENT * sumOf(y, (weight, i) => Math.abs(weight * this.b[i])))
        this.conflicts.push({ row, y: scaled(y, 1 / gain) });
    }
  }
}

/** The t for which constraint i is t times constraint `of`, if there is one. */
function ratioOf(
  { entries: { starts, block, row, column, value } }: Problem,
  i: number,
  of: number,
): number | undefined {
  const [first, other, length] = [starts[i + 1], starts[of + 1], starts[i + 2] - starts[i + 1]];
  if (length === 0) return 0;
  if (i === of || length !== starts[of + 2] - other) return undefined;
  const ratio = value[first] / value[other];
  for (let e = first, f = other; e < first + length; e++, f++) {
    const isAlike = block[e] === block[f] && row[e] === row[f] && column[e] === column[f];
    if (!(isAlike && Math.abs(value[e] - ratio * value[f]) <= ROUNDING * Math.abs(value[e]))) return undefined;
  }
  return ratio;
}

/** Empty rows and multiples of an earlier one, which need no factor. */
function addMultiples(problem: Problem, { rows, matrix }: RowVectors, dependencies: Dependencies): void {
  const { b } = problem;
  const images = matrix.times(noise(matrix.count, 0)).map(Math.abs);
  const order = Array.from(rows.keys()).sort((p, q) => images[p] - images[q]);
  const groups: number[][] = [];
  for (const [at, k] of order.entries()) {
    if (!(images[k] - images[order[at - 1]] <= SAME_IMAGE)) groups.push([]);
    groups[groups.length - 1].push(rows[k]);
  }
  const multiplesIn = (group: number[]): Parameters<Dependencies["add"]>[0] =>
    group
      .sort((p, q) => p - q)
      .flatMap((row) => {
        const [first] = group;
        const ratio = ratioOf(problem, row, first);
        if (ratio === undefined) return [];
        const mismatch = Math.abs(b[row] - ratio * b[first]) / (Math.abs(b[row]) + Math.abs(ratio * b[first]));
        const combination = (): Float64Array =>
          new Float64Array(b.length).fill(-ratio, first, first + 1).fill(1, row, row + 1);
        return { row, mismatch, combination };
      });
  dependencies.add(groups.flatMap(multiplesIn));
}

/**
 * Dependent rows would fill the Gram matrix's factor, or outnumber the rest. So the basis begins with the rows that look
 * least like sums, and grows by batches of those that it does not yet span.
 */
function addCombinations(problem: Problem, vectors: RowVectors, dependencies: Dependencies): void {
  const { rows, norms, matrix } = vectors;
  const room = roomForFactor(problem.blocks, problem.b.length, problem.entries.value.length);
  const sides = norms.map((norm, k) => problem.b[rows[k]] / norm);
  const all = Array.from(rows.keys());
  const isOpen = (k: number): boolean => !dependencies.rows.has(rows[k]);

  /** Adds what these rows span, and returns a basis of them. */
  function basisOf(tried: number[]): readonly number[] | undefined {
    const span = spanOf(matrix, tried, room);
    if (!span) return undefined;
    const inBasis = new Set(span.basis);
    const mismatches = span.mismatches(sides);
    const spelled = (k: number): Float64Array => {
      const y = new Float64Array(problem.b.length).fill(1, rows[k], rows[k] + 1);
      for (let round = 0; round < ROUNDS; round++)
        for (const [at, weight] of span.nearest(vectors.adjoint(y)).entries()) y[rows[at]] -= weight / norms[at];
      return y;
    };
    const found = span.spanned(all.filter((k) => isOpen(k) && !inBasis.has(k)));
    dependencies.add(found.map((k) => ({ row: rows[k], mismatch: mismatches[k], combination: () => spelled(k) })));
    return span.basis;
  }

  let { covered: waiting, uncovered: tried } = byCover(vectors);
  for (let batch = waiting.length > BATCH ? 0 : BATCH; ; batch = Math.max(BATCH, 2 * tried.length)) {
    const ascending = [...tried, ...waiting.slice(0, batch)].sort((p, q) => p - q);
    const basis = scoped(() => basisOf(ascending));
    waiting = waiting.slice(batch).filter(isOpen);
    if (!basis || waiting.length === 0) return;
    tried = [...basis];
  }
}

/**
 * It finds only empty rows and multiples where the Gram matrix of the rest is too costly to factor. In a wide run, a
 * dependence must hold to this relative `tolerance`; `near` counts the rows that are dependent only in double.
 */
export function findDependencies(
  problem: Problem,
  tolerance?: number,
): Pick<Dependencies, "rows" | "conflicts"> & { near: number } {
  const dependencies = new Dependencies(problem.b);
  scoped(() => {
    const entangled = entangledRows(problem, Array.from(problem.b.keys()));
    if (!entangled) return;
    addMultiples(problem, entangled, dependencies);
    const left = entangled.rows.filter((row) => !dependencies.rows.has(row));
    const rest = dependencies.rows.size > 0 ? entangledRows(problem, left) : entangled;
    if (rest) addCombinations(problem, rest, dependencies);
  });
  const { rows, conflicts } = dependencies;
  if (tolerance === undefined) return { rows, conflicts, near: 0 };
  const { spanned, redundant } = exactlyDependent(problem, rows, tolerance);
  return {
    rows: redundant,
    conflicts: conflicts.filter(({ row }) => spanned.has(row)),
    near: rows.size - redundant.size,
  };
}

/** The problem with these constraints only. */
function selectRows(problem: Problem, rows: number[]): Problem {
  const { starts, ...fields } = problem.entries;
  const matrices = [0, ...rows.map((i) => i + 1)];
  const newStarts = new Int32Array(matrices.length + 1);
  for (const [at, k] of matrices.entries()) newStarts[at + 1] = newStarts[at] + starts[k + 1] - starts[k];
  function selected<T extends Int32Array | Float64Array>(field: T): T {
    const own = field.slice(0, newStarts[matrices.length]) as T;
    for (const [at, k] of matrices.entries()) own.set(field.subarray(starts[k], starts[k + 1]), newStarts[at]);
    return own;
  }
  const [block, row, column] = [fields.block, fields.row, fields.column].map(selected);
  return {
    ...problem,
    b: byWords(problem.b, (word) => Float64Array.from(rows, (i) => word[i])),
    entries: { starts: newStarts, block, row, column, value: byWords(fields.value, selected) },
  };
}

/** Removes these constraints, whose multipliers are then 0. */
export function dropRows(problem: Problem, dropped: ReadonlySet<number>): Reduction {
  if (dropped.size === 0) return unchanged(problem);
  const kept = Array.from(problem.b, (_, i) => i).filter((i) => !dropped.has(i));
  return {
    problem: selectRows(problem, kept),
    restore: exactly({
      y(own) {
        const y = new Float64Array(problem.b.length);
        for (const [k, i] of kept.entries()) y[i] = own[k];
        return y;
      },
    }),
    notes: [`dropped ${dropped.size} empty or dependent constraint${dropped.size > 1 ? "s" : ""}`],
  };
}
