import { thetaProblem } from "../../solver/graphs/relaxations.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { cycleCosine, expectedEdges, familyGraph, GRAPH_PARAMETERS, whyNoSuchGraph } from "../sampling/graphs.js";
import { defineGenerator } from "./generator.js";

/** ϑ of a random or a named graph. Named graphs with unit weights have a known optimum. */
export const lovaszTheta = defineGenerator({
  name: "lovasz-theta",
  summary: "Lovász's bound ϑ on a graph's largest independent set",
  parameters: {
    ...GRAPH_PARAMETERS,
    weights: { about: "vertex weights: 1, or uniform on (0, 1]", choices: ["unit", "uniform"], default: "unit" },
  },
  whyInvalid: (shape) => whyTooLarge([shape.n], expectedEdges(shape)) ?? whyNoSuchGraph(shape),
  ignoresSeed: ({ graph, weights }) => graph !== "random" && weights === "unit",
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
