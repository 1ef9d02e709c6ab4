// A free variable is solved for from one constraint, and substituted into the others and the objective: Gaussian
// elimination, with sparse pivots (Kobayashi, Nakata and Kojima 2007). What is left has an interior, and fewer
// constraints. On the dual side this solves the equations among the y_i.

import { greatest } from "../linalg/vector.js";
import { EntryList } from "../problem/entry-list.js";
import type { Problem, Solution } from "../problem/problem.js";
import { positionIn } from "../problem/problem.js";
import type { Reduction } from "./reduction.js";
import { unchanged } from "./reduction.js";
import type { SplitPair } from "./split-pairs.js";
import { findSplitPairs } from "./split-pairs.js";

/** A pivot must be this share of the best, each taken relative to its row. */
const THRESHOLD = 0.1;
/** A difference this small beside its terms is only their rounding. */
const CANCELLED = 1e-14;
/** Elimination stops once the rows have grown by this many times the data, and this many entries more. */
const [MOST_GROWTH, SMALL_FILL] = [10, 1e6];

/** Matrix k, by the position of each entry, with its right-hand side. That of C is minus the objective's constant. */
interface Equation {
  readonly k: number;
  readonly entries: Map<number, number>;
  side: number;
}

/** One variable, the equation that gave it, and the multiple of that which each other equation lost. */
interface Pivot {
  readonly pair: SplitPair;
  readonly equation: Equation;
  readonly value: number;
  readonly multiples: readonly (readonly [k: number, multiple: number])[];
}

function difference(a: number, b: number): number {
  return Math.abs(a - b) > CANCELLED * Math.abs(a) ? a - b : 0;
}

class Elimination {
  readonly equations = new Map<number, Equation>();
  readonly pivots: Pivot[] = [];
  fill = 0;
  /** The equations still in use that hold each free variable, by its position. */
  private readonly holders = new Map<number, Set<Equation>>();
  private readonly offsets = [0];

  constructor(
    private readonly problem: Problem,
    pairs: readonly SplitPair[],
  ) {
    const { starts, block, row, column } = problem.entries;
    for (const size of problem.blocks)
      this.offsets.push(this.offsets[this.offsets.length - 1] + (size < 0 ? -size : size * size));
    for (const { plus } of pairs) this.holders.set(this.positionOf(plus.block, plus.index), new Set());
    for (let k = 0; k <= problem.b.length; k++)
      for (let e = starts[k]; e < starts[k + 1]; e++)
        this.holders.get(this.positionOf(block[e], row[e], column[e]))?.add(this.equation(k));
  }

  /** How many equations hold the variable. */
  count({ plus }: SplitPair): number {
    return this.holders.get(this.positionOf(plus.block, plus.index))?.size ?? 0;
  }

  /** Does nothing if no constraint holds the variable. */
  eliminate(pair: SplitPair): void {
    const [at, twin] = [pair.plus, pair.minus].map(({ block, index }) => this.positionOf(block, index));
    const holders = [...(this.holders.get(at) ?? [])];
    const equation = choosePivot(
      holders.filter(({ k }) => k > 0),
      at,
    );
    if (!equation) return;
    for (const position of equation.entries.keys()) this.holders.get(position)?.delete(equation);
    const values = holders.map(({ entries }) => entries.get(at) ?? 0);
    const value = values[holders.indexOf(equation)];
    for (const { entries } of holders) for (const position of [at, twin]) entries.delete(position);
    const multiples = holders.flatMap((other, i) => {
      if (other !== equation) this.subtract(other, equation, values[i] / value);
      return other === equation ? [] : [[other.k, values[i] / value] as const];
    });
    this.pivots.push({ pair, equation, value, multiples });
  }

  placeOf(position: number): [block: number, row: number, column: number] {
    let [block, after] = [0, this.offsets.length - 1];
    while (after - block > 1) {
      const middle = (block + after) >> 1;
      if (this.offsets[middle] <= position) block = middle;
      else after = middle;
    }
    const [size, at] = [this.problem.blocks[block], position - this.offsets[block]];
    return size < 0 ? [block, at, at] : [block, at % size, Math.floor(at / size)];
  }

  private positionOf(block: number, row: number, column = row): number {
    return this.offsets[block] + positionIn(this.problem.blocks[block], row, column);
  }

  private equation(k: number): Equation {
    const { starts, block, row, column, value } = this.problem.entries;
    const equation = this.equations.get(k) ?? { k, entries: new Map(), side: k === 0 ? 0 : this.problem.b[k - 1] };
    if (!this.equations.has(k))
      for (let e = starts[k]; e < starts[k + 1]; e++)
        equation.entries.set(this.positionOf(block[e], row[e], column[e]), value[e]);
    this.equations.set(k, equation);
    return equation;
  }

