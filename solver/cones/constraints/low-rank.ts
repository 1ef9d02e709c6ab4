// A symmetric block as LRᵀ with few sparse columns, so that P A Qᵀ = (PL)(QR)ᵀ costs n² a column instead of n³.
import type { Entries } from "../../problem/problem.js";

/** Flat pairs: index, value, index, value, … */
export type SparseColumn = number[];

/** The columns of L and of R. */
export interface Factors {
  readonly left: SparseColumn[];
  readonly right: SparseColumn[];
}

/** Entries `from` to `to` − 1, which lie in one block. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** A = a aᵀ / a_p, with a its first nonzero column, if that holds to the last bit or two. */
export function rankOneFactors({ row, column, value }: Entries, { from, to }: Span): Factors | undefined {
  let size = 0;
  while (from + size < to && column[from + size] === column[from]) size++;
  if (row[from] !== column[from] || to - from !== (size * (size + 1)) / 2) return undefined;
  for (let j = 0, e = from; j < size; j++) {
    for (let i = j; i < size; i++, e++) {
      if (row[e] !== row[from + i] || column[e] !== row[from + j]) return undefined;
      const expected = (value[from + i] * value[from + j]) / value[from];
      if (Math.abs(value[e] - expected) > 4 * Number.EPSILON * Math.abs(expected)) return undefined;
    }
  }
  const left: SparseColumn = [];
  const right: SparseColumn = [];
  for (let e = from; e < from + size; e++) {
    left.push(row[e], value[e]);
    right.push(row[e], value[e] / value[from]);
  }
  return { left: [left], right: [right] };
}

function append(columns: Map<number, SparseColumn>, key: number, index: number, value: number): void {
  const existing = columns.get(key);
  if (existing) existing.push(index, value);
  else columns.set(key, [index, value]);
}

/**
 * The shorter of two forms. By columns, A = Σ a_p e_pᵀ over its nonzero columns. By crosses,
 * A = Σ (w_p e_pᵀ + e_p w_pᵀ), each entry given to the busier of its two lines: short for an arrow-shaped matrix.
 */
export function sparseFactors({ row, column, value }: Entries, { from, to }: Span): Factors {
  const columns = new Map<number, SparseColumn>();
  for (let e = from; e < to; e++) {
    append(columns, column[e], row[e], value[e]);
    if (row[e] !== column[e]) append(columns, row[e], column[e], value[e]);
  }
  const crosses = new Map<number, SparseColumn>();
  const load = (line: number): number => columns.get(line)?.length ?? 0;
  for (let e = from; e < to; e++) {
    if (row[e] === column[e]) append(crosses, row[e], row[e], value[e] / 2);
    else if (load(row[e]) > load(column[e])) append(crosses, row[e], column[e], value[e]);
    else append(crosses, column[e], row[e], value[e]);
  }
  const units = (lines: Map<number, SparseColumn>): SparseColumn[] => [...lines.keys()].map((line) => [line, 1]);
  if (columns.size <= 2 * crosses.size) return { left: [...columns.values()], right: units(columns) };
  return { left: [...crosses.values(), ...units(crosses)], right: [...units(crosses), ...crosses.values()] };
}
