// The problems that a hunt tries. With C = I and b = A(I), the point X = S = I, y = 0 is feasible and central, so a
// problem is only its constraint matrices and its repeats. Scaling brings any problem with a central start to this form.

import type { Random } from "../../generators/sampling/random.js";
import { pow, sinh } from "../../solver/linalg/elementary.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import type { Problem } from "../../solver/problem/problem.js";
import { MINIMISATION, orderOf, scaledIdentity } from "../../solver/problem/problem.js";
import { checkedRepeats } from "../../solver/problem/repeats.js";
import type { Candidate, Shape } from "../study/hunt.js";

/** The block, row and column of each entry that a constraint may have. */
export function positionsOf(blocks: readonly number[]): [block: number, row: number, column: number][] {
  const below = (count: number): number[] => [...Array(count).keys()];
  return blocks.flatMap((size, block) =>
    below(Math.abs(size)).flatMap((row) =>
      below(row + 1).map((column): [number, number, number] => [block, row, column]),
    ),
  );
}

/** Repeats that give the order n exactly. What rounding leaves goes to the heaviest of the smallest blocks. */
export function repeatsOf(blocks: readonly number[], weights: readonly number[], n: number): number[] {
  const [sizes, heaviest] = [blocks.map(Math.abs), Math.max(...weights)];
  const shares = weights.map((weight) => pow(n, weight - heaviest));
  const perShare = (n - orderOf(blocks)) / shares.reduce((total, share) => total + share);
  const repeats = shares.map((share, at) => 1 + Math.floor((share * perShare) / sizes[at]));
  const [last] = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b] || weights[b] - weights[a]);
  repeats[last] += (n - orderOf(blocks, { repeats })) / sizes[last];
  return repeats;
}

/** The candidate's problem of order n. If `mirrored`, it lists everything backwards, which changes only the rounding. */
export function problemOf(shape: Shape, { weights, rows }: Candidate, n: number, mirrored = false): Problem {
  const turned = <T>(items: readonly T[]): readonly T[] => (mirrored ? items.toReversed() : items);
  const [blocks, places] = [turned(shape.blocks), turned([...shape.blocks.keys()])];
  const [repeats, positions] = [turned(repeatsOf(shape.blocks, weights, n)), positionsOf(shape.blocks)];
  const [list, b, identity] = [new EntryList(), new Float64Array(shape.m), scaledIdentity(blocks)];
  list.addBlocks(0, blocks, identity);
  for (const [i, entries] of turned(rows).entries()) {
    for (const [at, [block, row, column]] of positions.entries()) {
      const value = sinh(entries[at]);
      list.add(i + 1, places[block], row, column, value);
      if (row === column) b[i] += repeats[places[block]] * value;
    }
  }
  const start = { X: identity, y: new Float64Array(shape.m), S: identity };
  return {
    blocks,
    repeats: checkedRepeats(blocks, repeats),
    b,
    entries: list.finish(shape.m),
    terms: MINIMISATION,
    start,
  };
}

/** Weights uniform on [0, 1], and normal entries. */
export function randomCandidate({ blocks, m }: Shape, random: Random): Candidate {
  const { length } = positionsOf(blocks);
  return {
    weights: blocks.map(() => random.uniform()),
    rows: Array.from({ length: m }, () => [...random.normals(length)]),
  };
}

/** A random candidate like the needle: one block has nearly all the repeats. The hardest problems found are so. */
export function needleLike(shape: Shape, random: Random): Candidate {
  const { weights, rows } = randomCandidate(shape, random);
  const heaviest = weights.indexOf(Math.max(...weights));
  return { weights: weights.map((weight, at) => (at === heaviest ? 1 : -weight)), rows };
}