  private subtract(target: Equation, { entries, side }: Equation, multiple: number): void {
    this.fill -= target.entries.size;
    target.side = difference(target.side, multiple * side);
    for (const [position, entry] of entries) {
      const left = difference(target.entries.get(position) ?? 0, multiple * entry);
      if (left === 0) target.entries.delete(position);
      else target.entries.set(position, left);
      this.holders.get(position)?.[left === 0 ? "delete" : "add"](target);
    }
    this.fill += target.entries.size;
  }
}

/** The shortest of the stable rows. The right-hand side counts, so that a wide bound spreads to no other row. */
function choosePivot(rows: readonly Equation[], at: number): Equation | undefined {
  const shares = rows.map(({ entries, side }) => {
    let largest = Math.abs(side);
    for (const entry of entries.values()) largest = Math.max(largest, Math.abs(entry));
    return Math.abs(entries.get(at) ?? 0) / largest;
  });
  const enough = THRESHOLD * greatest(Float64Array.from(shares));
  return rows.filter((_, i) => shares[i] >= enough).sort((a, b) => a.entries.size - b.entries.size || a.k - b.k)[0];
}

function reducedProblem(problem: Problem, elimination: Elimination, kept: readonly number[]): Problem {
  const { starts, block, row, column, value } = problem.entries;
  const list = new EntryList();
  for (const [to, k] of [0, ...kept].entries()) {
    const changed = elimination.equations.get(k)?.entries;
    if (changed) for (const [position, entry] of changed) list.add(to, ...elimination.placeOf(position), entry);
    else for (let e = starts[k]; e < starts[k + 1]; e++) list.add(to, block[e], row[e], column[e], value[e]);
  }
  const { blocks, secondOrder, b, terms } = problem;
  return {
    blocks,
    secondOrder,
    b: Float64Array.from(kept, (k) => elimination.equations.get(k)?.side ?? b[k - 1]),
    entries: list.finish(kept.length),
    terms: { ...terms, offset: terms.offset - terms.sign * (elimination.equations.get(0)?.side ?? 0) },
  };
}

/** Eliminates the free variables, for as long as the data stay sparse enough. Their entries of X are left untouched. */
export function eliminateFree(problem: Problem): Reduction {
  const pairs = findSplitPairs(problem);
  if (pairs.length === 0) return unchanged(problem);
  const elimination = new Elimination(problem, pairs);
  const mostFill = MOST_GROWTH * problem.entries.value.length + SMALL_FILL;
  for (const pair of pairs.toSorted((a, b) => elimination.count(a) - elimination.count(b)))
    if (elimination.fill <= mostFill) elimination.eliminate(pair);
  const { pivots } = elimination;
  if (pivots.length === 0) return unchanged(problem);
  const used = new Set(pivots.map(({ equation }) => equation.k));
  const kept = Array.from(problem.b, (_, i) => i + 1).filter((k) => !used.has(k));

  function restore(solution: Solution): Solution {
    const [X, S] = [solution.X, solution.S].map((matrix) => matrix.map((part) => part.slice()));
    // The weight of matrix k in A*(y) − C.
    const weights = new Float64Array(problem.b.length + 1).fill(-1, 0, 1);
    for (const [i, k] of kept.entries()) weights[k] = solution.y[i];
    for (const { pair, equation, value, multiples } of pivots.toReversed()) {
      let rest = equation.side;
      for (const [position, entry] of equation.entries) {
        const [block, row, column] = elimination.placeOf(position);
        rest -= (row === column ? 1 : 2) * entry * X[block][positionIn(problem.blocks[block], row, column)];
      }
      const { plus, minus, ratio } = pair;
      [X[plus.block][plus.index], X[minus.block][minus.index]] = [
        Math.max(0, rest / value),
        Math.max(0, -rest / value / ratio),
      ];
      S[plus.block][plus.index] = S[minus.block][minus.index] = 0;
      for (const [k, multiple] of multiples) weights[equation.k] -= multiple * weights[k];
    }
    return { X, y: weights.slice(1), S };
  }

  const left = pairs.length > pivots.length ? ` of ${pairs.length}` : "";
  const notes = [`eliminated ${pivots.length}${left} free variable${pairs.length > 1 ? "s" : ""}`];
  return { problem: reducedProblem(problem, elimination, kept), restore, notes };
}
