import { maxcutProblem } from "../../solver/graphs/relaxations.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { cycleCosine, familyGraph, GRAPH_PARAMETERS, whyNoSuchGraph } from "../sampling/graphs.js";
import { defineGenerator } from "./generator.js";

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
  ignoresSeed: ({ graph, weights }) => graph !== "random" && weights === "unit",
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
