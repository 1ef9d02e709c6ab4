import type { Real } from "../digits/words.js";

/** Vertices count from 0. There are no loops, and no edge comes twice. */
export interface Graph {
  readonly n: number;
  readonly edges: readonly Edge[];
  /** What the graph's file calls each vertex. */
  readonly names?: readonly string[];
}

/** An undirected edge. Vertices count from 0. */
export type Edge = readonly [from: number, to: number, weight: Real];

/** The graph with an edge of weight 1 wherever `isEdge` holds. It is asked once for each i < j, in order. */
export function graphWhere(n: number, isEdge: (i: number, j: number) => boolean): Graph {
  const edges: Edge[] = [];
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) if (isEdge(i, j)) edges.push([i, j, 1]);
  return { n, edges };
}

/** The graph with just the edges that this one lacks. */
export function complement({ n, edges, names }: Graph): Graph {
  const present = new Set(edges.map(([i, j]) => i * n + j));
  return { ...graphWhere(n, (i, j) => !present.has(i * n + j)), names };
}
