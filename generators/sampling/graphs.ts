import { type Graph, graphWhere } from "../../solver/graphs/graph.js";
import type { Values } from "../../solver/parameters/parameters.js";
import type { Random } from "./random.js";

/** The parameters that every generator on graphs has. */
export const GRAPH_PARAMETERS = {
  n: { about: "number of vertices", default: 10, min: 1, integer: true },
  graph: {
    about: "G(n, density), or a family with a known optimum",
    choices: ["random", "cycle", "complete", "paley", "petersen"],
    default: "random",
  },
  density: { about: "probability of each edge of a random graph", default: 0.5, min: 0, max: 1 },
} as const;

type GraphShape = Values<typeof GRAPH_PARAMETERS>;

function isPrime(n: number): boolean {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false;
  return n > 1;
}

/** Why the named family has no graph on n vertices, if it has none. */
export function whyNoSuchGraph({ n, graph }: GraphShape): string | undefined {
  if (graph === "cycle" && n < 3) return "a cycle needs n ≥ 3";
  if (graph === "petersen" && n !== 10) return "the Petersen graph has n = 10";
  return graph === "paley" && !(n % 4 === 1 && isPrime(n))
    ? "a Paley graph needs a prime n that is 1 modulo 4, such as 5, 13 or 17"
    : undefined;
}

/** The number of edges, or its mean for a random graph, so that a size can be refused before any is drawn. */
export function expectedEdges({ n, graph, density }: GraphShape): number {
  const pairs = (n * (n - 1)) / 2;
  return { random: density * pairs, cycle: n, complete: pairs, paley: pairs / 2, petersen: 15 }[graph];
}

/** The named family's graph on n vertices. Only `random` draws from the stream. */
export function familyGraph({ n, graph, density }: GraphShape, random: Random): Graph {
  const squares = new Set(Array.from({ length: n }, (_, k) => (k * k) % n));
  // Petersen's vertices are the pairs from five things, as bit masks, and disjoint pairs are adjacent.
  const pairs = [3, 5, 6, 9, 10, 12, 17, 18, 20, 24];
  const rules: Record<GraphShape["graph"], (i: number, j: number) => boolean> = {
    random: () => random.uniform() < density,
    cycle: (i, j) => j - i === 1 || j - i === n - 1,
    complete: () => true,
    paley: (i, j) => squares.has(j - i),
    petersen: (i, j) => (pairs[i] & pairs[j]) === 0,
  };
  return graphWhere(n, rules[graph]);
}

/** −λ_min/2 of a cycle's adjacency matrix: 1, or cos(π/n) for odd n. A series, as the engine's cosine varies. */
export function cycleCosine(n: number): number {
  const angle = n % 2 === 0 ? 0 : Math.PI / n;
  let cosine = 1;
  for (let k = 24; k > 0; k -= 2) cosine = 1 - (cosine * angle * angle) / (k * (k - 1));
  return cosine;
}
