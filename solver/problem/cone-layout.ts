// Where the coordinates of a conic program lie among our blocks.

import type { ConeRun } from "./conic-statement.js";
import type { EntryList } from "./entry-list.js";
import type { Blocks, Problem } from "./problem.js";
import { positionIn } from "./problem.js";

/** A coordinate is the sum of factor × this entry of X. */
type Visit = (block: number, row: number, column: number, factor: number) => void;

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

  constructor(readonly runs: readonly ConeRun[]) {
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
      return { block: kind === "semidefinite" ? addBlock(size) : addBlock(-size, true), offset: 0 };
    });
    if (this.blocks.length === 0) addBlock(-1);
  }

  get length(): number {
    return this.firsts[this.runs.length];
  }

  /** The run that holds a coordinate. */
  runOf(coordinate: number): number {
    let [run, after] = [0, this.runs.length];
    while (after - run > 1) {
      const middle = (run + after) >> 1;
      if (this.firsts[middle] <= coordinate) run = middle;
      else after = middle;
    }
    return run;
  }

  /** Adds value × this coordinate to matrix k. */
  add(list: EntryList, k: number, coordinate: number, value: number): void {
    this.visit(coordinate, (block, row, column, factor) =>
      list.add(k, block, row, column, (row === column ? 1 : 0.5) * factor * value),
    );
  }

  /** The coordinates of X, from `first` to `last` − 1. */
  coordinatesOf(X: Blocks, first = 0, last = this.length): number[] {
    return Array.from({ length: last - first }, (_, at) => {
      let total = 0;
      this.visit(first + at, (block, row, column, factor) => {
        total += factor * X[block][positionIn(this.blocks[block], row, column)];
      });
      return total;
    });
  }

  /** What a problem on these blocks says of them. */
  get shape(): Pick<Problem, "blocks" | "secondOrder" | "hasFreeVariables"> {
    const { blocks, secondOrder, runs } = this;
    const hasFreeVariables = runs.some(({ kind, size }) => kind === "free" && size > 0);
    return { blocks, secondOrder: secondOrder.includes(true) ? secondOrder : undefined, hasFreeVariables };
  }

  private visit(coordinate: number, visit: Visit): void {
    const run = this.runOf(coordinate);
    const [{ kind, size }, { block, offset }, j] = [this.runs[run], this.places[run], coordinate - this.firsts[run]];
    const scalar = (at: number, factor: number): void => visit(block, offset + at, offset + at, factor);
    if (kind === "semidefinite") visit(block, j % size, Math.floor(j / size), 1);
    else if (kind === "free") for (const side of [0, 1]) scalar(2 * j + side, 1 - 2 * side);
    // A turn by 45° makes 2x₀x₁ a difference of squares.
    else if (kind === "rotated" && j < 2) for (const side of [0, 1]) scalar(side, (1 - 2 * j * side) * Math.SQRT1_2);
    else if (kind !== "zero") scalar(j, kind === "nonpositive" ? -1 : 1);
  }
}
