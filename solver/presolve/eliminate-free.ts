// A free variable is solved for from one constraint, and substituted into the others and the objective: Gaussian
// elimination, with sparse pivots (Kobayashi, Nakata and Kojima 2007). What is left has an interior, and fewer
// constraints. On the dual side this solves the equations among the y_i.

import { datumAt, difference, isPrecise, negative, product, ratio, setDatum } from "../digits/data-arithmetic.js";
import { ExactSums } from "../digits/exact-sums.js";
import { arrayOf, byWords, type Real, rounded } from "../digits/words.js";
import { firstAbove } from "../linalg/arrays.js";
import { plus } from "../linalg/vector.js";
import { EntryList } from "../problem/entry-list.js";
import type { Problem, Solution } from "../problem/problem.js";
import { offsetTerms, positionIn } from "../problem/problem.js";
import { MOST_GROWTH, PIVOT_SHARE, SMALL_FILL } from "../tuning/heuristics.js";
import type { Reduction } from "./reduction.js";
import { unchanged } from "./reduction.js";
import { remainder, SparseRow } from "./sparse-row.js";
import type { SplitPair } from "./split-pairs.js";

/** Matrix k, by the position of each entry, with its right-hand side. That of C is minus the objective's constant. */
interface Equation {
  readonly k: number;
  row: SparseRow;
  side: Real;
}

/** One variable, the equation that gave it, and the multiple of that which each other equation lost. */
interface Pivot {
  readonly pair: SplitPair;
  readonly equation: Equation;
  readonly value: Real;
  readonly multiples: readonly (readonly [k: number, multiple: Real])[];
}

/** Numbers all entries of X, block after block. */
class Positions {
  private readonly offsets = [0];

  constructor(private readonly blocks: readonly number[]) {
    for (const [at, size] of blocks.entries()) this.offsets.push(this.offsets[at] + (size < 0 ? -size : size * size));
  }

  of(block: number, row: number, column = row): number {
    return this.offsets[block] + positionIn(this.blocks[block], row, column);
  }

  /** Calls back with each entry of a row, at its place in X. */
  visit(
    { positions, values }: SparseRow,
    see: (block: number, row: number, column: number, value: Real) => void,
  ): void {
    const { offsets, blocks } = this;
    for (let e = 0, block = 0; e < positions.length; e++) {
      if (offsets[block + 1] <= positions[e]) block = firstAbove(offsets, positions[e]) - 1;
      const at = positions[e] - offsets[block];
      if (blocks[block] < 0) see(block, at, at, datumAt(values, e));
      else see(block, at % blocks[block], Math.floor(at / blocks[block]), datumAt(values, e));
    }
  }
}

class Elimination {
  readonly equations = new Map<number, Equation>();
  readonly pivots: Pivot[] = [];
  readonly positions: Positions;
  fill = 0;
  /** The equations still in use that hold each free variable, by its position. */
  private readonly holders = new Map<number, Set<Equation>>();

  constructor(
    private readonly problem: Problem,
    pairs: readonly SplitPair[],
  ) {
    const { starts, block, row } = problem.entries;
    this.positions = new Positions(problem.blocks);
    for (const { plus } of pairs) this.holders.set(this.positions.of(plus.block, plus.index), new Set());
    const hasFree = new Uint8Array(problem.blocks.length);
    for (const { plus } of pairs) hasFree[plus.block] = 1;
    const lastBlock = hasFree.lastIndexOf(1);
    for (let k = 0; k <= problem.b.length; k++)
      for (let e = starts[k]; e < starts[k + 1] && block[e] <= lastBlock; e++)
        if (hasFree[block[e]]) this.holders.get(this.positions.of(block[e], row[e]))?.add(this.equation(k));
  }

