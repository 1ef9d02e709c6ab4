// The Goemans–Williamson bound on a cut: max ¼⟨L,X⟩ with diag X = 1, where L is the Laplacian.
import { EntryList } from "../../solver/problem/entry-list.js";
import { MAXIMISATION, type Problem } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import {
  cycleCosine,
  familyGraph,
  GRAPH_PARAMETERS,
  type Graph,
  START_DOMINANCE,
  whyNoSuchGraph,
} from "../sampling/graphs.js";
import { scaledIdentity } from "../sampling/spectral.js";
import { defineGenerator } from "./generator.js";

/** The max-cut relaxation of a weighted graph, with a strictly feasible start. */
export function maxcutProblem({ n, edges, names }: Graph): Problem {
  const list = new EntryList();
  const t = START_DOMINANCE * Math.sqrt(edges.reduce((total, [, , weight]) => total + (weight * weight) / 8, 0)) || 1;
  const S = scaledIdentity([n], t);
  const diagonal = new Float64Array(n);
  for (const [i, j, weight] of edges) {
    list.add(0, 0, i, j, weight / 4);
    S[0][i + j * n] = S[0][j + i * n] = weight / 4;
    diagonal[i] -= weight / 4;
    diagonal[j] -= weight / 4;
  }
  for (let i = 0; i < n; i++) {
    list.add(0, 0, i, i, diagonal[i]);
    list.add(i + 1, 0, i, i, 1);
  }
  const start = { X: scaledIdentity([n]), y: diagonal.map((entry) => entry - t), S };
  const vertices = names ?? Array.from({ length: n }, (_, i) => String(i + 1));
  return { blocks: [n], b: new Float64Array(n).fill(1), entries: list.finish(n), terms: MAXIMISATION, start, vertices };
}

/** The max-cut relaxation of a random or a named graph. */
export const maxcut = defineGenerator({
  name: "maxcut",
  summary: "the semidefinite bound on a graph's largest cut",
  parameters: {
    ...GRAPH_PARAMETERS,
    weights: {
      about: "edge weights: 1, ±1, or uniform on (0, 1]",
      choices: ["unit", "signs", "uniform"],
      default: "unit",
    },
  },
  whyInvalid: (shape) => whyTooLarge([shape.n], shape.n) ?? whyNoSuchGraph(shape),
  generate(shape, random) {
    const { n, graph, weights } = shape;
    const weight = { unit: () => 1, signs: () => 2 * random.below(2) - 1, uniform: () => 1 - random.uniform() }[
      weights
    ];
    const problem = maxcutProblem({ n, edges: familyGraph(shape, random).edges.map(([i, j]) => [i, j, weight()]) });
    // On a vertex-transitive graph the bound is n λ_max(L)/4.
    const largest = {
      random: undefined,
      cycle: 2 + 2 * cycleCosine(n),
      complete: n > 1 ? n : 0,
      paley: (n + Math.sqrt(n)) / 2,
      petersen: 5,
    }[graph];
    return { ...problem, optimum: weights === "unit" && largest !== undefined ? (n * largest) / 4 : undefined };
  },
});
