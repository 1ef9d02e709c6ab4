// Reduces a counterexample while it stays one: fewer constraints and smaller blocks first, then shorter numbers.

import { Random } from "../../generators/sampling/random.js";
import { exp, log } from "../../solver/linalg/elementary.js";
import { groupBy } from "../study/group-by.js";
import { evolve } from "./evolution.js";
import { PLAIN_DEPTH } from "./faults.js";
import { type Part, type Sketch, triangleOf } from "./sketch.js";

/** How deep the fault is on a problem. It has no depth once the evaluations are spent. */
type Depth = (sketch: Sketch) => number | undefined;

/** Of the reductions that lose the fault, so many of the nearest each get so many evaluations to regain it. */
const [MOST_MENDED, MENDING] = [3, 300];
/** The spread of such a search, relative to the largest entry of a constraint. */
const SPREAD = 0.2;
/** What the largest entry of a constraint is scaled to before all are rounded to integers, in the order of trying. */
const LARGEST_ENTRIES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 20, 30, 40, 60, 80, 99, 300, 999, 9999, 1e6, 1e9];
const MOST_DIGITS = 7;

function without<T>(items: readonly T[], index: number): T[] {
  return items.filter((_, at) => at !== index);
}

function withPart(sketch: Sketch, index: number, changes: Partial<Part>): Sketch {
  return { ...sketch, parts: sketch.parts.with(index, { ...sketch.parts[index], ...changes }) };
}

function withEachRow(sketch: Sketch, change: (rows: Part["rows"]) => Part["rows"]): Sketch {
  return { ...sketch, parts: sketch.parts.map((part) => ({ ...part, rows: change(part.rows) })) };
}

function withoutIndex({ size, v, rows }: Part, index: number): Partial<Part> {
  const stays = triangleOf(size).map((position) => !position.includes(index));
  return {
    size: size === 2 ? -1 : size - 1,
    v: without(v, index),
    rows: rows.map((row) => row.filter((_, at) => stays[at])),
  };
}

/** The problems with one constraint, block or index less, or with fewer copies of a block. */
function reductionsOf(sketch: Sketch): Sketch[] {
  const { parts } = sketch;
  const constraints = parts[0].rows.length > 1 ? [...parts[0].rows.keys()] : [];
  const fewer = (repeats: number): number[] => [1, Math.ceil(Math.sqrt(repeats)), Math.ceil(repeats / 2), repeats - 1];
  return [
    ...constraints.map((i) => withEachRow(sketch, (rows) => without(rows, i))),
    ...(parts.length > 1 ? parts.map((_, at) => ({ ...sketch, parts: without(parts, at) })) : []),
    ...parts.flatMap((part, at) =>
      part.size > 1 ? part.v.map((_, i) => withPart(sketch, at, withoutIndex(part, i))) : [],
    ),
    ...parts.flatMap(({ repeats }, at) =>
      [...new Set(fewer(repeats))]
        // One copy at a time is worth trying only among few.
        .filter((count) => count >= 1 && count < repeats && (repeats <= 10 || count < repeats - 1))
        .map((count) => withPart(sketch, at, { repeats: count })),
    ),
  ];
}

function largestIn({ parts }: Sketch, i: number): number {
  return Math.max(...parts.flatMap(({ rows }) => rows[i].map(Math.abs)));
}

/** A problem nearby on which the fault is plain, or else as deep as a short search can make it. */
export function deepened(sketch: Sketch, score: number, depthOf: Depth, movesStart: boolean): [Sketch, number] {
  const sizes = sketch.parts[0].rows.map((_, i) => largestIn(sketch, i));
  const at = (point: readonly number[]): Sketch => {
    let k = 0;
    const parts = sketch.parts.map((part) => ({
      ...part,
      rows: part.rows.map((row, i) => row.map(() => sizes[i] * point[k++])),
      v: movesStart ? part.v.map(() => exp(point[k++] / 2)) : part.v,
    }));
    return { ...sketch, parts };
  };
  const mean = sketch.parts.flatMap(({ rows, v }) => [
    ...rows.flatMap((row, i) => row.map((entry) => entry / sizes[i])),
    ...(movesStart ? v.map((entry) => 2 * log(entry)) : []),
  ]);
  const cloud = { mean, spreads: mean.map(() => SPREAD), idle: 0, best: { point: mean, score } };
  const { best } = evolve(cloud, (point) => depthOf(at(point)), MENDING, new Random("shrink"), 2 * PLAIN_DEPTH);
  return best.point === mean ? [sketch, score] : [at(best.point), best.score];
}

