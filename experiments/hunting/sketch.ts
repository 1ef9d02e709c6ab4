// The problems that a hunt tries. With C = V and b = A(V) for a diagonal V, the point X = S = V, y = 0 is feasible, so a
// problem is only its constraint matrices, its repeats and V. Scaling brings any problem with a feasible start to this
// form, and V = I is a start on the central path.

import { EntryList } from "../../solver/problem/entry-list.js";
import type { Problem } from "../../solver/problem/problem.js";
import { MINIMISATION, positionIn, zeroBlocks } from "../../solver/problem/problem.js";
import { checkedRepeats } from "../../solver/problem/repeats.js";

/** One block, which is dense or a single diagonal entry. */
export interface Part {
  readonly size: number;
  readonly repeats: number;
  /** The diagonal of V. */
  readonly v: readonly number[];
  /** For each constraint, its lower triangle by rows. */
  readonly rows: readonly (readonly number[])[];
}

/** A problem in the very numbers that its file would have. */
export interface Sketch {
  readonly parts: readonly Part[];
  readonly firstMu?: number;
}

/** The row and column of each entry that a constraint has in a block of this size. */
export function triangleOf(size: number): [row: number, column: number][] {
  const positions: [number, number][] = [];
  for (let row = 0; row < Math.abs(size); row++)
    for (let column = 0; column <= row; column++) positions.push([row, column]);
  return positions;
}

/** The same problem with everything listed backwards, which changes only the rounding. */
export function mirrored({ parts, firstMu }: Sketch): Sketch {
  return { parts: parts.map((part) => ({ ...part, rows: part.rows.toReversed() })).reverse(), firstMu };
}

/** The problem, with its start. */
export function problemOf({ parts, firstMu }: Sketch): Problem {
  const [blocks, m] = [parts.map(({ size }) => size), parts[0].rows.length];
  const [list, b, V] = [new EntryList(), new Float64Array(m), zeroBlocks(blocks)];
  for (const [block, { size, v }] of parts.entries())
    for (const [i, entry] of v.entries()) V[block][positionIn(size, i, i)] = entry;
  list.addBlocks(0, blocks, V);
  const triangles = blocks.map(triangleOf);
  for (let i = 0; i < m; i++) {
    for (const [block, { repeats, v, rows }] of parts.entries()) {
      for (const [at, [row, column]] of triangles[block].entries()) {
        list.add(i + 1, block, row, column, rows[i][at]);
        if (row === column) b[i] += repeats * rows[i][at] * v[row];
      }
    }
  }
  const repeats = checkedRepeats(
    blocks,
    parts.map((part) => part.repeats),
  );
  const start = { X: V, y: new Float64Array(m), S: V };
  return { blocks, repeats, b, entries: list.finish(m), terms: MINIMISATION, start, ...(firstMu && { firstMu }) };
}

/** Shrinking leaves short decimals. Their sums of products are rounded to this many places, where they are exact. */
const MOST_PLACES = 9;

/** The problem for a file or a page: its b is the exact A(V) if the numbers are short, so 0.3 and not 0.30000000000000004. */
export function printableProblemOf(sketch: Sketch): Problem {
  const problem = problemOf(sketch);
  const isShort = (value: number): boolean => Number(value.toFixed(MOST_PLACES)) === value;
  const isExact = sketch.parts.every(({ v, rows }) => v.every(isShort) && rows.flat().every(Number.isInteger));
  return isExact ? { ...problem, b: problem.b.map((entry) => Number(entry.toFixed(MOST_PLACES)) + 0) } : problem;
}
