// Goemans and Williamson (1995): X is the Gram matrix of a unit vector for each vertex, and a random hyperplane through
// the origin parts them. With X = LLᵀ and a normal vector r, vertex i takes the sign of (Lr)_i.
import { BlockMatrix } from "../../solver/cones/block-matrix.js";
import { loadBlocks, saveBlocks } from "../../solver/cones/blocks.js";
import { cholesky } from "../../solver/cones/decompositions.js";
import { ProductCone } from "../../solver/cones/product-cone.js";
import { scoped } from "../../solver/linalg/heap.js";
import type { Values } from "../../solver/parameters/parameters.js";
import type { Blocks, Problem } from "../../solver/problem/problem.js";
import { Random } from "../sampling/random.js";

/** The options of the rounding. */
export const ROUNDING = {
  cutSeed: { about: "seed of the hyperplanes", default: 1, min: 0, integer: true },
  cutTrials: { about: "hyperplanes to try; 0 asks for no cut", default: 100, min: 0, max: 1e6, integer: true },
} as const;

/** A split of a graph's vertices in two. */
export interface Cut {
  /** The total weight of the edges between the sides. */
  readonly weight: number;
  /** The vertices by name. The first side has the graph's first vertex. */
  readonly sides: readonly [string[], string[]];
  /** It is the best of this many hyperplanes from this seed. */
  readonly trials: number;
  readonly seed: number;
}

/** An optimal X is singular. Adding this much of I lets it be factored, and moves no cosine by more. */
const SHIFT = 1e-8;

/** L by columns, or undefined if X is not semidefinite. */
function gramFactor(X: Blocks, n: number): Float64Array | undefined {
  return scoped(() => {
    const cone = new ProductCone([n]);
    const L = cholesky(loadBlocks(cone, X).plus(BlockMatrix.identity(cone, SHIFT)));
    return L && saveBlocks(L, [n])[0];
  });
}

/** 0 for each vertex on the side of the first, and 1 for the others. */
function sidesOf(L: Float64Array, r: Float64Array): Uint8Array {
  const n = r.length;
  const heights = new Float64Array(n);
  for (let j = 0; j < n; j++) for (let i = j; i < n; i++) heights[i] += L[i + j * n] * r[j];
  const sides = new Uint8Array(n);
  for (let i = 0; i < n; i++) sides[i] = heights[i] < 0 === heights[0] < 0 ? 0 : 1;
  return sides;
}

/** Off its diagonal, C has a quarter of each edge's weight. */
function weightOf({ entries: { starts, row, column, value } }: Problem, sides: Uint8Array): number {
  let weight = 0;
  for (let e = 0; e < starts[1]; e++) weight += 4 * value[e] * (sides[row[e]] ^ sides[column[e]]);
  return weight;
}

/** The heaviest of some random cuts from a point X of a max-cut relaxation. Any other problem has none. */
export function roundedCut(problem: Problem, X: Blocks, options: Values<typeof ROUNDING>): Cut | undefined {
  const [{ vertices }, { cutSeed: seed, cutTrials: trials }] = [problem, options];
  const L = vertices && trials > 0 && gramFactor(X, vertices.length);
  if (!L) return undefined;
  const random = new Random(`cut seed=${seed}`);
  // Under negative weights, to cut nothing may beat every trial.
  let best = { sides: new Uint8Array(vertices.length) as Uint8Array, weight: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const sides = sidesOf(L, random.normals(vertices.length));
    const weight = weightOf(problem, sides);
    if (weight > best.weight) best = { sides, weight };
  }
  const side = (which: number): string[] => vertices.filter((_, i) => best.sides[i] === which);
  return { weight: best.weight, sides: [side(0), side(1)], trials, seed };
}
