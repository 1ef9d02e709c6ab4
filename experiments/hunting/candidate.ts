// A search moves numbers that may take any value. These are their meanings as a problem, and their first draws.

import type { Random } from "../../generators/sampling/random.js";
import { exp, pow, sinh } from "../../solver/linalg/elementary.js";
import { orderOf } from "../../solver/problem/problem.js";
import type { Candidate, Shape } from "../study/hunt.js";
import { type Sketch, triangleOf } from "./sketch.js";

/** The spread of a random start's ln v is log-uniform between these, over the root of its length at the low end. */
const [NARROWEST, WIDEST] = [0.1, 2];

/** How many different entries a constraint has in these blocks. */
export function entriesIn(blocks: readonly number[]): number {
  return blocks.reduce((total, size) => total + triangleOf(size).length, 0);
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

/** The candidate's problem of order n. */
export function sketchOf({ blocks, firstMu }: Shape, { weights, rows, spectrum }: Candidate, n: number): Sketch {
  const repeats = repeatsOf(blocks, weights, n);
  let [entry, index] = [0, 0];
  const parts = blocks.map((size, at) => {
    const [from, to] = [entry, entry + entriesIn([size])];
    entry = to;
    // Off the path, r copies count √r times in every norm. So their numbers are taken over √r, and a step suits all blocks.
    const scale = spectrum ? Math.sqrt(repeats[at]) : 1;
    const v = Array.from({ length: Math.abs(size) }, () => (spectrum ? exp(spectrum[index++] / scale) : 1));
    return {
      size,
      repeats: repeats[at],
      v,
      rows: rows.map((row) => row.slice(from, to).map((own) => sinh(own) / scale)),
    };
  });
  return { parts, firstMu: spectrum && firstMu };
}

/** All its numbers in a row. */
export function numbersOf({ weights, rows, spectrum = [] }: Candidate): number[] {
  return [...weights, ...rows.flat(), ...spectrum];
}

/** A candidate of the same form with these numbers. */
export function withNumbers({ weights, rows, spectrum }: Candidate, numbers: readonly number[]): Candidate {
  let at = 0;
  const taken = (values: readonly number[]): number[] => values.map(() => numbers[at++]);
  return { weights: taken(weights), rows: rows.map(taken), ...(spectrum && { spectrum: taken(spectrum) }) };
}

/** Weights uniform on [0, 1], normal entries, and a start on the path. */
export function randomCandidate({ blocks, m }: Shape, random: Random): Candidate {
  return {
    weights: blocks.map(() => random.uniform()),
    rows: Array.from({ length: m }, () => [...random.normals(entriesIn(blocks))]),
  };
}

/** A random candidate like the needle: one block has nearly all the repeats. The hardest problems found are so. */
export function needleLike(shape: Shape, random: Random): Candidate {
  const { weights, rows } = randomCandidate(shape, random);
  const heaviest = weights.indexOf(Math.max(...weights));
  return { weights: weights.map((weight, at) => (at === heaviest ? 1 : -weight)), rows };
}

/** A candidate for a chain to begin with. Where the start is free, it is anywhere from very near the path to far off. */
export function firstCandidate(shape: Shape, random: Random): Candidate {
  const candidate = needleLike(shape, random);
  if (!shape.start) return candidate;
  const spread = WIDEST * pow(NARROWEST / Math.sqrt(orderOf(shape.blocks)) / WIDEST, random.uniform());
  const shift = random.below(2) * random.normal();
  return { ...candidate, spectrum: [...random.normals(orderOf(shape.blocks))].map((z) => shift + spread * z) };
}
