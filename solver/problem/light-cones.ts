// Modelling tools write t ≥ ‖r‖² as the cone (t + 1, t − 1, 2r), where a large t hides the 1. In the light-cone
// coordinates p = x₀ + x_j and q = x₀ − x_j the cone is pq ≥ ‖rest‖², and p and q may each have a size of its own. The
// data betray the axis j: some matrix has equal or opposite entries at x₀ and x_j.

import { EntryList } from "./entry-list.js";
import type { Blocks, Problem } from "./problem.js";

/** The number that occurs most often; the first of them in a tie. */
export function commonest(votes: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const vote of votes) counts.set(vote, (counts.get(vote) ?? 0) + 1);
  return [...counts].reduce<[number, number] | undefined>((a, b) => (a && a[1] >= b[1] ? a : b), undefined)?.[0];
}

/** For each block, its axis j, or 0 if it has none. */
export function axesOf({ blocks, secondOrder, b, entries }: Problem): number[] {
  const { starts, block, row, value } = entries;
  const votes = blocks.map((): number[] => []);
  for (let k = 0; secondOrder && k <= b.length; k++) {
    for (let e = starts[k], head = -1; e < starts[k + 1]; e++) {
      if (!secondOrder[block[e]]) continue;
      if (row[e] === 0) head = e;
      else if (block[head] === block[e] && Math.abs(value[head]) === Math.abs(value[e])) votes[block[e]].push(row[e]);
    }
  }
  return votes.map((own) => commonest(own) ?? 0);
}

/** What becomes of a coordinate of a cone with this axis: the new coordinates, each with its factor. */
type Change = (index: number, axis: number) => (readonly [index: number, factor: number])[];

/** Exchanges x₁ and x_j, and so is its own inverse. */
export const AXIS_SECOND: Change = (index, axis) => [[index === axis ? 1 : index === 1 ? axis : index, 1]];

/** From x₀ and x₁ to p and q, and the way back. */
export const [TO_LIGHT_CONE, FROM_LIGHT_CONE] = [1, 0.5].map(
  (factor): Change =>
    (index) =>
      index > 1 ? [[index, 1]] : [0, 1].map((side) => [side, index * side ? -factor : factor]),
);

/** The matrix in other coordinates. */
export function changedBlocks(matrix: Blocks, axes: readonly number[], change: Change): Blocks {
  return matrix.map((values, at) => {
    if (!axes[at]) return values;
    const changed = new Float64Array(values.length);
    for (const [index, value] of values.entries())
      for (const [to, factor] of change(index, axes[at])) changed[to] += factor * value;
    return changed;
  });
}

/** The problem with all its matrices in other coordinates. */
export function changedProblem(problem: Problem, axes: readonly number[], change: Change): Problem {
  if (!axes.some(Boolean)) return problem;
  const { starts, block, row, column, value } = problem.entries;
  const list = new EntryList(value.length);
  for (let k = 0; k <= problem.b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      if (!axes[block[e]]) list.add(k, block[e], row[e], column[e], value[e]);
      else for (const [to, factor] of change(row[e], axes[block[e]])) list.add(k, block[e], to, to, factor * value[e]);
    }
  }
  return { ...problem, entries: list.finish(problem.b.length) };
}
