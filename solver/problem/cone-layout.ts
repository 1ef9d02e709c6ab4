// Where the coordinates of a conic program lie among our blocks.

import { precisely, product, root, sum } from "../digits/data-arithmetic.js";
import { type Real, realAt } from "../digits/words.js";
import { scoped } from "../linalg/heap.js";
import type { ConeRun } from "./conic-statement.js";
import type { EntryList } from "./entry-list.js";
import type { Blocks, Problem } from "./problem.js";
import { positionIn } from "./problem.js";
import { fitUnits } from "./units.js";

/** A coordinate is the sum of factor × this entry of X, over its terms. */
interface Term {
  readonly block: number;
  readonly row: number;
  readonly column: number;
  readonly factor: Real;
}

/** How many coordinates a run has. */
export function lengthOf({ kind, size }: ConeRun): number {
  return kind === "semidefinite" ? size * size : size;
}

/** Blocks for these runs. All their scalars share the first block, where a free one takes two entries. */
export class ConeLayout {
  readonly blocks: number[] = [];
  readonly secondOrder: boolean[] = [];
  /** The first coordinate of each run, and last their total. */
  readonly firsts = [0];
  private readonly places: { readonly block: number; readonly offset: number }[];
  private latest = { coordinate: -1, terms: [] as Term[] };

  /** In a `sketch`, a rotated cone is a 2 by 2 matrix with all of its rest in one entry. That serves only to fit units. */
  constructor(
    readonly runs: readonly ConeRun[],
    private readonly sketch = false,
  ) {
    const scalarsOf = ({ kind, size }: ConeRun): number =>
      kind === "free" ? 2 * size : kind.startsWith("non") || (kind === "second-order" && size === 1) ? size : 0;
    const scalars = runs.reduce((total, run) => total + scalarsOf(run), 0);
    const addBlock = (size: number, isSecondOrder = false): number => {
      this.secondOrder.push(isSecondOrder);
      return this.blocks.push(size) - 1;
    };
    if (scalars > 0) addBlock(-scalars);
    let taken = 0;
    this.places = runs.map((run, at) => {
      const { kind, size } = run;
      this.firsts.push(this.firsts[at] + lengthOf(run));
      taken += scalarsOf(run);
      if (scalarsOf(run) > 0 || kind === "zero" || size === 0) return { block: 0, offset: taken - scalarsOf(run) };
      if (sketch && kind === "rotated") return { block: addBlock(2), offset: 0 };
      return { block: kind === "semidefinite" ? addBlock(size) : addBlock(-size, true), offset: 0 };
    });
    if (this.blocks.length === 0) addBlock(-1);
  }

  get length(): number {
    return this.firsts[this.runs.length];
  }

  /** The run that holds a coordinate. */
  runOf(coordinate: number): number {
    let run = 0;
    let after = this.runs.length;
    while (after - run > 1) {
      const middle = (run + after) >> 1;
      if (this.firsts[middle] <= coordinate) run = middle;
      else after = middle;
    }
    return run;
  }

  /** Adds value × this coordinate to matrix k. */
  add(list: EntryList, k: number, coordinate: number, value: Real): void {
    const terms = this.termsOf(coordinate);
    for (let at = 0; at < terms.length; at++) {
      const { block, row, column, factor } = terms[at];
      list.add(k, block, row, column, product(row === column ? factor : product(0.5, factor), value));
    }
  }

  /** The coordinates of X, from `first` to `last` − 1. */
  coordinatesOf(X: Blocks, first = 0, last = this.length): Real[] {
    return Array.from({ length: last - first }, (_, at) => {
      let total: Real = 0;
      for (const { block, row, column, factor } of this.termsOf(first + at))
        total = sum(total, product(factor, realAt(X[block], positionIn(this.blocks[block], row, column))));
      return total;
    });
  }

  /** What a problem on these blocks says of them. */
  get shape(): Pick<Problem, "blocks" | "secondOrder" | "hasFreeVariables"> {
    const { blocks, secondOrder, runs } = this;
    const hasFreeVariables = runs.some(({ kind, size }) => kind === "free" && size > 0);
    return { blocks, secondOrder: secondOrder.includes(true) ? secondOrder : undefined, hasFreeVariables };
  }

  blockOf(run: number): number {
    return this.places[run].block;
  }

  /** A sparse matrix by columns asks for one coordinate many times in a row. */
  private termsOf(coordinate: number): readonly Term[] {
    if (this.latest.coordinate !== coordinate) this.latest = { coordinate, terms: this.resolve(coordinate) };
    return this.latest.terms;
  }

  private resolve(coordinate: number): Term[] {
    const run = this.runOf(coordinate);
    const { kind, size, boost = 1 } = this.runs[run];
    const { block, offset } = this.places[run];
    const j = coordinate - this.firsts[run];
    const entry = (row: number, column: number, factor: Real): Term => ({ block, row, column, factor });
    const scalar = (at: number, factor: Real): Term => entry(offset + at, offset + at, factor);
    if (kind === "semidefinite") return [entry(j % size, Math.floor(j / size), 1)];
    if (kind === "free") return [scalar(2 * j, 1), scalar(2 * j + 1, -1)];
    if (kind === "rotated" && this.sketch) return [entry(Math.min(j, 1), j === 1 ? 1 : 0, j < 2 ? 1 : Math.sqrt(j))];
    // A turn by 45° makes 2x₀x₁ a difference of squares.
    if (kind === "rotated" && j < 2)
      return [0, 1].map((side) => scalar(side, product(root(0.5), (1 - 2 * j * side) * (j === 0 ? boost : 1 / boost))));
    return kind === "zero" ? [] : [scalar(j, kind === "nonpositive" ? -1 : 1)];
  }
}

/** A turn by 45° adds x₀ to x₁, and would lose the smaller. Within this ratio of their roots it is left as it is. */
const TOLERATED_BOOST = 8;
/** One entry of b or C may be all that decides a boost, and its pull is spread over the whole problem. */
const SETTLED = 1e-7;

/** The runs, with the boost that brings x₀ and x₁ of each rotated cone to one size in the problem that `pose` makes. */
export function boosted(runs: readonly ConeRun[], pose: (layout: ConeLayout) => Problem): readonly ConeRun[] {
  if (!runs.some(({ kind }) => kind === "rotated")) return runs;
  const sketch = new ConeLayout(runs, true);
  // Every width must choose the same boosts.
  const { indices } = scoped(() =>
    fitUnits(
      precisely(() => pose(sketch), false),
      SETTLED,
    ),
  );
  return runs.map((run, at) => {
    const [first, second] = run.kind === "rotated" ? indices[sketch.blockOf(at)] : [1, 1];
    const ratio = Math.max(first / second, second / first);
    return ratio > TOLERATED_BOOST && ratio < Infinity ? { ...run, boost: first / second } : run;
  });
}