/** The smallest problem found on which the fault has at least this depth. `movesStart` lets the start change too. */
export function smaller(sketch: Sketch, depthOf: Depth, least: number, movesStart: boolean): Sketch {
  const misses: [Sketch, number][] = [];
  for (const reduced of reductionsOf(sketch)) {
    const depth = depthOf(reduced);
    if (depth === undefined) continue;
    if (depth >= least) return smaller(reduced, depthOf, least, movesStart);
    misses.push([reduced, depth]);
  }
  for (const miss of misses.sort((a, b) => b[1] - a[1]).slice(0, MOST_MENDED)) {
    const [mended, depth] = deepened(...miss, depthOf, movesStart);
    if (depth >= least) return smaller(mended, depthOf, least, movesStart);
  }
  // Rounding its numbers will cost some depth.
  return deepened(sketch, depthOf(sketch) ?? least, depthOf, movesStart)[0];
}

/** A block that has become diagonal, as its entries. */
function splitIfDiagonal(part: Part): Part[] {
  const { size, repeats, v, rows } = part;
  const onDiagonal = triangleOf(size).map(([i, j]) => i === j);
  if (rows.some((row) => row.some((entry, at) => entry !== 0 && !onDiagonal[at]))) return [part];
  const diagonals = rows.map((row) => row.filter((_, at) => onDiagonal[at]));
  return v.map((entry, i) => ({ size: -1, repeats, v: [entry], rows: diagonals.map((diagonal) => [diagonal[i]]) }));
}

/** The same problem with few minus signs, no zeros off a diagonal, and equal blocks as copies of one. */
function tidied(sketch: Sketch): Sketch {
  const signOf = (i: number): number =>
    Math.sign(sketch.parts.flatMap(({ rows }) => rows[i]).reduce((total, entry) => total + Math.sign(entry), 0)) || 1;
  const { parts, firstMu } = withEachRow(sketch, (rows) =>
    rows.map((row, i) => row.map((entry) => signOf(i) * entry + 0)),
  );
  const alike = groupBy(parts.flatMap(splitIfDiagonal), ({ size, v, rows }) => JSON.stringify([size, v, rows]));
  const copies = (own: readonly Part[]): number => own.reduce((total, { repeats }) => total + repeats, 0);
  return { parts: [...alike.values()].map((own) => ({ ...own[0], repeats: copies(own) })), firstMu };
}

/** The same problem in small integers and short decimals, as far as the fault keeps this depth. */
export function shorter(given: Sketch, depthOf: Depth, least: number): Sketch {
  let sketch = given;
  function takeFirst<T>(choices: readonly T[], make: (choice: T) => Sketch): void {
    const choice = choices.find((own) => Number(depthOf(make(own))) >= least);
    if (choice !== undefined) sketch = make(choice);
  }
  const constraints = [...given.parts[0].rows.keys()];
  for (const i of constraints) {
    const size = largestIn(sketch, i);
    takeFirst(LARGEST_ENTRIES, (most) =>
      withEachRow(sketch, (rows) =>
        rows.with(
          i,
          rows[i].map((entry) => Math.round((most * entry) / size) + 0),
        ),
      ),
    );
  }
  for (const [at, { v }] of given.parts.entries()) {
    for (const [k, entry] of v.entries()) {
      const decimals = Array.from({ length: MOST_DIGITS }, (_, digits) => Number(entry.toPrecision(digits + 1)));
      if (entry !== 1)
        takeFirst([1, ...decimals], (short) => withPart(sketch, at, { v: sketch.parts[at].v.with(k, short) }));
    }
  }
  for (const [at, { rows }] of sketch.parts.entries()) {
    for (const i of constraints) {
      for (const [k, entry] of rows[i].entries()) {
        const lesser = [...new Set([0, Math.sign(entry), Math.trunc(entry / 2) + 0])];
        takeFirst(
          lesser.filter((own) => Math.abs(own) < Math.abs(entry)),
          (own) => withPart(sketch, at, { rows: sketch.parts[at].rows.with(i, sketch.parts[at].rows[i].with(k, own)) }),
        );
      }
    }
  }
  return tidied(sketch);
}