  /** Whether the variable is done with: it is eliminated if that touches at most `most` entries, or no constraint holds it. */
  eliminate(pair: SplitPair, most: number): boolean {
    const at = this.positions.of(pair.plus.block, pair.plus.index);
    const holders = Array.from(this.holders.get(at) ?? []);
    const equation = choosePivot(holders, at);
    if (!equation) return true;
    if ((holders.length - 1) * equation.row.size > most) return false;
    const twin = this.positions.of(pair.minus.block, pair.minus.index);
    const value = equation.row.at(at);
    const free = equation.row.positions.filter((position) => this.holders.has(position));
    for (const position of free) this.holders.get(position)?.delete(equation);
    const multiples = holders
      .filter((other) => other !== equation)
      .map((other) => {
        const multiple = ratio(other.row.at(at), value);
        const row = other.row.minus(equation.row, multiple, at, twin);
        this.fill += row.size - other.row.size;
        [other.row, other.side] = [row, remainder(other.side, product(multiple, equation.side))];
        for (const position of free) this.holders.get(position)?.[row.at(position) ? "add" : "delete"](other);
        return [other.k, multiple] as const;
      });
    equation.row = equation.row.minus(equation.row, 0, at, twin);
    this.pivots.push({ pair, equation, value, multiples });
    return true;
  }

  private equation(k: number): Equation {
    const known = this.equations.get(k);
    if (known) return known;
    const { starts, block, row, column, value } = this.problem.entries;
    const positions = new Int32Array(starts[k + 1] - starts[k]);
    for (let e = starts[k]; e < starts[k + 1]; e++)
      positions[e - starts[k]] = this.positions.of(block[e], row[e], column[e]);
    const own = new SparseRow(
      positions,
      byWords(value, (word) => word.subarray(starts[k], starts[k + 1])),
    );
    const equation = { k, row: own, side: k === 0 ? 0 : datumAt(this.problem.b, k - 1) };
    this.equations.set(k, equation);
    return equation;
  }
}

/** The shortest of the stable rows. The right-hand side counts, so that a wide bound spreads to no other row. */
function choosePivot(holders: readonly Equation[], at: number): Equation | undefined {
  const shares = holders.map(({ k, row, side }) =>
    k > 0 ? Math.abs(rounded(row.at(at))) / Math.max(Math.abs(rounded(side)), row.largest) : -1,
  );
  const enough = PIVOT_SHARE * shares.reduce((most, share) => Math.max(most, share), 0);
  let best: Equation | undefined;
  holders.forEach((own, i) => {
    if (shares[i] >= enough && (!best || (own.row.size - best.row.size || own.k - best.k) < 0)) best = own;
  });
  return best;
}

function reducedProblem(problem: Problem, elimination: Elimination, kept: readonly number[]): Problem {
  const { starts, block, row, column, value } = problem.entries;
  const list = new EntryList(Math.max(0, value.length + elimination.fill));
  for (const [to, k] of [0, ...kept].entries()) {
    const changed = elimination.equations.get(k)?.row;
    if (changed) elimination.positions.visit(changed, (own, i, j, entry) => list.add(to, own, i, j, entry));
    else for (let e = starts[k]; e < starts[k + 1]; e++) list.add(to, block[e], row[e], column[e], datumAt(value, e));
  }
  const { blocks, secondOrder, b, terms } = problem;
  const { sign, swapsSides, offset, preciseOffset } = terms;
  return {
    blocks,
    secondOrder,
    b: arrayOf(kept.map((k) => elimination.equations.get(k)?.side ?? datumAt(b, k - 1))),
    entries: list.finish(kept.length),
    terms: {
      sign,
      swapsSides,
      ...offsetTerms(difference(preciseOffset ?? offset, product(sign, elimination.equations.get(0)?.side ?? 0))),
    },
  };
}

/** Solves for the weights of the pivots' equations, from the last to the first. */
function substituteBack(pivots: readonly Pivot[], weights: Float64Array): Float64Array {
  for (const { equation, multiples } of pivots.toReversed())
    for (const [k, multiple] of multiples)
      setDatum(weights, equation.k, difference(datumAt(weights, equation.k), product(multiple, datumAt(weights, k))));
  return weights;
}

