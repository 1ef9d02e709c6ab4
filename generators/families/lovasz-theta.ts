// Lovász's ϑ: max Σ √(w_i w_j) X_ij with tr X = 1 and X_ij = 0 on every edge.

import { dot } from "../../solver/linalg/vector.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { MAXIMISATION, type Problem } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import {
  cycleCosine,
  expectedEdges,
  familyGraph,
  GRAPH_PARAMETERS,
  type Graph,
  START_DOMINANCE,
  whyNoSuchGraph,
} from "../sampling/graphs.js";
import { scaledIdentity } from "../sampling/spectral.js";
import { defineGenerator } from "./generator.js";

/** The problem whose optimum is ϑ of a graph with these vertex weights, with a strictly feasible start. */
export function thetaProblem({ n, edges }: Graph, weights = new Float64Array(n).fill(1)): Problem {
  const roots = weights.map(Math.sqrt);
  const C = new Float64Array(n * n).map((_, at) => -roots[at % n] * roots[Math.floor(at / n)]);
  const list = new EntryList();
  list.addBlocks(0, [n], [C]);
  list.addBlocks(1, [n], scaledIdentity([n]));
  for (const [k, [i, j]] of edges.entries()) list.add(k + 2, 0, i, j, 1);
  const m = edges.length + 1;
  const t = 1 + START_DOMINANCE * dot(roots, roots);
  const start = {
    X: scaledIdentity([n], 1 / n),
    y: new Float64Array(m).fill(-t, 0, 1),
    S: [C.map((entry, at) => (at % (n + 1) === 0 ? entry + t : entry))],
  };
  return { blocks: [n], b: new Float64Array(m).fill(1, 0, 1), entries: list.finish(m), terms: MAXIMISATION, start };
}

/** ϑ of a random or a named graph. Named graphs with unit weights have a known optimum. */
export const lovaszTheta = defineGenerator({
  name: "lovasz-theta",
  summary: "Lovász's bound ϑ on a graph's largest independent set",
  parameters: {
    ...GRAPH_PARAMETERS,
    weights: { about: "vertex weights: 1, or uniform on (0, 1]", choices: ["unit", "uniform"], default: "unit" },
  },
  whyInvalid: (shape) => whyTooLarge([shape.n], expectedEdges(shape)) ?? whyNoSuchGraph(shape),
  generate(shape, random) {
    const { n, graph, weights } = shape;
    const drawn = familyGraph(shape, random);
    if (weights === "uniform")
      return thetaProblem(
        drawn,
        new Float64Array(n).map(() => 1 - random.uniform()),
      );
    const cosine = cycleCosine(n);
    const optimum = {
      random: undefined,
      cycle: (n * cosine) / (1 + cosine),
      complete: 1,
      paley: Math.sqrt(n),
      petersen: 4,
    }[graph];
    return { ...thetaProblem(drawn), optimum };
  },
});
