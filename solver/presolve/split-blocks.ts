// Indices of a block that no entry of the data links are independent: some optimal X is zero between them. So a block
// splits into its connected components, the single indices join one diagonal block, and untouched ones go.

import { datumAt } from "../digits/data-arithmetic.js";
import { EntryList } from "../problem/entry-list.js";
import { type Blocks, isOrthant, type Problem, positionIn, zeroBlocks } from "../problem/problem.js";
import { exactly, type Reduction, unchanged } from "./reduction.js";

interface Component {
  readonly block: number;
  readonly indices: number[];
}

function componentsOf({ blocks, secondOrder, entries: { block, row, column } }: Problem): Component[] {
  // −1 marks an untouched index.
  const parents = blocks.map((size) => new Int32Array(Math.abs(size)).fill(-1));
  // A second-order cone stays whole.
  const isVector = Uint8Array.from(secondOrder ?? blocks.map(() => false), Number);
  for (const [at, parent] of parents.entries()) if (isVector[at]) parent.fill(0);
  const root = (parent: Int32Array, index: number): number => {
    let i = index;
    if (parent[i] < 0) parent[i] = i;
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (let e = 0; e < block.length; e++) {
    if (isVector[block[e]]) continue;
    const parent = parents[block[e]];
    if (parent[row[e]] < 0 || parent[row[e]] !== parent[column[e]])
      parent[root(parent, row[e])] = root(parent, column[e]);
  }
  return parents.flatMap((parent, index) => {
    const byRoot = new Map<number, Component>();
    for (let i = 0; i < parent.length; i++) {
      if (parent[i] < 0) continue;
      const key = root(parent, i);
      if (!byRoot.has(key)) byRoot.set(key, { block: index, indices: [] });
      byRoot.get(key)?.indices.push(i);
    }
    return [...byRoot.values()];
  });
}

function scatter(values: Float64Array, indices: number[], to: Float64Array, offset: number): void {
  for (let k = 0; k < indices.length; k++) to[offset + indices[k]] = values[k];
}

/** Splits every block into the parts that the data links. */
export function splitBlocks(problem: Problem): Reduction {
  const { blocks, entries, b } = problem;
  const components = componentsOf(problem);
  const isWhole = ({ block, indices }: Component): boolean => blocks[block] < 0 || indices.length === blocks[block];
  const wholeCount = blocks.reduce((count, size, at) => count + (isOrthant(problem, at) ? Math.abs(size) : 1), 0);
  if (components.length === 0 || (components.length === wholeCount && components.every(isWhole)))
    return unchanged(problem);

  const dense = components.filter(({ indices }) => indices.length > 1);
  const single = components.filter(({ indices }) => indices.length === 1);
  const sizes = [
    ...dense.map(({ block, indices }) => Math.sign(blocks[block]) * indices.length),
    ...(single.length > 0 ? [-single.length] : []),
  ];
  const [newBlock, newIndex] = [0, 1].map(() => blocks.map((size) => new Int32Array(Math.abs(size))));
  const place = (block: number, index: number, to: number, at: number): void => {
    newBlock[block][index] = to;
    newIndex[block][index] = at;
  };
  for (const [to, { block, indices }] of dense.entries())
    for (const [at, index] of indices.entries()) place(block, index, to, at);
  for (const [at, { block, indices }] of single.entries()) place(block, indices[0], dense.length, at);

  const list = new EntryList(entries.value.length);
  const { starts, block, row, column, value } = entries;
  const move = (k: number): void => {
    for (let e = starts[k]; e < starts[k + 1]; e++)
      list.add(
        k,
        newBlock[block[e]][row[e]],
        newIndex[block[e]][row[e]],
        newIndex[block[e]][column[e]],
        datumAt(value, e),
      );
  };
  for (let k = 0; k <= b.length; k++) move(k);

  function joined(parts: Blocks): Blocks {
    const whole = zeroBlocks(blocks);
    for (const { block, indices } of components) {
      const [to, from, places] = [whole[block], newBlock[block][indices[0]], newIndex[block]];
      const first = places[indices[0]];
      for (const j of blocks[block] < 0 ? indices.slice(0, 1) : indices) {
        const source = parts[from].subarray(positionIn(sizes[from], first, places[j]));
        scatter(source, indices, to, positionIn(blocks[block], 0, j));
      }
    }
    return whole;
  }

  return {
    problem: {
      ...problem,
      blocks: sizes,
      secondOrder: problem.secondOrder && sizes.map((size, at) => size < 0 && at < dense.length),
      entries: list.finish(b.length),
      start: undefined,
    },
    restore: exactly({ X: joined, S: joined }),
    notes: [
      `split the cone into ${dense.length} ${problem.secondOrder ? "larger" : "dense"} and ${single.length} scalar parts`,
    ],
  };
}
