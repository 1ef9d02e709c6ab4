// Modelling tools write t ≥ ‖r‖² as the cone (t + 1, t − 1, 2r), and for a large t rounding then takes the 1. The same
// cone is the rotated one with u = x₀ + x_j and v = (x₀ − x_j)/2, where t and 1 stand apart and a boost can bring them to
// one size. The tool may also have named x₀ and x_j by equations, such as x₀ − t = 1; those are added and subtracted too.

import { datumAt, product, sum } from "../digits/data-arithmetic.js";
import type { Real } from "../digits/words.js";
import { ConeLayout } from "./cone-layout.js";
import type { ConeRun, ConicProgram, Substitution } from "./conic-statement.js";
import { Triplets } from "./triplets.js";

/** The rows of a program's data, or its columns. */
type Side = "constraints" | "variables";

/** Two lines of a side, which give way to the sum and the difference of the first and `sign` times the second. */
interface Pair {
  readonly side: Side;
  readonly lines: readonly [number, number];
  readonly sign: number;
}

/** A second-order cone whose x₀ and x_j share a term. Their own pair comes first, and then those that name them. */
export interface Square {
  readonly run: number;
  readonly pairs: readonly Pair[];
}

/** One coordinate of a cone, followed through the lines that name it. */
type Chain = readonly { readonly line: number; readonly coefficient: number }[];

const OTHER = { constraints: "variables", variables: "constraints" } as const;
/** The lines that any combination leaves what they are. */
const LINEAR = { constraints: "zero", variables: "free" } as const;
/** A cone's row may be a variable, which an equation defines. */
const LONGEST_CHAIN = 3;

/** The number that occurs most often; the first of them in a tie. */
function commonest(votes: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].reduce<[number, number] | undefined>((a, b) => (a && a[1] >= b[1] ? a : b), undefined)?.[0];
}

/** The nonzeros of each line of a side, without b and c. */
function linesOf({ data }: ConicProgram, side: Side): Map<number, Map<number, number>> {
  const [own, across] = side === "constraints" ? [data.rows, data.columns] : [data.columns, data.rows];
  const lines = new Map<number, Map<number, number>>();
  for (let at = 0; at < data.count; at++) {
    if (own[at] < 0 || across[at] < 0) continue;
    const line = lines.get(own[at]) ?? new Map<number, number>();
    lines.set(own[at], line.set(across[at], (line.get(across[at]) ?? 0) + data.values[at]));
  }
  return lines;
}

/** The program's squares. No two of them share a line. */
export function squaresOf(program: ConicProgram): Square[] {
  const layouts = { constraints: new ConeLayout(program.constraints), variables: new ConeLayout(program.variables) };
  const known: Partial<Record<Side, ReturnType<typeof linesOf>>> = {};
  const termsOf = (side: Side, chain: Chain): [number, number][] => {
    known[side] ??= linesOf(program, side);
    return [...(known[side].get(chain[0].line) ?? [])].filter(([across]) => across !== chain[1]?.line);
  };
  const extended = (side: Side, chain: Chain): Chain => {
    const [terms, layout] = [termsOf(side, chain), layouts[OTHER[side]]];
    const isNamed = terms.length === 1 && layout.runs[layout.runOf(terms[0][0])].kind === LINEAR[OTHER[side]];
    return isNamed ? [{ line: terms[0][0], coefficient: terms[0][1] }, ...chain] : [];
  };

  function pairsOf(side: Side, [head, ...rest]: readonly Chain[]): Pair[] {
    if (head.length === 0 || head.length > LONGEST_CHAIN) return [];
    const isAlike = (chain: Chain): boolean =>
      chain.length > 0 && chain[0].line !== head[0].line && Math.abs(chain[0].coefficient / head[0].coefficient) === 1;
    const [alike, terms] = [rest.filter(isAlike), new Map(termsOf(side, head))];
    const shared = (chain: Chain) =>
      termsOf(side, chain).filter(([across, value]) => Math.abs(value) === Math.abs(terms.get(across) ?? Number.NaN));
    const axis = commonest(alike.flatMap((chain, at) => shared(chain).map(() => at)));
    if (axis === undefined)
      return pairsOf(
        OTHER[side],
        [head, ...alike].map((chain) => extended(side, chain)),
      );
    let sign = 1;
    return head.toReversed().map(({ line, coefficient }, depth) => {
      const back = head.length - 1 - depth;
      sign *= alike[axis][back].coefficient / coefficient;
      return { side: back % 2 ? OTHER[side] : side, lines: [line, alike[axis][back].line], sign };
    });
  }

  const taken = new Set<string>();
  return (["constraints", "variables"] as const).flatMap((side) =>
    program[side].flatMap(({ kind, size }, run) => {
      if (kind !== "second-order" || size < 3) return [];
      const chains = Array.from({ length: size }, (_, j) => [{ line: layouts[side].firsts[run] + j, coefficient: 1 }]);
      const pairs = pairsOf(side, chains);
      const names = pairs.flatMap((pair) => pair.lines.map((line) => `${pair.side} ${line}`));
      if (names.length === 0 || new Set(names).size < names.length || names.some((name) => taken.has(name))) return [];
      for (const name of names) taken.add(name);
      return { run, pairs };
    }),
  );
}

/** What each changed line of a side adds to the new ones. For columns, that is also each old variable in the new. */
function substitutionOf(squares: readonly Square[], side: Side): Substitution {
  const [ofSum, ofDifference] = side === "constraints" ? [1, 0.5] : [0.5, 1];
  const substitution = new Map<number, [number, number][]>();
  for (const { pairs } of squares) {
    for (const [depth, { side: own, lines, sign }] of pairs.entries()) {
      if (own !== side) continue;
      const [first, second] = lines;
      // A rotated cone has its v second.
      const place = depth === 0 ? first + 1 : second;
      substitution.set(place, [[second, 1]]);
      substitution.set(first, [
        [first, ofSum],
        [place, ofDifference],
      ]);
      substitution.set(second, [
        [first, sign * ofSum],
        [place, -sign * ofDifference],
      ]);
    }
  }
  return substitution;
}

/** The same program with these squares as rotated cones, and the old variables in terms of its own. */
export function withRotatedCones(
  program: ConicProgram,
  squares: readonly Square[],
): ConicProgram & { readonly substitution: Substitution } {
  const [ofRows, substitution] = [substitutionOf(squares, "constraints"), substitutionOf(squares, "variables")];
  const { rows, columns, values, count } = program.data;
  // The terms must cancel here, before a boost parts their sizes.
  const [data, sums] = [new Triplets(), new Map<string, [number, number, Real]>()];
  for (let at = 0; at < count; at++) {
    const [toRows, toColumns] = [ofRows.get(rows[at]), substitution.get(columns[at])];
    if (!toRows && !toColumns) data.add(rows[at], columns[at], datumAt(values, at));
    else
      for (const [row, left] of toRows ?? [[rows[at], 1]])
        for (const [column, right] of toColumns ?? [[columns[at], 1]]) {
          const before = sums.get(`${row} ${column}`)?.[2] ?? 0;
          sums.set(`${row} ${column}`, [row, column, sum(before, product(left * right, datumAt(values, at)))]);
        }
  }
  for (const entry of sums.values()) data.add(...entry);
  const runsOf = (side: Side): ConeRun[] => {
    const turned = new Set(squares.flatMap(({ run, pairs }) => (pairs[0].side === side ? run : [])));
    return program[side].map((run, at) => (turned.has(at) ? { ...run, kind: "rotated" } : run));
  };
  return { ...program, variables: runsOf("variables"), constraints: runsOf("constraints"), data, substitution };
}