/** One round of iterative refinement of the dual's equations. A certificate must meet them to the last digit. */
function refined({ entries }: Problem, { pivots, positions }: Elimination, weights: Float64Array): Float64Array {
  const turns = new Map(pivots.map(({ pair }, turn) => [positions.of(pair.plus.block, pair.plus.index), turn]));
  const blocks = new Set(pivots.map(({ pair }) => pair.plus.block));
  const sums = new ExactSums(pivots.length);
  for (const [k, weight] of weights.entries()) {
    for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++) {
      const turn = blocks.has(entries.block[e]) ? turns.get(positions.of(entries.block[e], entries.row[e])) : undefined;
      if (turn !== undefined) sums.add(turn, weight, entries.value[e]);
    }
  }
  const [residuals, change] = [sums.values(), new Float64Array(weights.length)];
  for (const [turn, { equation, value }] of pivots.entries()) {
    change[equation.k] = -residuals[turn] / rounded(value);
    equation.row.positions.forEach((position, e) => {
      const later = turns.get(position);
      if (later !== undefined) residuals[later] += change[equation.k] * equation.row.values[e];
    });
  }
  return change.every(Number.isFinite) ? plus(weights, substituteBack(pivots, change)) : weights;
}

/** Eliminates independent free variables, while the data stay sparse enough. Their entries of X are left untouched. */
export function eliminateFree(problem: Problem, pairs: readonly SplitPair[]): Reduction {
  if (pairs.length === 0) return unchanged(problem);
  const elimination = new Elimination(problem, pairs);
  const mostFill = MOST_GROWTH * problem.entries.value.length + SMALL_FILL;
  // The cheapest go first (Markowitz 1957), in rounds.
  for (let [waiting, most] = [pairs, 1]; waiting.length > 0; most *= 2)
    waiting = waiting.filter((pair) => elimination.fill <= mostFill && !elimination.eliminate(pair, most));
  const { pivots } = elimination;
  if (pivots.length === 0) return unchanged(problem);
  const used = new Set(pivots.map(({ equation }) => equation.k));
  const kept = Array.from(problem.b, (_, i) => i + 1).filter((k) => !used.has(k));

  function restore(solution: Solution): Solution {
    const [X, S] = [solution.X, solution.S].map((matrix) =>
      matrix.map((part) => byWords(part, (word) => word.slice())),
    );
    // The weight of matrix k in A*(y) − C.
    const weights = new Float64Array(problem.b.length + 1).fill(-1, 0, 1);
    for (const [i, k] of kept.entries()) setDatum(weights, k, datumAt(solution.y, i));
    for (const { pair, equation, value } of pivots.toReversed()) {
      let rest = equation.side;
      elimination.positions.visit(equation.row, (block, row, column, entry) => {
        const own = datumAt(X[block], positionIn(problem.blocks[block], row, column));
        rest = difference(rest, product(product(row === column ? 1 : 2, entry), own));
      });
      const free = ratio(rest, value);
      for (const [{ block, index }, entry] of [
        [pair.plus, free],
        [pair.minus, negative(ratio(free, pair.ratio))],
      ] as const) {
        setDatum(X[block], index, rounded(entry) <= 0 ? 0 : entry);
        setDatum(S[block], index, 0);
      }
    }
    substituteBack(pivots, weights);
    const y = byWords(isPrecise() ? weights : refined(problem, elimination, weights), (word) => word.slice(1));
    return { X, y, S };
  }

  const left = pairs.length > pivots.length ? ` of ${pairs.length}` : "";
  const notes = [`eliminated ${pivots.length}${left} free variable${pairs.length > 1 ? "s" : ""}`];
  return { problem: reducedProblem(problem, elimination, kept), restore, notes };
}
